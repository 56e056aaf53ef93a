package calc

import "strings"

// Original is a published figure or table that a Figure redraws, or several at the same inputs.
type Original struct {
	Paper  string   // such as "Haug and Finstad (2019)"
	Names  []string // such as "Figure 5.1"
	Query  string   // the paper's inputs and convention; the other inputs take their defaults
	Remark string   // how ours differs from it at those inputs, in whole sentences
}

// Name returns the Names for a sentence: "Figures 5.1 and 5.4".
func (o Original) Name() string {
	if len(o.Names) == 1 {
		return o.Names[0]
	}
	kind, _, _ := strings.Cut(o.Names[0], " ")
	numbers := make([]string, len(o.Names))
	for i, name := range o.Names {
		numbers[i] = strings.TrimPrefix(name, kind+" ")
	}
	return kind + "s " + Enumerate(numbers, "and")
}

// Examples returns the queries of the presets, and of the originals of the figures.
func (c *Calculator) Examples() []string {
	var queries []string
	for _, preset := range c.Presets {
		queries = append(queries, preset.Query)
	}
	for _, f := range c.Figures {
		for _, original := range f.After {
			queries = append(queries, original.Query)
		}
	}
	return queries
}
