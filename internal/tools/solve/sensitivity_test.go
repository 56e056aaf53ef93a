package solve

import (
	"math"
	"slices"
	"testing"

	"bankrisk/internal/calc"
)

var linear = &calc.Calculator{
	Inputs: []calc.Input{
		{Key: "top", Default: "1", Range: calc.Closed(0, 1)},
		{Key: "zero", Default: "0", Range: calc.Closed(-9, 9), Slider: calc.Slider{Max: 2, Step: 1}},
		{Key: "steps", Default: "3", Unit: calc.Count, Range: calc.Closed(1, 9), Slider: calc.Slider{Min: 1, Max: 9, Step: 1}},
		{Key: "list", Default: "-5,30", Kind: calc.List, MaxLen: 2, Range: calc.Closed(-99, 99)},
		{Key: "seed", Default: "1", Unit: calc.Count, Range: calc.Closed(0, 9)},
		{Key: "optional", Range: calc.Closed(0, 9)},
		{Key: "idle", Default: "1", Range: calc.Closed(0, 9), When: calc.When("top", "0")},
	},
	Outputs: []calc.Output{{Key: "sum"}, {Key: "flag", Kind: calc.Switch}},
	Eval: func(in calc.Values, out *calc.Result) error {
		out.Set("sum", in.Float("top")+in.Float("zero")+in.Float("steps")+in.List("list")[0]+in.List("list")[1])
		return nil
	},
}

func TestEffectsAreRanked(t *testing.T) {
	s, err := NewSensitivity(linear.Defaults(), "sum", 0.1)
	if err != nil {
		t.Fatal(err)
	}
	var effects []Effect
	for _, key := range s.Keys {
		effects = append(effects, viaWire(t, s.Effect(key)))
	}
	Rank(effects)
	type row struct {
		key   string
		size  float64
		noted bool
	}
	want := []row{{"list_2", 3, false}, {"steps", 1, true}, {"list_1", 0.5, false}, {"zero", 0.2, true}, {"top", 0.1, false}}
	if !slices.EqualFunc(effects, want, func(e Effect, w row) bool {
		return e.Key == w.key && math.Abs(e.Size()-w.size) < 1e-12 && (e.Note != "") == w.noted && e.Down.X < e.Up.X
	}) {
		t.Fatalf("got %+v", effects)
	}
	if effects[4].Up.Missing != "top must be a number from 0 to 1" {
		t.Errorf("a move out of the range gives %+v", effects[4].Up)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	in := linear.Defaults()
	for _, goal := range []Goal{{"tip", "sum", 1}, {"list", "sum", 1}, {"top", "flag", 1}, {"top", "sum", math.NaN()}} {
		if _, err := NewSearch(in, goal); err == nil {
			t.Errorf("%v is accepted", goal)
		}
	}
	for output, change := range map[string]float64{"sum": 0, "flag": 0.1} {
		if _, err := NewSensitivity(in, output, change); err == nil {
			t.Errorf("%s by %v is accepted", output, change)
		}
	}
}
