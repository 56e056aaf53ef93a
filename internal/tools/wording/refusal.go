package wording

import (
	"bankrisk/internal/calc"
)

// refusal writes a whole refusal as a clause: what is refused, and what is allowed.
func (p Page) refusal(e *calc.FieldError) string {
	e = p.turned(e)
	if p.isAmong(p.Fixed, e.Key) {
		return "these values give no results with the inputs that are fixed on this page"
	}
	return p.subject(e) + " " + p.Problem(e)
}

func (p Page) subject(e *calc.FieldError) string {
	in, _ := p.input(e.Key)
	switch {
	case e.Subject != nil:
		return p.Text(e.Subject)
	case e.Value == "" || isUnsettled(e):
		return p.name(e.Key)
	case p.AsWritten && e.Kind == calc.NotAllowed:
		return p.name(e.Key) + " (" + quoted(calc.Quote(e.Value)) + ")"
	case in.Kind == calc.List: // its entries would fill the sentence
		return p.name(e.Key)
	}
	return p.name(e.Key) + " (" + p.value(e.Key, e.Value) + ")"
}

// isUnsettled reports whether a refusal asks for an option for reading that the user has left to the file.
func isUnsettled(e *calc.FieldError) bool {
	return (e.Key == calc.KeyDateOrder || e.Key == calc.KeyDecimal) && e.Value == "auto"
}

// Problem writes what completes a sentence whose subject is the refused value.
func (p Page) Problem(e *calc.FieldError) string {
	in, known := p.input(e.Key)
	switch {
	case e.Kind == calc.NotAllowed && known && !p.AsWritten:
		return "must be " + Allowed(in)
	case e.Kind == calc.InConflict && p.isAmong(p.Hidden, e.Conflict.Other):
		return "must be " + direction(e.Conflict.Must) + e.Conflict.Why
	}
	return p.Text(e.Message())
}

// direction says which way a number must move, without giving away its hidden limit.
func direction(must calc.Relation) string {
	if must == calc.BeBelow || must == calc.BeAtMost {
		return "lower"
	}
	return "higher"
}

// turned returns a conflict from the side of its other input, if the user can change only that one.
func (p Page) turned(e *calc.FieldError) *calc.FieldError {
	if e.Kind != calc.InConflict || p.CanChange(e.Key) || !p.CanChange(e.Conflict.Other) {
		return e
	}
	c := e.Conflict
	must := c.Must.Reversed()
	verb := "stay"
	if must == calc.BeAtMost || must == calc.BeAtLeast {
		verb = "be"
	}
	turned := calc.NewRefusal(c.Other, c.OtherValue, "must %s %s %s, which is %s%s", verb, must, calc.InputName(e.Key), calc.InputValue(e.Key, e.Value), c.Why)
	turned.Kind, turned.Conflict = calc.InConflict, &calc.Conflict{Must: must, Other: e.Key, OtherValue: e.Value, Why: c.Why}
	return turned
}

// Blame returns a model's refusal of the inputs now as refusals of those that the user can change. If the
// refused input is fixed, it blames all that the user has changed since the inputs accepted, which gave the last
// results. It returns none if no inputs have given results, or the user has changed nothing since.
func (p Page) Blame(e *calc.FieldError, now, accepted calc.Values) []*calc.FieldError {
	e = p.turned(e)
	if !p.isAmong(p.Fixed, e.Key) {
		return []*calc.FieldError{e}
	}
	if accepted.Calculator() == nil {
		return nil
	}
	var changed []string
	for _, in := range p.Calc.Inputs {
		if p.CanChange(in.Key) && !now.Same(accepted, in.Key) {
			changed = append(changed, in.Key)
		}
	}
	others := "the inputs that are fixed on this page"
	if len(changed) > 1 {
		others = "your other changes and " + others
	}
	var refusals []*calc.FieldError
	for _, key := range changed {
		refusals = append(refusals, calc.NewRefusal(key, now.Written(key), "gives no results with %s; %s", others, wayBack(accepted, key)))
	}
	return refusals
}

// wayBack says how to give an input the value that it has among the inputs accepted.
func wayBack(accepted calc.Values, key string) calc.Message {
	value := calc.InputValue(key, accepted.Written(key))
	switch {
	case !accepted.Has(key):
		return calc.Say("leave it empty")
	case accepted.Calculator().Input(key).Kind == calc.Number:
		return calc.Messagef("move it back towards %s", value)
	}
	return calc.Messagef("set it back to %s", value)
}
