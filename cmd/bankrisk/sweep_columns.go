package main

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/report"
)

// layOut names a sweep's columns: the axes, the outputs, the note and the record.
// Programs read them by position too, so a new column goes last.
func (s *sweep) layOut() {
	in, columns := s.grid.In, s.grid.Keys()
	plan := record.Plan{Base: in, Version: version.String()}
	for _, key := range columns {
		variable, _ := in.Variable(key) // the grid was made of it
		plan.Axes = append(plan.Axes, record.Measure{Column: key, Unit: variable.Unit})
	}
	for _, o := range s.outputs {
		name := o.Key
		if slices.Contains(columns, name) {
			name += record.OutputSuffix
		}
		columns = append(columns, name)
		plan.Results = append(plan.Results, record.Result{Column: name, Output: o})
		if s.standardErrors {
			columns = append(columns, name+"_se")
		}
	}
	plan.Columns = slices.Insert(columns, s.noteColumn(), "note")
	s.record = record.NewTable(plan)
	s.header = slices.Concat(plan.Columns, s.record.Header)
}

// noteColumn returns the index of the note's column.
func (s sweep) noteColumn() int {
	leading := len(s.outputs) - s.appended
	if s.standardErrors {
		return len(s.grid.Keys()) + 2*leading
	}
	return len(s.grid.Keys()) + leading
}

// fields returns a cell's fields, in the header's order. It has either a result or a refusal.
func (s sweep) fields(cell int, result *calc.Result, refusal error) []string {
	g := s.grid
	fields := make([]string, 0, len(s.header))
	fields = append(fields, number.Exact(g.X[cell%len(g.X)]))
	if g.YKey != "" {
		fields = append(fields, number.Exact(g.Y[cell/len(g.X)]))
	}
	for _, o := range s.outputs {
		value, se := "", ""
		if refusal == nil {
			v := result.Values[o.Key]
			value = v.Written()
			if v.SE > 0 {
				se = number.Exact(v.SE)
			}
		}
		fields = append(fields, value)
		if s.standardErrors {
			fields = append(fields, se)
		}
	}
	fields = slices.Insert(fields, s.noteColumn(), s.note(result, refusal))
	in, err := g.Inputs(cell)
	if err != nil {
		return s.record.AppendUnknown(fields, cell)
	}
	return s.record.Append(fields, cell, in.After(result))
}

// note returns a cell's refusal, or else its gaps, upper bounds and warnings.
func (s sweep) note(result *calc.Result, refusal error) string {
	if refusal != nil {
		return refusal.Error()
	}
	notes := report.ValueNotes(result, s.outputs)
	for _, note := range result.Notes {
		if note.Warning {
			notes = append(notes, note.Text)
		}
	}
	return strings.Join(notes, " ")
}
