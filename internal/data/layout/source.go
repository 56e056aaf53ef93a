package layout

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// Source is what the user says of some tables. It always holds, and whatever it leaves out is guessed.
type Source struct {
	// The tables that it is about. File and Member may hold *. An empty field stands for all.
	File, Member, Sheet string

	LeftOut  bool
	Role     Role
	Priority int // where two tables disagree, that with the higher one counts

	Bank, Date, Item Place

	Items   map[string]vocabulary.Item // by label; if it is not nil, other labels are left out
	Labels  map[string]vocabulary.Item // as Items, but the vocabulary decides on other labels
	Columns map[int]Use                // by position, from 1
	Series  string                     // which of several rates or indexes counts

	Units                        map[vocabulary.Item]string
	DateOrder, Decimal, Encoding string
	KeepTimes                    bool // a late time stays on the date that is written

	// Headings is the Layout's digest of them when this was said. If it is set, and a table has others, the rest does not apply to it.
	Headings string
}

// Use is what the user says that a column holds: an item, an id of the bank, or nothing that is needed.
type Use struct {
	Item vocabulary.Item
	ID   bool
}

// datesMark stands in a digest of headings before that of the dates across the top.
const datesMark = "-"

// WithoutDates returns the part of a digest of headings that does not depend on the dates across the top.
func WithoutDates(headings string) string {
	texts, _, _ := strings.Cut(headings, datesMark)
	return texts
}

// Under returns what still holds for a table with a digest of headings, and reports whether that is all.
// Under other headings only the encoding does. Under other dates, what was said of single columns does not.
func (s Source) Under(headings string) (held Source, isAll bool) {
	switch {
	case s.Headings == "" || headings == "" || s.Headings == headings:
		return s, true
	case WithoutDates(s.Headings) == WithoutDates(headings):
		isAll = len(s.Columns) == 0
		s.Columns = nil
		return s, isAll
	}
	return Source{Sheet: s.Sheet, Encoding: s.Encoding}, false
}

// IsEmpty reports whether the source says nothing of its tables.
func (s Source) IsEmpty() bool {
	hasPlace := s.Bank.Known() || s.Date.Known() || s.Item.Known()
	hasChoice := s.Items != nil || len(s.Labels) > 0 || len(s.Columns) > 0 || len(s.Units) > 0 || s.Series+s.DateOrder+s.Decimal+s.Encoding != ""
	return !hasPlace && !hasChoice && !s.LeftOut && !s.KeepTimes && s.Role == AnyRole && s.Priority == 0
}

// Clone returns a copy that shares nothing with s.
func (s Source) Clone() Source {
	s.Items = maps.Clone(s.Items)
	s.Labels = maps.Clone(s.Labels)
	s.Columns = maps.Clone(s.Columns)
	s.Units = maps.Clone(s.Units)
	return s
}

// SetColumn says what a column holds. A Source that shares its maps must be cloned first.
func (s *Source) SetColumn(position int, use Use) {
	if s.Columns == nil {
		s.Columns = map[int]Use{}
	}
	s.Columns[position] = use
}

// SetLabel says what the numbers with a label are.
func (s *Source) SetLabel(label string, item vocabulary.Item) {
	if s.Labels == nil {
		s.Labels = map[string]vocabulary.Item{}
	}
	s.Labels[label] = item
}

// Add takes what another source says, field by field. It leaves the tables that s is about as they are.
func (s *Source) Add(more Source) {
	s.Headings, s.Series = cmp.Or(more.Headings, s.Headings), cmp.Or(more.Series, s.Series)
	s.LeftOut = more.LeftOut || s.LeftOut
	s.KeepTimes = more.KeepTimes || s.KeepTimes
	s.Role = cmp.Or(more.Role, s.Role)
	s.Priority = cmp.Or(more.Priority, s.Priority)
	s.Bank = cmp.Or(more.Bank, s.Bank)
	s.Date = cmp.Or(more.Date, s.Date)
	s.Item = cmp.Or(more.Item, s.Item)
	s.DateOrder = cmp.Or(more.DateOrder, s.DateOrder)
	s.Decimal = cmp.Or(more.Decimal, s.Decimal)
	s.Encoding = cmp.Or(more.Encoding, s.Encoding)
	if more.Items != nil {
		s.Items = maps.Clone(more.Items)
	}
	for label, item := range more.Labels {
		s.SetLabel(label, item)
	}
	for position, use := range more.Columns {
		s.SetColumn(position, use)
	}
	for item, unit := range more.Units {
		s.SetUnit(item, unit)
	}
}

// SetUnit gives the unit of an item, or leaves it to the table if the unit is empty.
func (s *Source) SetUnit(item vocabulary.Item, unit string) {
	if s.Units == nil {
		s.Units = map[vocabulary.Item]string{}
	}
	s.Units[item] = unit
	maps.DeleteFunc(s.Units, func(_ vocabulary.Item, unit string) bool { return unit == "" })
}

// choosesColumnFor reports whether the user has given a column to an item that passes a test.
func (s *Source) choosesColumnFor(test func(vocabulary.Item) bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(s.Columns)), func(use Use) bool { return test(use.Item) })
}
