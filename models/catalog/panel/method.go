package panel

import (
	"fmt"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog/internal/cite"
)

// statements gathers the sentences of the method.
type statements []study.Statement

// say adds one that holds for all outputs, and returns it.
func (s *statements) say(format string, args ...any) *study.Statement {
	*s = append(*s, study.Statement{Text: fmt.Sprintf(format, args...)})
	return &(*s)[len(*s)-1]
}

// sayOf adds one that holds for some outputs and cites some works.
func (s *statements) sayOf(outputs []string, works []calc.Work, format string, args ...any) {
	added := s.say(format, args...)
	added.Outputs, added.Works = outputs, works
}

// method states the method at the inputs, as a thesis would.
func method(in calc.Values, c dataset.Common, perYear float64) []study.Statement {
	var s statements
	s.say("At each bank's last trading day of every %s, we fit the model of Merton (1974) to its market value of equity over the %d calendar months that end with that day's month, "+
		"up to that day. A window must have at least %d observations, and we count %s observations a year.",
		in.Text("every"), in.Int("window"), in.Int("min_rows"), calc.Plain.Brief(perYear)).Works = []calc.Work{cite.Merton1974}
	s.say("Across a gap in a window's dates, time is counted in weekdays, at 261 a year.")
	if in.Text("method") == "mle" {
		s.say("The volatility of the assets is the maximum-likelihood estimate of Duan (1994).").Works = []calc.Work{cite.Duan1994}
	} else {
		s.say("The volatility of the assets is found by the iteration of Vassalou and Xing (2004).").Works = []calc.Work{cite.VassalouXing2004}
	}
	s.say("The default point is %s, due in %s.", pointInWords(in), calc.Years.Brief(in.Float("maturity")))
	s.sayData(in, c)
	s.saySteps(in, c)
	s.sayMeasures(in, c)
	return s
}

// pointInWords describes the default point.
func pointInWords(in calc.Values) string {
	const kmv = "short-term debt plus half of long-term debt"
	switch in.Text("default_point") {
	case "kmv":
		return kmv
	case "cri":
		return kmv + " plus " + calc.Percent.Brief(in.Float("haircut")) + " of other liabilities"
	}
	return "total liabilities"
}

// sayData states how the accounts and rates were taken from the files.
func (s *statements) sayData(in calc.Values, c dataset.Common) {
	for _, part := range []struct {
		holds    bool
		sentence string
	}{
		{c.Lagged, fmt.Sprintf("Accounts are used from %d months after their date, and for at most %d months after it.", in.Int("lag"), dataset.ShelfLife)},
		{c.Undated, "Accounts without a date are used for all dates."},
		{c.Derived, "Where liabilities are not reported, they are total assets less book equity."},
		{c.Debt, "For banks without reported liabilities, we use their debt instead."},
		{!c.Has[rate], "The riskless rate is " + calc.Percent.Brief(in.Or("rate", 0)) + " throughout."},
		{c.Has[rate], fmt.Sprintf("The riskless rate of a day is the latest rate in the data. It is used for at most %d months, or for 1.5 times the usual time between two rates if that is longer.", dataset.RateLife)},
		{c.Has[rate] && in.Has("rate"), "If any day of a window has no rate, the window takes " + calc.Percent.Brief(in.Or("rate", 0)) + " throughout."},
		{c.Tenors != "", "Of several rates we use " + c.Tenors + ", whose tenor is the nearest to the maturity."},
	} {
		if part.holds {
			s.say("%s", part.sentence)
		}
	}
}

// saySteps states the rule for steps in the accounts.
func (s *statements) saySteps(in calc.Values, c dataset.Common) {
	const scale = "returns are those of the assets over their book value (Duan, Sun and Wang 2012)"
	const hold = "the return across a change in the default point is taken at its value before the change"
	const exception = "This is not done if the default point moves smoothly, that is, if it changes on more than a fifth of a window's days and changes direction on at most a fifth."
	ofScale := []calc.Work{cite.DuanSunWang2012}
	switch steps := in.Text("steps"); {
	case steps == "keep":
		s.say("Changes in the default point count as returns on the assets.")
	case steps == "scale":
		s.say("To keep steps in the accounts out of the volatility, %s.", scale).Works = ofScale
	case steps == "hold":
		s.say("To keep steps in the accounts out of the volatility, %s.", hold)
	case c.Has[totalAssets]:
		s.say("To keep steps in the accounts out of the volatility, %s.", scale).Works = ofScale
		s.say("In a window that lacks book values, %s. %s", hold, exception)
	default:
		s.say("To keep steps in the accounts out of the volatility, %s. %s", hold, exception)
	}
}

// sayMeasures states what the outputs beside Merton's are.
func (s *statements) sayMeasures(in calc.Values, c dataset.Common) {
	terms := emptyAtlas().Terms
	s.sayOf([]string{"leverage"}, nil, "Leverage is total liabilities divided by the sum of total liabilities and the market value of equity.")
	s.sayOf([]string{"cohort_pd"}, []calc.Work{cite.NagelPurnanandam2019},
		"The cohort default probability is that of Nagel and Purnanandam (2019) over %s, fitted to the equity, its volatility and total liabilities, with a borrower volatility of %s, "+
			"a loan-to-value ratio of %s and a correlation of %s. Where no fit exists, the borrower volatility is raised to the lowest value that gives a fit.",
		calc.Years.Brief(terms.Horizon), calc.Percent.Brief(terms.Vol), calc.Percent.Brief(terms.LTV), calc.Plain.Brief(terms.Correlation))
	s.sayOf([]string{"premium"}, []calc.Work{cite.RonnVerma1986}, "The deposit premium is that of Ronn and Verma (1986).")
	s.sayOf([]string{"naive_distance"}, []calc.Work{cite.BharathShumway2008}, "The naive distance is that of Bharath and Shumway (2008).")
	if c.Has[market] {
		s.sayOf([]string{"srisk"}, []calc.Work{cite.BrownleesEngle2017},
			"SRISK (Brownlees and Engle 2017) uses the least-squares beta on the window's dates with a quote of the index, a capital ratio of %s and a fall of the market by %s.",
			calc.Percent.Brief(in.Float("capital_ratio")), calc.Percent.Brief(in.Float("market_fall")))
	}
	s.sayOf([]string{"pd", "cohort_pd", "cohort_merton_pd"}, nil, "Default probabilities are risk-neutral.")
}
