package study

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// Describe says in a few sentences how a table was read.
func Describe(t *dataset.Table) calc.Message {
	return calc.Messagef("The %s in %s: %s. %s", Holdings(t), calc.Quote(t.Name()), Extent(t), Places(t))
}

// Holdings names the kinds of things that a table has: "prices and accounts".
func Holdings(t *dataset.Table) string {
	var kinds []string
	for _, kind := range []struct {
		name string
		test func(vocabulary.Item) bool
	}{
		{"prices", vocabulary.Item.IsPrice}, {"accounts", vocabulary.Item.IsAccounts},
		{"splits", func(item vocabulary.Item) bool { return item == vocabulary.Splits }},
		{"rates", func(item vocabulary.Item) bool { return item == vocabulary.Rate }},
		{"index", func(item vocabulary.Item) bool { return item == vocabulary.Market }},
	} {
		if t.Holds(kind.test) {
			kinds = append(kinds, kind.name)
		}
	}
	switch {
	case t.Link != nil:
		return "links"
	case kinds == nil:
		return "numbers"
	}
	return calc.Enumerate(kinds, "and")
}

// Extent gives the number of a table's rows, their dates and their banks.
func Extent(t *dataset.Table) string {
	extent := fmt.Sprintf("%d rows", t.Rows)
	if t.Rows == 1 {
		extent = "1 row"
	}
	if first, last, ok := t.Span(); ok && t.Clock != layout.Undated {
		extent += " from " + calendar.Format(first) + " to " + calendar.Format(last)
	}
	switch len(t.Banks) {
	case 0:
		return extent
	case 1:
		return extent + ", bank: " + calc.Quote(t.Banks[0].Name)
	}
	return extent + ", banks: " + strconv.Itoa(len(t.Banks))
}

// Places says where a table has its banks, its dates and each of its items, and in which units.
func Places(t *dataset.Table) calc.Message {
	var places []calc.Message
	if t.Link != nil {
		for _, id := range t.IDs {
			places = append(places, calc.Say(PlaceName(t, layout.Place{Column: id.Index + 1})))
		}
		return calc.Messagef("It links %s.", calc.JoinMessages(places, ", "))
	}
	if bank := cmp.Or(t.Named, t.Bank); bank.Known() {
		places = append(places, calc.Messagef("%s from %s", finding.RoleName("bank"), PlaceName(t, bank)))
	}
	if t.Sections != layout.NoSections {
		places = append(places, calc.Messagef("%s from the title of each section", finding.RoleName("bank")))
	}
	if t.Clock != layout.Undated {
		places = append(places, calc.Messagef("%s from %s", finding.RoleName("date"), PlaceName(t, t.Date)))
	}
	for _, item := range ItemsOf(t) {
		place := calc.Messagef("%s from %s", finding.ItemName(item.Item), calc.Quoted(item.Labels, 3))
		if unit := item.Unit; unit.By != layout.ByNobody {
			place = calc.Messagef("%s in %s (by %s)", place, unit.Name(item.Item), unit.Who())
		}
		if item.Hundredths != "" {
			place = calc.Messagef("%s in %s", place, item.Hundredths)
		}
		places = append(places, place)
	}
	return calc.Messagef("Read: %s.", calc.JoinMessages(places, ", "))
}

// ReadItem is an item of a table, in one unit.
type ReadItem struct {
	Item       vocabulary.Item
	Unit       layout.Unit
	Hundredths string   // as in vocabulary.Currency; "pence" by the user's choice
	Labels     []string // under which the table has it
}

// ItemsOf returns the items of a table that are used.
func ItemsOf(t *dataset.Table) (items []ReadItem) {
	const mostLabels = 20
	for i := range t.Tallies {
		tally := &t.Tallies[i]
		if !tally.Used() {
			continue
		}
		read := ReadItem{Item: tally.Item, Unit: tally.StatedUnit(), Hundredths: tally.Currency.Hundredths}
		if tally.InPence {
			read.Hundredths = "pence"
		}
		at := slices.IndexFunc(items, func(r ReadItem) bool {
			return r.Item == read.Item && r.Unit == read.Unit && r.Hundredths == read.Hundredths
		})
		if at < 0 {
			at = len(items)
			items = append(items, read)
		}
		if label := labelOf(tally); len(items[at].Labels) < mostLabels && !slices.Contains(items[at].Labels, label) {
			items[at].Labels = append(items[at].Labels, label)
		}
	}
	slices.SortStableFunc(items, func(a, b ReadItem) int { return cmp.Compare(a.Item, b.Item) })
	return items
}

func labelOf(t *observe.Tally) string {
	switch {
	case t.Chosen && t.Label == t.Item.Label():
		return "your choice"
	case t.FromName:
		return "the name " + strings.TrimSpace(t.Label)
	}
	return t.Label
}

// PlaceName names a place of a table for the user.
func PlaceName(t *dataset.Table, p layout.Place) string {
	switch {
	case p.Column > 0 && p.Column <= len(t.Preview.Headings):
		return calc.Quote(t.Preview.Headings[p.Column-1])
	case p.Column > 0:
		return "column " + strconv.Itoa(p.Column)
	case p.Row > 0:
		return "row " + strconv.Itoa(p.Row)
	case p.Name != layout.NoName:
		return "the " + [...]string{layout.SheetName: "sheet", layout.FileName: "file", layout.FolderName: "folder"}[p.Name] + "'s name"
	case t.Source.Bank == p || t.Source.Date == p:
		return "your choice"
	}
	return "its title"
}
