package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/record"
)

// Figure is one plot of a figure, with all that its file says about it.
type Figure struct {
	Chart   chart.Chart
	Inputs  chart.Inputs
	Title   string // of the figure
	Version string
	OwnAxes bool // they are no inputs, as a study's dates and banks are not
}

// figureRow is those numbers of a row of data that have the same inputs, and their pinned twins.
type figureRow struct {
	cells  []*chart.Cell // nil where a number has other inputs
	in     calc.Values
	moved  []calc.Setting // the variables as they were asked for, even beyond their ranges
	pinned bool           // in comes from the pinned inputs
	twins  calc.Values    // the inputs of the row's pinned numbers, if it has any
}

// columns builds a file from left to right.
type columns struct {
	rows     []figureRow
	file     [][]string
	measures []record.Measure
}

// Rows returns the plot's data as decimals. Each row has all the inputs of its numbers,
// so series with other inputs than their neighbours' get rows of their own. A pinned
// series stays beside its twin, since the column "pinned inputs" holds its inputs.
func (f Figure) Rows() [][]string {
	data := f.Chart.Data()
	c := &columns{rows: f.split(data)}
	c.file = make([][]string, len(c.rows)+1)
	for i, axis := range data.Columns {
		c.addData(i, axis)
	}
	if data.HasNotes() {
		c.add(chart.NoteColumn, figureRow.notes)
	}
	// Programs may count on the places of the columns up to here, and of these.
	c.addInputs(f.Inputs.Present, func(key string) bool {
		return f.Inputs.Present.Has(key) || f.Inputs.Present.Calculator().Input(key).Default != ""
	})
	if len(f.Chart.Pinned) > 0 {
		c.add("pinned inputs", func(r figureRow) string {
			if r.twins.Calculator() == nil {
				return f.Inputs.Pinned.Query()
			}
			return r.twins.Query()
		})
	}
	c.addInputs(f.Inputs.Present, func(key string) bool {
		return slices.ContainsFunc(c.rows, func(r figureRow) bool { return r.in.Has(key) })
	})
	c.addOutputs()
	c.add(record.QuantityColumn, func(r figureRow) string { return cmp.Or(r.quantity(), f.quantity()) })
	c.addConstant(record.UnitsColumn, record.Units(c.measures))
	c.addConstant(record.ModelColumn, f.Inputs.Present.Calculator().ID)
	c.addConstant("figure", strings.TrimSuffix(f.Title+": "+f.Chart.Title, ": "))
	c.add(record.IdleColumn, figureRow.idle)
	c.addConstant(record.VersionColumn, f.Version)
	return c.file
}

// split divides each row of the data among the inputs of its numbers. The first parts of all rows come first.
func (f Figure) split(data chart.Data) []figureRow {
	var blocks [][]figureRow
	for _, cells := range data.Rows {
		for i, part := range f.parts(cells) {
			if i == len(blocks) {
				blocks = append(blocks, nil)
			}
			blocks[i] = append(blocks[i], part)
		}
	}
	return slices.Concat(blocks...)
}

func (f Figure) parts(cells []chart.Cell) []figureRow {
	parts := f.group(cells, false)
	for i, pinned := range f.group(cells, true) {
		if i == len(parts) {
			parts = append(parts, pinned)
		}
		parts[i].twins = pinned.in
		for column, cell := range pinned.cells {
			parts[i].cells[column] = cmp.Or(parts[i].cells[column], cell)
		}
	}
	if parts == nil {
		return []figureRow{{cells: describing(cells), in: f.Inputs.Present}}
	}
	return parts
}

// group returns a row for each set of inputs among a row's present numbers, or among its pinned ones.
func (f Figure) group(cells []chart.Cell, pinned bool) []figureRow {
	var rows []figureRow
	for i, cell := range cells {
		if cell.Point == nil || cell.Point.Pinned != pinned {
			continue
		}
		in, moved := f.inputsAt(*cell.Point)
		row := slices.IndexFunc(rows, func(r figureRow) bool { return r.in.Equal(in) })
		if row < 0 {
			row = len(rows)
			rows = append(rows, figureRow{cells: describing(cells), in: in, moved: moved, pinned: pinned})
		}
		rows[row].cells[i] = &cells[i]
	}
	return rows
}

// describing returns the cells that describe their row, with nil in place of its numbers.
func describing(cells []chart.Cell) []*chart.Cell {
	kept := make([]*chart.Cell, len(cells))
	for i := range cells {
		if cells[i].Point == nil {
			kept[i] = &cells[i]
		}
	}
	return kept
}

func (f Figure) inputsAt(p chart.Point) (in calc.Values, moved []calc.Setting) {
	if f.OwnAxes {
		return f.Inputs.Present, nil
	}
	in, _ = f.Inputs.At(p) // a point whose inputs are refused has no value, and its note says why
	return in, p.Settings
}

// quantity names what a plot measures, where that is no output.
func (f Figure) quantity() string {
	c := f.Chart
	switch {
	case c.Table != nil:
		return cmp.Or(c.Title, f.Title)
	case c.Field != nil:
		return c.Field.Z.Name
	}
	measure, _ := c.Measure()
	return measure.Name
}

func (c *columns) add(name string, cell func(figureRow) string) {
	c.file[0] = append(c.file[0], name)
	for i, row := range c.rows {
		c.file[i+1] = append(c.file[i+1], cell(row))
	}
}

func (c *columns) addConstant(name, text string) {
	c.add(name, func(figureRow) string { return text })
}

// addData adds a column of the plot's data, and what is uncertain about its numbers.
func (c *columns) addData(column int, axis calc.Axis) {
	some := func(is func(calc.Value) bool) bool {
		return slices.ContainsFunc(c.rows, func(r figureRow) bool { return r.cells[column] != nil && is(r.cells[column].Value) })
	}
	add := func(name string, text func(calc.Value) string) {
		c.add(name, func(r figureRow) string {
			if r.cells[column] == nil {
				return ""
			}
			return text(r.cells[column].Value)
		})
	}
	name := cmp.Or(axis.Key, axis.Name)
	add(name, func(v calc.Value) string {
		if axis.Unit == calc.Date && v.Missing == "" {
			return v.Show(calc.Date)
		}
		return v.Written()
	})
	if some(func(v calc.Value) bool { return v.Text == "" }) {
		c.measures = append(c.measures, record.Measure{Column: name, Unit: axis.Unit})
	}
	if some(func(v calc.Value) bool { return v.SE > 0 }) {
		add(name+": standard error", standardError)
	}
	if some(func(v calc.Value) bool { return v.Bound }) {
		add(name+": is an upper bound", func(v calc.Value) string { return strconv.FormatBool(v.Bound) })
	}
}

// addInputs adds a column for each wanted input that has none yet.
func (c *columns) addInputs(present calc.Values, wanted func(key string) bool) {
	for _, input := range present.Calculator().Inputs {
		if input.Use == calc.ForRecord || slices.Contains(c.file[0], input.Key) || !wanted(input.Key) {
			continue
		}
		usual := present.Written(input.Key) // a long list is written once
		c.add(input.Key, func(r figureRow) string {
			if i := slices.IndexFunc(r.moved, func(s calc.Setting) bool { return s.Key == input.Key }); i >= 0 {
				return calc.Cell(r.moved[i].Value).Written()
			}
			if r.in.Same(present, input.Key) {
				return usual
			}
			return r.in.Written(input.Key)
		})
		c.measures = record.AppendMeasure(c.measures, input.Key, input.Kind, input.Unit)
	}
}

// addOutputs repeats each number that is an output under that output's key, as eval prints it.
func (c *columns) addOutputs() {
	var keys []string
	for _, row := range c.rows {
		for _, key := range row.outputs() {
			output, err := row.in.Output(key)
			if err == nil && !slices.Contains(keys, key) {
				keys = append(keys, key)
				c.addOutput(row.in.Calculator(), output)
			}
		}
	}
}

func (c *columns) addOutput(calculator *calc.Calculator, output calc.Output) {
	name := output.Key
	if calculator.Input(name) != nil || slices.Contains(c.file[0], name) {
		name += record.OutputSuffix
	}
	c.add(name, func(r figureRow) string {
		i := slices.IndexFunc(r.cells, func(cell *chart.Cell) bool { return r.outputOf(cell) == output.Key })
		if i < 0 {
			return ""
		}
		return output.Written(r.cells[i].Value)
	})
	c.measures = record.AppendMeasure(c.measures, name, output.Kind, output.Unit)
}

// outputOf returns the key of the output that a cell shows at the row's own inputs, or "".
func (r figureRow) outputOf(cell *chart.Cell) string {
	if cell == nil || cell.Point == nil || cell.Point.Pinned != r.pinned {
		return ""
	}
	return cell.Point.Output
}

// outputs returns the keys of those that the row shows.
func (r figureRow) outputs() []string {
	var keys []string
	for _, cell := range r.cells {
		if key := r.outputOf(cell); key != "" && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// quantity returns the labels of the row's outputs.
func (r figureRow) quantity() string {
	var labels []string
	for _, key := range r.outputs() {
		if output, err := r.in.Output(key); err == nil {
			labels = append(labels, output.FullLabel())
		}
	}
	return strings.Join(labels, "; ")
}

func (r figureRow) notes() string {
	var cells []chart.Cell
	for _, cell := range r.cells {
		if cell != nil {
			cells = append(cells, *cell)
		}
	}
	return chart.Notes(cells)
}

// idle names the inputs without effect. A row that shows no output may depend on those that only figures use.
func (r figureRow) idle() string {
	keys := r.in.IdleKeys()
	if r.outputs() == nil {
		keys = slices.DeleteFunc(keys, func(key string) bool { return r.in.Calculator().Input(key).InFigures })
	}
	return strings.Join(keys, " ")
}
