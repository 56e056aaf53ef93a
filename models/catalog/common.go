package catalog

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// The papers that several calculators cite, by their short names and in full.
const (
	paperHF = "Haug and Finstad (2019)"
	paperOS = "Osadchiy and Sidorov (2019)"
	paperCZ = "Capiński and Zastawniak (2016)"
	paperKR = "Kalland-Olsen and Reiersen (2021)"
	paperPR = "Peleg and Raviv"

	sourceHF = paperHF + ", Comparing structural credit models and their applicability to banks, master's thesis, NHH"
	sourceOS = paperOS + ", Bubble Bank, MPRA paper 95995"
	sourceCZ = paperCZ + ", Credit Risk, Cambridge University Press"
	sourceKR = paperKR + ", A credit risk analysis of the Norwegian bank bond market, master's thesis, NHH"
	sourcePR = paperPR + ", Correlated Default Risk and Bank Risk-Taking, working paper"
)

// amountInput declares a positive sum of money whose slider runs up to top.
func amountInput(key, label, symbol, help, value string, top float64) calc.Input {
	step := math.Pow10(int(math.Round(math.Log10(top / 300))))
	return calc.Input{
		Key: key, Label: label, Symbol: symbol, Help: help, Unit: calc.Money, Default: value,
		Range: calc.Closed(1e-9, 1e18), Slider: calc.Slider{Min: number.Round(step*math.Ceil(top/20/step-1e-9), 12), Max: top, Step: step},
	}
}

func volInput(label, help, value string) calc.Input {
	return calc.Input{
		Key: "vol", Label: label, Symbol: "σ", Help: help, Unit: calc.Percent, Default: value,
		Range: calc.Closed(0, 5), Slider: calc.Slider{Min: 0.01, Max: 0.8, Step: 0.005},
	}
}

func rateInput(value string) calc.Input {
	return calc.Input{
		Key: "rate", Label: "Riskless rate", Symbol: "r", Help: "Per year, continuously compounded.",
		Unit: calc.Percent, Default: value,
		Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Min: -0.02, Max: 0.1, Step: 0.001},
	}
}

func maturityInput(help, value string) calc.Input {
	return calc.Input{
		Key: "maturity", Label: "Maturity", Symbol: "T", Help: help, Unit: calc.Years, Default: value,
		Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 20, Step: 0.25},
	}
}

// plots returns a figure's plots from a Draw function that cannot fail.
func plots(all ...calc.Plot) ([]calc.Plot, error) { return all, nil }

// titled returns the plot with a title.
func titled(title string, p calc.Plot) calc.Plot {
	p.Title = title
	return p
}
