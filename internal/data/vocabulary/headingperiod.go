package vocabulary

import (
	"slices"
	"strings"
)

// TimeUnit is what a heading says of its unit of time.
type TimeUnit struct {
	Period  Period
	Named   bool   // the heading gives the Period as its unit
	Unclear string // or else, words of it that speak of a unit without settling it
	Unknown string // a lone word in its brackets that is not known, and may be a unit
}

// unitFillers may stand beside a unit of time in brackets.
const unitFillers = "in en i em of no nr number calendar whole full remaining residual left expressed measured unit units"

// HeadingTimeUnit reads the unit of time in a heading. It is a whole part of the brackets, as in "Maturity (Dec 2023, in months)",
// or stands as in "maturity_months" and "Days to maturity". Other periods are no unit: "Maturity (as of month end)".
// Nor are the letters M, D and W, which are also symbols.
func HeadingTimeUnit(heading string) TimeUnit {
	name, parts := cutBrackets(heading)
	var unit TimeUnit
	var named []Period
	words := timeWords(splitCamelCase(name))
	for i, word := range words {
		period, isUnit := unitAt(words, i)
		if isUnit && (i == len(words)-1 || isAmong(strings.ToLower(words[i+1]), "to until till remaining left")) {
			named = append(named, period)
		} else if isUnit && isShortPlural(word, period) {
			unit.Unclear = word
		}
	}
	for _, part := range parts {
		period, isUnit := unit.readPart(part)
		if isUnit {
			named = append(named, period)
		}
	}
	switch named = slices.Compact(named); len(named) {
	case 0:
		return unit
	case 1:
		return TimeUnit{Period: named[0], Named: true}
	}
	return TimeUnit{Unclear: named[0].String() + " and " + named[1].String()}
}

// readPart returns the period that a part of the brackets is. If it is none, it notes what may be one.
func (u *TimeUnit) readPart(part string) (period Period, isUnit bool) {
	all := timeWords(part)
	words := slices.DeleteFunc(slices.Clone(all), func(word string) bool { return isAmong(strings.ToLower(word), unitFillers) })
	for i, word := range words {
		period, isUnit = unitAt(words, i)
		if isUnit && len(words) == 1 {
			return period, true
		}
		if isUnit && isShortPlural(word, period) {
			u.Unclear = strings.TrimSpace(part)
		}
	}
	const remarks = "effective contractual original final legal average weighted capped modified macaulay adjusted actual expected basel irb crr"
	if len(words) == 1 && len(words[0]) > 1 && !strings.ContainsAny(words[0], "0123456789") && !isAmong(strings.ToLower(words[0]), remarks) {
		u.Unknown = words[0]
	}
	return Year, false
}

// unitAt returns the period that one of some words names, unless it is counted, as in "at most 5 years", or may be a symbol.
func unitAt(words []string, i int) (period Period, ok bool) {
	if i > 0 && isCount(strings.ToLower(words[i-1])) || words[i] == "D" || words[i] == "W" {
		return Year, false
	}
	return PeriodOf(words[i])
}

// isShortPlural reports whether a word is the plural of a period below a year. Unlike "month", "months" is seldom anything but a unit.
func isShortPlural(word string, period Period) bool {
	return period != Year && !isAmong(strings.ToLower(word), "quarter qtr q month mth mnth mo mon monat week wk w day d half-year business-day 月 日")
}

// timeWords returns the words of a text, with a period such as "business days" as one.
func timeWords(text string) []string {
	var words []string
	for _, word := range letterRuns(text) {
		if last := len(words) - 1; last >= 0 && isPeriodPair(words[last], word) {
			words[last] += "-" + word
		} else {
			words = append(words, word)
		}
	}
	return words
}

func isPeriodPair(first, second string) bool {
	_, isPeriod := PeriodOf(first + "-" + second)
	return isPeriod
}
