// Package friction declares the tax and bankruptcy costs of the models of perpetual debt.
package friction

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/borrowing"
	"bankrisk/models/catalog/internal/field"
	"bankrisk/models/perpetual"
)

const (
	minRate = 1e-4
	minVol  = 1e-3
)

// RateInput returns the input of the riskless rate.
func RateInput(value string) calc.Input {
	in := field.Rate(value)
	in.Help, in.Slider.Min = "Per year, continuously compounded. Perpetual debt needs it above zero.", 0.001
	return in
}

// HorizonInput returns the input of the default probability's horizon.
func HorizonInput() calc.Input {
	return calc.Input{
		Key: "horizon", Label: "Horizon", Symbol: "H", Help: "The period for the default probability. The debt itself never matures.",
		Unit: calc.Years, Default: "5", Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 30, Step: 0.25},
	}
}

// TaxInput returns the input of the tax rate.
func TaxInput(value string) calc.Input {
	return calc.Input{
		Key: "tax", Label: "Tax rate", Symbol: "θ", Help: "Interest on the debt is deducted at this rate.",
		Unit: calc.Percent, Default: value, Range: calc.Closed(0, 0.99), Slider: calc.Slider{Max: 0.5, Step: 0.01},
	}
}

// CostInput returns the input of the bankruptcy cost.
func CostInput(value string) calc.Input {
	return calc.Input{
		Key: "bankruptcy_cost", Label: "Bankruptcy cost", Symbol: "α", Help: "Share of the assets lost in bankruptcy.",
		Unit: calc.Percent, Default: value, Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01},
	}
}

// Outputs returns the claims on a firm with perpetual debt.
func Outputs() []calc.Output {
	return []calc.Output{
		{Key: "firm_value", Label: "Firm value", Help: "Assets, plus the tax benefit, less the cost of default.", Unit: calc.Money},
		{Key: "debt", Label: "Debt", Help: "Market value.", Unit: calc.Money},
		{Key: "equity", Label: "Equity", Help: "Market value.", Unit: calc.Money},
		{Key: "tax_benefit", Label: "Tax benefit", Help: "Present value of the tax saved until bankruptcy.", Unit: calc.Money},
		{Key: "default_cost", Label: "Cost of default", Help: "Present value of the assets that nobody recovers.", Unit: calc.Money},
	}
}

// Check refuses a rate or a volatility at which perpetual debt has no default threshold.
func Check(in calc.Values) error {
	if in.Float("rate") < minRate {
		return calc.Refuse("rate", "must be at least %s: a perpetual coupon has a finite value only at a positive rate", calc.Percent.Brief(minRate))
	}
	if in.Float("vol") < minVol {
		return calc.Refuse("vol", "must be at least %s: without volatility assets only grow, nobody defaults, and the spread is zero", calc.Percent.Brief(minVol))
	}
	return nil
}

// SetTerms sets the spreads, the defaults to failure and the default probability of a bank with perpetual loans.
func SetTerms(out *calc.Result, loan perpetual.Loan, terms perpetual.Terms, horizon float64) {
	negative := math.Signbit(terms.Spread)
	if negative {
		out.Warnf("The spread is negative, which no creditor would accept. The thesis's single-pass calculation is not an equilibrium. “Debt at par” does not have this fault.")
	}
	out.Tail("spread", terms.Spread, !negative)
	borrowing.SetAnnual(out, "annual_spread", terms.Spread, !negative)
	if math.IsInf(terms.Defaults, 0) {
		out.Omit("the thesis's single-pass calculation gives the debt a negative rate of interest, so its rule for failure does not apply", "pd", "defaults_to_failure")
		return
	}
	out.Set("defaults_to_failure", terms.Defaults)
	out.Tail("pd", loan.DefaultProbability(terms.Defaults, horizon), true)
}
