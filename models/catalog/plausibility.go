package catalog

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// A bank's equity is about 2 % to 40 % of its liabilities. A slip between
// thousands, millions and billions moves that ratio past these limits.
const (
	plausibleMinEquityRatio = 0.001
	plausibleMaxEquityRatio = 10
	plausibleMinVol         = 0.02
	plausibleMaxVol         = 3
	plausibleMinRate        = 0.001
)

// warnImplausibleRate warns of a rate that looks like a decimal typed into a
// field in per cent. Nobody typed the points of a figure.
func warnImplausibleRate(out *calc.Result, rate float64) {
	if rate != 0 && math.Abs(rate) < plausibleMinRate && !out.Draft {
		out.Warnf("A riskless rate of %s a year is very close to zero. Did you mean %s? The page's field is in per cent.",
			calc.Percent.Brief(rate), calc.Percent.Brief(100*rate))
	}
}

// warnImplausibleBank warns of the usual slips in a bank's market data: mixed
// units, deposits left out, and a volatility that is off by a factor of 100.
// Pass an equityVol of 0 if the user did not type one.
func warnImplausibleBank(out *calc.Result, equity, liabilities, equityVol float64) {
	const sameUnit = "Check that both are in the same unit: balance sheets are often in thousands or millions."
	switch ratio := equity / liabilities; {
	case ratio > plausibleMaxEquityRatio:
		out.Warnf("Equity is %s times the liabilities. %s", number.Display(ratio, 3), sameUnit)
	case ratio < plausibleMinEquityRatio:
		out.Warnf("Liabilities are %s times the equity. %s", number.Display(1/ratio, 3), sameUnit)
	case ratio > 1:
		out.Warnf("Liabilities are only %s %% of assets (equity plus liabilities), where a bank has about 90 %%. "+
			"If this is a bank, check that deposits are included: \"total debt\" on finance sites leaves them out.",
			number.Display(100/(1+ratio), 3))
	}
	switch percent := calc.Percent.Brief; {
	case equityVol > plausibleMaxVol:
		out.Warnf("An equity volatility of %s a year is very high. Did you mean %s? In a link, a command or a file, write %s%% or %s.",
			percent(equityVol), percent(equityVol/100), number.Exact(equityVol), number.Exact(number.Shift(equityVol, -2)))
	case equityVol > 0 && equityVol < plausibleMinVol:
		out.Warnf("An equity volatility of %s a year is very low. Did you mean %s, or is it a daily figure?",
			percent(equityVol), percent(equityVol*100))
	}
}
