package table

import (
	"slices"

	"github.com/agnivade/levenshtein"

	"bankrisk/internal/data/vocabulary"
)

// Resembles reports whether a column without a role may be meant for a role without a column.
// It does not if the user has chosen that the role has none.
func (t *Table) Resembles(index int, key string) bool {
	r := t.Role(key)
	_, chosen := t.choices[key]
	if chosen || t.filled(r) || !t.unused(index) || t.names[index] == recordName || slices.Contains(t.leftOut, index) {
		return false
	}
	heading, phrases := t.names[index], vocabulary.Phrases(t.Header[index])
	if slices.ContainsFunc(vocabulary.Hints(key), func(hint string) bool { return slices.Contains(phrases, hint) }) {
		return true
	}
	isPartOfName := len(heading) > 3 && (slices.Contains(vocabulary.Phrases(r.Key), heading) || slices.Contains(vocabulary.Phrases(r.Label), heading))
	isShortName := vocabulary.Abbreviates(t.Header[index], r.Key) || vocabulary.Abbreviates(t.Header[index], r.Label)
	return isPartOfName || isShortName || slices.ContainsFunc(t.roleNames[t.roleIndex(key)], func(n name) bool {
		return n.Vendor == "" && (slices.Contains(phrases, n.text) || isMisspelt(heading, n.text) && !t.isKnown(index))
	})
}

// isMisspelt reports whether a heading differs from a name by a slip or, if they are long, by two.
func isMisspelt(heading, name string) bool {
	longer, shorter := max(len(heading), len(name)), min(len(heading), len(name))
	slips := min(longer/4, 2)
	if longer == shorter && longer > 2 && sortedLetters(heading) == sortedLetters(name) { // two letters are swapped
		slips = 2
	}
	return slips > 0 && longer-shorter <= slips && levenshtein.ComputeDistance(heading, name) <= slips
}

func sortedLetters(word string) string { return string(slices.Sorted(slices.Values([]rune(word)))) }

// Holds reports whether most of a column's first cells are of a kind.
func (t *Table) Holds(index int, kind Kind) bool { return t.fits(index, kind, false) }
