package calctest

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/study"
)

// checkIdle changes each input in turn, in the presets and in the defaults with one other choice or
// optional input. An input must move an output exactly where its declaration says that it has an effect.
func checkIdle(t *testing.T, d calc.Declaration, laws Laws) {
	c := d.Get()
	if study.Is(c) {
		t.Skip("each case would compute a whole table")
	}
	excused := map[string]bool{}
	for _, in := range settings(c) {
		before, err := in.Evaluate(calc.Request{Draft: true})
		if err != nil {
			continue
		}
		for _, p := range in.Pairs() {
			tried, moved := tryOthers(in, before, p.Key)
			switch idle := in.After(before).Idle(p.Key); {
			case idle && moved:
				t.Errorf("%s is declared to have no effect at %s, but has one", p.Key, in.Query())
			case idle || moved || !tried:
			case laws.Dormant[p.Key] != "":
				excused[p.Key] = true
			default:
				t.Errorf("%s has no effect at %s, and its When does not say so", p.Key, in.Query())
			}
		}
	}
	for key := range laws.Dormant {
		if !excused[key] {
			t.Errorf("Dormant names %s, which needs no excuse", key)
		}
	}
}

// settings returns the presets, and the defaults with each other choice and each optional number.
func settings(c *calc.Calculator) []calc.Values {
	var queries []string
	for _, preset := range c.Presets {
		queries = append(queries, preset.Query)
	}
	for _, input := range c.Inputs {
		switch {
		case input.Kind == calc.Number && input.Default == "" && input.Slider != (calc.Slider{}):
			middle := input.Slider.Min + input.Slider.Step*float64(int((input.Slider.Max-input.Slider.Min)/input.Slider.Step/2))
			queries = append(queries, calc.Assign(input.Key, middle))
		case input.Kind == calc.Choice || input.Kind == calc.Switch:
			for _, value := range otherValues(c.Defaults(), input.Key) {
				queries = append(queries, calc.JoinQuery([]calc.Pair{{Key: input.Key, Value: value}}))
			}
		}
	}
	var all []calc.Values
	for _, query := range queries {
		in, err := c.Parse(query)
		if err == nil && !slices.ContainsFunc(all, in.Equal) && (len(all) < len(c.Presets) || !changesOnlyIdle(in)) {
			all = append(all, in)
		}
	}
	return all
}

func changesOnlyIdle(in calc.Values) bool {
	defaults := in.Calculator().Defaults()
	return !slices.ContainsFunc(in.Pairs(), func(p calc.Pair) bool { return !in.Same(defaults, p.Key) && !in.Idle(p.Key) })
}

// tryOthers reports whether any other value of an input has results, and whether any has other results.
func tryOthers(in calc.Values, before *calc.Result, key string) (tried, moved bool) {
	for _, value := range otherValues(in, key) {
		changed, refusals := in.Apply([]calc.Pair{{Key: key, Value: value}})
		if refusals != nil {
			continue
		}
		after, err := changed.Evaluate(calc.Request{Draft: true})
		if err != nil {
			continue
		}
		if !maps.EqualFunc(before.Values, after.Values, sameToRounding) {
			return true, true
		}
		tried = true
	}
	return tried, false
}

func sameToRounding(a, b calc.Value) bool {
	return a.Text == b.Text && (a.Missing == "") == (b.Missing == "") && math.Abs(a.Number-b.Number) <= 1e-13*math.Abs(a.Number)
}

// otherValues returns some for an input, near ones first. Texts, files and lists have none.
func otherValues(in calc.Values, key string) []string {
	var values []string
	switch input := in.Calculator().Input(key); input.Kind {
	case calc.Choice:
		for _, option := range input.Options {
			values = append(values, option.Value)
		}
	case calc.Switch:
		values = []string{strconv.FormatBool(!in.Bool(key))}
	case calc.Number:
		x := in.Float(key)
		slider := input.SliderAround(x)
		for _, other := range []float64{0.99 * x, x + 1, slider.Min, slider.Max} {
			values = append(values, number.Exact(other))
		}
	default:
	}
	return slices.DeleteFunc(values, func(value string) bool { return value == in.Written(key) })
}
