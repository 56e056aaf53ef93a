package wording

import (
	"slices"

	"bankrisk/internal/calc"
)

// refusal writes a whole refusal as a clause: what is refused, and what is allowed.
func (p Page) refusal(e *calc.FieldError) string {
	e = p.turned(e)
	if p.isAmong(p.Fixed, e.Key) {
		return "the inputs that are fixed on this page give no results here"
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

// Blame returns a model's refusal of the inputs now as the refusal of one that the user can change.
// The inputs accepted are the last that gave results; they are zero if none have. If the
// user has changed nothing since, no input of theirs is at fault, and Blame returns nil.
func (p Page) Blame(e *calc.FieldError, now, accepted calc.Values) *calc.FieldError {
	e = p.turned(e)
	if !p.isAmong(p.Fixed, e.Key) {
		return e
	}
	if accepted.Calculator() == nil {
		return nil
	}
	i := slices.IndexFunc(p.Calc.Inputs, func(in calc.Input) bool { return p.CanChange(in.Key) && !now.Same(accepted, in.Key) })
	if i < 0 {
		return nil
	}
	key := p.Calc.Inputs[i].Key
	const problem = "gives no results with the inputs that are fixed on this page"
	if !accepted.Has(key) {
		return calc.NewRefusal(key, now.Written(key), problem+"; for the last results it was empty")
	}
	return calc.NewRefusal(key, now.Written(key), problem+"; for the last results it was %s", calc.InputValue(key, accepted.Written(key)))
}
