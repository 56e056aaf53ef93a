package layout

import (
	"maps"
	"slices"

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

// IsEmpty reports whether the source says nothing of its tables.
func (s Source) IsEmpty() bool {
	hasPlace := s.Bank.Known() || s.Date.Known() || s.Item.Known()
	hasChoice := s.Items != nil || len(s.Columns) > 0 || len(s.Units) > 0 || s.Series+s.DateOrder+s.Decimal+s.Encoding != ""
	return !hasPlace && !hasChoice && !s.LeftOut && !s.KeepTimes && s.Role == AnyRole && s.Priority == 0
}

// Clone returns a copy that shares nothing with s.
func (s Source) Clone() Source {
	s.Items, s.Columns, s.Units = maps.Clone(s.Items), maps.Clone(s.Columns), maps.Clone(s.Units)
	return s
}

// SetColumn says what a column holds. A Source that shares its maps must be cloned first.
func (s *Source) SetColumn(position int, use Use) {
	if s.Columns == nil {
		s.Columns = map[int]Use{}
	}
	s.Columns[position] = use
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
