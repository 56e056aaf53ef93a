package calc

import (
	"strconv"
	"strings"
)

// Output declares one result.
type Output struct {
	Key     string
	Label   string
	Symbol  string // as for an Input
	Help    string // one line
	Kind    Kind
	Unit    Unit
	Options []Option // of a Choice
	Legend  []string // shorter labels for those, on a chart; nil if their own are short

	Headline    bool   // one of the few shown large
	Slow        bool   // such as an optimum: follows after the others
	Probability bool   // lies in [0, 1]
	RiskNeutral bool   // a chance or an expected loss that prices imply; whatever shows it says so
	Each        string // a List input: the output exists for each entry, as key_1, key_2…

	// Unless it is asked for by its key, it exists only if the optional input Needs is given, and When holds.
	Needs string
	When  Condition

	// Appended marks an output that is newer than its calculator's first release. Programs read the tables of batches and
	// sweeps by position, so a table of all outputs has this one after the columns that it had before.
	Appended bool

	// Over the rows of a batch it is added up, or averaged with another output as the weights.
	Sum    bool
	MeanBy string
}

// RiskNeutral marks such an output, and RiskNeutralMeaning explains the mark.
const (
	RiskNeutral        = "risk-neutral"
	RiskNeutralMeaning = "A risk-neutral probability is the one that prices imply. It includes the reward that investors ask for bearing risk, " +
		"so it is usually well above the real-world probability. It is not a forecast."
)

// FullLabel returns the Label, and says if the output is risk-neutral.
func (o Output) FullLabel() string {
	if o.RiskNeutral {
		return o.Label + " (" + RiskNeutral + ")"
	}
	return o.Label
}

// Outputs returns the calculator's outputs at v, with one for each entry where Each is set.
func (v Values) Outputs() []Output {
	outputs := make([]Output, 0, len(v.c.Outputs))
	for _, o := range v.c.Outputs {
		if !v.exists(&o) {
			continue
		}
		if o.Each == "" {
			outputs = append(outputs, o)
			continue
		}
		for i := range v.item(o.Each).list {
			entry := o
			entry.Key = Nth(o.Key, i)
			entry.Label = o.Label + " " + strconv.Itoa(i+1)
			outputs = append(outputs, entry)
		}
	}
	return outputs
}

func (v Values) exists(o *Output) bool { return (o.Needs == "" || v.Has(o.Needs)) && v.Holds(o.When) }

// HasOutput reports whether Outputs has one with the given key, without listing them.
func (v Values) HasOutput(key string) bool {
	for i := range v.c.Outputs {
		o := &v.c.Outputs[i]
		if o.Each == "" && o.Key == key {
			return v.exists(o)
		}
		if entry, ok := strings.CutPrefix(key, o.Key+"_"); ok && o.Each != "" {
			if n, err := strconv.Atoi(entry); err == nil {
				return v.exists(o) && n >= 1 && n <= len(v.item(o.Each).list)
			}
		}
	}
	return false
}

// Quick returns the keys of the outputs that are not Slow.
func (v Values) Quick() (keys []string) {
	for _, o := range v.Outputs() {
		if !o.Slow {
			keys = append(keys, o.Key)
		}
	}
	return keys
}

// Nth returns the key for index i of a List, or of an output with Each: Nth("vol", 0) is "vol_1".
func Nth(key string, i int) string { return key + "_" + strconv.Itoa(i+1) }

// Output returns the output with the given key.
func (v Values) Output(key string) (Output, error) {
	for i := range v.c.Outputs {
		if o := &v.c.Outputs[i]; o.Key == key && o.Each == "" {
			return *o, nil
		}
	}
	var keys []string
	for _, o := range v.Outputs() {
		if o.Key == key {
			return o, nil
		}
		keys = append(keys, o.Key)
	}
	nearest := Nearest(key, keys)
	return Output{}, Refuse(key, "is not an output of %s", v.c.suggest(nearest, OutputName(nearest)))
}

// Categories returns the labels of a Choice or a Switch, in the order of Value.Number.
func (o Output) Categories() []string {
	if o.Kind == Switch {
		return []string{"No", "Yes"}
	}
	var labels []string
	for _, option := range o.Options {
		labels = append(labels, option.Label)
	}
	return labels
}

// Written returns a value of the output as a link would hold it. Of a Choice or a Switch it needs only the Number.
func (o Output) Written(v Value) string {
	switch {
	case v.Missing != "":
		return ""
	case o.Kind == Choice:
		return o.Options[int(v.Number)].Value
	case o.Kind == Switch:
		return strconv.FormatBool(v.Number == 1)
	}
	return v.Written()
}
