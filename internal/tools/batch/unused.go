package batch

import (
	"fmt"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
)

// unusedColumnNotes lists the columns that are only copied, and warns of those that may be meant for an input.
func (j *Job) unusedColumnNotes() []calc.Note {
	unused := j.table.UnusedHeadings()
	if unused == "" {
		return nil
	}
	const mostWarnings = 12
	notes := []calc.Note{calc.NewNote("Copied but not used: %s.", unused)}
	for index := 0; index < len(j.table.Header) && len(notes) <= mostWarnings; index++ {
		in := j.resembledInput(index)
		if in == nil {
			continue
		}
		remedy := calc.Either(fmt.Sprintf("If it gives that input, set columns to %s=%d. If not, %[1]s=none ends this warning", in.Key, index+1),
			calc.Say("If it gives that input, choose it in the file's preview"))
		notes = append(notes, calc.NewWarning("The column %s is not used, but its heading suggests %s, which has no column. %s.",
			calc.Quote(j.table.Header[index]), calc.InputName(in.Key), remedy))
	}
	return notes
}

// resembledInput returns the first input that an unused column may be meant for, or nil.
func (j *Job) resembledInput(index int) *calc.Input {
	c := j.base.Calculator()
	if slices.ContainsFunc(c.Outputs, func(o calc.Output) bool { return o.Key == j.table.Header[index] }) {
		return nil // the file holds an earlier batch's results
	}
	for i := range c.Inputs {
		if in := &c.Inputs[i]; j.table.Resembles(index, in.Key) && !j.feeds(in.Key) && !j.spares(in) && j.suits(index, in) {
			return in
		}
	}
	return nil
}

// suits reports whether a column's cells could say something of an input.
func (j *Job) suits(index int, in *calc.Input) bool {
	isNumbers, isDates := j.table.Holds(index, table.Number), j.table.Holds(index, table.Date)
	switch in.Kind {
	case calc.Number, calc.List:
		return isNumbers || isDates && in.Unit == calc.Years
	case calc.Choice:
		return !isNumbers && !isDates
	case calc.Switch:
		return !j.hasFractions(index)
	default:
		return in.Unit == calc.Date && isDates
	}
}

// hasFractions reports whether one of a column's first cells is a number that is not whole.
func (j *Job) hasFractions(index int) bool {
	const sample = 200
	column := &table.Column{Role: table.Role{Unit: calc.Percent}, Index: index}
	for row := range min(j.Len(), sample) {
		if x, ok := j.table.Number(row, column); ok && x != float64(int64(x)) {
			return true
		}
	}
	return false
}
