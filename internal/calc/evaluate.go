package calc

import (
	"errors"
	"fmt"
)

// ErrInternal marks a fault of the program, not of the inputs.
var ErrInternal = errors.New("internal error")

// Evaluate computes the requested outputs. A refusal is a *FieldError.
func (v Values) Evaluate(request Request) (*Result, error) {
	out := &Result{Values: make(map[string]Value, len(request.Outputs))}
	if err := v.EvaluateInto(out, request); err != nil {
		return nil, err
	}
	return out, nil
}

// EvaluateInto is Evaluate for a caller that computes many cases, and keeps none of their results.
// It reuses the memory of a result, whose Values must not be nil.
func (v Values) EvaluateInto(out *Result, request Request) error {
	clear(out.Values)
	*out = Result{Request: request, Values: out.Values, in: v}
	return v.guard(func() error {
		if request.ForPage && v.c.Profile != nil {
			out.Onward = v.c.Profile.Onward(v)
		}
		return v.c.Eval(v, out)
	})
}

// Guarded runs a step of a Tabular as Evaluate runs Eval.
func Guarded[T any](v Values, step func() (T, error)) (result T, err error) {
	err = v.guard(func() (err error) {
		result, err = step()
		return err
	})
	return result, err
}

// guard runs a calculator's code. It checks that the lists of one table are
// equally long, completes a refusal with the value, and turns a panic into an error.
func (v Values) guard(run func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%w in %s: %v", ErrInternal, v.c.ID, fault)
		}
	}()
	err = v.checkRows()
	if err == nil {
		err = run()
	}
	refusal, isRefusal := errors.AsType[*FieldError](err)
	if isRefusal && refusal.Value == "" && v.c.Input(refusal.Key) != nil {
		return refusal.Of(refusal.Key, v.Written(refusal.Key))
	}
	return err
}

// checkRows refuses a List that has more or fewer entries than the first List of its table.
func (v Values) checkRows() error {
	for i := range v.c.Inputs {
		in := &v.c.Inputs[i]
		if in.Row == "" || !v.items[i].set {
			continue
		}
		first := v.firstColumn(in.Row)
		name := InputName(v.c.Inputs[first].Key)
		want := len(v.items[first].list)
		got := len(v.entries(i))
		switch {
		case got == want:
		case in.OneForAll && want > 1:
			return Refuse(in.Key, "must have as many entries as %s (%d), or a single one that holds for all, but has %d", name, want, got)
		default:
			return Refuse(in.Key, "must have as many entries as %s (%d), but has %d", name, want, got)
		}
	}
	return nil
}
