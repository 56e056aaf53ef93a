// Package plausible warns of inputs that are valid, but that no real bank has.
package plausible

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/leverage"
	"bankrisk/internal/numeric/tie"
)

// The limits of what a real bank has.
const (
	minVol  = 0.02
	maxVol  = 3
	minRate = 0.001

	minLeverage = 8 // liabilities over equity
)

const deposits = `If this is a bank, check that deposits are included: "total debt" on finance sites leaves them out.`

var sameUnit = calc.Messagef("Check that both are in the same unit: balance sheets are often in thousands, and market values in millions. %s",
	calc.Either("A file's column takes its scale from units, as in liabilities=thousands,equity=millions.",
		calc.Say("If they come from a file, choose each column's unit in the file's preview.")))

// Rate warns of a rate that looks like a decimal typed into a field in per
// cent. Nobody typed the points of a figure.
func Rate(out *calc.Result, rate float64) {
	if rate != 0 && math.Abs(rate) < minRate && !out.Draft {
		out.Warnf("A riskless rate of %s a year is very close to zero. Did you mean %s? The page's field is in per cent.",
			calc.Percent.Brief(rate), calc.Percent.Brief(100*rate))
	}
}

// Leverage warns of amounts in different units, and of liabilities that leave
// out the deposits. If partial, a file's
// heading, such as "Total debt", suggests that they do.
func Leverage(out *calc.Result, equity, liabilities float64, partial bool) {
	switch ratio := equity / liabilities; {
	case tie.Above(ratio, leverage.MaxEquityRatio):
		out.Warnf("Equity is %s times the liabilities. %s %s", number.Display(ratio, 3), sameUnit, deposits)
	case tie.Below(ratio, leverage.MinEquityRatio):
		out.Warnf("Liabilities are %s times the equity, which is too much for a bank that is still in business. %s", number.Display(1/ratio, 3), sameUnit)
	case partial || tie.Above(ratio, 1):
		Deposits(out, equity, liabilities)
	}
}

// Deposits warns that deposits may be left out, unless the liabilities are as large as a bank's whole ones are.
func Deposits(out *calc.Result, equity, liabilities float64) {
	if tie.Below(liabilities, minLeverage*equity) {
		out.Warnf("Liabilities are only %s %% of assets (equity plus liabilities), where a bank has about 90 %%. %s",
			number.Display(100/(1+equity/liabilities), 3), deposits)
	}
}

// Bank warns of the usual slips in the inputs equity, equity_vol and the one that holds the liabilities.
func Bank(in calc.Values, out *calc.Result, liabilities string) {
	Leverage(out, in.Float("equity"), in.Float(liabilities), slices.Contains(out.Partial, liabilities))
	percent := calc.Percent.Brief
	switch vol := in.Float("equity_vol"); {
	case vol > maxVol:
		out.Warnf("An equity volatility of %s a year is very high. Did you mean %s? In a link, a command or a file, write %s%% or %s.",
			percent(vol), percent(vol/100), number.Exact(vol), number.Exact(number.Shift(vol, -2)))
	case vol > 0 && vol < minVol:
		out.Warnf("An equity volatility of %s a year is very low. Did you mean %s, or is it a daily figure?", percent(vol), percent(vol*100))
	}
}
