package batch

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/wording"
)

// evaluate computes a row into a result, and returns the row's inputs.
func (j *Job) evaluate(row int, result *calc.Result) (calc.Values, error) {
	in := j.base
	if j.table.Overflows(row) {
		return in, fmt.Errorf("line %d has more cells than the header; put quotes around a cell that holds the separator", j.table.Line(row))
	}
	if j.isTotal(row) {
		return in, fmt.Errorf("line %d is the total of the rows above, not a case", j.table.Line(row))
	}
	editor := in.Edit(calc.FromFile)
	for _, c := range j.columns {
		if err := j.set(editor, row, c); err != nil {
			return in, err
		}
	}
	in = editor.Values()
	if err := in.EvaluateInto(result, j.request); err != nil {
		return in, err
	}
	result.Notes = append(j.doubts(row, in), result.Notes...)
	return in, nil
}

// doubts returns the warnings about how a row was read. A row may be read alone, so it repeats those about all rows.
func (j *Job) doubts(row int, in calc.Values) []calc.Note {
	var doubts []calc.Note
	if values := j.standIns(row, in); values != nil {
		doubts = append(doubts, exampleWarning(values))
	}
	doubts = append(doubts, j.table.Doubts()...)
	for _, c := range j.columns {
		if c.Kind != table.Date || math.IsNaN(c.Values[row]) {
			continue
		}
		if cell := j.table.Cell(row, c.Index); cells.LacksDay(cell) {
			doubts = append(doubts, calc.NewWarning("%s names no day. It is read as %s.", calc.InputSetTo(c.Key, cell), in.Written(c.Key)))
		}
	}
	return doubts
}

// isTotal reports whether a row is the last, is called a total, and holds a
// column's sum: a firm may be called Total too.
func (j *Job) isTotal(row int) bool {
	if row == 0 || row != j.Len()-1 || !slices.Contains([]string{"total", "totals", "sum"}, strings.ToLower(j.table.Cell(row, 0))) {
		return false
	}
	return slices.ContainsFunc(j.columns, func(c *table.Column) bool {
		if c.Kind != table.Number || c.Unit != calc.Money {
			return false
		}
		sum := 0.0
		for _, x := range c.Values[:row] {
			if !math.IsNaN(x) {
				sum += x
			}
		}
		return math.Abs(c.Values[row]-sum) < 1e-3*sum
	})
}

// set takes one input from a cell. An empty cell
// leaves an optional input as it is, and is an error for any other.
func (j *Job) set(editor calc.Editor, row int, c *table.Column) error {
	cell, input := j.table.Cell(row, c.Index), j.base.Calculator().Input(c.Key)
	switch {
	case (cell == "" || c.Kind != table.Text && math.IsNaN(c.Values[row]) && !j.table.Unusable(row, c)) && input != nil && input.Default == "":
		return nil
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
		entries := make([]string, len(list))
		for i, x := range list {
			entries[i] = number.Exact(x)
		}
		cell = strings.Join(entries, ",")
	case input.Kind == calc.Choice:
		value, _ := j.choice(input, cell)
		if value == "" {
			return calc.NewRefusal(c.Key, cell, "must be %s", calc.Either(input.Allowed()+"; say under choices which this name means",
				calc.Say(wording.Allowed(*input)+"; choose above which this name means")))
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
