package catalog

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/irb"
)

// irbClasses are in the order of irb.Class.
var irbClasses = []calc.Option{
	{Value: "corporate", Label: "Corporate"}, {Value: "mortgage", Label: "Residential mortgage"},
	{Value: "retail", Label: "Other retail"}, {Value: "revolving", Label: "Revolving retail"},
}

// irbFloor is the lowest default probability that Basel II lets a bank use.
const irbFloor = 0.0003

func init() { register("irb", declareIRB) }

func declareIRB() *calc.Calculator {
	pd := vasicekPDInput("pd", "0.01", calc.Closed(1e-5, 0.9999))
	pd.Help, pd.Slider = "Real-world, over one year.", calc.Slider{Min: 0.0005, Max: 0.2, Step: 0.0005}
	return &calc.Calculator{
		Title: "Basel risk weights", Authors: "Basel Committee (2006)", Group: groupCapital, Order: 3,
		Question: "How much capital does Basel's internal-ratings formula require for a loan?",
		Inputs: []calc.Input{
			{Key: "exposure", Label: "Exposure class", Help: "Sets the asset correlation.", Kind: calc.Choice, Default: "corporate", Options: irbClasses},
			pd,
			{
				Key: "lgd", Label: "Loss given default", Symbol: "LGD", Help: "Share of the exposure lost in a default during a downturn.",
				Unit: calc.Percent, Default: "0.45", Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01},
			},
			{
				Key: "maturity", Label: "Effective maturity", Symbol: "M", Help: "Basel counts a shorter loan as one year and a longer one as five.",
				Unit: calc.Years, Default: "2.5", Range: calc.Closed(1, 5), Slider: calc.Slider{Min: 1, Max: 5, Step: 0.1}, When: calc.When("exposure", "corporate"),
			},
			amountInput("amount", "Exposure at default", "EAD", "Scales the results that are sums of money.", "100", 1000),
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
			ID: "risk-weights", Title: "Risk weight against default probability", Draw: drawIRBWeights,
			Caption: "Weights rise steeply at first and then flatten: more of the loss is expected, and two classes take weaker borrowers to be less correlated.",
		}},
		Own:       []string{"exposure", "pd", "lgd", "maturity", "amount"},
		Explore:   calc.Exploration{Output: "risk_weight", X: "pd", Y: "lgd"},
		About:     irbAbout,
		Published: irbPublished(),
		Eval:      evalIRB,
	}
}

func evalIRB(in calc.Values, out *calc.Result) error {
	class := slices.IndexFunc(irbClasses, func(o calc.Option) bool { return o.Value == in.Text("exposure") })
	e := irb.Exposure{Class: irb.Class(class), PD: in.Float("pd"), LGD: in.Float("lgd"), Maturity: in.Float("maturity")}
	out.Set("risk_weight", e.RiskWeight())
	out.Set("capital", e.Capital())
	out.Set("correlation", e.Correlation())
	out.Set("stressed_pd", e.StressedPD())
	out.Set("maturity_adjustment", e.MaturityAdjustment())
	out.Set("expected_loss", e.ExpectedLoss())
	out.Set("rwa", in.Float("amount")*e.RiskWeight())
	out.Set("capital_amount", in.Float("amount")*e.Capital())
	if e.PD < irbFloor {
		out.Warnf("The default probability is below Basel II's floor of %s, which is not applied here.", calc.Percent.Brief(irbFloor))
	}
	return nil
}

func drawIRBWeights(in calc.Values) ([]calc.Plot, error) {
	span := calc.Span{Key: "pd", From: min(irbFloor, in.Float("pd")), To: max(0.2, in.Float("pd")), N: 160}
	weights, correlations := calc.Plot{Title: "Risk weight"}, calc.Plot{Title: "Asset correlation"}
	for _, class := range irbClasses {
		weights.Series = append(weights.Series, calc.Curve(class.Label, span, "risk_weight", "exposure="+class.Value))
		correlations.Series = append(correlations.Series, calc.Curve(class.Label, span, "correlation", "exposure="+class.Value))
	}
	return plots(weights, correlations)
}

func irbPublished() []calc.Claim {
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

var irbAbout = calc.About{
	Summary: "Basel asks for enough capital to cover a loan's loss in the worst year of a thousand, less the loss that is expected anyway. " +
		"The bank estimates the default probability; the regulator sets the correlation, and Vasicek's formula does the rest.",
	Assumptions: []string{
		"The loan is a small part of a large portfolio with one common factor, so its capital does not depend on the other loans.",
		"Provisions cover the expected loss, and capital the unexpected loss over one year.",
	},
	Formulas: []calc.Formula{
		{Caption: "Capital and risk weight", TeX: `K = \mathrm{LGD}\left[\Phi\left(\frac{\Phi^{-1}(\mathrm{PD}) + \sqrt{\rho}\,\Phi^{-1}(0.999)}{\sqrt{1-\rho}}\right) - \mathrm{PD}\right] m, \qquad \mathrm{RW} = 12.5\,K`},
		{Caption: "Correlation; it is 0.15 for mortgages and 0.04 for revolving credit", TeX: `\rho_{\text{corporate}} = 0.24 - 0.12\,w_{50}, \qquad \rho_{\text{retail}} = 0.16 - 0.13\,w_{35}, \qquad w_k = \frac{1 - e^{-k\,\mathrm{PD}}}{1 - e^{-k}}`},
		{Caption: "Maturity adjustment, for corporates only", TeX: `m = \frac{1 + (M - 2.5)\,b}{1 - 1.5\,b}, \qquad b = (0.11852 - 0.05478 \ln \mathrm{PD})^2`},
	},
	Limits: []string{
		"Basel II's scaling factor of 1.06 is left out, as are the floors on inputs and on output, and the adjustments for small firms and large financial institutions.",
		"The formula is for loans that are not in default. At very high default probabilities the weight falls, because nearly all of the loss is expected.",
	},
	Sources: []string{
		"Basel Committee on Banking Supervision (2006), International convergence of capital measurement and capital standards (Basel II): the origin of the formulas",
		sourceVasicek,
	},
}
