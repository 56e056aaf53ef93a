package batch

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// mostListed limits the names that a message or a page lists.
const mostListed = 20

// Name is what a file calls a value of a choice.
type Name struct {
	Key, Text string // the input, and the file's name
	Value     string // by the option Choices; empty if it is not known
}

// choices reads the option Choices into a map by vocabulary.Fold of the name.
func choices(c *calc.Calculator, option string) (map[string]string, error) {
	chosen := map[string]string{}
	var values []string
	for _, in := range c.Inputs {
		for _, o := range in.Options {
			values = append(values, o.Value)
		}
	}
	for pair := range strings.FieldsFuncSeq(option, func(r rune) bool { return r == ',' }) {
		name, value, _ := strings.Cut(pair, "=")
		value = strings.ToLower(strings.TrimSpace(value))
		if !slices.Contains(values, value) {
			return nil, &calc.FieldError{Key: calc.KeyChoices, Value: option, Problem: "must be pairs name=value, with commas between them, and each value one of " + calc.Quoted(values, mostListed)}
		}
		chosen[vocabulary.Fold(name)] = value
	}
	return chosen, nil
}

// choice returns the value that a cell names: by the user's word, or as its value, its label or a usual name.
func (j *Job) choice(in *calc.Input, cell string) (value string, byUser bool) {
	name := vocabulary.Fold(cell)
	if chosen := j.choices[name]; slices.ContainsFunc(in.Options, func(o calc.Option) bool { return o.Value == chosen }) {
		return chosen, true
	}
	for _, o := range in.Options {
		if strings.EqualFold(o.Value, cell) {
			return o.Value, false
		}
		names := []string{o.Label, o.Value, formerLabels[j.base.Calculator().ID+" "+in.Key+"="+o.Value]}
		if name != "" && slices.ContainsFunc(names, func(own string) bool { return vocabulary.Fold(own) == name }) {
			return o.Value, false
		}
	}
	return vocabulary.Choice(in.Key, cell), false
}

// Names returns the first few names of choices that are not usual ones.
func (j *Job) Names() (names []Name) {
	for _, c := range j.columns {
		in := j.base.Calculator().Input(c.Key)
		if in == nil || in.Kind != calc.Choice {
			continue
		}
		seen := map[string]bool{}
		for row := 0; row < j.Len() && len(names) < mostListed; row++ {
			cell := j.table.Cell(row, c.Index)
			if cell == "" || seen[cell] {
				continue
			}
			seen[cell] = true
			if value, byUser := j.choice(in, cell); value == "" || byUser {
				names = append(names, Name{Key: c.Key, Text: cell, Value: value})
			}
		}
	}
	return names
}
