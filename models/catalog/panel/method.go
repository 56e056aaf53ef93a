package panel

import (
	"fmt"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
)

// method states the method at the inputs, as a thesis would.
func method(in calc.Values, c dataset.Common, perYear float64) string {
	var text strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&text, format+" ", args...) }
	if isExample(in) {
		say("The data is simulated.")
	}
	say("The sample has %d %s with prices and accounts, from %s to %s.", c.Banks, map[bool]string{true: "bank", false: "banks"}[c.Banks == 1],
		calendar.Format(c.Days[0]), calendar.Format(c.Days[len(c.Days)-1]))
	say("At each bank's last trading day of every %s, we fit the model of Merton (1974) to its market value of equity over the %d calendar months up to that day, "+
		"if they have at least %d observations, at %s observations a year.", in.Text("every"), in.Int("window"), in.Int("min_rows"), calc.Plain.Brief(perYear))
	say("Across a gap in a window's dates, time is counted in weekdays, at 261 a year.")
	say("The volatility of the assets is %s.", map[string]string{
		"iterative": "found by the iteration of Vassalou and Xing (2004)", "mle": "the maximum-likelihood estimate of Duan (1994)",
	}[in.Text("method")])
	say("The default point is %s, due in %s.", map[string]string{
		"liabilities": "total liabilities", "kmv": "short-term debt plus half of long-term debt",
		"cri": "short-term debt plus half of long-term debt plus " + calc.Percent.Brief(in.Float("haircut")) + " of other liabilities",
	}[in.Text("default_point")], calc.Years.Brief(in.Float("maturity")))
	text.WriteString(dataMethod(in, c))
	const scale, hold = "returns are those of the assets over their book value (Duan, Sun and Wang 2012)", "the return across a change in the default point is taken at its value before the change"
	switch steps := in.Text("steps"); {
	case steps == "keep":
		say("Changes in the default point count as returns on the assets.")
	case steps == "scale":
		say("To keep steps in the accounts out of the volatility, %s.", scale)
	case steps == "hold":
		say("To keep steps in the accounts out of the volatility, %s.", hold)
	case c.Has[totalAssets]:
		say("Where the default point changes within a window, %s; in a window that lacks book values, %s, if it changes on at most a fifth of the days, or changes direction on more than a fifth.", scale, hold)
	default:
		say("In a window in which the default point changes on at most a fifth of the days, or changes direction on more than a fifth, %s.", hold)
	}
	terms := atlas().Terms
	say("The cohort default probability is that of Nagel and Purnanandam (2019) over %s, fitted to the equity, its volatility and total liabilities, with a borrower volatility of %s, "+
		"a loan-to-value ratio of %s and a correlation of %s; where no fit exists, the borrower volatility is raised to the lowest that has one.",
		calc.Years.Brief(terms.Horizon), calc.Percent.Brief(terms.Vol), calc.Percent.Brief(terms.LTV), calc.Plain.Brief(terms.Correlation))
	say("The deposit premium is that of Ronn and Verma (1986), and the naive distance that of Bharath and Shumway (2008).")
	if c.Has[market] {
		say("SRISK (Brownlees and Engle 2017) uses the least-squares beta on the window's dates with a quote of the index, a capital ratio of %s and a fall of the market by %s.",
			calc.Percent.Brief(in.Float("capital_ratio")), calc.Percent.Brief(in.Float("market_fall")))
	}
	say("Default probabilities are risk-neutral.")
	return strings.TrimSpace(text.String())
}

// dataMethod states how the accounts and rates were taken from the files. Each sentence ends with a space.
func dataMethod(in calc.Values, c dataset.Common) (text string) {
	for _, part := range []struct {
		holds    bool
		sentence string
	}{
		{c.Lagged, fmt.Sprintf("Accounts are used from %d months after their date, and for at most %d months after it.", in.Int("lag"), dataset.ShelfLife)},
		{c.Undated, "Accounts without a date are used for all dates."},
		{c.Derived, "Where liabilities are not reported, they are total assets less book equity."},
		{c.Debt, "For banks without reported liabilities, their debt stands in."},
		{!c.Has[rate], "The riskless rate is " + calc.Percent.Brief(in.Or("rate", 0)) + " throughout."},
		{c.Has[rate], fmt.Sprintf("The riskless rate of a day is the last one in the data, if that is at most %d months or 1.5 of its usual steps old.", dataset.RateLife)},
		{c.Has[rate] && in.Has("rate"), "A window with a day that has none takes " + calc.Percent.Brief(in.Or("rate", 0)) + " throughout."},
		{c.Tenors != "", "Of several rates we use " + c.Tenors + ", whose tenor is the nearest to the maturity."},
	} {
		if part.holds {
			text += part.sentence + " "
		}
	}
	return text
}
