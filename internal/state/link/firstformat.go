package link

import (
	"slices"

	"bankrisk/internal/calc"
)

// A page of the first format wrote every input into its link, entered or not, and no origins. Such links
// stand in course pages and scenarios. This file gives their values the origins that those pages acted on.

// listsAll reports whether a link lists every input that has a default, as such a page did.
func (inputs Inputs) listsAll(c *calc.Calculator) bool {
	for _, in := range c.Inputs {
		listed := slices.ContainsFunc(inputs.Pairs, func(p calc.Pair) bool { return p.Key == in.Key })
		if in.Default != "" && !listed {
			return false
		}
	}
	return true
}

// migrated returns the origins of the values that came with a whole preset. Origins takes any other value for a default, if it can be one.
func (inputs Inputs) migrated(c *calc.Calculator) map[string]calc.Origin {
	origins := map[string]calc.Origin{}
	for _, preset := range c.Presets {
		pairs := calc.SplitQuery(preset.Query)
		if slices.ContainsFunc(pairs, func(p calc.Pair) bool { return p.Value != "" && !slices.Contains(inputs.Pairs, p) }) {
			continue
		}
		for _, p := range pairs {
			if p.Value != c.Input(p.Key).Default {
				origins[p.Key] = calc.FromPreset
			}
		}
	}
	return origins
}
