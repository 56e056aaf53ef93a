package batch

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// Filler is a value that could fill the empty cells in the column of an optional input.
type Filler struct {
	Key, Value string // the value is written as in a link
	Unit       string // in which it is counted, such as "thousands"; empty if the value says so itself
	Heading    string
	Cells      int
	Used       bool // by the option Fill
}

// Setting returns the input with its value and unit.
func (f Filler) Setting() calc.Message {
	if f.Unit == "" {
		return calc.InputSetTo(f.Key, f.Value)
	}
	return calc.Messagef("%s (in %s)", calc.InputSetTo(f.Key, f.Value), f.Unit)
}

// withoutFillers empties each optional input that has a column, unless the user wants its value in the empty cells.
func withoutFillers(base calc.Values, t *table.Table, fill []string) calc.Values {
	editor := base.Edit(calc.FromDefault)
	for _, c := range t.Columns() {
		if in := base.Calculator().Input(c.Key); in != nil && in.Default == "" && !slices.Contains(fill, in.Key) {
			_ = editor.SetText(calc.Pair{Key: in.Key}) // an optional input may be empty
		}
	}
	return editor.Values()
}

// isEmpty reports whether a cell has no value, and is no fault either. In a column of numbers, "n/a" is empty.
func (j *Job) isEmpty(row int, c *table.Column) bool {
	return j.table.Cell(row, c.Index) == "" || c.Kind != table.Text && math.IsNaN(c.Values[row]) && !j.table.Unusable(row, c)
}

// mayHaveEffect reports whether an input of a row could change a result, whatever the inputs with a fault were meant to be.
func mayHaveEffect(in calc.Values, key string, faults []fault) bool {
	return mayHold(in, in.Calculator().Input(key).When, faults)
}

func mayHold(in calc.Values, c calc.Condition, faults []fault) bool {
	if c.Key != "" || c.Not {
		return in.Holds(c) || slices.ContainsFunc(faults, func(f fault) bool { return f.key == c.Key })
	}
	for _, part := range c.All {
		if !mayHold(in, part, faults) {
			return false
		}
	}
	return c.Any == nil || slices.ContainsFunc(c.Any, func(part calc.Condition) bool { return mayHold(in, part, faults) })
}

// Fillers returns the values that could fill empty cells.
func (j *Job) Fillers() []Filler {
	var fillers []Filler
	for _, c := range j.columns {
		if in := j.base.Calculator().Input(c.Key); in == nil || in.Default != "" || !j.offered.Has(c.Key) {
			continue
		}
		filler := Filler{Key: c.Key, Value: j.offered.Written(c.Key), Unit: j.unitOf(c.Key), Heading: j.table.Heading(c), Used: j.base.Has(c.Key)}
		for row := range j.Len() {
			if j.isEmpty(row, c) && !j.isTotal(row) {
				filler.Cells++
			}
		}
		if filler.Cells > 0 {
			fillers = append(fillers, filler)
		}
	}
	return fillers
}

// emptyCellNotes says what stands in empty cells.
func (j *Job) emptyCellNotes() []calc.Note {
	var notes []calc.Note
	for _, f := range j.Fillers() {
		if f.Used {
			notes = append(notes, calc.NewNote("The column %s is empty in %s. For an empty cell the batch uses %s.", f.Heading, calc.CountRows(f.Cells), f.Setting()))
		}
	}
	for _, key := range j.marked {
		notes = append(notes, calc.NewNote("No cell of the column %s says “no”, so its empty cells are read as “no”.", j.table.Heading(j.table.Column(key))))
	}
	return notes
}

// findMarkedSwitches returns the switches whose columns only mark the rows in which they are on, and are empty in the others.
func findMarkedSwitches(c *calc.Calculator, t *table.Table) []string {
	var keys []string
	for _, column := range t.Columns() {
		if in := c.Input(column.Key); in == nil || in.Kind != calc.Switch {
			continue
		}
		hasEmpty, onlyMarks := false, true
		for row := 0; row < t.Len() && onlyMarks; row++ {
			cell := t.Cell(row, column.Index)
			hasEmpty = hasEmpty || cell == ""
			onlyMarks = cell == "" || vocabulary.Switch(column.Key, cell) == "true"
		}
		if hasEmpty && onlyMarks {
			keys = append(keys, column.Key)
		}
	}
	return keys
}
