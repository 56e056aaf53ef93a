package table

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
)

// Fault says why a cell of a column cannot be used, such as "is empty", or returns "".
func (t *Table) Fault(row int, c *Column) string {
	cell := t.Cell(row, c.Index)
	switch {
	case cell == "":
		return "is empty"
	case c.Kind == Text || !math.IsNaN(c.Values[row]):
		return ""
	case c.Kind == Date:
		return "is not a date"
	}
	if _, ok := t.Number(row, c); ok {
		return "is not above zero"
	}
	return "is not a number"
}

// CheckWhole refuses a table in which so many of a column's filled cells cannot
// be used that the rest would not stand for it.
func (t *Table) CheckWhole() error {
	for _, c := range t.Columns() {
		var good, bad, first int
		for row, x := range slices.Backward(c.Values) {
			switch {
			case t.Overflows(row):
				bad++
				first = row
			case !math.IsNaN(x):
				good++
			case t.IsBlank(row, c) || t.isRemark(row):
			case !t.isZero(row, c): // a price of zero is a day without one
				bad++
				first = row
			}
		}
		switch {
		case good == 0: // KeepComplete refuses that
		case 4*bad < good+bad || bad < 4: // under a quarter, or too few to tell
		case t.Overflows(first):
			return calc.Refuse(calc.KeyFile, "has more cells than headings in %d of %d rows, first on line %d; put quotes around cells that hold the separator", bad, good+bad, t.Line(first))
		default:
			example := t.Place(first, c) + " " + t.Fault(first, c)
			return calc.NewRefusal(calc.KeyColumns, "", "must give %s another column, or none, unless you correct %s: %d of its %d filled cells cannot be used; %s",
				c.Key, t.Heading(c), bad, good+bad, example).
				OnPage(c.Subject(), "has too many cells that cannot be used: %d of %d. For example, %s. Correct the file, or change the column in the file's preview",
					bad, good+bad, example)
		}
	}
	return nil
}

// IsBlank reports whether a cell says that it has no value. So do "Perpetual" among maturities, and "Bullet" among call dates.
func (t *Table) IsBlank(row int, c *Column) bool {
	cell := t.Cell(row, c.Index)
	return cells.IsBlank(cell) || c.Values != nil && math.IsNaN(c.Values[row]) && vocabulary.SaysNone(c.Quantity, cell)
}

// Unusable reports whether a cell without a value holds something else than a blank or a zero.
func (t *Table) Unusable(row int, c *Column) bool { return !t.IsBlank(row, c) && !t.isZero(row, c) }

func (t *Table) isZero(row int, c *Column) bool {
	x, ok := t.Number(row, c)
	return ok && x == 0
}

// isRemark reports whether a row has no usable value at all, as a footnote or a second header has none.
func (t *Table) isRemark(row int) bool {
	return !slices.ContainsFunc(t.columns, func(c *Column) bool { return c != nil && c.Values != nil && !math.IsNaN(c.Values[row]) })
}

// KeepComplete drops and counts the rows that lack a usable cell for one of
// their roles. It refuses a table that has no row left. Call it before the
// table is shared.
func (t *Table) KeepComplete() error {
	columns := t.Columns()
	faults := make([]bool, t.Len())
	complete := 0
	for row := range faults {
		reason := t.rowFault(row, columns)
		if reason != "" {
			faults[row] = true
			t.skip(reason, t.Line(row), true)
		} else {
			complete++
		}
	}
	if complete == 0 {
		t.skipped = slices.DeleteFunc(t.skipped, func(s calc.Skip) bool { return s.Data })
		return calc.Refuse(calc.KeyFile, "has no row that can be used: the first, on line %d, is one %s", t.Line(0), t.rowFault(0, columns))
	}
	t.Drop(faults)
	for _, c := range columns {
		c.Values = without(c.Values, faults)
	}
	return nil
}

// rowFault says why a row is not complete, or returns "".
func (t *Table) rowFault(row int, columns []*Column) string {
	if t.Overflows(row) {
		return "with more cells than the header"
	}
	for _, c := range columns {
		if c.MayBeEmpty && t.IsBlank(row, c) {
			continue
		}
		if fault := t.Fault(row, c); fault != "" {
			return "where " + t.Heading(c) + " " + fault
		}
	}
	return ""
}

func without[T any](all []T, dropped []bool) []T {
	kept := all[:0]
	for i, x := range all {
		if !dropped[i] {
			kept = append(kept, x)
		}
	}
	return kept
}

// skip counts a row that is left out for a reason. The flag says that the row may have held data.
func (t *Table) skip(reason string, line int, data bool) {
	i := slices.IndexFunc(t.skipped, func(s calc.Skip) bool { return s.Reason == reason })
	if i < 0 {
		i = len(t.skipped)
		t.skipped = append(t.skipped, calc.Skip{Reason: reason, Line: line, Data: data})
	}
	t.skipped[i].Count++
}
