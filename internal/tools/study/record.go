package study

import (
	"fmt"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/record"
)

// RecordColumn heads the column of CSV whose first row has the Record: a line of comment would stop R and Stata.
const RecordColumn = "made_with"

// Record returns the program's version and every input that is given, as one line.
func Record(in calc.Values, version string) string {
	line := "bankrisk " + version + " " + in.Calculator().ID
	for _, p := range cellPairs(in) {
		line += " " + p.Key + "=" + p.Value
	}
	return line
}

// cellPairs returns the inputs that are given, without choices that are too long for a spreadsheet's cell.
func cellPairs(in calc.Values) []calc.Pair {
	const mostLetters = 10_000
	pairs := in.Pairs()
	for i, p := range pairs {
		if p.Key == KeySources && len(p.Value) > mostLetters {
			pairs[i].Value = "(too long for this cell; see the recipe)"
		}
	}
	return pairs
}

// ReadingColumn heads the column whose first row has the Reading.
const ReadingColumn = "read_as"

// Reading says in one line which recipe was used, if any, and how the first tables were read.
func (d *Data) Reading() string {
	const most = 20 // a spreadsheet's cell holds no more
	var sentences []string
	if d.RecipeName != "" {
		sentences = append(sentences, "The recipe is "+d.RecipeName+".")
	}
	read := 0
	for i := range d.Tables {
		if d.Tables[i].LeftOut() {
			continue
		}
		read++
		if read <= most {
			sentences = append(sentences, Describe(&d.Tables[i]).String())
		}
	}
	if read > most {
		sentences = append(sentences, fmt.Sprintf("Further tables: %d.", read-most))
	}
	return strings.Join(sentences, " ")
}

// WarningsColumn heads the column whose first row has the warnings on the tables. Those on a group's series are in the notes of its rows.
const WarningsColumn = "warnings"

// warningsCell returns as many of the warnings on the tables as a spreadsheet's cell holds.
func (d *Data) warningsCell() string {
	const most = 40
	all := d.warnings()
	var texts []string
	for _, note := range all[:min(len(all), most)] {
		texts = append(texts, note.Text)
	}
	if len(all) > most {
		texts = append(texts, fmt.Sprintf("Further warnings: %d.", len(all)-most))
	}
	return strings.Join(texts, " ")
}

// RecordHeader returns the headings of the cells that a Recorder adds.
func RecordHeader() []string {
	return []string{RecordColumn, record.ModelColumn, record.IdleColumn, record.QuantityColumn, record.UnitsColumn, ReadingColumn, WarningsColumn}
}

// Recorder gives the first row of a table the cells that explain it, and the others empty ones.
type Recorder struct{ cells []string }

// NewRecorder returns the Recorder of a table that has the outputs with the given keys.
func NewRecorder(in calc.Values, data *Data, outputs []string, version string) *Recorder {
	var results []record.Result
	var measures []record.Measure
	for _, key := range outputs {
		o, _ := in.Output(key) // the table has it
		results = append(results, record.Result{Column: key, Output: o})
		measures = record.AppendMeasure(measures, key, o.Kind, o.Unit)
	}
	return &Recorder{[]string{Record(in, version), in.Calculator().ID, record.Idle(in), record.Quantities(results), record.Units(measures), data.Reading(), data.warningsCell()}}
}

func (r *Recorder) next() []string {
	cells := r.cells
	if cells[0] != "" {
		r.cells = make([]string, len(cells))
	}
	return cells
}
