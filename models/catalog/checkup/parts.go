package checkup

import (
	"errors"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/tie"
	"bankrisk/internal/tools/wording"
	"bankrisk/models/catalog/bailin"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/cohortfit"
	"bankrisk/models/catalog/depositinsurance"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/mertonfit"
)

// part is one calculator's say.
type part struct {
	calc.Verdict
	calculator calc.Declaration
	theirs     []string                          // its keys of the Verdict's Outputs
	query      func(calc.Values) (string, error) // the error is why the part has no results
	shared     map[string]string                 // its inputs that get one of ours unchanged, with our keys
}

// obstacle is an error whose message says why a part has no results.
type obstacle calc.Message

func (o obstacle) Error() string { return calc.Message(o).String() }

// ownKeys returns the entries of part.shared for inputs that have the same key in both calculators.
func ownKeys(keys ...string) map[string]string {
	shared := map[string]string{}
	for _, key := range keys {
		shared[key] = key
	}
	return shared
}

var sharedWithMerton = map[string]string{"equity": "equity", "equity_vol": "equity_vol", "rate": "rate", "face": "liabilities"}

var parts = []part{
	{
		calc.Verdict{Model: "Merton", Horizon: "1 year", Outputs: []string{"distance", "merton_pd"}, Assumption: "The assets are lognormal, and all debt is due in a year."},
		mertonfit.Calculator, []string{"distance", "pd"}, mertonQuery, sharedWithMerton,
	},
	{
		calc.Verdict{
			Model: "A bank of loans", Horizon: "5 years", Outputs: []string{"cohort_pd", "cohort_merton_pd"},
			Assumption: "The assets are loans, which gain little in good times and lose much in bad ones.",
		},
		cohortfit.Calculator, []string{"pd", "merton_pd"},
		func(in calc.Values) (string, error) {
			return same(in, "equity", "equity_vol", "liabilities", "rate") + "&raise_vol=true", nil
		},
		ownKeys("equity", "equity_vol", "liabilities", "rate"),
	},
	{
		calc.Verdict{Model: "Deposit insurance", Horizon: "1 year", Outputs: []string{"premium"}, Assumption: "The bank is closed only when its assets fall below 97 % of its liabilities."},
		depositinsurance.Calculator, []string{"premium"},
		func(in calc.Values) (string, error) { return same(in, "equity", "equity_vol", "liabilities"), nil },
		ownKeys("equity", "equity_vol", "liabilities"),
	},
	{
		calc.Verdict{
			Model: "A run", Horizon: "Today", Outputs: []string{"state", "run_threshold"},
			Assumption: "Only uninsured deposits run, and no one lends to the bank. The franchise and the fire sale are as entered.",
		},
		bankrun.Calculator, []string{"state", "run_threshold"}, runQuery, ownKeys(runInputs...),
	},
	{
		calc.Verdict{
			Model: "Bail-in", Horizon: "5 years", Outputs: layers.Keys("", "_spread"),
			Assumption: "The bank is resolved at a quarterly audit once its equity is gone, at a cost of 2 % of its assets. Those have Merton's volatility, and grow at the riskless rate while the debt does not.",
		},
		bailin.Calculator, layers.Keys("", "_spread"), bailInQuery, ownKeys("rate"),
	},
}

// same returns the query that hands on some inputs under their own keys.
func same(in calc.Values, keys ...string) string {
	return calc.JoinQuery(slices.DeleteFunc(in.Pairs(), func(p calc.Pair) bool { return !slices.Contains(keys, p.Key) }))
}

func mertonQuery(in calc.Values) (string, error) {
	return same(in, "equity", "equity_vol", "rate") + "&face=" + in.Written("liabilities") + "&maturity=1", nil
}

// runNeeds holds the inputs without any one of which there is no run.
var runNeeds = []string{"assets", "loss", "cash", "insured", "uninsured"}

// runInputs holds all that the run gets unchanged.
var runInputs = slices.Concat(runNeeds, []string{"franchise", "fire_sale"})

// runIsGiven returns the condition that the run has all that it needs, apart from one input.
func runIsGiven(except string) calc.Condition {
	var given []calc.Condition
	for _, key := range runNeeds {
		if key != except {
			given = append(given, calc.Given(key))
		}
	}
	return calc.AllOf(given...)
}

func runQuery(in calc.Values) (string, error) {
	if lacking := slices.DeleteFunc(slices.Clone(runNeeds), in.Has); len(lacking) > 0 {
		names := make([]calc.Message, len(lacking))
		for i, key := range lacking {
			names[i] = calc.InputCalled(key, strings.ToLower(in.Calculator().Input(key).Label))
		}
		return "", obstacle(calc.Messagef("this part needs%s %s", calc.Either(":", nil), calc.JoinMessages(names, ", ")))
	}
	other := tie.Difference(in.Float("liabilities"), deposits(in))
	if other < 0 {
		return "", obstacle(calc.Messagef("the deposits (%s) are above the liabilities, of which they are a part", calc.Money.Show(deposits(in))))
	}
	return same(in, runInputs...) + "&other_debt=" + number.Exact(other), nil
}

func deposits(in calc.Values) float64 { return in.Or("insured", 0) + in.Or("uninsured", 0) }
func bonds(in calc.Values) float64    { return in.Or("tier2", 0) + in.Or("snp", 0) + in.Or("senior", 0) }

func bailInQuery(in calc.Values) (string, error) {
	switch liabilities := in.Float("liabilities"); {
	case bonds(in) == 0:
		return "", errors.New("this part needs the bank's Tier 2, SNP or senior bonds")
	case tie.Above(bonds(in)+deposits(in), liabilities):
		return "", obstacle(calc.Messagef("the bonds and deposits (%s) are above the liabilities, of which they are a part", calc.Money.Show(bonds(in)+deposits(in))))
	}
	query, _ := mertonQuery(in)
	fit, err := evaluate(mertonfit.Calculator, query, calc.Request{Outputs: []string{"vol"}})
	if err != nil {
		return "", borrowed(wording.Borrowing{From: mertonfit.Calculator.Get(), Shared: sharedWithMerton}, err)
	}
	query = "vol=" + fit.Values["vol"].Written() + "&" + same(in, "rate")
	for _, key := range append(layers.Keys("", ""), "equity") {
		query += "&" + key + "=" + number.Exact(in.Or(key, 0)/(in.Float("equity")+in.Float("liabilities")))
	}
	return query, nil
}

func evaluate(d calc.Declaration, query string, request calc.Request) (*calc.Result, error) {
	in, err := d.Get().Parse(query)
	if err != nil {
		return nil, err
	}
	return in.Evaluate(request)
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
	return obstacle(slices.Concat(calc.Either("in "+b.From.ID+", ", onPage), b.Message(refusal.Clause())))
}

// reasonOf returns the message of an error that keeps a part from its results.
func reasonOf(err error) calc.Message {
	if o, ok := errors.AsType[obstacle](err); ok {
		return calc.Message(o)
	}
	return calc.MessageOf(err)
}

// consult sets the part's outputs, or says why it has none. Only a fault of the program stops the others.
func (p part) consult(in calc.Values, out *calc.Result) error {
	if out.Draft && !out.Wants(p.Outputs...) {
		return nil
	}
	query, err := p.query(in)
	if err == nil {
		p.Link = calc.Link{Calculator: p.calculator.ID, Query: query}
	}
	if out.Verdicts = append(out.Verdicts, p.Verdict); !out.Wants(p.Outputs...) {
		return nil
	}
	var result *calc.Result
	if err == nil {
		result, err = evaluate(p.calculator, query, calc.Request{Outputs: p.theirs, Draft: out.Draft, Partial: out.Partial})
	}
	if errors.Is(err, calc.ErrInternal) {
		return err
	}
	borrowing := wording.Borrowing{From: p.calculator.Get(), Shared: p.shared}
	if err != nil {
		out.OmitBecause(reasonOf(borrowed(borrowing, err)), p.Outputs...)
		return nil
	}
	for i, key := range p.Outputs {
		if layer, isSpread := strings.CutSuffix(key, "_spread"); isSpread && in.Or(layer, 0) == 0 {
			out.Omit("the bank has no such bonds", key)
		} else if out.Wants(key) {
			out.Values[key] = borrowing.Value(result.Values[p.theirs[i]])
		}
	}
	for _, note := range result.Notes {
		if note.Warning && !slices.Contains(out.Notes, note) {
			out.Warnf("%s: %s", p.Model, borrowing.Message(note.Message()))
		}
	}
	return nil
}
