package batch

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// isGiven reports whether an input has a value of the user's own, before any row is read.
func (j *Job) isGiven(key string) bool {
	return j.base.Has(key) && (j.base.Origin(key).IsOwn() || slices.Contains(j.options.Fill, key))
}

// replaces reports whether the file's columns give all of an input.
func (j *Job) replaces(key string) bool {
	return j.table.Column(key) != nil || slices.ContainsFunc(j.lists, func(list numberedList) bool { return list.input.Key == key && list.whole })
}

// isFromPreset reports whether a preset has changed an input that the file does not replace.
func (j *Job) isFromPreset(key string) bool {
	return j.base.Origin(key) == calc.FromPreset && j.base.Has(key) && j.base.Unusual(key) && !j.replaces(key)
}

// findExamples sorts the firm's own inputs that the user has not given. Either
// each row must give them, or an example's value stands in. So does any value that a preset has left.
func (j *Job) findExamples() {
	c := j.base.Calculator()
	for _, own := range c.Own {
		switch keys := strings.Split(own, "|"); {
		case slices.ContainsFunc(keys, j.isGiven):
		case slices.ContainsFunc(keys, j.replaces):
			j.needed = append(j.needed, keys)
		default:
			j.examples = append(j.examples, keys[0])
		}
	}
	for _, in := range c.Inputs {
		if in.Kind != calc.Choice && j.isFromPreset(in.Key) && !slices.Contains(j.examples, in.Key) {
			j.examples = append(j.examples, in.Key)
		}
	}
}

// checkNeeded refuses a row whose cells are empty for one of the firm's own inputs, and for all that could serve instead.
func (j *Job) checkNeeded(in calc.Values) error {
	inRow := func(key string) bool { return in.Has(key) && in.Origin(key) == calc.FromFile }
	for _, keys := range j.needed {
		if !slices.ContainsFunc(keys, inRow) && in.Holds(in.Calculator().Input(keys[0]).When) {
			return calc.Refuse(keys[slices.IndexFunc(keys, j.replaces)], "is empty")
		}
	}
	return nil
}

// standIns returns the example's values among some inputs, of those that have an effect.
func (j *Job) standIns(in calc.Values, hasEffect func(*calc.Input) bool) (values []calc.Message) {
	for _, key := range j.examples {
		switch input := in.Calculator().Input(key); {
		case !hasEffect(input):
		case in.Has(key):
			values = append(values, j.settingsNotInFile(in, key)...)
		case input.Kind == calc.File: // without one, a calculator reads its example
			values = append(values, calc.Messagef("%s (%s)", calc.InputName(key), input.Unset))
		}
	}
	return values
}

// standInWarnings warns of the standIns, and of the firm's own inputs that are left without a value.
func (j *Job) standInWarnings(in calc.Values, hasEffect func(*calc.Input) bool) []calc.Note {
	var warnings []calc.Note
	if values := j.standIns(in, hasEffect); values != nil {
		warnings = append(warnings, calc.NewWarning("An example's value stands in for what neither the file nor you gave: %s.", ListOfInputs(values)))
	}
	for _, key := range j.examples {
		if input := in.Calculator().Input(key); !in.Has(key) && input.Kind != calc.File && hasEffect(input) {
			warnings = append(warnings, calc.NewWarning("Neither the file nor you gave %s, so it is taken as: %s.", calc.InputName(key), input.Unset))
		}
	}
	return warnings
}

// Examples returns the inputs about the firm itself that neither the file nor
// the user gives: an example's value stands in for them.
func (j *Job) Examples() []calc.Message {
	return j.standIns(j.base, func(in *calc.Input) bool { return !j.idleInAll(in) })
}

// exampleNotes warns of the Examples, and of the choices that a preset has made.
func (j *Job) exampleNotes() []calc.Note {
	notes := j.standInWarnings(j.base, func(in *calc.Input) bool { return !j.idleInAll(in) })
	var choices []calc.Message
	for _, in := range j.base.Calculator().Inputs {
		if j.isFromPreset(in.Key) && !slices.Contains(j.examples, in.Key) && !j.idleInAll(&in) {
			choices = append(choices, calc.InputSetTo(in.Key, j.base.Written(in.Key)))
		}
	}
	if choices != nil {
		notes = append(notes, calc.NewWarning("These values come from a preset, and apply to every row: %s.", ListOfInputs(choices)))
	}
	return notes
}
