package prices

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
	"bankrisk/models/catalog/internal/source"
)

// Notes says which columns were read, and what was found on the way.
func (t *Table) Notes() []calc.Note {
	var sources []calc.Message
	if key, column := t.clockRole(); column >= 0 {
		sources = append(sources, sourceOf(key, t.heading(column)))
	}
	for _, tally := range t.tallies() {
		from := sourceOf(roleOf(tally.Item).Key(), tally.Label)
		if unit := tally.Unit; unit.Power != 0 && unit.By == layout.ByVendor {
			from = calc.Messagef("%s in %s (%s's unit)", from, unit.Name(tally.Item), unit.Vendor)
		} else if tally.InPence {
			from = calc.Messagef("%s in pence", from)
		} else if unit.Power != 0 {
			from = calc.Messagef("%s in %s", from, unit.Name(tally.Item))
		}
		sources = append(sources, from)
	}
	if t.IDs != nil {
		sources = append(sources, sourceOf("bank", t.heading(t.IDs[0].Index)))
	}
	notes := []calc.Note{calc.NewNote("Read %s%s: %s.", calc.CountRows(t.Rows), t.origin(), calc.JoinMessages(sources, ", "))}
	if value := t.tally(t.valueItem()); value.Empty.Count > 0 && len(t.Banks) == 1 {
		notes = append(notes, calc.NewWarning("Rows where %s is empty or zero: %d. The first is on line %d.", calc.Quote(value.Label), value.Empty.Count, value.Empty.First.Line))
	}
	if t.debtItem() == vocabulary.BookEquity {
		notes = append(notes, calc.NewNote("The liabilities are total assets less book equity."))
	}
	return slices.Concat(notes, finding.Notes(t.Findings), t.scaleNotes)
}

// origin names the table's sheet, or an encoding that is not the usual one.
func (t *Table) origin() string {
	switch {
	case t.Dialect.Sheet != "":
		return " of " + t.Dialect.Sheet
	case t.ReadAs == cells.LegacyEncoding:
		return " as " + cells.LegacyEncoding + ", since the file is not UTF-8"
	case !strings.HasPrefix(t.ReadAs, "UTF"):
		return " as " + t.ReadAs
	}
	return ""
}

// sourceOf names a role with the heading of its column. It leaves out a heading that only repeats the name.
func sourceOf(key, heading string) calc.Message {
	if strings.EqualFold(heading, key) {
		return finding.RoleName(key)
	}
	return calc.Messagef("%s from %s", finding.RoleName(key), calc.Quote(heading))
}

func (t *Table) heading(column int) string {
	if column < len(t.Preview.Headings) {
		return t.Preview.Headings[column]
	}
	return "column " + number.Exact(float64(column+1))
}

// clockRole returns "date" or "time", and its column or -1.
func (t *Table) clockRole() (key string, column int) {
	if t.Clock == layout.Times {
		return "time", t.Date.Column - 1
	}
	return "date", t.Date.Column - 1
}

// preview shows how the file is read.
func (f File) preview(in calc.Values) calc.Preview {
	const rows = 8
	t, err := f.Read(in)
	p := calc.Preview{Name: in.Text(calc.KeyFile), Format: t.Format, Read: t.Rows, Skipped: t.Skipped}
	if source.IsExample(in) {
		p.Name = f.Example().Name
	}
	p.Refusal, _ = errors.AsType[*calc.FieldError](err)
	if err == nil {
		p.Checks = f.checks(in, t)
	}
	shown := t.Preview
	if len(shown.Headings) <= shown.EmptyAtLeft {
		return p
	}
	if shown.Above > 1 {
		p.Skipped = slices.Concat([]calc.Skip{{Reason: "of titles and further headings", Count: shown.Above - 1, Line: shown.Lines[0]}}, p.Skipped)
	}
	p.Header = shown.Headings[shown.EmptyAtLeft:]
	for _, row := range shown.Rows[shown.Above:min(shown.Above+rows, len(shown.Rows))] {
		texts := make([]string, len(shown.Headings))
		copy(texts, row)
		p.Rows = append(p.Rows, texts[shown.EmptyAtLeft:])
	}
	for _, key := range []string{"date", "time", "equity", "close", "shares", "splits", "liabilities", "total_assets", "rate", "bank"} {
		p.Roles = append(p.Roles, t.assignment(key, p.Rows))
	}
	return p
}

// assignment says which column has a role, and how its cells in some rows of the preview are read.
func (t *Table) assignment(key string, rows [][]string) calc.Assignment {
	a := calc.Assignment{Key: key, Label: finding.RoleLabel(key), By: "name"}
	clock, column := t.clockRole()
	understood := func(cell string) string { return cell }
	switch item, isItem := vocabulary.ItemOf(key); {
	case isItem:
		a.Required = item == t.valueItem()
		column, understood = t.assignItem(&a, item)
	case key == "bank" && t.IDs != nil:
		column = t.IDs[0].Index
	case key != clock:
		column = -1
	case key == "date":
		a.Required, understood = true, t.understoodDate
	}
	a.Column = column + 1 - t.Preview.EmptyAtLeft
	if column < 0 {
		a.Column, a.By = 0, ""
	} else if slices.Contains(t.Applied, key) {
		a.By = "choice"
	}
	for i := 0; i < len(rows) && a.Column > 0 && a.Column <= len(rows[i]); i++ {
		a.Values = append(a.Values, understood(rows[i][a.Column-1]))
	}
	return a
}

func (t *Table) understoodDate(cell string) string {
	if day, ok := layout.DayOf(cell, t.ReadOrder, t.Dialect); ok {
		return calendar.Format(day)
	}
	return ""
}

// assignItem gives an assignment its unit. It returns the item's column or -1, and how to read a cell of that.
func (t *Table) assignItem(a *calc.Assignment, item vocabulary.Item) (column int, understood func(string) string) {
	if item == vocabulary.Liabilities && t.MayLackDeposits() {
		item = vocabulary.Debt
	}
	i := slices.IndexFunc(t.Columns, func(c layout.Column) bool { return c.Item == item })
	isUnused := func(tally observe.Tally) bool { return tally.Item == item && tally.NotUsed }
	if i < 0 || slices.ContainsFunc(t.Tallies, isUnused) {
		return -1, nil
	}
	c := t.Columns[i]
	tally := cmp.Or(t.tally(item), &observe.Tally{Reading: c.Reading, Mark: c.Mark})
	a.Scales = layout.UnitsOf(item)
	switch {
	case a.Scales == nil:
	case c.InPence:
		a.Scale, a.ScaleBy = "pence", "your choice"
	case c.Currency.Hundredths != "":
		a.Scale, a.ScaleBy = "pence", "the file"
	default:
		a.Scale, a.ScaleBy = c.Unit.Name(item), c.Unit.Who()
	}
	return c.Index, func(cell string) string {
		n, isNumber := numeral.Scan(cell)
		mark := tally.Mark
		if !n.Ambiguous() {
			mark = numeral.Either
		} else if t.Dialect.Sheet != "" && tally.Ambiguous.Text == "" { // the cell is typed
			mark = numeral.Point
		}
		power, suits := n.Power(observe.UnitOf(item), c.Unit.Power)
		x, ok := n.Value(mark, power)
		switch {
		case !isNumber || !suits || !ok:
			return ""
		case item == vocabulary.Rate:
			return calc.Percent.Brief(x)
		case c.Signed:
			x = max(x, -x)
		}
		return number.Exact(x / t.divisor(tally))
	}
}
