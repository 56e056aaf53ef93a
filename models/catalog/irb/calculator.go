// Package irb declares the calculator irb: “Basel risk weights”.
package irb

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/irb"
)

// classes are in the order of irb.Class.
var classes = []calc.Option{
	{Value: "corporate", Label: "Corporate"}, {Value: "mortgage", Label: "Residential mortgage"},
	{Value: "retail", Label: "Other retail"}, {Value: "revolving", Label: "Revolving retail"},
}

// floor is the lowest default probability that Basel II lets a bank use.
const floor = 0.0003

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("irb", declare)

func declare() *calc.Calculator {
	pd := field.BorrowerPD("pd", "0.01", calc.Closed(1e-5, 0.9999))
	pd.Help, pd.Slider = "Real-world, over one year.", calc.Slider{Min: 0.0005, Max: 0.2, Step: 0.0005}
	return &calc.Calculator{
		Title: "Basel risk weights", Authors: "Basel Committee (2006)",
		Question: "How much capital does Basel's internal-ratings formula require for a loan?",
		Words:    "Basel III CRR RWA risk-weighted assets SME loan book", Next: []string{"vasicek", "mrel"},
		Inputs: []calc.Input{
			{Key: "exposure", Label: "Exposure class", Help: "Sets the asset correlation.", Kind: calc.Choice, Default: "corporate", Options: classes},
			pd,
			{
				Key: "lgd", Label: "Loss given default", Symbol: "LGD", Help: "Share of the exposure lost in a default during a downturn.",
				Unit: calc.Percent, Default: "0.45", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01},
			},
			{
				Key: "maturity", Label: "Effective maturity", Symbol: "M", Help: "Basel counts a shorter loan as one year and a longer one as five.",
				Unit: calc.Years, Default: "2.5", Range: calc.Closed(1, 5), Slider: calc.Slider{Min: 1, Max: 5, Step: 0.1}, When: calc.When("exposure", "corporate"),
			},
			field.Amount("amount", "Exposure at default", "EAD", "Scales the results that are sums of money.", "100", 1000),
		},
		Outputs: []calc.Output{
			{Key: "risk_weight", Label: "Risk weight", Symbol: "RW", Help: "12.5 times the capital requirement, without the scaling factor of 1.06.", Unit: calc.Percent, Headline: true},
			{Key: "capital", Label: "Capital requirement", Symbol: "K", Help: "As a share of the exposure, before buffers.", Unit: calc.Percent, Headline: true},
			{Key: "correlation", Label: "Asset correlation", Symbol: "ρ", Help: "As Basel prescribes for this class and default probability.", Headline: true},
			{Key: "stressed_pd", Label: "Stressed default rate", Help: "Exceeded in one year of a thousand.", Unit: calc.Percent, Probability: true},
			{Key: "maturity_adjustment", Label: "Maturity adjustment", Symbol: "m", Help: "One for retail loans and mortgages."},
			{Key: "expected_loss", Label: "Expected loss", Help: "As a share of the exposure; left to provisions.", Unit: calc.Percent, Probability: true},
			{Key: "rwa", Label: "Risk-weighted assets", Help: "The exposure times its risk weight.", Unit: calc.Money},
			{Key: "capital_amount", Label: "Capital required", Help: "8 % of the risk-weighted assets.", Unit: calc.Money},
		},
		Presets: []calc.Preset{
			{Name: "Corporate loan (Annex 5)"},
			{Name: "Mortgage", Query: "exposure=mortgage&lgd=0.25"},
			{Name: "Credit card", Query: "exposure=revolving&pd=0.03&lgd=0.85"},
		},
		Figures: []calc.Figure{{
			ID: "risk-weights", Title: "Risk weight against default probability", Draw: drawWeights,
			Caption: "Weights rise steeply at first and then flatten: more of the loss is expected, and two classes take weaker borrowers to be less correlated.",
		}},
		Own:       []string{"exposure", "pd", "lgd", "maturity", "amount"},
		Explore:   calc.Exploration{Output: "risk_weight", X: "pd", Y: "lgd"},
		Published: published(),
		Eval:      eval,
	}
}

func eval(in calc.Values, out *calc.Result) error {
	class := slices.IndexFunc(classes, func(o calc.Option) bool { return o.Value == in.Text("exposure") })
	e := irb.Exposure{Class: irb.Class(class), PD: in.Float("pd"), LGD: in.Float("lgd"), Maturity: in.Float("maturity")}
	out.Set("risk_weight", e.RiskWeight())
	out.Set("capital", e.Capital())
	out.Set("correlation", e.Correlation())
	out.Set("stressed_pd", e.StressedPD())
	out.Set("maturity_adjustment", e.MaturityAdjustment())
	out.Set("expected_loss", e.ExpectedLoss())
	out.Set("rwa", in.Float("amount")*e.RiskWeight())
	out.Set("capital_amount", in.Float("amount")*e.Capital())
	if e.PD < floor {
		out.Warnf("The default probability is below Basel II's floor of %s, which is not applied here.", calc.Percent.Brief(floor))
	}
	return nil
}

func drawWeights(in calc.Values) ([]calc.Plot, error) {
	span := calc.Span{Key: "pd", From: min(floor, in.Float("pd")), To: max(0.2, in.Float("pd")), N: 160}
	weights, correlations := calc.Plot{Title: "Risk weight"}, calc.Plot{Title: "Asset correlation"}
	for _, class := range classes {
		weights.Series = append(weights.Series, calc.Curve(class.Label, span, "risk_weight", "exposure="+class.Value))
		correlations.Series = append(correlations.Series, calc.Curve(class.Label, span, "correlation", "exposure="+class.Value))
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
