package batch

import (
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/report"
)

// Notes says what was read and skipped, which columns are only copied, and
// which inputs are the same for every row.
func (j *Job) Notes() []calc.Note {
	c, notes := j.base.Calculator(), j.table.Notes()
	if unused := j.table.UnusedHeadings(); unused != "" {
		notes = append(notes, calc.NewNote("Copied but not used: %s.", unused))
	}
	var fixed []calc.Message
	for _, p := range j.base.Pairs() {
		if in := c.Input(p.Key); j.table.Column(p.Key) == nil && (!in.Rare || j.base.Unusual(p.Key)) && !j.spares(in) {
			fixed = append(fixed, j.settingsNotInFile(j.base, p.Key)...)
		}
	}
	if fixed != nil {
		notes = append(notes, calc.NewNote("Not in the file, so the same in every row: %s.", ListOfInputs(fixed)))
	}
	for _, column := range j.columns {
		if column.Entered && c.Input(column.Key).Default != "" {
			notes = append(notes, calc.NewWarning("The column %s gives %s, so the value entered is not used.", j.table.Heading(column), calc.InputName(column.Key)))
		}
	}
	for _, column := range j.columns {
		if in := c.InputOf(column.Key); j.idleInAll(in) {
			notes = append(notes, calc.NewWarning("The column %s changes no result: %s has %s.", j.table.Heading(column), calc.InputName(in.Key), report.Effect(in.When)))
		}
	}
	if examples := j.Examples(); examples != nil {
		notes = append(notes, exampleWarning(examples))
	}
	return notes
}

// settingsNotInFile returns the setting of an input that has no column. Of a list, it leaves out the entries that have one.
func (j *Job) settingsNotInFile(in calc.Values, key string) []calc.Message {
	var entries []calc.Message
	values := in.Column(key)
	for i, value := range values {
		if name := calc.Nth(key, i); j.table.Column(name) == nil {
			entries = append(entries, calc.InputSetTo(name, number.Exact(value)))
		}
	}
	if len(entries) == len(values) {
		return []calc.Message{calc.InputSetTo(key, in.Written(key))}
	}
	return entries
}

// ListOfInputs joins inputs and their values: as the arguments of a command, or on a page with semicolons.
func ListOfInputs(inputs []calc.Message) calc.Message {
	return calc.Either(calc.JoinMessages(inputs, " ").String(), calc.JoinMessages(inputs, "; "))
}
