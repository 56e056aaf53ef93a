package study

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
)

func TestALaterPartAddsItsNotesWithTheirReferences(t *testing.T) {
	bound, jump := calc.NewNote("Only a bound: %s.", calc.OutputName("pd")), calc.NewWarning("A jump.")
	tooFew := calc.Messagef("too few rows (%s)", calc.InputName("min_rows"))
	part := func(note calc.Note, remarkOf ...int) Part {
		p := Part{
			Days: []int{1, 2, 3, 4}, Values: [][]float64{{0, 0, 0, 0}}, RemarkOf: remarkOf,
			Remarks: []RowRemarks{{Error: tooFew}, {}, {Notes: []calc.Note{note}}},
		}
		for _, place := range remarkOf {
			p.Errors = append(p.Errors, []string{tooFew.String(), "", ""}[place])
			p.Notes = append(p.Notes, []string{"", "", note.Line()}[place])
		}
		return p
	}
	results := NewResults(&calc.Tabular{}, make([]dataset.Bank, 1), []string{"quick", "slow"})
	results.Add(0, []string{"quick"}, part(jump, 0, 1, 2, 2))
	results.Add(0, []string{"slow"}, part(bound, 0, 2, 1, 2))

	whole := &results.Parts[0]
	for row, want := range []struct {
		warnings string
		refers   bool
	}{{"", true}, {"", true}, {"A jump.", false}, {"A jump.", true}} {
		message := whole.RowMessage(row)
		if message.String() != whole.Errors[row]+whole.Notes[row] || message.HasReferences() != want.refers {
			t.Errorf("row %d says %q, and its cell %q", row, message, whole.Notes[row])
		}
		if got := whole.RowWarnings(row).String(); got != want.warnings {
			t.Errorf("row %d warns %q, want %q", row, got, want.warnings)
		}
	}
}
