package solve

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/sorting"
)

// Sensitivity asks how an output moves when each variable in turn is lowered
// and raised by a share of its value. Its steps are
//
//	effects[i] = s.Effect(s.Keys[i])     for each key
//	solve.Rank(effects)
type Sensitivity struct {
	Keys []string // of the variables that are given and have an effect

	in     calc.Values
	output string
	change float64
}

// NewSensitivity checks a request; change is relative, such as 0.1 for ±10 %.
// Whole numbers that have no slider, such as a seed, are settings and are left out.
func NewSensitivity(in calc.Values, output string, change float64) (Sensitivity, error) {
	if _, err := numberOutput(in, output); err != nil {
		return Sensitivity{}, err
	}
	if !calc.Above(0, 1).Contains(change) {
		return Sensitivity{}, &calc.FieldError{Key: "change", Value: number.Exact(change), Problem: "must be above 0 % and at most 100 %"}
	}
	s := Sensitivity{in: in, output: output, change: change}
	for _, v := range in.Variables() {
		isSetting := v.Unit == calc.Count && v.Slider == (calc.Slider{})
		if v.Given && in.Holds(v.When) && !isSetting {
			s.Keys = append(s.Keys, v.Key)
		}
	}
	return s, nil
}

// Effect is the output at a variable's value now, and at a lower and a higher one.
// A side that is out of the variable's range has no value, and says so.
type Effect struct {
	Key           string
	Label         string
	Unit          calc.Unit // of the variable
	Down, Now, Up Sample
	Note          string // if the variable did not move by the stated share
}

// Effect moves the variable key, one of Keys.
func (s Sensitivity) Effect(key string) Effect {
	v, err := s.in.Variable(key)
	if err != nil {
		none := noSample(0, calc.MessageOf(err))
		return Effect{Key: key, Label: key, Down: none, Now: none, Up: none}
	}
	e := Effect{Key: key, Label: v.Label, Unit: v.Unit}
	step := s.change * math.Abs(v.Value)
	if v.Value == 0 {
		step, e.Note = s.stepFromZero(v)
	}
	whole := max(1, math.Round(step))
	if v.Unit == calc.Count && whole != step {
		step = whole
		e.Note = "It is a whole number, so it moves by " + number.Exact(whole) + "."
	}
	const digits = 14 // so that 0.2 + 0.02 is 0.22
	e.Down = sampleAt(s.in, key, number.Round(v.Value-step, digits), s.output)
	e.Now = sampleAt(s.in, key, v.Value, s.output)
	e.Up = sampleAt(s.in, key, number.Round(v.Value+step, digits), s.output)
	return e
}

// stepFromZero returns the move of a variable that is zero, and a note on it.
func (s Sensitivity) stepFromZero(v calc.Variable) (step float64, note string) {
	slider := v.SliderAround(0)
	step = s.change * (slider.Max - slider.Min)
	now := otherAmounts(s.in, v.Key)
	declared := otherAmounts(s.in.Calculator().Defaults(), v.Key)
	if v.Unit != calc.Money || len(now) == 0 || len(declared) == 0 {
		return step, "It is zero, so it moves by the chosen percentage of its slider's range."
	}
	// The slider is declared in the unit of the default amounts.
	step *= slices.Max(now) / slices.Max(declared)
	return step, "It is zero, so it moves by " + v.Unit.Brief(step) + ", a step in proportion to the other amounts."
}

// Size returns the larger of the output's two moves. An upper bound counts as its number.
func (e Effect) Size() float64 {
	size := 0.0
	for _, p := range []Sample{e.Down, e.Up} {
		if p.Missing == "" && e.Now.Missing == "" {
			size = max(size, math.Abs(p.Y-e.Now.Y))
		}
	}
	return size
}

// Rank sorts effects, the largest first. Those that differ only by rounding keep their order.
func Rank(effects []Effect) {
	sorting.Stable(effects, func(a, b Effect) int {
		if math.Abs(a.Size()-b.Size()) <= noise*max(math.Abs(a.Now.Y), a.Size()) {
			return 0
		}
		return cmp.Compare(b.Size(), a.Size())
	})
}
