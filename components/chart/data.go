package chart

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
)

// Data returns the chart's numbers as a table, one row for each point.
func (c Chart) Data() calc.Table {
	if c.Table != nil {
		return *c.Table
	}
	if f := c.Field; f != nil {
		t := calc.Table{Columns: []calc.Axis{c.X, c.Y, f.Z}}
		notes := make([]string, len(f.Values))
		for cell := range f.Values {
			var v calc.Value
			v, notes[cell] = valueAt(f.Values, f.Details, cell)
			t.Rows = append(t.Rows, []calc.Value{calc.Cell(f.X[cell%len(f.X)]), named(c.Y, calc.Cell(f.Y[cell/len(f.X)])), named(f.Z, v)})
		}
		return withNotes(t, notes)
	}
	all := slices.Clone(c.Series)
	for _, s := range c.Pinned {
		s.Name = pinnedName(s.Name)
		all = append(all, s)
	}
	if c.lying() {
		c.X, c.Y = c.Y, c.X
		for i := range all {
			all[i].X, all[i].Y = all[i].Y, all[i].X
		}
	}
	if len(all) > 0 && len(all) <= 12 && !slices.ContainsFunc(all, func(s calc.Series) bool { return !slices.Equal(s.X, all[0].X) }) {
		return c.wide(all)
	}
	t := calc.Table{Columns: []calc.Axis{{Name: "Series"}, c.X, c.Y}}
	var notes []string
	for n, s := range all {
		name := calc.Value{Text: cmp.Or(s.Name, "Series "+strconv.Itoa(n+1))}
		for i := range s.X {
			v, note := valueAt(s.Y, s.Details, i)
			t.Rows, notes = append(t.Rows, []calc.Value{name, named(c.X, calc.Cell(s.X[i])), named(c.Y, v)}), append(notes, note)
		}
	}
	return withNotes(t, notes)
}

// wide returns the table of series that share their x: one column each.
func (c Chart) wide(all []calc.Series) calc.Table {
	t := calc.Table{Columns: []calc.Axis{c.X}}
	for _, s := range all {
		t.Columns = append(t.Columns, calc.Axis{Name: cmp.Or(s.Name, c.Y.Name), Unit: c.Y.Unit})
	}
	notes := make([]string, len(all[0].X))
	for i, x := range all[0].X {
		row := []calc.Value{named(c.X, calc.Cell(x))}
		for _, s := range all {
			v, note := valueAt(s.Y, s.Details, i)
			if row = append(row, named(c.Y, v)); !strings.Contains(notes[i], note) {
				notes[i] = strings.TrimSpace(notes[i] + " " + note)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return withNotes(t, notes)
}

// blank is the cell that shows nothing.
var blank = calc.Value{Text: " "}

func withNotes(t calc.Table, notes []string) calc.Table {
	if slices.ContainsFunc(notes, func(note string) bool { return note != "" }) {
		t.Columns = append(t.Columns, calc.Axis{Name: "Note"})
		for i, note := range notes {
			t.Rows[i] = append(t.Rows[i], calc.Value{Text: cmp.Or(note, blank.Text)})
		}
	}
	return t
}

func pinnedName(name string) string { return strings.TrimPrefix(name+", pinned", ", ") }

// Summary describes the chart in a sentence, for those who cannot see it.
func (c Chart) Summary() string {
	var values extent
	kind, measure, over := "Chart", c.Y, c.X.Name
	if c.lying() {
		measure, over = c.X, c.Y.Name
	}
	for _, s := range c.Series {
		if c.lying() {
			s.Y = s.X
		}
		values.add(s.Y...)
	}
	if c.Field != nil {
		kind, measure, over, values = "Surface", c.Field.Z, strings.TrimSuffix(c.X.Name+" and "+c.Y.Name, " and "), extent{}
		if values.add(c.Field.Values...); c.Flat {
			kind = "Heat map"
		}
	}
	text := kind + " of " + cmp.Or(measure.Name, c.Title, "values")
	if over != "" {
		text += " over " + over
	}
	if measure.Categories == nil {
		text += ", from " + measure.Unit.Show(values.lo) + " to " + measure.Unit.Show(values.hi)
	}
	return text + ". Its data table follows."
}

// Heading returns the name of a column with its unit.
func Heading(column calc.Axis) string { return withUnit(column.Name, column.Unit.Sign()) }
