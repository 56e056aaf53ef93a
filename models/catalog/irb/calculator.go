// Package irb declares the calculator irb: “Basel risk weights”.
package irb

import (
	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/irb"
)

// classes are in the order of irb.Class.
var classes = []calc.Option{
	{Value: "corporate", Label: "Corporate"}, {Value: "mortgage", Label: "Residential mortgage"},
	{Value: "retail", Label: "Other retail"}, {Value: "revolving", Label: "Revolving retail"},
	{Value: "bank", Label: "Bank"}, {Value: "sovereign", Label: "Sovereign"},
}

// rules are in the order of irb.Rules.
var rules = []calc.Option{{Value: "formula", Label: "The bare formula"}, {Value: "basel2", Label: "Basel II (2006)"}, {Value: "basel3", Label: "Basel III (today's)"}}

// hasDates holds if the maturity follows from two dates.
var hasDates = calc.AllOf(calc.Given("maturity_date"), calc.Given("reporting_date"))

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("irb", declare)

func declare() *calc.Calculator {
	pd := field.BorrowerPD("pd", "0.01", calc.Closed(0, 1))
	pd.Help = "Real-world, over one year; 100 % for a loan in default."
	pd.Slider = calc.Slider{Min: 0.0005, Max: 0.2, Step: 0.0005}
	pd.When = calc.When("defaulted", "false")
	inDefault := calc.AnyOf(calc.When("defaulted", "true"), calc.When("pd", "1"))
	performing := calc.AllOf(calc.When("defaulted", "false"), calc.Unless("pd", "1"))
	performingIn := func(classes ...string) calc.Condition {
		return calc.AllOf(performing, calc.When("exposure", classes...))
	}
	hasMaturity := performingIn("corporate", "bank", "sovereign")
	needsEstimate := calc.AllOf(inDefault, calc.AnyOf(calc.When("approach", "advanced"), calc.When("exposure", "mortgage", "retail", "revolving")))
	bestEstimate := field.Share("best_estimate", "Best estimate of the loss", "EL_BE", "For a loan in default, as a share of the exposure. In a batch, it also applies to the loans in default.", "", 1)
	amount := field.Amount("amount", "Exposure at default", "EAD", "Scales the results that are sums of money.", "100", 1000)
	amount.Range.Min = 0 // a book has loans that are repaid
	return &calc.Calculator{
		Title: "Basel risk weights", Authors: "Basel Committee (2006, 2017)",
		Question: "How much capital does Basel's internal-ratings formula require for a loan?",
		Words:    "Basel III CRR RWA risk-weighted assets SME loan book", Next: []string{"vasicek", "mrel"},
		Sources: []calc.Work{cite.Basel2006, cite.Basel2017, cite.Vasicek2002},
		Inputs: []calc.Input{
			{
				Key: "exposure", Label: "Exposure class", Help: "Sets the asset correlation.", Kind: calc.Choice, Default: "corporate", Options: classes,
				When: calc.AnyOf(performing, calc.When("approach", "foundation")),
			},
			{
				Key: "rules", Label: "Rules", Kind: calc.Choice, Default: "formula", Options: rules, When: performing,
				Help: "Basel III is in force today: in the EU since 2025. It has higher floors than Basel II, and no factor of 1.06. The bare formula has neither.",
			},
			pd,
			{
				Key: "lgd", Label: "Loss given default", Symbol: "LGD", Help: "Share of the exposure lost in a default during a downturn.",
				Unit: calc.Percent, Default: "0.45", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01},
			},
			{
				Key: "maturity", Label: "Effective maturity", Symbol: "M", Help: "Basel counts a shorter loan as one year and a longer one as five.",
				Unit: calc.Years, Default: "2.5", Range: calc.Closed(0, 100), Slider: calc.Slider{Min: 1, Max: 5, Step: 0.1},
				When: calc.AllOf(hasMaturity, calc.AnyOf(calc.Empty("maturity_date"), calc.Empty("reporting_date"))),
			},
			amount,
			{
				Key: "sales", Label: "Yearly sales", Symbol: "S", Help: "The sales of the firm's group, in millions of euros. A firm with sales below 50 counts as small.", Unset: "a large firm",
				Magnitude: 6, Range: calc.Closed(0, 1e15), Slider: calc.Slider{Min: 5, Max: 50, Step: 0.5}, When: performingIn("corporate"),
			},
			{
				Key: "financial", Label: "Large or unregulated financial firm", Help: "Its correlation is multiplied by 1.25, except under Basel II.",
				Kind: calc.Switch, Default: "false", When: calc.AllOf(performingIn("corporate", "bank"), calc.Unless("rules", "basel2")),
			},
			{Key: "defaulted", Label: "In default", Help: "The same as a default probability of 100 %.", Kind: calc.Switch, Default: "false", Rare: true, When: calc.Unless("pd", "1")},
			field.When(needsEstimate, field.Rare(field.Optional(bestEstimate, "a loan in default gets no weight"))),
			{
				Key: "approach", Label: "Approach", Help: "Under the foundation approach a loan in default has the weight 0. The retail classes do not have that approach.",
				Kind: calc.Choice, Default: "advanced", Rare: true, MayBeBlank: true, When: inDefault,
				Options:   []calc.Option{{Value: "advanced", Label: "Advanced (AIRB)"}, {Value: "foundation", Label: "Foundation (FIRB)"}},
				Spellings: map[string]string{"airb": "advanced", "a-irb": "advanced", "firb": "foundation", "f-irb": "foundation"},
			},
			{
				Key: "short_term", Label: "Short-term exemption", Help: "For repos and the other exposures whose maturity may count as less than a year.",
				Kind: calc.Switch, Default: "false", Rare: true, MayBeBlank: true, When: hasMaturity,
			},
			{
				Key: "maturity_date", Label: "Maturity date", Help: "With the reporting date, it replaces the effective maturity.", Unset: "the effective maturity is used instead of dates",
				Kind: calc.Text, Unit: calc.Date, Rare: true, InsteadOf: "maturity", Beside: "reporting_date", When: hasMaturity,
			},
			{
				Key: "reporting_date", Label: "Reporting date", Help: "The time to the maturity date is counted from this day.", Unset: "the effective maturity is used instead of dates",
				Kind: calc.Text, Unit: calc.Date, Rare: true, Beside: "maturity_date", When: calc.AllOf(hasMaturity, calc.Given("maturity_date")),
			},
		},
		Outputs: []calc.Output{
			{Key: "risk_weight", Label: "Risk weight", Symbol: "RW", Help: "12.5 times the capital requirement.", Unit: calc.Percent, MeanBy: "ead", Headline: true},
			{Key: "capital", Label: "Capital requirement", Symbol: "K", Help: "As a share of the exposure, before buffers.", Unit: calc.Percent, Headline: true},
			{Key: "correlation", Label: "Asset correlation", Symbol: "ρ", Help: "As Basel prescribes for this class and default probability.", Headline: true},
			{Key: "stressed_pd", Label: "Stressed default rate", Help: "The default rate that is exceeded in one year out of a thousand.", Unit: calc.Percent, Probability: true},
			{Key: "maturity_adjustment", Label: "Maturity adjustment", Symbol: "m", Help: "The factor by which a longer loan needs more capital. It is 1 for retail loans and mortgages."},
			{Key: "expected_loss", Label: "Expected loss", Help: "As a share of the exposure. Provisions should cover it.", Unit: calc.Percent, MeanBy: "ead", Probability: true},
			{Key: "ead", Label: "Exposure", Help: "At default, as given.", Unit: calc.Money, Sum: true},
			{Key: "rwa", Label: "Risk-weighted assets", Help: "The exposure times its risk weight.", Unit: calc.Money, Sum: true},
			{Key: "capital_amount", Label: "Capital required, in money", Help: "8 % of the risk-weighted assets.", Unit: calc.Money, Sum: true},
			{Key: "expected_loss_amount", Label: "Expected loss, in money", Help: "The exposure times its expected loss.", Unit: calc.Money, Sum: true},
			{Key: "pd_used", Label: "Default probability used", Help: "After the rules' floor.", Unit: calc.Percent, Probability: true, MeanBy: "ead"},
		},
		Presets: []calc.Preset{
			{Name: "Corporate loan (Annex 5)"},
			{Name: "Mortgage", Query: "exposure=mortgage&lgd=0.25"},
			{Name: "Credit card", Query: "exposure=revolving&pd=0.03&lgd=0.85"},
			{Name: "A small firm, under Basel III", Query: "rules=basel3&sales=10"},
			{Name: "A large bank, at Basel III's floor", Query: "rules=basel3&exposure=bank&financial=true&pd=0.0003"},
			{Name: "A three-month repo with a bank", Query: "rules=basel3&exposure=bank&pd=0.002&maturity=0.25&short_term=true"},
			{Name: "A loan in default", Query: "rules=basel3&pd=1&best_estimate=0.38"},
		},
		Figures: []calc.Figure{{
			ID: "risk-weights", Title: "Risk weight against default probability", Draw: drawWeights,
			Caption: "Weights rise steeply at first and then flatten, because more of the loss is expected. For corporate and other retail loans, the correlation also falls. Near certain default the weights fall, as all of the loss is then expected.",
		}},
		Own:       []string{"exposure", "pd", "lgd", "maturity|maturity_date", "amount"},
		GroupBy:   "exposure",
		Explore:   calc.Exploration{Output: "risk_weight", X: "pd", Y: "lgd"},
		Published: published(),
		Eval:      eval,
	}
}

func drawWeights(in calc.Values) ([]calc.Plot, error) {
	// The usual range is widened to hold the loan's own probability, but stops short of default.
	const usualFrom, usualTo, almostCertain = 0.0003, 0.2, 0.9999
	pd := in.Float("pd")
	span := calc.Span{Key: "pd", From: min(usualFrom, max(lowestPD, pd)), To: min(almostCertain, max(usualTo, pd)), N: 160}
	weights, correlations := calc.Plot{Title: "Risk weight"}, calc.Plot{Title: "Asset correlation"}
	for i, class := range classes {
		if i >= int(irb.Bank) && class.Value != in.Text("exposure") {
			continue // they would lie on the corporate curve
		}
		weights.Series = append(weights.Series, calc.Curve(class.Label, span, "risk_weight", "defaulted=false&exposure="+class.Value))
		correlations.Series = append(correlations.Series, calc.Curve(class.Label, span, "correlation", "defaulted=false&exposure="+class.Value))
	}
	return calc.Plots(weights, correlations)
}

func published() []calc.Claim {
	row := func(item, query string, weight float64) calc.Claim {
		return calc.Claim{
			Paper: "Basel Committee (2006)", Table: "Basel II, Annex 5", Item: item + ", LGD 45 %: risk weight", Query: query,
			Output: "risk_weight", Published: weight, Tolerance: 0.00005,
		}
	}
	return []calc.Claim{
		row("Corporate, PD 0.03 %", "pd=0.0003", 0.1444),
		row("Corporate, PD 1 %", "", 0.9232),
		row("Residential mortgage, PD 1 %", "exposure=mortgage", 0.5640),
		row("Other retail, PD 1 %", "exposure=retail", 0.4577),
		row("Revolving retail, PD 1 %", "exposure=revolving", 0.1722),
	}
}
