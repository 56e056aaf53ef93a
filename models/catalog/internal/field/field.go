// Package field declares the inputs that many calculators have.
package field

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Amount declares a positive sum of money whose slider runs up to top.
func Amount(key, label, symbol, help, value string, top float64) calc.Input {
	// The step is the power of ten that comes nearest to 300 steps. The slider starts at the first step from a twentieth of top.
	step := math.Pow10(int(math.Round(math.Log10(top / 300))))
	bottom := number.Round(step*math.Ceil(top/20/step-1e-9), 12)
	return calc.Input{
		Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Money, Default: value,
		Range: calc.Closed(1e-9, 1e18), Slider: calc.Slider{Min: bottom, Max: top, Step: step},
	}
}

// Vol returns an input of a volatility.
func Vol(label, help, value string) calc.Input {
	return calc.Input{
		Key: "vol", Label: label, Symbol: "σ", Help: help, Unit: calc.Percent, Default: value,
		Range: calc.Closed(0, 5), Slider: calc.Slider{Min: 0.01, Max: 0.8, Step: 0.005},
	}
}

// Rate returns the input of the riskless rate.
func Rate(value string) calc.Input {
	return calc.Input{
		Key: "rate", Label: "Riskless rate", Symbol: "r", Help: "Per year, continuously compounded.",
		Unit: calc.Percent, Default: value,
		Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Min: -0.02, Max: 0.1, Step: 0.001},
	}
}

// Maturity returns an input of years to maturity.
func Maturity(help, value string) calc.Input {
	return calc.Input{
		Key: "maturity", Label: "Maturity", Symbol: "T", Help: help, Unit: calc.Years, Default: value,
		Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 20, Step: 0.25},
	}
}

// Assets returns the input of the assets' market value.
func Assets() calc.Input {
	return Amount("assets", "Assets", "V", "Market value of the firm's assets today.", "100", 200)
}

// BorrowerPD returns an input of one borrower's default probability.
func BorrowerPD(key, value string, valid calc.Range) calc.Input {
	return calc.Input{
		Key: key, Label: "Borrower's default probability", Symbol: "PD", Help: "The real-world chance that a loan defaults within the period.",
		Unit: calc.Percent, Default: value, Range: valid, Slider: calc.Slider{Min: 0.001, Max: 0.2, Step: 0.001},
	}
}

// AssetCorrelation returns the input of the correlation between borrowers' assets.
func AssetCorrelation(value string) calc.Input {
	return calc.Input{
		Key: "correlation", Label: "Asset correlation", Symbol: "ρ", Help: "Between the assets of any two borrowers.",
		Default: value, Range: calc.Closed(0, 1), Slider: calc.Slider{Min: 0.01, Max: 0.99, Step: 0.01},
	}
}

// Confidence returns an input of a confidence level.
func Confidence(help string) calc.Input {
	return calc.Input{
		Key: "confidence", Label: "Confidence", Symbol: "q", Help: help,
		Unit: calc.Percent, Default: "0.999", Range: calc.Closed(0.5, 0.999999), Slider: calc.Slider{Min: 0.9, Max: 0.9995, Step: 0.0005},
	}
}

// Frequency returns the input of the coupons in a year.
func Frequency() calc.Input {
	return calc.Input{
		Key: "frequency", Label: "Coupons per year", Symbol: "f", Help: "1 for yearly, 2 for half-yearly, 4 for quarterly.",
		Unit: calc.Count, Default: "1", Range: calc.Closed(1, 12), Slider: calc.Slider{Min: 1, Max: 12, Step: 1},
	}
}

// Balance is Amount for an item that may be zero.
func Balance(key, label, symbol, help, value string, top float64) calc.Input {
	in := Amount(key, label, symbol, help, value, top)
	in.Range.Min, in.Slider.Min = 0, 0
	return in
}

// Share declares a share from 0 to 1, whose slider runs up to top.
func Share(key, label, symbol, help, value string, top float64) calc.Input {
	step := math.Pow10(int(math.Floor(math.Log10(top / 40)))) // the largest power of ten that gives at least 40 steps
	return calc.Input{
		Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Percent, Default: value,
		Range: calc.Closed(0, 1), Slider: calc.Slider{Max: top, Step: step},
	}
}

// EquityVol returns the input of the shares' volatility.
func EquityVol(value string) calc.Input {
	return calc.Input{
		Key: "equity_vol", Label: "Equity volatility", Symbol: "σ_E", Help: "Of the share price, per year.",
		Unit: calc.Percent, Default: value, Range: calc.Closed(0, 100), Slider: calc.Slider{Min: 0.05, Max: 1.5, Step: 0.01},
	}
}

// Optional returns an input without its default, and with what it means to leave it empty.
func Optional(in calc.Input, unset string) calc.Input {
	in.Default, in.Unset = "", unset
	return in
}

// Rare returns an input that is folded away at first.
func Rare(in calc.Input) calc.Input {
	in.Rare = true
	return in
}

// When returns an input that has an effect only under a condition.
func When(condition calc.Condition, in calc.Input) calc.Input {
	in.When = condition
	return in
}

// Shift returns the input of a parallel move in interest rates.
func Shift(value string) calc.Input {
	return calc.Input{
		Key: "shift", Label: "Shift in all rates", Symbol: "Δ", Help: "In percentage points.", Unit: calc.Percent, Default: value,
		Range: calc.Closed(-0.2, 0.2), Slider: calc.Slider{Min: -0.04, Max: 0.06, Step: 0.001},
	}
}

// Amounts declares the amounts in a table of positions, whose rows are called row.
func Amounts(key, row, value string, most int) calc.Input {
	in := Balance(key, row+" amount", "", "Its value today.", value, 100)
	in.Kind, in.Row, in.MaxLen = calc.List, row, most
	return in
}

// Terms declares the terms in that table.
func Terms(key, row, value string, most int) calc.Input {
	return calc.Input{
		Key: key, Label: row + " term", Help: "The time until its interest rate is reset. For a bond, an amortising loan or a stable deposit, enter the duration.", Kind: calc.List, Row: row, MaxLen: most,
		Unit: calc.Years, Default: value, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 15, Step: 0.25},
	}
}

// Tier1 returns the optional input of the Tier 1 capital.
func Tier1() calc.Input {
	return Optional(Amount("tier1", "Tier 1 capital", "", "For Basel's outlier test.", "", 20), "no test")
}
