package components

import (
	"slices"
	"strings"

	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
)

// entered returns the form's inputs, with those that the file overrides marked as idle.
func (p *Page) entered() calc.Values { return p.afterResult(p.Form.In) }

func (p *Page) afterResult(in calc.Values) calc.Values {
	if p.Overridden() == nil {
		return in
	}
	return in.After(p.Result)
}

// Overridden returns the inputs of which the page's file takes the place, as far as the results tell.
func (p *Page) Overridden() []string {
	if p.Refusal != nil || p.Result == nil { // after a refusal the result may be another file's
		return nil
	}
	return p.Result.Overridden
}

// FigureInputs returns the inputs of the figure on show, with those that a file overrides marked as idle.
func (p *Page) FigureInputs() chart.Inputs {
	inputs := p.Figure.Inputs
	inputs.Present = p.afterResult(inputs.Present)
	if p.View.Pin != "" && inputs.Pinned.Calculator() != nil {
		inputs.Pinned = inputs.Pinned.After(p.Pinned)
	}
	return inputs
}

// whyIdle returns a phrase that starts with "no effect" and says why, or "" if the input or variable has one.
func (p *Page) whyIdle(in calc.Values, key string) string {
	if !in.Idle(key) {
		return ""
	}
	input, phrase := p.Calc.InputOf(key), "no effect on the results"
	if in.Overridden(input.Key) {
		return phrase + " with the file that is loaded"
	}
	obstacles := in.Obstacles(input.When)
	if slices.ContainsFunc(obstacles, func(c calc.Condition) bool { return p.View.Hide.Has(c.Key) }) {
		return phrase + " with the present settings"
	}
	var states, empty []string
	for _, obstacle := range obstacles {
		label := "“" + p.Calc.Input(obstacle.Key).Label + "”"
		if in.Has(obstacle.Key) {
			states = append(states, label+" "+state(in, obstacle))
		} else {
			empty = append(empty, label)
		}
	}
	switch last := len(empty) - 1; {
	case last == 0:
		states = append(states, empty[0]+" is empty")
	case last > 0:
		states = append(states, calc.Enumerate(empty, "and")+" are empty")
	case states == nil:
		return phrase
	}
	return phrase + " while " + strings.Join(states, " and ")
}

// idleRemark returns whyIdle as a sentence for a field. An empty field that waits only for other empty ones needs none.
func (p *Page) idleRemark(in calc.Values, key string) string {
	why := p.whyIdle(in, key)
	isGiven := func(c calc.Condition) bool { // a bank's shift of zero is as good as none
		return in.Has(c.Key) && (!p.hasWholeBank() || in.Written(c.Key) != "0")
	}
	waiting := !in.Has(key) && !in.Overridden(key) && !slices.ContainsFunc(in.Obstacles(p.Calc.Input(key).When), isGiven)
	if why == "" || waiting {
		return ""
	}
	return "Has " + why + "."
}

// state completes a sentence about a given input on which another depends.
func state(in calc.Values, obstacle calc.Condition) string {
	switch input := *in.Calculator().Input(obstacle.Key); {
	case input.Default == "":
		return "is given"
	case input.Kind == calc.Switch && in.Bool(input.Key):
		return "is on"
	case input.Kind == calc.Switch:
		return "is off"
	case input.Kind == calc.List:
		return "has too few entries"
	case input.Kind == calc.Choice:
		return "is “" + sheet.InputText(in, input) + "”"
	case obstacle.Not:
		return "is " + sheet.InputText(in, input)
	default: // a number that must have one value
		needed, _ := in.Apply([]calc.Pair{{Key: input.Key, Value: obstacle.Is[0]}})
		return "is not " + sheet.InputText(needed, input)
	}
}

// figureSamples returns a point from each field and series of the figure, or none if its points have no inputs.
func (p *Calculator) figureSamples() []chart.Point {
	if !p.Figure.Filled || p.Invalid() {
		return nil
	}
	var points []chart.Point
	for _, c := range p.Figure.Charts {
		points = append(points, c.Samples()...)
	}
	return points
}

// idleAxes warns of each variable along the figure's axes that has no effect on any of its points.
func (p *Calculator) idleAxes() []calc.Note {
	var keys []string
	reasons := map[string]string{} // empty for a variable with an effect
	for _, point := range p.figureSamples() {
		in, _ := p.FigureInputs().At(point) // what was refused decides nothing here
		for _, s := range point.Settings {
			reason, seen := reasons[s.Key]
			if !seen {
				keys = append(keys, s.Key)
			}
			if !seen || reason != "" {
				reasons[s.Key] = p.whyIdle(in, s.Key)
			}
		}
	}
	var notes []calc.Note
	for _, key := range keys {
		if variable, err := p.Figure.Inputs.Present.Variable(key); err == nil && reasons[key] != "" {
			notes = append(notes, calc.Note{Warning: true, Text: "“" + variable.Label + "” has " + reasons[key] + ". So the figure does not change along that axis."})
		}
	}
	return notes
}

// otherInputs returns a sentence on the inputs that the whole figure has at other values than the page.
func (p *Calculator) otherInputs() string {
	points := p.figureSamples()
	hasCases := func(c chart.Chart) bool { return len(c.Series) > 0 && c.Series[0].Source.Cases != nil }
	if points == nil || points[0].Set == "" || slices.ContainsFunc(p.Figure.Charts, hasCases) {
		return ""
	}
	present := p.Figure.Inputs.Present
	first, _ := present.WithQuery(points[0].Set) // the figure was computed with it
	var keys []string
	for _, in := range p.Calc.Inputs {
		if !first.Same(present, in.Key) && !p.View.Hide.Has(in.Key) {
			keys = append(keys, in.Key)
		}
	}
	for _, point := range points[1:] {
		other, _ := present.WithQuery(point.Set)
		keys = slices.DeleteFunc(keys, func(key string) bool { return !other.Same(first, key) })
	}
	if len(keys) == 0 {
		return ""
	}
	return " In place of your inputs, this figure uses: " + strings.Join(sheet.InputTexts(first, keys), "; ") + "."
}
