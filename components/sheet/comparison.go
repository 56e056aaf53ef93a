package sheet

import (
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/wording"
)

// Comparison is a table of scenarios of one calculator, side by side.
type Comparison struct {
	Name    string
	Calc    *calc.Calculator
	Columns []Column
}

// Column is one scenario of a Comparison. It has neither a Result nor a Problem until it is computed.
type Column struct {
	Name    string
	In      calc.Values        // with the default in place of each refused value
	Refused []*calc.FieldError // those values
	Result  *calc.Result       // of In
	Problem string             // why there is no Result, in whole sentences
	Remarks []calc.Note        // beside those of the Result
}

// Done reports whether the column has its results, or the reason why it has none.
func (c Column) Done() bool { return c.Result != nil || c.Problem != "" }

// Value returns an output, if the column has results and the output exists at its inputs.
func (c Column) Value(key string) (v calc.Value, ok bool) {
	if c.Result == nil || !c.In.HasOutput(key) {
		return v, false
	}
	v, ok = c.Result.Values[key]
	return v, ok
}

// Written returns an input as a link holds it, even if it is refused.
func (c Column) Written(key string) string {
	if refusal := c.refusal(key); refusal != nil {
		return refusal.Value
	}
	return c.In.Written(key)
}

func (c Column) refusal(key string) *calc.FieldError {
	if i := slices.IndexFunc(c.Refused, func(e *calc.FieldError) bool { return e.Key == key }); i >= 0 {
		return c.Refused[i]
	}
	return nil
}

// Idle reports whether an input is given, but has no effect. That is not known beside a refused value.
func (c Column) Idle(key string) bool { return len(c.Refused) == 0 && c.In.Has(key) && c.In.Idle(key) }

// longestList is the number of entries up to which a list is written in full for reading.
const longestList = 6

// InputText writes an input for reading. Of a long list it gives the ends and the length.
func (c Column) InputText(in calc.Input) string {
	if refusal := c.refusal(in.Key); refusal != nil {
		return calc.Quote(wording.Value(in, refusal.Value)) + " (refused)"
	}
	list := c.In.List(in.Key)
	if len(list) <= longestList {
		return InputText(c.In, in)
	}
	first := wording.Value(in, number.Exact(list[0]))
	last := wording.Value(in, number.Exact(list[len(list)-1]))
	return first + ", …, " + last + " (" + strconv.Itoa(len(list)) + " values)"
}

func (c Column) words() wording.Page { return wording.Page{Calc: c.In.Calculator()} }

// Notes returns the remarks on the column's results, with labels as the table's rows have them.
func (c Column) Notes() []calc.Note {
	if c.Result == nil {
		return nil
	}
	return c.words().Notes(slices.Concat(c.Result.Notes, c.Remarks))
}

// reasons says why outputs have no value, with a note for each reason.
func (c Column) reasons() []calc.Note {
	var reasons []string
	labels := map[string][]string{}
	for _, o := range c.In.Outputs() {
		v, _ := c.Value(o.Key)
		reason := c.words().Missing(v)
		if reason == "" {
			continue
		}
		if labels[reason] == nil {
			reasons = append(reasons, reason)
		}
		labels[reason] = append(labels[reason], "“"+o.Label+"”")
	}
	notes := make([]calc.Note, len(reasons))
	for i, reason := range reasons {
		notes[i].Text = "No value of " + strings.Join(labels[reason], ", ") + ": " + reason + "."
	}
	return notes
}

// Done returns the number of columns that are done.
func (t Comparison) Done() (n int) {
	for _, c := range t.Columns {
		if c.Done() {
			n++
		}
	}
	return n
}

// Complete reports whether the table has columns, and all are done.
func (t Comparison) Complete() bool { return len(t.Columns) > 0 && t.Done() == len(t.Columns) }

// Outputs returns the results that exist in any column, in the calculator's order.
func (t Comparison) Outputs() []calc.Output {
	var outputs []calc.Output
	seen := map[string]bool{}
	for _, c := range t.Columns {
		for _, o := range c.In.Outputs() {
			if !seen[o.Key] {
				seen[o.Key] = true
				outputs = append(outputs, o)
			}
		}
	}
	var ordered []calc.Output
	for _, declared := range t.Calc.Outputs {
		for _, o := range outputs {
			if declaredKey(o) == declared.Key && o.Each == declared.Each {
				ordered = append(ordered, o)
			}
		}
	}
	return ordered
}

// declaredKey returns an output's key without the number of its entry.
func declaredKey(o calc.Output) string {
	if o.Each == "" {
		return o.Key
	}
	return o.Key[:strings.LastIndex(o.Key, "_")]
}

// Inputs returns the inputs in which the columns differ, and the others that are given.
func (t Comparison) Inputs() (differing, shared []calc.Input) {
	for _, in := range t.Calc.Inputs {
		first := t.Columns[0].Written(in.Key)
		switch {
		case in.Use == calc.ForRecord:
		case slices.ContainsFunc(t.Columns[1:], func(c Column) bool { return c.Written(in.Key) != first }):
			differing = append(differing, in)
		case first != "" || t.Columns[0].refusal(in.Key) != nil:
			shared = append(shared, in)
		}
	}
	return differing, shared
}

// Notes returns the remarks of all columns. Each stands once, after the names of the scenarios that it is about.
func (t Comparison) Notes() []calc.Note {
	var notes []calc.Note
	names := map[calc.Note][]string{}
	for _, c := range t.Columns {
		for _, note := range slices.Concat(c.reasons(), c.Notes()) {
			if names[note] == nil {
				notes = append(notes, note)
			}
			names[note] = append(names[note], "“"+c.Name+"”")
		}
	}
	for i, note := range notes {
		about := strings.Join(names[note], ", ")
		if len(t.Columns) > 1 && len(names[note]) == len(t.Columns) {
			about = "All scenarios"
		}
		notes[i].Text = about + ": " + note.Text
	}
	return notes
}

// SharedHeading returns the heading of the inputs in which the columns do not differ.
func (t Comparison) SharedHeading() string {
	if len(t.Columns) == 1 {
		return "Inputs"
	}
	return "Inputs in common"
}
