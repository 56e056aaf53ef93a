// Package vasicek declares the calculator vasicek: “Portfolio losses”.
package vasicek

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/vasicek"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("vasicek", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Portfolio losses", Authors: "Vasicek (2002)",
		Question: "How much of a large loan portfolio can default in a bad year?",
		Words:    "ASRF single factor credit value at risk VaR loss distribution expected shortfall WCDR", Next: []string{"irb", "loan-portfolio", "bubble-bank"},
		Sources: []calc.Work{cite.Vasicek2002, cite.OsadchiySidorov2019},
		Inputs: []calc.Input{
			field.BorrowerPD("pd", "0.02", calc.Closed(1e-12, 0.9999)),
			field.AssetCorrelation("0.1"),
			field.Confidence("The worst-case default rate and the value at risk are not exceeded with this probability."),
			{
				Key: "loss", Label: "Default rate to look up", Symbol: "z", Help: "The share of loans in default at which the density and the distribution are given.",
				Unit: calc.Percent, Default: "0.05", Range: calc.Open(0, 1), Slider: calc.Slider{Min: 0.002, Max: 0.5, Step: 0.002},
			},
			field.Amount("amount", "Loans", "", "The portfolio's size. It scales the results that are sums of money.", "100", 1000),
			field.Share("lgd", "Loss given default", "LGD", "The share of a loan in default that is lost. It affects the sums of money, and not the default rates.", "1", 1),
		},
		Outputs: []calc.Output{
			{Key: "var", Label: "Worst-case default rate", Help: "The share of loans in default that is not exceeded at the confidence level.", Unit: calc.Percent, Probability: true, Headline: true},
			{Key: "expected_shortfall", Label: "Mean default rate in the tail", Help: "The mean over the outcomes that are worse than the worst-case default rate.", Unit: calc.Percent, Probability: true, Headline: true},
			{Key: "unexpected_loss", Label: "Unexpected default rate", Help: "The worst-case default rate less the mean default rate.", Unit: calc.Percent, Headline: true},
			{Key: "loss_sd", Label: "Standard deviation of the default rate", Help: "As a share of the loans.", Unit: calc.Percent},
			{Key: "density", Label: "Density", Symbol: "f(z)", Help: "At the default rate to look up."},
			{Key: "distribution", Label: "Chance of a default rate up to z", Symbol: "F(z)", Help: "The distribution function at z, which is the default rate to look up.", Unit: calc.Percent, Probability: true},
			{Key: "exceedance", Label: "Chance of a default rate above z", Help: "It is 1 − F(z), where z is the default rate to look up. It stays precise far in the tail.", Unit: calc.Percent, Probability: true},
			{Key: "var_amount", Label: "Value at risk", Symbol: "VaR", Help: "The loans, times the loss given default, times the worst-case default rate. It is measured from zero.", Unit: calc.Money},
			{Key: "expected_loss_amount", Label: "Expected loss", Help: "The loans, times the loss given default, times the default probability. Provisions should cover it.", Unit: calc.Money, Sum: true},
			{Key: "unexpected_loss_amount", Label: "Unexpected loss", Help: "The value at risk less the expected loss. Capital must cover it, and some books call it the credit value at risk.", Unit: calc.Money},
			{Key: "expected_shortfall_amount", Label: "Expected shortfall", Symbol: "ES", Help: "The mean loss beyond the value at risk, after the loss given default.", Unit: calc.Money},
		},
		Presets: []calc.Preset{
			{Name: "Moderate correlation"},
			{Name: "Bubble Bank's loans (Figure 4)", Query: "pd=0.04&correlation=0.2"},
			{Name: "Nearly all or nothing", Query: "pd=0.2&correlation=0.8&confidence=0.95"},
		},
		Figures: []calc.Figure{
			{
				ID: "density", Title: "The distribution of the default rate", Draw: drawLosses,
				Caption: "Most years have fewer defaults than the mean, and a few have many times as many. The logarithmic plot shows the tail that the density hides.",
			},
			{
				ID: "correlation", Title: "The effect of correlation",
				Caption: "Correlation does not change the mean default rate. It decides how far a bad year is from the mean.",
				Draw: func(calc.Values) ([]calc.Plot, error) {
					p := calc.Curves(calc.Span{Key: "correlation", To: 1, N: 101}, "var", "expected_shortfall")
					p.Y.Name = lossAxis.Name
					return calc.Plots(p)
				},
			},
		},
		Own:     []string{"pd", "correlation", "amount", "lgd"},
		Explore: calc.Exploration{Output: "var", X: "pd", Y: "correlation"},
		Eval:    eval,
	}
}

func lossOf(in calc.Values) vasicek.Loss {
	return vasicek.Loss{PD: in.Float("pd"), Correlation: in.Float("correlation")}
}

func eval(in calc.Values, out *calc.Result) error {
	loss := lossOf(in)
	confidence, z := in.Float("confidence"), in.Float("loss")
	smooth := loss.Continuous()
	valueAtRisk := loss.Quantile(confidence)
	out.Tail("var", valueAtRisk, smooth)
	out.Set("unexpected_loss", valueAtRisk-loss.PD)
	money := in.Float("amount") * in.Float("lgd")
	out.Set("var_amount", money*valueAtRisk)
	out.Set("expected_loss_amount", money*loss.PD)
	out.Set("unexpected_loss_amount", money*(valueAtRisk-loss.PD))
	if out.Wants("expected_shortfall", "expected_shortfall_amount") {
		shortfall := loss.ExpectedShortfall(confidence)
		out.Set("expected_shortfall", shortfall)
		out.Set("expected_shortfall_amount", money*shortfall)
	}
	if out.Wants("loss_sd") {
		out.Tail("loss_sd", math.Sqrt(loss.Variance()), smooth)
	}
	out.Tail("distribution", loss.CDF(z), smooth)
	out.Tail("exceedance", loss.Survival(z), smooth)
	switch density := loss.Density(z); {
	case !smooth:
		out.Omit("at a correlation of 0 or 1 the default rate takes only one or two values, and has no density", "density")
	case math.IsInf(density, 0):
		out.Omit("the density is too high to represent so close to a default rate of zero", "density")
	default:
		out.Tail("density", density, true)
	}
	return nil
}
