package homeworkview

import (
	"maps"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/form"
	"bankrisk/internal/tools/homework"
	"bankrisk/internal/tools/steps"
)

// Choices is what the lecturer has ticked and typed.
type Choices struct {
	Vary map[string]Varied // by the key of an input, or of a list's entry
	Ask  []string          // in the order of the questions

	Count, Seed, Tolerance string
	Title, Text            string

	Ready *steps.Exercise // from which the Text started, if any
}

// Varied is the values of one input, as they are typed in its unit.
type Varied struct {
	On             bool
	IsList         bool
	From, To, Step string
	List           string
	Options        []string // of a choice: those that are ticked

	Beside      float64 // the input's value on the page when these were last set
	IsSuggested bool    // they are not the lecturer's own, and so follow that value
}

// Field returns one of the texts by its name, or nil.
func (c *Choices) Field(name string) *string {
	return map[string]*string{"count": &c.Count, "seed": &c.Seed, "tolerance": &c.Tolerance, "title": &c.Title, "text": &c.Text}[name]
}

// Clone returns choices that share nothing that changes in place.
func (c Choices) Clone() Choices {
	c.Vary = maps.Clone(c.Vary)
	return c
}

// Candidates returns the inputs that can vary: the numbers and choices that have an effect, and any that are ticked.
func (c *Choices) Candidates(in calc.Values) []calc.Input {
	var candidates []calc.Input
	variables := in.Variables()
	for _, input := range in.Calculator().Inputs {
		isOffered := func(key string) bool { return !in.Idle(input.Key) || c.Vary[key].On }
		isChoice := input.Kind == calc.Choice || input.Kind == calc.Switch
		if isChoice && input.Use == calc.ForModel && isOffered(input.Key) {
			candidates = append(candidates, input)
		}
		for _, v := range variables {
			if in.Calculator().InputOf(v.Key).Key == input.Key && isOffered(v.Key) {
				candidates = append(candidates, v.Input)
			}
		}
	}
	return candidates
}

// optionsOf returns those of a choice or a switch.
func optionsOf(input calc.Input) []calc.Option {
	if input.Kind == calc.Switch {
		return []calc.Option{{Value: "false", Label: "No"}, {Value: "true", Label: "Yes"}}
	}
	return input.Options
}

// WithPlan returns the choices with the inputs, the results and the question of a ready exercise.
func (c Choices) WithPlan(in calc.Values, plan homework.Plan) (Choices, error) {
	c.Vary = map[string]Varied{}
	c.Ask = plan.Ask
	c.Title = plan.Title
	c.Text = plan.Text
	c.Ready = plan.Ready
	for _, text := range plan.Vary {
		r, err := homework.ParseRange(in, text)
		if err != nil {
			return c, err
		}
		varied := Around(in, r.Input)
		unit := r.Input.Unit
		switch {
		case r.Input.Kind != calc.Number:
			varied.Options = r.List
		case r.List == nil:
			varied.From = shown(r.From, unit)
			varied.To = shown(r.To, unit)
			varied.Step = shown(r.Step, unit)
		default:
			var entries []string
			for _, written := range r.List {
				entries = append(entries, form.Show(written, unit))
			}
			varied.IsList = true
			varied.List = strings.Join(entries, "; ")
		}
		varied.IsSuggested = false
		c.Vary[r.Input.Key] = varied
	}
	return c, nil
}
