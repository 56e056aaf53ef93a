package study

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
)

// Part is a group's rows, oldest first.
type Part struct {
	Days    []int
	Periods []int       // the last day of each row's month, or other period, in which groups are compared
	Values  [][]float64 // for each output asked; NaN where there is none
	Notes   []string
	Errors  []string // why a row has no values

	// Notes and Errors are the cells of an exported table. Remarks are the same with
	// their references, for a page. Most rows say the same, so they share their entry.
	Remarks  []RowRemarks
	RemarkOf []int // for each row, its index in Remarks

	Lost     []calc.Skip       // rows of the files that did not count
	Unfitted []calc.Skip       // its own rows that have no values
	Lack     string            // why none has any, if so; it follows a number of groups: "without accounts"
	Findings []finding.Finding // on the group's series
	Learned  []byte            // work that other groups' rows can use; results do not depend on it
	Basis    []float64         // what the model needs to add the slow outputs later, if that was asked for
}

// RowRemarks is what a row of a Part says beside its values.
type RowRemarks struct {
	Error calc.Message // a clause
	Notes []calc.Note
}

// RemarksAt returns the remarks of a row. A part without Remarks gives its plain cells.
func (p *Part) RemarksAt(row int) RowRemarks {
	if p.RemarkOf != nil {
		return p.Remarks[p.RemarkOf[row]]
	}
	remarks := RowRemarks{Error: calc.Say(p.Errors[row])}
	if p.Notes[row] != "" {
		remarks.Notes = []calc.Note{{Text: p.Notes[row]}}
	}
	return remarks
}

// RowMessage returns the error of a row that has no values, and the notes of any other.
func (p *Part) RowMessage(row int) calc.Message {
	remarks := p.RemarksAt(row)
	if remarks.Error != nil {
		return remarks.Error
	}
	lines := make([]calc.Message, len(remarks.Notes))
	for i, note := range remarks.Notes {
		lines[i] = note.LineMessage()
	}
	return calc.JoinMessages(lines, " ")
}

// RowWarnings returns the warnings among a row's notes, without the word "Warning". It is nil if there are none.
func (p *Part) RowWarnings(row int) calc.Message {
	var warnings []calc.Message
	for _, note := range p.RemarksAt(row).Notes {
		if note.Warning {
			warnings = append(warnings, note.Message())
		}
	}
	return calc.JoinMessages(warnings, " ")
}
