package dataset

import (
	"maps"
	"slices"

	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// Statements returns the bank's balance sheets by their own dates, oldest first. An undated one has the day observe.Always.
// One that only repeats the last is left out, as those beside daily prices do.
func (b *Bank) Statements() []Row {
	h := historian{bank: b.redated()}
	all := h.statements(func(p *Part) bool { return p.Item.IsBalance() && p.Holds != Throughout })
	for _, v := range h.statements(func(p *Part) bool { return p.Item.IsBalance() && p.Holds == Throughout }) {
		all[observe.Always] = v
	}
	var rows []Row
	for _, day := range slices.Sorted(maps.Keys(all)) {
		v := all[day]
		v.Complete()
		repeats := len(rows) > 0 && rows[len(rows)-1].Values[vocabulary.Liabilities] == v[vocabulary.Liabilities] && day-rows[len(rows)-1].Day < repeatsWithin
		if (v.Has(vocabulary.Liabilities) || v.Has(vocabulary.TotalAssets)) && !repeats {
			rows = append(rows, Row{day, *v})
		}
	}
	return rows
}

// repeatsWithin is the number of days within which equal liabilities are the same statement.
const repeatsWithin = 89

// Scale is the unit of some of a bank's amounts.
type Scale struct {
	Counted  int    // the power of ten in which the set has them
	Written  int    // and that in which their table has them
	IsStated bool   // by the table, a vendor or the user
	Currency string // the code, if the table names one
	Table    string
}

// ScaleOf returns that of the first of a bank's amounts whose item passes a test.
func (s *Set) ScaleOf(b *Bank, test func(vocabulary.Item) bool) (scale Scale) {
	isFound := false
	for i := range b.Parts {
		p := &b.Parts[i]
		scale.Counted = max(scale.Counted, p.Power)
		if isFound || !test(p.Item) {
			continue
		}
		tally := s.tally(p)
		unit := tally.StatedUnit()
		scale.Written = unit.Power
		scale.IsStated = unit.By != layout.ByNobody
		scale.Currency = tally.Currency.Code
		scale.Table = p.Table
		isFound = true
	}
	if !scale.IsStated {
		scale.Written = scale.Counted
	}
	return scale
}
