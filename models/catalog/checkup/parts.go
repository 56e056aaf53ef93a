package checkup

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/wording"
	"bankrisk/models/catalog/bailin"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/depositinsurance"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/mertonfit"
)

// part is what one calculator says of the bank.
type part struct {
	calculator calc.Declaration
	adapter    *onebank.Adapter

	horizon, assumption string
	outputs             []string
	theirs              map[string]string // its keys of those outputs, where they differ
	shared              map[string]string // its inputs that get one of ours unchanged, with our keys

	// check returns why the part has nothing to say of a bank that its calculator could take. amend has the last word on its results. Either may be nil.
	check func(onebank.Bank) error
	amend func(onebank.Bank, *calc.Result)
}

// ownKeys returns the entries of part.shared for inputs that have the same key in both calculators.
func ownKeys(keys ...string) map[string]string {
	shared := map[string]string{}
	for _, key := range keys {
		shared[key] = key
	}
	return shared
}

var runOutputs = []string{"state", "run_threshold", "run_equity", "franchise_needed", "cash_cover"}

var parts = []part{
	{
		calculator: mertonfit.Calculator, adapter: &onebank.MertonFit, horizon: "1 year",
		assumption: "The assets are lognormal, and all debt is due in a year.",
		outputs:    []string{"distance", "merton_pd"}, theirs: map[string]string{"merton_pd": "pd"},
		shared: map[string]string{"equity": "equity", "equity_vol": "equity_vol", "rate": "rate", "face": "liabilities"},
	},
	{
		calculator: cohortfit.Calculator, adapter: &onebank.CohortFit, horizon: "5 years",
		assumption: "The assets are loans, which gain little in good times and lose much in bad ones.",
		outputs:    []string{"cohort_pd", "cohort_merton_pd"}, theirs: map[string]string{"cohort_pd": "pd", "cohort_merton_pd": "merton_pd"},
		shared: ownKeys("equity", "equity_vol", "liabilities", "rate"),
	},
	{
		calculator: depositinsurance.Calculator, adapter: &onebank.DepositInsurance, horizon: "1 year",
		assumption: "The bank is closed only when its assets fall below 97 % of its liabilities.",
		outputs:    []string{"premium"}, shared: ownKeys("equity", "equity_vol", "liabilities"),
	},
	{
		calculator: bankrun.Calculator, adapter: &onebank.BankRun, horizon: "Today",
		assumption: "Only uninsured deposits run, and no one lends to the bank. It can sell assets at once, at the fire-sale discount.",
		outputs:    runOutputs, shared: ownKeys("assets", "loss", "cash", "insured", "uninsured", "franchise", "fire_sale"),
	},
	{
		calculator: bailin.Calculator, adapter: &onebank.BailIn, horizon: "5 years",
		assumption: "The bank is resolved at a quarterly audit once its equity is gone, at a cost of 2 % of its assets. The assets have Merton's volatility, and grow at the riskless rate while the debt does not.",
		outputs:    layers.Keys("", "_spread"), shared: ownKeys("rate"), check: needBonds, amend: amendSpreads,
	},
}

func needBonds(bank onebank.Bank) error {
	if bank.Bonds() == 0 {
		return onebank.Obstacle(calc.Say("needs the bank's Tier 2, SNP or senior bonds"))
	}
	return nil
}

func amendSpreads(bank onebank.Bank, result *calc.Result) {
	for _, class := range []struct {
		key, name string
		bonds     onebank.Figure
	}{{"tier2_spread", "Tier 2", bank.Tier2}, {"snp_spread", "SNP", bank.SNP}, {"senior_spread", "senior", bank.Senior}} {
		if class.bonds.Value == 0 {
			result.Omit("the bank has no "+class.name+" bonds", class.key)
		}
	}
	const highRate = 0.02 // the bail-in model was made for rates near zero
	if rate := bank.Rate.Value; rate > highRate {
		result.Warnf("At a rate of %s the assets outgrow the debt, so the spreads are far lower than at a low rate. Read them as a lower limit.", calc.Percent.Brief(rate))
	}
}

func (p part) theirKey(output string) string { return cmp.Or(p.theirs[output], output) }

// consult sets the part's outputs, or says why it has none. Only a fault of the program stops the others.
func (p part) consult(bank onebank.Bank, out *calc.Result) error {
	if !out.Draft || out.ForPage {
		out.Verdicts = append(out.Verdicts, p.verdict(bank))
	}
	if !out.Wants(p.outputs...) {
		return nil
	}
	borrowing := wording.Borrowing{From: p.calculator.Get(), Shared: p.sharedAt(bank)}
	result, err := p.evaluate(bank, out.Request)
	if errors.Is(err, calc.ErrInternal) {
		return err
	}
	if err != nil {
		out.OmitBecause(reasonOf(borrowed(borrowing, err)), p.outputs...)
		return nil
	}
	for _, key := range p.outputs {
		if out.Wants(key) {
			out.Values[key] = borrowing.Value(result.Values[p.theirKey(key)])
		}
	}
	for _, note := range result.Notes {
		if note.Warning && !slices.Contains(out.Notes, note) {
			own := calc.NewWarning("%s: %s", p.adapter.Label, borrowing.Message(note.Message()))
			own.About = strings.Join(p.outputs, ",")
			out.Notes = append(out.Notes, own)
		}
	}
	return nil
}

func (p part) verdict(bank onebank.Bank) calc.Verdict {
	link, _ := p.adapter.Link(bank) // the outputs say why there is none
	v := calc.Verdict{Model: p.adapter.Label, Horizon: p.horizon, Assumption: p.assumption, Outputs: p.outputs, Link: link}
	if p.adapter == &onebank.BankRun && bank.Shift.Value != 0 {
		v.Outputs = append(slices.Clone(v.Outputs), "shift_loss")
	}
	return v
}

// sharedAt is shared without the loss, if a shift has added to that.
func (p part) sharedAt(bank onebank.Bank) map[string]string {
	if bank.Shift.Value == 0 {
		return p.shared
	}
	shared := maps.Clone(p.shared)
	delete(shared, "loss")
	return shared
}

func (p part) evaluate(bank onebank.Bank, ours calc.Request) (*calc.Result, error) {
	if p.check != nil {
		if err := p.check(bank); err != nil {
			return nil, err
		}
	}
	inputs, err := p.adapter.Take(bank)
	if err != nil {
		return nil, err
	}
	in, err := inputs.Values(p.calculator.Get())
	if err != nil {
		return nil, err
	}
	request := calc.Request{Draft: ours.Draft, Partial: ours.Partial}
	for _, key := range p.outputs {
		request.Outputs = append(request.Outputs, p.theirKey(key))
	}
	result, err := in.Evaluate(request)
	if err == nil && p.amend != nil {
		p.amend(bank, result)
	}
	return result, err
}

// borrowed turns another calculator's refusal into an obstacle. Any other error stays as it is.
func borrowed(b wording.Borrowing, err error) error {
	refusal, ok := errors.AsType[*calc.FieldError](err)
	if !ok {
		return err
	}
	var onPage calc.Message // needed only if this page has no field for the refused input
	if b.Shared[refusal.Key] == "" {
		onPage = calc.Messagef("in the calculator “%s”, ", b.From.Title)
	}
	return onebank.Obstacle(slices.Concat(calc.Either("in "+b.From.ID+", ", onPage), b.Message(refusal.Clause())))
}

// reasonOf returns the message of an error that keeps a part from its results.
func reasonOf(err error) calc.Message {
	if o, ok := errors.AsType[onebank.Obstacle](err); ok {
		return calc.Message(o)
	}
	return calc.MessageOf(err)
}
