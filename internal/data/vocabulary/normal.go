package vocabulary

import (
	"strings"
	"sync"
	"unicode"

	"bankrisk/internal/data/numeral"
)

// Words returns a heading's words in lower case, less anything in brackets and any unit.
func Words(heading string) []string {
	heading = strings.ToLower(heading)
	if i := strings.IndexAny(heading, "([（"); i > 0 {
		heading = heading[:i]
	}
	all := letterRuns(heading)
	for n := len(all); n > 1; n-- {
		last := all[n-1]
		isUnit := numeral.RatePowers[last] != 0 || numeral.IsCurrency(last) || last == "dollars" || ScaleOf(last, numeral.IsCurrency(all[n-2])) != 0
		if !isUnit && last != "in" && last != "of" {
			break
		}
		all = all[:n-1]
	}
	return all
}

func letterRuns(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// Normal returns a heading in the form in which it is matched.
func Normal(heading string) string { return strings.Join(Words(heading), "") }

// SuffixOf returns what follows a firm's name in "U:BAC(MV)~E" or "BANK OF AMERICA - MARKET VALUE".
func SuffixOf(heading string) string {
	if i := strings.LastIndex(heading, " - "); i > 0 {
		return Normal(heading[i+3:])
	}
	opening := strings.LastIndexByte(heading, '(')
	closing := strings.LastIndexByte(heading, ')')
	if opening > 0 && closing > opening && heading[opening-1] != ' ' { // after a space, brackets hold a unit
		return Fold(heading[opening:closing])
	}
	return ""
}

var normalHeadings = sync.OnceValue(func() map[string][]string {
	all := map[string][]string{}
	for _, q := range quantities {
		for _, group := range q.Names {
			all[q.Key] = append(all[q.Key], normals(group.Headings)...)
		}
	}
	return all
})

// NormalHeadings returns the Normal form of each heading of a quantity.
func NormalHeadings(quantity string) []string { return normalHeadings()[quantity] }
