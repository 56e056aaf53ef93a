package scores

import (
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// Outcome says whether a firm of another table has found its bank.
type Outcome int

// The outcomes.
const (
	NotFound   Outcome = iota
	Found              // by an id that both tables have
	Paired             // by the user
	SharedName         // several banks, or several of the firms, have the name
	OtherID            // the bank of that name has another strong id
)

// Match is the bank that a firm has found.
type Match struct {
	Outcome Outcome
	Bank    int       // if the Outcome is Found or Paired
	By      layout.ID // the firm's id that has found it, or that is shared

	// KindAssumed is set if By is a number of a known kind, and nothing says that the bank's number is of that kind too.
	KindAssumed bool

	// IsContradicted is set if By is no strong id, and the firm's other ids or names do not fit the bank's.
	IsContradicted bool
}

// Matched reports whether the firm has its bank.
func (m Match) Matched() bool { return m.Outcome == Found || m.Outcome == Paired }

// IsByName reports whether the firm has found its bank by a name, and not by a number, a ticker or the user's word.
func (m Match) IsByName() bool {
	isWords := m.By.Kind == "" && strings.Contains(m.By.Value, " ")
	return m.Outcome == Found && (m.By.Kind == "name" || isWords)
}

// Pair is the user's word that two names are one bank's.
type Pair struct{ Bank, Other string }

// holder is a bank, or a firm, that has an id of some kind.
type holder struct {
	place int
	kind  string
}

// index finds the holders of an id by its folded value.
type index map[string][]holder

// keysOf returns the forms in which an id is compared.
func keysOf(id layout.ID) []string {
	keys := []string{dataset.Folded(id.Kind, id.Value), dataset.Folded(id.Kind, vocabulary.WithoutMarket(id.Value))}
	return slices.DeleteFunc(slices.Compact(keys), func(key string) bool { return key == "" })
}

func (x index) add(place int, ids []layout.ID) {
	for _, id := range ids {
		hasKind := func(other layout.ID) bool { return other.Kind != "" && other.Value == id.Value }
		if id.Kind == "" && slices.ContainsFunc(ids, hasKind) {
			continue
		}
		for _, key := range keysOf(id) {
			x[key] = append(x[key], holder{place, id.Kind})
		}
	}
}

// find returns the holders of an id, each once. An id without a kind can be of any.
func (x index) find(id layout.ID, sameKindOnly bool) (found []holder) {
	for _, key := range keysOf(id) {
		for _, h := range x[key] {
			fits := h.kind == id.Kind || !sameKindOnly && (h.kind == "" || id.Kind == "")
			// The holders of one key were added in order, so one that comes twice follows itself.
			if fits && (found == nil || found[len(found)-1].place != h.place) {
				found = append(found, h)
			}
			if len(found) > mostHolders {
				return found
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// mostHolders is the number after which find stops, since the name is plainly shared.
const mostHolders = 100

// IsStrong reports whether no two firms share an id of a kind.
func IsStrong(kind string) bool { return slices.Contains(layout.StrongKinds, kind) }

// matcher finds the banks of some firms.
type matcher struct {
	table        *Table
	banks, firms index
	pairs        map[string]string // the banks' names, by the firms' folded ones
}

// Match finds the bank of each of some firms, which are given by their ids.
// The user's pairs come first, then a strong id, and then any other. A name that two banks or two firms share finds none.
// It also returns the pairs of which one name is in neither table.
func (t *Table) Match(firms [][]layout.ID, pairs []Pair) (matches []Match, idle []Pair) {
	m := matcher{table: t, banks: index{}, firms: index{}, pairs: map[string]string{}}
	for i, b := range t.Banks {
		m.banks.add(i, b.IDs)
	}
	for i, ids := range firms {
		m.firms.add(i, ids)
	}
	for _, given := range pairs {
		p := given
		if !m.fits(p) {
			p = Pair{given.Other, given.Bank}
		}
		if !m.fits(p) {
			idle = append(idle, given)
			continue
		}
		m.pairs[dataset.Folded("", p.Other)] = p.Bank
	}
	for _, ids := range firms {
		matches = append(matches, m.match(ids))
	}
	return matches, idle
}

func (m *matcher) fits(p Pair) bool {
	return m.banks.find(layout.ID{Value: p.Bank}, false) != nil && m.firms.find(layout.ID{Value: p.Other}, false) != nil
}

func (m *matcher) match(ids []layout.ID) Match {
	for _, id := range ids {
		if name, isPaired := m.pairs[dataset.Folded("", id.Value)]; isPaired {
			return m.only(id, m.banks.find(layout.ID{Value: name}, false), Paired)
		}
	}
	for _, id := range ids {
		if banks := m.banks.find(id, true); IsStrong(id.Kind) && banks != nil {
			return m.only(id, banks, Found)
		}
	}

	var best Match
	for _, id := range ids {
		banks := m.banks.find(id, false)
		agrees := func(h holder) bool { return !dataset.Disagree(ids, m.table.Banks[h.place].IDs, "") }
		switch {
		case banks == nil:
		case slices.ContainsFunc(banks, agrees):
			best = m.only(id, banks, Found)
			if best.Matched() {
				best.KindAssumed = IsStrong(id.Kind) && id.Kind != "isin" && id.Kind != "cusip" // those two cannot be mistaken
				best.IsContradicted = m.contradicts(ids, best)
				return best
			}
		case best.Outcome == NotFound && !IsStrong(id.Kind):
			best = Match{Outcome: OtherID, By: id}
		}
	}
	return best
}

// contradicts reports whether one of a firm's other ids is another bank's, or differs from all that the bank has of its kind.
// Such a match stands, since tickers and names change when a bank fails.
func (m *matcher) contradicts(ids []layout.ID, found Match) bool {
	for _, id := range ids {
		holders := m.banks.find(id, false)
		if slices.ContainsFunc(holders, func(h holder) bool { return h.place == found.Bank }) {
			continue
		}
		own := slices.DeleteFunc(slices.Clone(m.table.Banks[found.Bank].IDs), func(other layout.ID) bool {
			return other.Kind != id.Kind || cells.IsDigits(other.Value) != cells.IsDigits(id.Value)
		})
		isAlike := func(other layout.ID) bool {
			return id.Kind != "ticker" && firstWord(other.Value) == firstWord(id.Value)
		}
		if holders != nil || len(own) > 0 && !slices.ContainsFunc(own, isAlike) {
			return true
		}
	}
	return false
}

func firstWord(name string) string {
	word, _, _ := strings.Cut(strings.TrimPrefix(strings.ToLower(name), "the "), " ")
	return dataset.Folded("", word)
}

// only returns the match with the one bank that has an id, if only one firm has it too.
func (m *matcher) only(id layout.ID, banks []holder, outcome Outcome) Match {
	isSeveral := m.table.Banks[banks[0].place].IsSeveral && !IsStrong(banks[0].kind)
	if len(banks) > 1 || isSeveral || len(m.firms.find(id, true)) > 1 {
		return Match{Outcome: SharedName, By: id}
	}
	return Match{Outcome: outcome, Bank: banks[0].place, By: id}
}

// ParsePair reads one such as "LEH=Lehman Brothers".
func ParsePair(text string) (p Pair, isPair bool) {
	bank, other, isPair := strings.Cut(text, "=")
	return Pair{strings.TrimSpace(bank), strings.TrimSpace(other)}, isPair
}
