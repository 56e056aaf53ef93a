package app

import (
	"context"
	"maps"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/wasmworker"
)

// subject returns the inputs with the files that they name.
func (a *app) subject(in calc.Values) wasmworker.Subject {
	about := wasmworker.Subject{In: in}
	if file, ok := a.files[calc.KeyFile]; ok && in.Text(calc.KeyFile) == file.Name {
		about.Files = []wasmworker.File{file.File}
	}
	return about
}

// pinned returns the pinned inputs, if there are any.
func (a *app) pinned() (wasmworker.Subject, bool) {
	in, err := a.Calc.Parse(a.View.Pin)
	return a.subject(in), a.View.Pin != "" && err == nil
}

// recompute brings the results and the figure up to date with the inputs.
func (a *app) recompute() {
	a.host.due = true
	a.whenSettled()
	if a.Invalid() {
		a.results.stop()
		a.figure.stop()
		a.Refusal = nil
		return
	}
	a.computeResults()
	a.computeFigure()
}

func (a *app) computeResults() {
	about := a.subject(a.Form.In)
	var quick, slow []string
	for _, o := range about.In.Outputs() {
		if o.Slow {
			slow = append(slow, o.Key)
		} else {
			quick = append(quick, o.Key)
		}
	}
	pinned, isPinned := a.pinned()
	wantPinned, wantPreview := isPinned && a.Pinned == nil, a.Calc.Input(calc.KeyFile) != nil

	a.run(&a.results, func(ctx context.Context, show func(func())) {
		result, err := wasmworker.Evaluate.Do(ctx, a.pool, about, calc.Request{Outputs: quick})
		present := func(result *calc.Result, err error) {
			show(func() {
				if a.Refusal = err; err == nil {
					a.Shown, a.Result = about.In, result
				}
			})
		}
		present(result, err)
		if wantPreview {
			if preview, err := wasmworker.Preview.Do(ctx, a.pool, about, calc.KeyFile); err == nil {
				show(func() { a.Preview = &preview })
			}
		}
		if err == nil && slow != nil && quick != nil {
			late, err := wasmworker.Evaluate.Do(ctx, a.pool, about, calc.Request{Outputs: slow})
			present(merged(result, late), err)
		}
		if wantPinned {
			result, err := wasmworker.Evaluate.Do(ctx, a.pool, pinned, calc.Request{})
			show(func() {
				if a.Pinned = result; err != nil {
					a.Pinned = &calc.Result{}
					a.notify("The pinned inputs have no results: " + err.Error() + ".")
				}
			})
		}
	})
}

// merged returns one result from two for the same inputs.
func merged(early, late *calc.Result) *calc.Result {
	if late == nil {
		return early
	}
	all := &calc.Result{Values: maps.Clone(early.Values), Notes: union(early.Notes, late.Notes), Links: union(early.Links, late.Links)}
	maps.Copy(all.Values, late.Values)
	return all
}

func union[T comparable](a, b []T) []T {
	return slices.Concat(a, slices.DeleteFunc(slices.Clone(b), func(x T) bool { return slices.Contains(a, x) }))
}

// pin sets the inputs to compare with; an empty query unpins.
func (a *app) pin(query string) {
	a.View.Pin, a.Pinned = query, nil
	a.results.stop()
	a.figure.stop()
	a.recompute()
}
