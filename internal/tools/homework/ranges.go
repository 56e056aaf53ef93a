package homework

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// mostValues limits a range.
const mostValues = 1e9

// Range is the values that one input takes.
type Range struct {
	Input calc.Input // or an entry of a list, with that entry's key
	Size  int

	From, To, Step float64
	List           []string // written as in a link; nil for a range from one number to another
}

// ParseRange reads "key=from:to:step" or "key=a,b,c".
func ParseRange(base calc.Values, text string) (Range, error) {
	key, values, hasValues := strings.Cut(text, "=")
	if !hasValues || strings.TrimSpace(values) == "" {
		return Range{}, refuse("vary", text, calc.Messagef("the values of %s", calc.InputName(key)), "must be %s", calc.Either("written key=from:to:step or key=a,b,c", calc.Say("given")))
	}
	in, err := varying(base, strings.TrimSpace(key))
	if err != nil {
		return Range{}, err
	}
	r := Range{Input: in}
	if in.Kind == calc.Number && strings.Contains(values, ":") {
		err = r.readSteps(text, values)
	} else {
		r.List = strings.Split(values, ",")
		r.Size = len(r.List)
	}
	if err != nil {
		return r, err
	}
	return r, r.checkValues(base, text)
}

// varying returns the input or the entry of a list that has a key.
func varying(base calc.Values, key string) (calc.Input, error) {
	in := base.Calculator().Input(key)
	switch {
	case in != nil && in.Kind == calc.List:
		return *in, refuse("vary", key, calc.InputName(key), "is a list; name one of its entries, such as %s", calc.Nth(key, 0))
	case in != nil && in.Use == calc.ForModel && in.Kind != calc.File:
		return *in, nil
	}
	variable, err := base.Variable(key)
	return variable.Input, err
}

func (r *Range) refuse(text, format string, args ...any) error {
	return refuse("vary", text, calc.Messagef("the range of %s", calc.InputName(r.Input.Key)), format, args...)
}

func (r *Range) readSteps(text, values string) error {
	parts := strings.Split(values, ":")
	if len(parts) != 3 {
		return r.refuse(text, "must be written key=from:to:step, with the size of a step last")
	}
	for i, field := range []*float64{&r.From, &r.To, &r.Step} {
		x, err := number.Parse(parts[i])
		if err != nil {
			return r.refuse(text, "must have three numbers, but %s is not a number", calc.Quote(parts[i]))
		}
		*field = x
	}
	unit := r.Input.Unit
	steps := math.Floor((r.To-r.From)/r.Step + 1e-9)
	switch {
	case r.From > r.To:
		return r.refuse(text, "runs backwards, from %s down to %s; give the lower value first", unit.Brief(r.From), unit.Brief(r.To))
	case r.Step <= 0:
		return r.refuse(text, "must have a step above 0, but has %s", unit.Brief(r.Step))
	case steps == 0 && r.From < r.To:
		return r.refuse(text, "has a step of %s, which is longer than the range from %s to %s%s", unit.Brief(r.Step), unit.Brief(r.From), unit.Brief(r.To),
			calc.Either("; the last number is the size of a step, and needs its own % or bp", nil))
	case steps >= mostValues || r.Step < 1e-10*max(math.Abs(r.From), math.Abs(r.To)):
		return r.refuse(text, "must have a larger step than %s", unit.Brief(r.Step))
	}
	r.Size = int(steps) + 1
	return nil
}

// checkValues holds the values against the input's limits. It writes those of a list as a link would, and drops any that repeat.
func (r *Range) checkValues(base calc.Values, text string) error {
	texts := r.List
	if texts == nil {
		texts = []string{number.Exact(r.From), number.Exact(r.To), r.Written(min(1, r.Size-1)), r.Written(r.Size - 1)}
	}
	var distinct []string
	for _, value := range texts {
		written, isAllowed := r.read(base, value)
		if !isAllowed {
			shown := calc.Quote(strings.TrimSpace(value))
			if x, err := number.Parse(value); err == nil {
				shown = r.Input.Unit.Brief(x)
			}
			return r.refuse(text, "goes outside the input's limits at %s: each value must be %s", shown, r.Input.Allowed())
		}
		if !slices.Contains(distinct, written) {
			distinct = append(distinct, written)
		}
	}
	if r.List != nil {
		r.List, r.Size = distinct, len(distinct)
	}
	return nil
}

// read returns a value as a link holds it.
func (r *Range) read(base calc.Values, value string) (written string, isAllowed bool) {
	editor := base.Edit(calc.Entered)
	if r.Input.Kind == calc.Number {
		x, err := number.Parse(value)
		return number.Exact(x), err == nil && editor.SetNumber(r.Input.Key, x) == nil
	}
	refusal := editor.SetText(calc.Pair{Key: r.Input.Key, Value: value})
	written = editor.Values().Written(r.Input.Key)
	return written, refusal == nil && written != ""
}

// Written returns the value at a place in the range, as a link holds it.
func (r *Range) Written(place int) string {
	if r.List != nil {
		return r.List[place]
	}
	// Rounded at the scale of the whole range, so that −0.3 + 3 × 0.1 is 0.
	scale := max(math.Abs(r.From), math.Abs(r.To), r.Step)
	x := r.From + float64(float64(place)*r.Step) // the conversion forbids a fused operation, which only some processors have
	if math.Abs(x) < 1e-12*scale {
		return "0"
	}
	digits := 13 - int(math.Floor(math.Log10(scale))-math.Floor(math.Log10(math.Abs(x))))
	return number.Exact(number.Round(x, max(digits, 1)))
}

// set enters a value, which checkValues has accepted.
func (r *Range) set(editor calc.Editor, place int) {
	if r.Input.Kind == calc.Number {
		x, _ := number.Parse(r.Written(place))
		_ = editor.SetNumber(r.Input.Key, x)
		return
	}
	_ = editor.SetText(calc.Pair{Key: r.Input.Key, Value: r.Written(place)})
}
