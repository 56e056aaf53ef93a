package studyview

import (
	"slices"
	"strings"

	"bankrisk/components/action"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// mark says what a column or a row of a grid was taken for. The zero mark is that of one which is not used.
type mark struct {
	holds       string // as a TableChoice says it
	label, unit string
}

// kind returns the class that gives a mark its colour: "bank", "date", "item" or "".
func (m mark) kind() string {
	switch m.holds {
	case "":
		return ""
	case action.HoldsBanks, action.HoldsIDs, action.HoldsBanksAndItems:
		return "bank"
	case action.HoldsDates:
		return "date"
	}
	return "item"
}

var (
	banksMark   = mark{holds: action.HoldsBanks, label: "Banks"}
	datesMark   = mark{holds: action.HoldsDates, label: "Dates"}
	itemsMark   = mark{holds: action.HoldsItems, label: "Item names"}
	sharedMark  = mark{holds: action.HoldsBanksAndItems, label: "Banks and items"}
	idsMark     = mark{holds: action.HoldsIDs, label: "Ids of banks"}
	numbersMark = mark{holds: action.HoldsNumbers, label: "Numbers"}
)

// placeMark returns the mark of the column or row that has the table's banks, dates or item names.
func placeMark(t *dataset.Table, place layout.Place) mark {
	switch {
	case t.Bank == place && t.Item == place:
		return sharedMark
	case t.Bank == place:
		return banksMark
	case t.Date == place && t.Item == place:
		return mark{holds: action.HoldsDates, label: "Dates and items"}
	case t.Date == place:
		return datesMark
	case t.Item == place:
		return itemsMark
	}
	return mark{}
}

// columnMark returns the mark of a column, from 0.
func columnMark(t *dataset.Table, column int) mark {
	parts := t.DateParts
	if m := placeMark(t, layout.Place{Column: column + 1}); m.holds != "" {
		return m
	}
	switch at := slices.IndexFunc(t.Columns, func(c layout.Column) bool { return c.Index == column }); {
	case slices.Contains(t.Preview.Dates, column), t.Clock == layout.Dates && !t.LeftOut() && slices.Contains([]int{parts.Quarter, parts.Month, parts.Day}, column),
		t.Link != nil && (t.Link.From == column || t.Link.Until == column):
		return datesMark
	case slices.ContainsFunc(t.IDs, func(id layout.IDColumn) bool { return id.Index == column }):
		return idsMark
	case t.LeftOut():
		return mark{}
	case at >= 0 && t.Labels.Column >= 0:
		return numbersMark
	case at >= 0:
		return itemMark(t, t.Columns[at].Reading)
	case column == t.Labels.Unit:
		return mark{holds: "units", label: "Units"}
	case column == t.Labels.PriceCurrency || column == t.Labels.AccountsCurrency:
		return mark{holds: "currencies", label: "Currencies"}
	case column == t.Labels.Statement, slices.Contains(t.Labels.Series, column):
		return mark{holds: "series", label: "Kind of row"}
	}
	return mark{}
}

// rowMark returns the mark of a row of the preview, from 0.
func rowMark(t *dataset.Table, row int) mark {
	if m := placeMark(t, layout.Place{Row: t.Preview.Lines[row]}); m.holds != "" || RowLabel(t, row) == "" {
		return m
	}
	reading, _ := t.ReadLabel(RowLabel(t, row))
	return itemMark(t, reading)
}

// RowLabel returns the name of the item in a row of the preview, or "" if the table's rows name none.
func RowLabel(t *dataset.Table, row int) string {
	cells := t.Preview.Rows[row]
	if t.Labels.Column < 0 || t.Labels.Column >= len(cells) || row < t.Preview.Above {
		return ""
	}
	return cells[t.Labels.Column]
}

// itemMark returns the mark of the numbers under a reading, as the whole table has shown them to be.
func itemMark(t *dataset.Table, reading layout.Reading) mark {
	for i := range t.Tallies {
		if tally := &t.Tallies[i]; tally.Label == reading.Label && tally.Used() && (tally.Item == reading.Item || reading.MayBeBook) {
			unit := tally.StatedUnit()
			if reading.Unit.By != layout.ByNobody { // columns of one label may differ in their units
				unit = reading.Unit
			}
			m := mark{holds: tally.Item.Key(), label: tally.Item.Label(), unit: unitName(tally.Item, unit)}
			if reading.InPence || reading.Currency.Hundredths != "" {
				m.unit = "in pence"
			}
			return m
		}
	}
	if t.Question() != nil && reading.Item != vocabulary.NoItem {
		return mark{holds: "doubtful", label: reading.Item.Label() + "?"}
	}
	return mark{}
}

// unitName names the unit of an item, or returns "" if nothing states one.
func unitName(item vocabulary.Item, unit layout.Unit) string {
	switch unit.By {
	case layout.ByNobody:
		return ""
	case layout.ByCells:
		return "as each cell says"
	default:
		return "in " + strings.Replace(unit.Name(item), "decimal", "decimals", 1)
	}
}

// IsOneItemAcross reports whether a table has one item, and a column of it for each bank or date.
func IsOneItemAcross(t *dataset.Table) bool {
	return !t.LeftOut() && (t.Bank.Row > 0 || t.Date.Row > 0) && t.Item.Row == 0 && t.Item.Column == 0
}
