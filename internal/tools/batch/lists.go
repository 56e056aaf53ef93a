package batch

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/number"
)

// numberedList is a list whose entries have columns of their own, such as assets_1 and assets_2.
type numberedList struct {
	input   *calc.Input
	columns []*table.Column // by their places
	whole   bool            // they replace the whole list, and not only their own entries
}

// entryColumns returns the numbered columns of a list, by their places.
func entryColumns(t *table.Table, key string) []*table.Column {
	columns := slices.DeleteFunc(t.Columns(), func(c *table.Column) bool { return c.List != key })
	slices.SortFunc(columns, func(a, b *table.Column) int { return cmp.Compare(a.Place, b.Place) })
	return columns
}

// findLists returns the numbered lists in the order of the inputs, so that a table's first list sets its length before the others.
func (j *Job) findLists() []numberedList {
	var lists []numberedList
	c := j.base.Calculator()
	for i := range c.Inputs {
		in := &c.Inputs[i]
		if columns := entryColumns(j.table, in.Key); len(columns) > 0 {
			hasNoGap := columns[len(columns)-1].Place == len(columns)-1
			lists = append(lists, numberedList{in, columns, hasNoGap && !j.isGiven(in.Key) && j.table.Column(in.Key) == nil})
		}
	}
	return lists
}

// leaveOutStrayEntries takes the role from a numbered column if an entry before its own has no value.
func leaveOutStrayEntries(base calc.Values, t *table.Table) {
	for _, in := range base.Calculator().Inputs {
		if in.Kind != calc.List || in.OneForAll || t.Column(in.Key) != nil { // its length may differ from row to row
			continue
		}
		length := len(base.List(in.Key))
		for _, c := range entryColumns(t, in.Key) {
			if c.Place > length {
				t.LeaveOut(c)
				t.Doubtf("The column %s is not used, since %s has no value. Number a list's columns from 1, without a gap.",
					t.Heading(c), calc.InputName(calc.Nth(in.Key, length)))
				continue
			}
			length = max(length, c.Place+1)
		}
	}
}

// withList returns some inputs with a list's entries from a row. Empty cells at the end of a whole list shorten it.
func (j *Job) withList(in calc.Values, row int, list numberedList) (calc.Values, error) {
	key, columns := list.input.Key, list.columns
	var entries []float64
	if !list.whole {
		entries = in.Column(key)
	}
	for len(columns) > 0 && columns[len(columns)-1].Place >= len(entries) && j.table.Cell(row, columns[len(columns)-1].Index) == "" {
		columns = columns[:len(columns)-1]
	}
	for _, c := range columns {
		if err := j.checkEntry(row, c, list.input); err != nil {
			return in, err
		}
		switch {
		case c.Place < len(entries):
			entries[c.Place] = c.Values[row]
		case c.Place == len(entries):
			entries = append(entries, c.Values[row])
		default:
			return in, calc.Refuse(calc.Nth(key, len(entries)), "must be given, since %s is", calc.InputName(c.Key))
		}
	}
	if len(entries) == 0 && list.input.Default != "" {
		return in, calc.Refuse(calc.Nth(key, 0), "is empty")
	}
	editor := in.Edit(calc.FromFile)
	if refusal := editor.SetText(calc.Pair{Key: key, Value: writtenList(entries)}); refusal != nil {
		return in, refusal
	}
	in = editor.Values()
	if list.whole && len(list.columns) > 1 && len(in.Column(key)) > len(entries) { // one entry must not fill the empty cells
		return in, calc.Refuse(calc.Nth(key, len(entries)), "is empty")
	}
	return in, nil
}

// checkEntry refuses a cell that is no valid entry of a list.
func (j *Job) checkEntry(row int, c *table.Column, list *calc.Input) error {
	cell := j.table.Cell(row, c.Index)
	if cell == "" {
		return calc.Refuse(c.Key, "is empty")
	}
	problem := j.table.Fault(row, c)
	if problem == "" && !list.Range.Contains(c.Values[row]) {
		entry := calc.Input{Unit: list.Unit, Range: list.Range}
		problem = "must be " + entry.Allowed()
	}
	if problem != "" {
		return &calc.FieldError{Key: c.Key, Value: cell, Problem: problem, Kind: calc.NotAllowed}
	}
	return nil
}

// listDoubts warns of a lone numbered column that serves every row of a calculator's table.
func (j *Job) listDoubts(in calc.Values) []calc.Note {
	var doubts []calc.Note
	for _, list := range j.lists {
		if key := list.input.Key; list.whole && len(list.columns) == 1 && len(in.Column(key)) > 1 {
			doubts = append(doubts, calc.NewWarning("%s is the only column of %s, so its value is used for all %d entries.",
				j.table.Heading(list.columns[0]), calc.InputName(key), len(in.Column(key))))
		}
	}
	return doubts
}

// writtenList returns a list as a link holds it.
func writtenList(list []float64) string {
	entries := make([]string, len(list))
	for i, x := range list {
		entries[i] = number.Exact(x)
	}
	return strings.Join(entries, ",")
}

// widest returns the inputs with the longest list of any row, where each entry has an output.
func (j *Job) widest() calc.Values {
	hasOutputs := func(key string) bool {
		return slices.ContainsFunc(j.base.Calculator().Outputs, func(o calc.Output) bool { return o.Each == key })
	}
	widest := j.base
	for _, c := range j.columns {
		if hasOutputs(c.Key) {
			widest = j.withLongestCell(widest, c)
		}
	}
	for _, list := range j.lists {
		in := list.input
		length := list.columns[len(list.columns)-1].Place + 1
		if hasOutputs(in.Key) && length > len(widest.List(in.Key)) {
			valid := (in.Range.Min + in.Range.Max) / 2
			widest, _ = widest.Apply([]calc.Pair{{Key: in.Key, Value: writtenList(slices.Repeat([]float64{valid}, length))}})
		}
	}
	return widest
}

// withLongestCell returns some inputs with the longest valid list in a column.
func (j *Job) withLongestCell(in calc.Values, c *table.Column) calc.Values {
	longest := 0
	for row := range j.Len() {
		if list, _ := j.table.List(row, c); len(list) > longest {
			editor := in.Edit(calc.FromFile)
			if j.set(editor, row, c) == nil {
				in, longest = editor.Values(), len(list)
			}
		}
	}
	return in
}
