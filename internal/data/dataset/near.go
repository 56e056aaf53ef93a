package dataset

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// suggest gives the first banks that lack accounts the names of up to three unused ones that look like theirs.
func (s *Set) suggest() {
	const mostNear, mostComparisons = 3, 200_000
	budget := mostComparisons
	for i := 0; i < len(s.Banks) && budget > 0 && s.Unused != nil; i++ {
		b := &s.Banks[i]
		if !b.LacksAccounts() {
			continue
		}
		for _, unused := range s.Unused[:min(len(s.Unused), budget)] {
			isNear := slices.ContainsFunc(unused.ids, func(theirs layout.ID) bool {
				return slices.ContainsFunc(b.ids, func(own layout.ID) bool { return Alike(own.Value, theirs.Value) })
			})
			if isNear && len(b.Near) < mostNear {
				b.Near = append(b.Near, unused.Name)
			}
		}
		budget -= len(s.Unused)
	}
}

// Alike reports whether two names that are not numbers differ little, or one is the other's start or initials.
func Alike(a, b string) bool {
	x := vocabulary.Fold(vocabulary.WithoutMarket(a))
	y := vocabulary.Fold(vocabulary.WithoutMarket(b))
	if len(x) > len(y) {
		x, y = y, x
		b = a // the name that y comes from
	}
	if len(x) < 2 || strings.Trim(x, "0123456789") == "" {
		return len(x) > 3 && strings.Contains(y, x)
	}
	isPart := strings.HasPrefix(y, x) || len(x) > 2 && strings.HasSuffix(y, x)
	if isPart || initials(b) == x {
		return true
	}
	// At most one letter in five differs.
	return len(y)-len(x) <= 3 && 5*levenshtein.ComputeDistance(x, y) <= len(y)
}

func initials(name string) string {
	var letters []rune
	for word := range strings.FieldsSeq(name) {
		letters = append(letters, []rune(word)[0])
	}
	return vocabulary.Fold(string(letters))
}
