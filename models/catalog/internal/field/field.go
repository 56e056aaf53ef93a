// Package field declares the inputs that many calculators have.
package field

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Amount declares a positive sum of money whose slider runs up to top.
func Amount(key, label, symbol, help, value string, top float64) calc.Input {
	step := math.Pow10(int(math.Round(math.Log10(top / 300))))
	return calc.Input{
		Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Money, Default: value,
		Range: calc.Closed(1e-9, 1e18), Slider: calc.Slider{Min: number.Round(step*math.Ceil(top/20/step-1e-9), 12), Max: top, Step: step},
	}
}

func Vol(label, help, value string) calc.Input {
	return calc.Input{
		Key: "vol", Label: label, Symbol: "σ", Help: help, Unit: calc.Percent, Default: value,
		Range: calc.Closed(0, 5), Slider: calc.Slider{Min: 0.01, Max: 0.8, Step: 0.005},
	}
}

func Rate(value string) calc.Input {
	return calc.Input{
		Key: "rate", Label: "Riskless rate", Symbol: "r", Help: "Per year, continuously compounded.",
		Unit: calc.Percent, Default: value,
		Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Min: -0.02, Max: 0.1, Step: 0.001},
	}
}

func Maturity(help, value string) calc.Input {
	return calc.Input{
		Key: "maturity", Label: "Maturity", Symbol: "T", Help: help, Unit: calc.Years, Default: value,
		Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 20, Step: 0.25},
	}
}

func Assets() calc.Input {
	return Amount("assets", "Assets", "V", "Market value of the firm's assets today.", "100", 200)
}

func BorrowerPD(key, value string, valid calc.Range) calc.Input {
	return calc.Input{
		Key: key, Label: "Borrower's default probability", Symbol: "PD", Help: "Real-world, of each loan over the period.",
		Unit: calc.Percent, Default: value, Range: valid, Slider: calc.Slider{Min: 0.001, Max: 0.2, Step: 0.001},
	}
}

func AssetCorrelation(value string) calc.Input {
	return calc.Input{
		Key: "correlation", Label: "Asset correlation", Symbol: "ρ", Help: "Between the assets of any two borrowers.",
		Default: value, Range: calc.Closed(0, 1), Slider: calc.Slider{Min: 0.01, Max: 0.99, Step: 0.01},
	}
}

func Confidence(help string) calc.Input {
	return calc.Input{
		Key: "confidence", Label: "Confidence", Symbol: "q", Help: help,
		Unit: calc.Percent, Default: "0.999", Range: calc.Closed(0.5, 0.999999), Slider: calc.Slider{Min: 0.9, Max: 0.9995, Step: 0.0005},
	}
}

func Frequency() calc.Input {
	return calc.Input{
		Key: "frequency", Label: "Coupons per year", Symbol: "f", Help: "1 for yearly, 2 for half-yearly, 4 for quarterly.",
		Unit: calc.Count, Default: "1", Range: calc.Closed(1, 12), Slider: calc.Slider{Min: 1, Max: 12, Step: 1},
	}
}
