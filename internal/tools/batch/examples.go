package batch

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// findExamples notes the firm's own inputs that the user has not given. Each
// is a list of keys of which any will do; the first has the example's value.
func (j *Job) findExamples(given []string) {
	for _, own := range j.base.Calculator().Own {
		keys := strings.Split(own, "|")
		if !slices.ContainsFunc(keys, func(key string) bool {
			c := j.table.Column(key)
			// An empty cell is an error, unless its input is optional.
			return slices.Contains(given, key) || c != nil && j.base.Calculator().Input(key).Default != ""
		}) {
			j.examples = append(j.examples, keys)
		}
	}
}

// standIns returns the example's values that stand in for a row's own.
func (j *Job) standIns(row int, in calc.Values) (values []calc.Message) {
	for _, keys := range j.examples {
		inFile := slices.ContainsFunc(keys, func(key string) bool {
			c := j.table.Column(key)
			return c != nil && (row < 0 || j.table.Cell(row, c.Index) != "")
		})
		switch input := in.Calculator().Input(keys[0]); {
		case inFile, row >= 0 && !in.Holds(input.When), row < 0 && j.idleInAll(input):
		case in.Has(input.Key):
			values = append(values, j.settingsNotInFile(in, input.Key)...)
		default:
			values = append(values, calc.Messagef("%s (%s)", calc.InputName(input.Key), input.Unset))
		}
	}
	return values
}

// Examples returns the inputs about the firm itself that neither the file nor
// the user gives: an example's value stands in for them.
func (j *Job) Examples() []calc.Message { return j.standIns(-1, j.base) }

func exampleWarning(values []calc.Message) calc.Note {
	return calc.NewWarning("An example's value stands in for what neither the file nor you gave: %s.", ListOfInputs(values))
}
