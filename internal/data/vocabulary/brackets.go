package vocabulary

import (
	"slices"
	"strings"

	"bankrisk/internal/data/numeral"
)

// cutBrackets returns what stands before a heading's first bracket, and the parts of the rest between brackets, commas and semicolons.
func cutBrackets(heading string) (name string, parts []string) {
	heading = strings.ReplaceAll(strings.Map(numeral.Fold, heading), "(s)", "s")
	i := strings.IndexAny(heading, "([")
	if i < 0 {
		return heading, nil
	}
	return heading[:i], strings.FieldsFunc(heading[i:], func(r rune) bool { return strings.ContainsRune("()[],;", r) })
}

// isCount reports whether a word is a number, other than a calendar year.
func isCount(word string) bool {
	isYear := len(word) == len("2023") && (strings.HasPrefix(word, "19") || strings.HasPrefix(word, "20"))
	return word != "" && strings.Trim(word, "0123456789") == "" && !isYear || isAmong(word, "one two three five six twelve")
}

// OfOtherTime reports whether a heading's brackets speak of another time than the present, as those of "Default (next 12 months)" do.
func OfOtherTime(heading string) bool {
	const otherTimes = "next previous prev prior last ever within future forward ahead later ago earlier former forecast predicted expected " +
		"history historic historical lag lagged lifetime 1y 1yr 12m 24m vorjahr folgejahr"
	_, parts := cutBrackets(strings.ToLower(heading))
	for _, part := range parts {
		words := letterRuns(part)
		for i, word := range words {
			period, isPeriod := PeriodOf(word)
			isSpan := isPeriod && i > 0 && (words[i-1] == "past" || isCount(words[i-1])) && (period == Year || period == Month)
			isShifted := word == "t" && i+1 < len(words) && isCount(words[i+1])
			if isAmong(word, otherTimes) || isShifted || isSpan && !slices.Contains(words, "due") {
				return true
			}
		}
	}
	return false
}
