package chart

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
)

// Data is a chart's numbers, with a row for each point or for each value along its x axis.
type Data struct {
	Columns []calc.Axis
	Rows    [][]Cell
}

// Cell is one entry of Data.
type Cell struct {
	calc.Value
	Note  string
	Point *Point // nil if the cell describes its row, as a value on an axis does
}

// Data returns the chart's numbers.
func (c Chart) Data() Data {
	switch {
	case c.Table != nil:
		return tableData(c.Table)
	case c.Field != nil:
		return c.fieldData()
	}
	all := slices.Concat(c.Series, c.Pinned)
	for i := len(c.Series); i < len(all); i++ {
		all[i].Name = pinnedName(all[i].Name)
	}
	if c.lying() {
		c.X, c.Y = c.Y, c.X
		for i := range all {
			all[i].X, all[i].Y = all[i].Y, all[i].X
		}
	}
	const mostSideBySide = 12
	hasOtherX := func(s calc.Series) bool { return !slices.Equal(s.X, all[0].X) }
	if len(all) > 0 && len(all) <= mostSideBySide && !slices.ContainsFunc(all, hasOtherX) {
		d := c.wide(all)
		if all[0].Source.Cases != nil { // in the order of the bars, from the top
			slices.Reverse(d.Rows)
		}
		return d
	}
	return c.long(all)
}

func tableData(t *calc.Table) Data {
	d := Data{Columns: t.Columns}
	for i, values := range t.Rows {
		row := make([]Cell, len(values))
		for column, v := range values {
			row[column].Value = v
			if t.Sources != nil && t.Sources[column].Output != "" {
				row[column].Point = new(pointOf(t.Sources[column], i))
			}
		}
		d.Rows = append(d.Rows, row)
	}
	return d
}

func (c Chart) fieldData() Data {
	f := c.Field
	d := Data{Columns: []calc.Axis{c.X, c.Y, f.Z}}
	for cell := range f.Values {
		v, note := valueAt(f.Values, f.Details, cell)
		d.Rows = append(d.Rows, []Cell{
			{Value: calc.Cell(f.X[cell%len(f.X)])}, {Value: named(c.Y, calc.Cell(f.Y[cell/len(f.X)]))},
			{Value: named(f.Z, v), Note: note, Point: new(c.fieldPoint(cell))},
		})
	}
	return d
}

// seriesCell returns point i of one of all the series, pinned ones last.
func (c Chart) seriesCell(all []calc.Series, series, i int) Cell {
	s := &all[series]
	v, note := valueAt(s.Y, s.Details, i)
	return Cell{Value: named(c.Y, v), Note: note, Point: new(c.seriesPoint(s, series >= len(c.Series), i))}
}

// wide returns the data of series that share their x: one column each.
func (c Chart) wide(all []calc.Series) Data {
	d := Data{Columns: []calc.Axis{c.X}}
	for _, s := range all {
		d.Columns = append(d.Columns, calc.Axis{Name: cmp.Or(s.Name, c.Y.Name), Unit: c.Y.Unit})
	}
	for i, x := range all[0].X {
		row := []Cell{{Value: named(c.X, calc.Cell(x))}}
		for series := range all {
			row = append(row, c.seriesCell(all, series, i))
		}
		d.Rows = append(d.Rows, row)
	}
	return d
}

// long returns the data of any series: one below the other.
func (c Chart) long(all []calc.Series) Data {
	d := Data{Columns: []calc.Axis{{Name: "Series"}, c.X, c.Y}}
	for series, s := range all {
		name := Cell{Value: calc.Value{Text: cmp.Or(s.Name, "Series "+strconv.Itoa(series+1))}}
		for i, x := range s.X {
			d.Rows = append(d.Rows, []Cell{name, {Value: named(c.X, calc.Cell(x))}, c.seriesCell(all, series, i)})
		}
	}
	return d
}

// NoteColumn is the heading of the notes on a row's cells.
const NoteColumn = "Note"

// Notes returns the notes on some cells as one text.
func Notes(cells []Cell) string {
	notes := ""
	for _, cell := range cells {
		if !strings.Contains(notes, cell.Note) {
			notes = strings.TrimSpace(notes + " " + cell.Note)
		}
	}
	return notes
}

// HasNotes reports whether any cell has a note.
func (d Data) HasNotes() bool {
	return slices.ContainsFunc(d.Rows, func(row []Cell) bool { return Notes(row) != "" })
}

// Table returns the data as the page shows it.
func (d Data) Table() calc.Table {
	t := calc.Table{Columns: d.Columns}
	noted := d.HasNotes()
	if noted {
		t.Columns = append(slices.Clip(t.Columns), calc.Axis{Name: NoteColumn})
	}
	for _, cells := range d.Rows {
		row := make([]calc.Value, len(cells), len(t.Columns))
		for i, cell := range cells {
			row[i] = cell.Value
		}
		if noted {
			row = append(row, calc.Value{Text: cmp.Or(Notes(cells), " ")}) // a Value without text is a number
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func pinnedName(name string) string { return strings.TrimPrefix(name+", pinned", ", ") }

// Measure returns the axis of the series' values, and the name of what they run over.
func (c Chart) Measure() (measure calc.Axis, over string) {
	if c.lying() {
		return c.X, c.Y.Name
	}
	return c.Y, c.X.Name
}

// Heading returns the chart's title, or else the name of what it measures.
func (c Chart) Heading() string {
	measure, _ := c.Measure()
	if c.Field != nil {
		measure = c.Field.Z
	}
	return cmp.Or(c.Title, measure.Name)
}

// Summary describes the chart in a sentence, for those who cannot see it.
func (c Chart) Summary() string {
	var values extent
	kind := "Chart"
	measure, over := c.Measure()
	for _, s := range c.Series {
		if c.lying() {
			s.Y = s.X
		}
		values.add(s.Y...)
	}
	if c.Field != nil {
		kind = "Surface"
		measure = c.Field.Z
		over = strings.TrimSuffix(c.X.Name+" and "+c.Y.Name, " and ")
		values = extent{}
		values.add(c.Field.Values...)
		if c.Flat {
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
