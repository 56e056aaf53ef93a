package catalog

import "bankrisk/internal/calc"

// What the two models of perpetual debt, leland and perpetual-bank, share.

const (
	frictionMinRate = 1e-4
	frictionMinVol  = 1e-3

	sourceLeland = "Leland (1994), Corporate debt value, bond covenants, and optimal capital structure, Journal of Finance 49"
)

func frictionRateInput(value string) calc.Input {
	in := rateInput(value)
	in.Help, in.Slider.Min = "Per year, continuously compounded. Perpetual debt needs it above zero.", 0.001
	return in
}

func frictionHorizonInput() calc.Input {
	return calc.Input{
		Key: "horizon", Label: "Horizon", Symbol: "H", Help: "For the default probability; the debt itself never matures.",
		Unit: calc.Years, Default: "5", Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 30, Step: 0.25},
	}
}

func frictionTaxInput(value string) calc.Input {
	return calc.Input{
		Key: "tax", Label: "Tax rate", Symbol: "θ", Help: "Interest on the debt is deducted at this rate.",
		Unit: calc.Percent, Default: value, Range: calc.Closed(0, 0.99), Slider: calc.Slider{Max: 0.5, Step: 0.01},
	}
}

func frictionCostInput(value string) calc.Input {
	return calc.Input{
		Key: "bankruptcy_cost", Label: "Bankruptcy cost", Symbol: "α", Help: "Share of the assets lost in bankruptcy.",
		Unit: calc.Percent, Default: value, Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 1, Step: 0.01},
	}
}

func frictionOutputs() []calc.Output {
	return []calc.Output{
		{Key: "firm_value", Label: "Firm value", Help: "Assets, plus the tax benefit, less the cost of default.", Unit: calc.Money},
		{Key: "debt", Label: "Debt", Help: "Market value.", Unit: calc.Money},
		{Key: "equity", Label: "Equity", Help: "Market value.", Unit: calc.Money},
		{Key: "tax_benefit", Label: "Tax benefit", Help: "Present value of the tax saved until bankruptcy.", Unit: calc.Money},
		{Key: "default_cost", Label: "Cost of default", Help: "Present value of the assets that nobody recovers.", Unit: calc.Money},
	}
}

// frictionCheck refuses a rate or a volatility at which perpetual debt has no default threshold.
func frictionCheck(in calc.Values) error {
	if in.Float("rate") < frictionMinRate {
		return calc.Refuse("rate", "must be at least %s: a perpetual coupon has a finite value only at a positive rate", calc.Percent.Brief(frictionMinRate))
	}
	if in.Float("vol") < frictionMinVol {
		return calc.Refuse("vol", "must be at least %s: without volatility assets only grow, nobody defaults, and the spread is zero", calc.Percent.Brief(frictionMinVol))
	}
	return nil
}
