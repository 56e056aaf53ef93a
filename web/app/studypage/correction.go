package studypage

import (
	"maps"
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/components/studyview"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// correction turns the user's clicks on a table into what its source says.
type correction struct {
	layout.Source
	t *dataset.Table // as it was last read
}

func (s *correction) apply(c action.TableChoice) {
	item := vocabulary.Item(c.Position) % vocabulary.ItemCount
	switch c.Setting {
	case action.SetColumn:
		s.setColumn(c.Position, c.Value)
	case action.SetRow:
		s.setRow(c.Position, c.Value)
	case action.SetItem:
		s.setWholeItem(c.Value)
	case action.SetBank:
		s.Bank = placeOfName(c.Value)
	case action.SetBankText:
		s.Bank = layout.Place{Is: c.Value}
	case action.SetDate:
		s.Date = placeOfName(c.Value)
	case action.SetDateText:
		s.Date = layout.Place{Is: c.Value}
	case action.SetUnit:
		s.SetUnit(item, c.Value)
	case action.SetTrusted:
		s.trust(item)
	case action.SetDateOrder:
		s.DateOrder = strings.TrimPrefix(c.Value, "auto")
	case action.SetDecimal:
		s.Decimal = strings.TrimPrefix(c.Value, "auto")
	case action.SetEncoding:
		s.Encoding, s.Headings = c.Value, "" // the same headings have other letters under it
	case action.SetKeepTimes:
		s.KeepTimes = c.Value == "true"
	case action.SetLeftOut:
		s.LeftOut = c.Value == "true"
	case action.SetSeries:
		s.Series = c.Value
	}
}

func placeOfName(value string) layout.Place {
	if value == action.NoDates {
		return layout.NoDates
	}
	return layout.Place{Name: layout.Name(max(slices.Index(studyview.NameValues, value), 0))}
}

// release takes back all that was said of a column or a row.
func (s *correction) release(place layout.Place) {
	for _, said := range []*layout.Place{&s.Bank, &s.Date, &s.Item} {
		if *said == place {
			*said = layout.Place{}
		}
	}
	delete(s.Columns, place.Column)
}

// setPlace puts the banks, the dates or the item names in a column or a row. It reports whether holds is one of those.
func (s *correction) setPlace(place layout.Place, holds string) bool {
	switch holds {
	case action.HoldsBanks:
		s.release(place)
		s.Bank = place
	case action.HoldsDates:
		s.release(place)
		s.Date = place
	case action.HoldsItems, action.HoldsBanksAndItems:
		s.release(place)
		s.Item = place
		if place != s.t.Item {
			s.Items, s.Labels = nil, nil
		}
		if holds == action.HoldsBanksAndItems {
			s.Bank = place
		}
	default:
		return false
	}
	return true
}

func (s *correction) setColumn(position int, holds string) {
	place := layout.Place{Column: position}
	if s.setPlace(place, holds) {
		return
	}
	item, _ := vocabulary.ItemOf(holds)
	if item.IsOwn() && studyview.IsOneItemAcross(s.t) {
		s.setWholeItem(holds)
		delete(s.Columns, position)
		return
	}
	s.release(place)
	if holds == action.HoldsNumbers {
		item = vocabulary.Equity // any item marks the column, as the rows say which it is
	}
	if item != vocabulary.NoItem {
		s.releaseRivals(position, item)
	}
	if item.IsOwn() && holds != action.HoldsNumbers && s.Item.Row == 0 {
		s.Item = layout.Place{} // one item for the whole table would override the column's
	}
	s.SetColumn(position, layout.Use{Item: item, ID: holds == action.HoldsIDs})
}

// releaseRivals takes an item from the other columns that cannot have it beside this one.
func (s *correction) releaseRivals(position int, item vocabulary.Item) {
	var rivals []int
	if q := s.t.Question(); q != nil && q.Kind == finding.WhichColumn && q.Item == item {
		for _, c := range q.Choices {
			rivals = append(rivals, c.Column)
		}
	}
	hasOneColumnEach := s.t.LeftOut() || s.t.Bank.Row == 0 && s.t.Date.Row == 0 && len(s.t.Preview.Dates) <= 1
	for other, use := range s.Columns {
		isRival := use.Item == item || use.Item.IsPrice() && item.IsPrice()
		if other != position && isRival && (hasOneColumnEach || slices.Contains(rivals, other)) {
			delete(s.Columns, other)
		}
	}
}

func (s *correction) setWholeItem(key string) {
	s.Item, s.Items, s.Labels = layout.Place{Is: key}, nil, nil
	for position, use := range s.Columns {
		if use.Item.IsOwn() {
			delete(s.Columns, position)
		}
	}
}

func (s *correction) setRow(line int, holds string) {
	row := slices.Index(s.t.Preview.Lines, line)
	if s.setPlace(layout.Place{Row: line}, holds) || row < 0 || studyview.RowLabel(s.t, row) == "" {
		return
	}
	item, _ := vocabulary.ItemOf(holds)
	reading, _ := s.t.ReadLabel(studyview.RowLabel(s.t, row))
	s.Item = s.t.Item
	// With several banks, each may have its own label for the item.
	maps.DeleteFunc(s.Labels, func(_ string, other vocabulary.Item) bool {
		return other == item && item != vocabulary.NoItem && len(s.t.Banks) <= 1
	})
	s.SetLabel(reading.Label, item)
}

// trust makes the numbers that were taken for an item the user's own choice of it.
func (s *correction) trust(item vocabulary.Item) {
	switch {
	case s.t.Labels.Column >= 0:
		for i := range s.t.Tallies {
			if tally := &s.t.Tallies[i]; tally.Item == item && tally.Used() {
				s.SetLabel(tally.Label, item)
			}
		}
	case studyview.IsOneItemAcross(s.t):
		s.setWholeItem(item.Key())
	default:
		for _, c := range s.t.Columns {
			if c.Item == item {
				s.SetColumn(c.Index+1, layout.Use{Item: item})
			}
		}
	}
}
