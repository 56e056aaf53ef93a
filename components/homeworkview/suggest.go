package homeworkview

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/homework"
)

// Suggested returns first choices for a page: the inputs of Explore vary, and the main results are asked for.
func Suggested(p *components.Page) Choices {
	c := Choices{
		Vary: map[string]Varied{}, Count: strconv.Itoa(homework.UsualCount), Seed: strconv.Itoa(homework.UsualSeed),
		Tolerance: form.Show(number.Exact(homework.UsualTolerance), calc.Percent),
	}
	in := p.Form.In
	for _, key := range []string{p.Calc.Explore.X, p.Calc.Explore.Y} {
		if v, err := in.Variable(key); err == nil && v.Given && !in.Idle(key) {
			c.Vary[key] = Around(in, v.Input)
		}
	}
	var others []string
	for _, o := range in.Outputs() {
		switch {
		case !canBeAsked(p, o):
		case o.Headline && !o.Slow:
			c.Ask = append(c.Ask, o.Key)
		default:
			others = append(others, o.Key)
		}
	}
	if c.Ask == nil {
		c.Ask = others[:min(len(others), 2)]
	}
	return c
}

// canBeAsked reports whether an output now is a number of some size, and does not only repeat an input.
func canBeAsked(p *components.Page, o calc.Output) bool {
	in := p.Form.In
	repeatsAnInput := p.Calc.Input(o.Key) != nil && in.Has(o.Key) && !in.Idle(o.Key)
	if repeatsAnInput || o.Kind != calc.Number {
		return false
	}
	if p.Result == nil {
		return true
	}
	value, isComputed := p.Result.Values[o.Key]
	return !isComputed || homework.IsLargeEnough(value, o.Unit)
}

// Around returns round values near an input's present one, or all the options of a choice. For an empty input it leaves the values to the lecturer.
func Around(in calc.Values, input calc.Input) Varied {
	varied := Varied{On: true, IsSuggested: true}
	if input.Kind != calc.Number {
		for _, option := range optionsOf(input) {
			varied.Options = append(varied.Options, option.Value)
		}
		return varied
	}
	v, _ := in.Variable(input.Key) // it is one of the Candidates
	varied.Beside = v.Value
	if !v.Given {
		return varied
	}
	from, to, step := rangeAround(input, v.Value)
	varied.From = shown(from, input.Unit)
	varied.To = shown(to, input.Unit)
	varied.Step = shown(step, input.Unit)
	varied.List = strings.Join(slices.Compact([]string{varied.From, shown(v.Value, input.Unit), varied.To}), "; ")
	return varied
}

func rangeAround(input calc.Input, value float64) (from, to, step float64) {
	slider := input.SliderAround(value)
	reach := min(math.Abs(value)/5, (slider.Max-slider.Min)/8)
	if input.Unit == calc.Count {
		reach = max(reach, 1)
	}
	from, to = value-reach, value+reach
	if reach == 0 {
		from, to = max(slider.Min, 0), slider.Max/2
	}
	step = roundStep((to - from) / 20)
	if input.Unit == calc.Count {
		step = max(math.Round(step), 1)
	}
	first := math.Ceil(max(from, input.Range.Min)/step - 1e-9)
	last := math.Floor(min(to, input.Range.Max)/step + 1e-9)
	at := func(steps float64) float64 { return number.Round(steps*step, 12) }
	if !input.Range.Contains(at(first)) {
		first++
	}
	if !input.Range.Contains(at(last)) {
		last--
	}
	return at(first), at(max(first, last)), step
}

// roundStep returns the nearest of 1, 2, 5, 10, 20… at any power of ten.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	nearest := slices.MinFunc([]float64{1, 2, 5, 10}, func(a, b float64) int {
		return cmp.Compare(math.Abs(math.Log(a*power/x)), math.Abs(math.Log(b*power/x)))
	})
	return number.Round(nearest*power, 1)
}

func shown(x float64, unit calc.Unit) string {
	if x == 0 {
		return "0"
	}
	return form.Show(number.Exact(x), unit)
}

// FollowInputs moves the suggested ranges to the page's values, as after another preset, file or bank.
func (c *Choices) FollowInputs(in calc.Values) {
	for key, varied := range c.Vary {
		if v, err := in.Variable(key); err == nil && varied.IsSuggested && v.Value != varied.Beside {
			moved := Around(in, v.Input)
			moved.On, moved.IsList = varied.On, varied.IsList
			c.Vary[key] = moved
		}
	}
}

// outdated says that the lecturer's own values were set beside another value on the page, or is empty.
func (v Varied) outdated(in calc.Values, input calc.Input) string {
	present, err := in.Variable(input.Key)
	if err != nil || v.IsSuggested || present.Value == v.Beside {
		return ""
	}
	return "On this page “" + input.Label + "” has changed from " + input.Unit.Brief(v.Beside) + " to " + input.Unit.Brief(present.Value) +
		". The homework still uses these values: check that they fit."
}
