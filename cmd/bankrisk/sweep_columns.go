package main

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/report"
)

// header names a sweep's columns: the axes, the outputs and the note.
// Programs read them by position too, so a new column goes last.
func (s sweep) header() []string {
	columns := []string{s.grid.XKey}
	if s.grid.YKey != "" {
		columns = append(columns, s.grid.YKey)
	}
	for _, o := range s.outputs {
		name := o.Key
		if slices.Contains(columns, name) {
			name += "_model"
		}
		columns = append(columns, name)
		if s.standardErrors {
			columns = append(columns, name+"_se")
		}
	}
	return append(columns, "note")
}

// record returns a cell's fields, in the header's order. It has either a result or a refusal.
func (s sweep) record(cell int, result *calc.Result, refusal error) []string {
	g := s.grid
	fields := make([]string, 0, len(s.outputs)+3) // with the axes and the note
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
	return append(fields, s.note(result, refusal))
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
