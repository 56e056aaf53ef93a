// Package checkup declares the calculator checkup: “One bank in every model”. It has no mathematics of its own.
package checkup

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/plausible"
	"bankrisk/models/catalog/internal/svb"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("checkup", declare)

const atSVB = "name=SVB Financial Group on 8 March 2023, in millions of dollars&" + svb.Shares + "&rate=0.0518&" + svb.Books + "&tier2=91&snp=0&senior=3279"

func declare() *calc.Calculator {
	run := bankrun.Calculator.Get()
	// What a part needs is optional, so that no example's figure stands in for the bank's.
	forRun := func(key string) calc.Input {
		in := field.Optional(*run.Input(key), "no run")
		in.When, in.InFigures = runIsGiven(key), key != "cash"
		if key == "insured" || key == "uninsured" { // with the bonds, they must fit into the liabilities
			in.When = calc.AnyOf(in.When, calc.Given("tier2"), calc.Given("snp"), calc.Given("senior"))
		}
		return in
	}
	bonds := func(key, label, help string, top float64) calc.Input {
		return field.Optional(field.Balance(key, label, "", help, "", top), "none")
	}
	assets, franchise, sale := forRun("assets"), *run.Input("franchise"), *run.Input("fire_sale")
	assets.Label, franchise.Default = "Book assets", "0.05"
	franchise.When, sale.When = runIsGiven(""), runIsGiven("")
	return &calc.Calculator{
		Title: "One bank in every model", Authors: "Merton; Nagel and Purnanandam; Ronn and Verma; Jiang and others; Kalland-Olsen and Reiersen",
		Question: "How risky is this bank?",
		Words:    "checkup report analyst summary SVB distance to default", Next: []string{"price-history", "rate-risk", "panel"},
		Sources: []calc.Work{cite.Merton1974, cite.NagelPurnanandam2019, cite.RonnVerma1986, cite.Jiang2023, cite.KallandOlsenReiersen2021},
		Inputs: []calc.Input{
			{Key: "name", Label: "Bank, date and unit", Help: "The report's heading.", Kind: calc.Text, Unset: "none"},
			field.Amount("equity", "Equity", "E", "Market value: share price times the number of shares.", "12", 30), field.EquityVol("0.3"),
			field.Amount("liabilities", "Liabilities", "B", "All of them, deposits included, in the same unit as equity.", "92", 200), field.Rate("0.03"),
			assets, forRun("loss"), forRun("cash"), forRun("insured"), forRun("uninsured"), franchise, sale,
			bonds("tier2", "Tier 2 bonds", "Subordinated debt.", 10), bonds("snp", "SNP bonds", "Senior non-preferred.", 10), bonds("senior", "Senior bonds", "Unsecured.", 50),
		},
		Outputs: declareOutputs(run),
		Presets: []calc.Preset{
			{Name: "From the share price alone"},
			{
				Name: "SVB on the eve of its run", Query: atSVB,
				Filed:   svb.BooksFiled + " " + svb.SharesFiled + " The rate is that day's one-year Treasury yield.",
				Assumed: svb.BooksAssumed + " Its junior subordinated debentures count as Tier 2. The franchise and the discount are ours; without a fire sale it is just safe.",
			},
			{
				Name:  "A simulated European bank",
				Query: "name=A simulated bank&equity=9&equity_vol=0.28&liabilities=92&assets=100&loss=1.5&cash=12&insured=35&uninsured=25&tier2=2&snp=4&senior=12&rate=0.02",
			},
		},
		Figures: figures,
		Own:     []string{"equity", "equity_vol", "liabilities"},
		Explore: calc.Exploration{Output: "merton_pd", X: "equity_vol", Y: "equity"},
		Eval:    eval,
	}
}

func declareOutputs(run *calc.Calculator) []calc.Output {
	chance := func(key, label, help string, slow bool) calc.Output {
		return calc.Output{Key: key, Label: label, Help: help, Unit: calc.Percent, Probability: true, RiskNeutral: true, Slow: slow}
	}
	state, _ := run.Defaults().Output("state")
	threshold, _ := run.Defaults().Output("run_threshold")
	state.Label, threshold.Headline = "Against a run", false
	return slices.Concat([]calc.Output{
		{Key: "distance", Label: "Distance to default, 1 year", Help: "Merton's, in standard deviations.", Headline: true},
		{Key: "merton_pd", Label: "Default probability, 1 year", Help: "Merton's.", Unit: calc.Percent, Probability: true, RiskNeutral: true, Headline: true},
		chance("cohort_pd", "Default probability, 5 years", "The cohort model's.", true),
		chance("cohort_merton_pd", "Merton's, over the same 5 years", "From the same equity and volatility.", true),
		{Key: "premium", Label: "Fair deposit premium", Help: "Per unit insured, for a year.", Unit: calc.BP, Headline: true},
		state, threshold,
	}, layers.Each(calc.Output{Key: "_spread", Label: " spread", Help: "Of a five-year bond.", Unit: calc.BP}))
}

func eval(in calc.Values, out *calc.Result) error {
	warnOfExamples(in, out)
	plausible.Bank(in, out, "liabilities")
	plausible.Rate(out, in.Float("rate"))
	if book := in.Float("assets") / in.Float("liabilities"); in.Has("assets") && (tie.Below(book, 0.5) || tie.Above(book, 3)) {
		out.Warnf("The book assets are %s times the liabilities. Check that both are in the same unit.", calc.Plain.Show(book))
	}
	for _, p := range parts {
		if err := p.consult(in, out); err != nil {
			return err
		}
	}
	if rate := in.Float("rate"); rate > 0.02 && bonds(in) > 0 {
		out.Warnf("Bail-in: at a rate of %s its assets outgrow the debt, so the spreads are far lower than at a low rate. Read them as a lower limit.", calc.Percent.Brief(rate))
	}
	if in.Untouched() {
		out.Notef("This is a simulated bank, known only by its shares. The preset of SVB fills in every part.")
	}
	return nil
}

// warnOfExamples warns if the user has given some of a bank's own figures, and an example gives others. Nobody gave the points of a figure.
func warnOfExamples(in calc.Values, out *calc.Result) {
	var examples []calc.Message
	anyEntered := false
	for _, key := range []string{"equity", "equity_vol", "liabilities", "assets", "loss", "cash", "insured", "uninsured", "tier2", "snp", "senior"} {
		switch {
		case !in.Has(key):
		case in.Origin(key) == calc.Entered:
			anyEntered = true
		case in.Origin(key).IsExample() && !in.Idle(key):
			examples = append(examples, calc.InputSetTo(key, in.Written(key)))
		}
	}
	if anyEntered && examples != nil && !out.Draft {
		out.Warnf("You gave some of the bank's figures, but these are still an example's: %s. For a bank of your own, enter them too.", calc.JoinMessages(examples, ", "))
	}
}
