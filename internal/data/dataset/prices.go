package dataset

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// pace is how often the prices of a table move.
type pace struct {
	perYear    float64 // 0 if it has none
	mayBeBook  bool
	isChosen   bool
	hasBalance bool
}

func paceOf(t *observe.Table) (p pace) {
	longest := t.Longest(1, func(tally *observe.Tally) bool { return tally.Used() && tally.Item.IsPrice() })
	if longest == nil || t.LeftOut() {
		return p
	}
	s, moves, last := longest[0], 0, 0.0
	for o := range s.All() {
		if o.Value != last {
			moves, last = moves+1, o.Value
		}
	}
	tally := &t.Tallies[s.Tally]
	perYear := 365 * float64(max(moves-1, 1)) / float64(s.Last-s.First+1)
	if s.First == s.Last {
		perYear = 1
	}
	return pace{perYear, tally.MayBeBook, tally.Chosen, t.Holds(vocabulary.Item.IsBalance)}
}

// outpaced returns the tables whose prices move as rarely as accounts do, while those of another table move far more often.
// Monthly prices count as such only beside accounts, and if faster tables have nearly all of their banks.
func outpaced(tables []*observe.Table, test func(pace) bool) (found []int) {
	const quarterly, monthly, faster = 5, 13, 2.5
	paces, fastest, fastestOf := make([]pace, len(tables)), 0.0, map[string]float64{}
	for i, t := range tables {
		paces[i] = paceOf(t)
		fastest = max(fastest, paces[i].perYear)
		for k := 0; k < len(t.Banks) && paces[i].perYear > 0; k++ {
			name := Folded("", t.Banks[k].Name)
			fastestOf[name] = max(fastestOf[name], paces[i].perYear)
		}
	}
	for i, p := range paces {
		lacksFaster := func(b observe.Bank) bool { return b.Name == "" || fastestOf[Folded("", b.Name)] <= faster*p.perYear }
		switch {
		case p.perYear == 0 || p.isChosen || !test(p):
		case p.perYear <= quarterly && fastest > faster*p.perYear,
			p.perYear <= monthly && p.hasBalance && 5*len(slices.DeleteFunc(slices.Clone(tables[i].Banks), lacksFaster)) > 4*len(tables[i].Banks):
			found = append(found, i)
		}
	}
	return found
}

// BookTables returns the places of the tables in which "Equity" must be the book value. They are to be read again.
func BookTables(tables []observe.Table) []int {
	pointers := make([]*observe.Table, len(tables))
	for i := range tables {
		pointers[i] = &tables[i]
	}
	return outpaced(pointers, func(p pace) bool { return p.mayBeBook })
}

// dropSparsePrices leaves unused the few prices that a table of accounts has, such as Compustat's at each quarter's end.
func (s *Set) dropSparsePrices() {
	tables := make([]*observe.Table, len(s.Tables))
	for i := range s.Tables {
		tables[i] = &s.Tables[i].Table
	}
	for _, i := range outpaced(tables, func(p pace) bool { return p.hasBalance }) {
		t, item := tables[i], vocabulary.NoItem
		t.Tallies, t.Days = slices.Clone(t.Tallies), nil
		for k := range t.Tallies {
			if t.Tallies[k].Item.IsPrice() {
				t.Tallies[k].NotUsed, item = true, t.Tallies[k].Item
			}
		}
		t.Find(finding.Finding{Kind: finding.SparsePrices, Item: item})
	}
}
