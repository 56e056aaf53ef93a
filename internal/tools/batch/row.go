package batch

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/tools/wording"
)

// evaluate computes a row into a result, and returns the row's inputs.
func (j *Job) evaluate(row int, result *calc.Result) (calc.Values, error) {
	if j.table.Overflows(row) {
		return j.base, fmt.Errorf("line %d has more cells than the header; put quotes around a cell that holds the separator", j.table.Line(row))
	}
	in, err := j.inputs(row)
	if err != nil {
		return in, err
	}
	if err := in.EvaluateInto(result, j.request); err != nil {
		return in, err
	}
	result.Notes = append(j.doubts(row, in), result.Notes...)
	return in, nil
}

// fault is why a row gives no value for an input.
type fault struct {
	key     string
	err     error
	isEmpty bool // the row has nothing in the input's cells
}

// inputs returns those of a row. An empty cell is no error if its input has no effect in that row.
func (j *Job) inputs(row int) (calc.Values, error) {
	in, faults := j.readCells(row)
	for _, f := range faults {
		if !f.isEmpty || mayHaveEffect(in, f.key, faults) {
			return in, f.err
		}
	}
	return in, j.checkNeeded(in)
}

// readCells returns the inputs that a row gives, and the faults of those that it does not.
func (j *Job) readCells(row int) (in calc.Values, faults []fault) {
	editor := j.base.Edit(calc.FromFile)
	for _, c := range j.columns {
		if c.List != "" {
			continue
		}
		if err := j.set(editor, row, c); err != nil {
			faults = append(faults, fault{key: c.Key, err: err, isEmpty: j.isEmpty(row, c)})
		}
	}
	in = editor.Values()
	for _, list := range j.lists {
		var err error
		in, err = j.withList(in, row, list)
		if err != nil {
			isFilled := slices.ContainsFunc(list.columns, func(c *table.Column) bool { return !j.isEmpty(row, c) })
			faults = append(faults, fault{key: list.input.Key, err: err, isEmpty: !isFilled})
		}
	}
	return in, faults
}

// doubts returns the warnings about how a row was read. A row may be read alone, so it repeats those about all rows.
func (j *Job) doubts(row int, in calc.Values) []calc.Note {
	doubts := j.standInWarnings(in, func(input *calc.Input) bool { return in.Holds(input.When) })
	doubts = slices.Concat(doubts, j.table.Doubts(), j.likenesses, j.listDoubts(in), j.totalDoubts(row))
	for _, c := range j.columns {
		if doubt, ok := j.cellDoubt(row, c, in); ok {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

// cellDoubt warns of a cell that says less or more than its input holds.
func (j *Job) cellDoubt(row int, c *table.Column, in calc.Values) (doubt calc.Note, ok bool) {
	if c.Kind == table.Number {
		return j.table.Outlier(row, c)
	}
	cell := j.table.Cell(row, c.Index)
	if c.Kind == table.Date && !math.IsNaN(c.Values[row]) && cells.LacksDay(cell) {
		return calc.NewWarning("%s names no day. It is read as %s.", calc.InputSetTo(c.Key, cell), in.Written(c.Key)), true
	}
	if cell == in.Text(c.Key) { // as in most rows
		return doubt, false
	}
	if needed := in.Calculator().Input(vocabulary.Needs(c.Key, cell)); needed != nil && !in.Has(needed.Key) && in.Holds(needed.When) {
		return calc.NewWarning("%s needs %s, which the row lacks. So it counts as %s.", calc.Quote(cell), calc.InputName(needed.Key), needed.Unset), true
	}
	return doubt, false
}

// set takes one input from a cell. An empty cell
// leaves an optional input as it is, and is refused for any other.
func (j *Job) set(editor calc.Editor, row int, c *table.Column) error {
	cell, input := j.table.Cell(row, c.Index), j.base.Calculator().Input(c.Key)
	switch {
	case input.Default == "" && j.isEmpty(row, c):
		return nil
	case cell == "" && slices.Contains(j.marked, c.Key):
		cell = "false"
	case input.MayBeBlank && (j.table.IsBlank(row, c) || c.Kind == table.Number && c.Values[row] == 0):
		cell = input.Default
	case cell == "":
		return calc.Refuse(c.Key, "is empty")
	case c.Kind == table.Number:
		if fault := j.table.Fault(row, c); fault != "" {
			return &calc.FieldError{Key: c.Key, Value: cell, Problem: fault, Kind: calc.NotAllowed}
		}
		return j.setNumber(editor, c, cell, c.Values[row])
	case c.Kind == table.Date && math.IsNaN(c.Values[row]):
		return &calc.FieldError{Key: c.Key, Value: cell, Problem: "must be " + input.Allowed()}
	case c.Kind == table.Date:
		cell = cells.FormatDate(c.Values[row])
	case input.Kind == calc.List:
		list, ok := j.table.List(row, c)
		if !ok {
			return &calc.FieldError{Key: c.Key, Value: cell, Problem: "must be numbers with semicolons between them"}
		}
		cell = writtenList(list)
	case input.Kind == calc.Switch:
		cell = cmp.Or(vocabulary.Switch(c.Key, cell), cell)
	case input.Kind == calc.Choice:
		value, _ := j.choice(input, cell)
		if value == "" {
			return calc.NewRefusal(c.Key, cell, "must be %s", calc.Either(input.Allowed()+"; use the option choices to say which of them this name means",
				calc.Say(wording.Allowed(*input)+"; choose above which of them this name means")))
		}
		cell = value
	case input.Kind == calc.File && j.options.Load != nil:
		upload, err := j.options.Load(cell)
		if err != nil {
			return err
		}
		editor.SetFile(c.Key, upload)
		return nil
	case input.Kind == calc.File:
		return &calc.FieldError{Key: c.Key, Value: cell, Problem: "is not loaded"}
	}
	if refusal := editor.SetText(calc.Pair{Key: c.Key, Value: cell}); refusal != nil {
		return refusal
	}
	return nil
}

// setNumber takes an input from a cell that was read as x.
func (j *Job) setNumber(editor calc.Editor, c *table.Column, cell string, x float64) error {
	err := editor.SetNumber(c.Key, x)
	if err == nil {
		return nil
	}
	// A cell with a unit is quoted as it stands, and needs no advice on how to write one.
	if bare, notBare := strconv.ParseFloat(cell, 64); notBare != nil || bare != x {
		variable, _ := j.base.Variable(c.Key) // the column's role was made from it
		return &calc.FieldError{Key: c.Key, Value: cell, Problem: "must be " + variable.Allowed(), Kind: calc.NotAllowed}
	}
	return err
}
