package vocabulary

import (
	"strings"
	"testing"
)

func TestTheUnitOfTimeIsAWholePartOfTheBrackets(t *testing.T) {
	for want, brackets := range map[string]string{
		"":              "w/o extension|as of month end|day count ACT/365|one-day floor|D|w/ call|12 months = 1|month-end|at most 5 years",
		"months":        "Dec 2023, months|in Monaten|at year end, months|mesi|maanden|月|mnth|month(s)|months remaining|months, 1 year = 12",
		"days":          "Tagen|d|calendar days",
		"quarters":      "quarter|Q",
		"half-years":    "half-years|semesters",
		"business-days": "business days|in trading days",
	} {
		for bracket := range strings.SplitSeq(brackets, "|") {
			unit, got := HeadingTimeUnit("Duration ("+bracket+")"), ""
			if unit.Named {
				got = unit.Period.String()
			}
			if got != want || unit.Unclear != "" {
				t.Errorf("%q: got %+v, want %q", bracket, unit, want)
			}
		}
	}
}
