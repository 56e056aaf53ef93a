package app

import (
	"context"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/wasmworker"
)

// subject returns inputs of the page with the tables that they name.
func (a *app) subject(in calc.Values) wasmworker.Subject { return a.subjectOf(in, a.View.Data) }

// pinned returns the pinned inputs, if there are any.
func (a *app) pinned() (wasmworker.Subject, bool) {
	in, err := a.Calc.Parse(a.View.Pin)
	return a.subjectOf(in, a.View.PinData), a.View.Pin != "" && err == nil
}

// recompute brings the results and the figure up to date with the inputs.
func (a *app) recompute() {
	a.forgetUnnamed()
	a.bindPin()
	a.formShown = false
	a.host.due = true
	a.whenSettled()
	if a.Invalid() {
		a.results.stop()
		a.figure.stop()
		a.Refusal, a.Table.Stage = nil, ""
		return
	}
	if a.Calc.Tabular != nil {
		a.computeTable()
		return
	}
	a.computeResults()
	a.computeFigure()
}

func (a *app) computeResults() {
	about := a.subject(a.Form.In)
	quick := about.In.Quick()
	moving := time.Since(a.computed) < grace
	if moving {
		a.pool.Reserve()
	}
	dragging := moving && quick != nil
	if a.computed = time.Now(); len(quick) == len(about.In.Outputs()) {
		quick = nil // which asks for the whole result
	}
	pinned, isPinned := a.pinned()
	wantPinned, wantPreview := isPinned && a.Pinned == nil, a.Calc.Input(calc.KeyFile) != nil

	a.expectAnswer()
	a.run(&a.results, func(ctx context.Context, show func(func())) {
		present := func(result *calc.Result, err error) {
			show(func() {
				overridden := a.Overridden()
				a.formShown = a.formShown && a.Refusal == nil && err == nil
				a.Refusal = err
				if err == nil {
					a.Shown, a.Result = about.In.After(result), result
				}
				if !slices.Equal(overridden, a.Overridden()) {
					a.overridesChanged()
				}
				if a.answered(); a.results.next != nil { // the inputs have moved on
					a.expectAnswer()
				}
			})
		}
		// Under a moving slider a simulation takes fewer paths, and shows its larger error, until the slider rests.
		if dragging {
			present(wasmworker.Evaluate.Do(ctx, a.pool, about, calc.Request{Outputs: quick, Draft: true}))
			select {
			case <-ctx.Done():
			case <-time.After(grace / 2):
			}
		}
		result, err := wasmworker.Evaluate.Do(ctx, a.pool, about, calc.Request{Outputs: quick})
		present(result, err)
		if wantPreview {
			if preview, err := wasmworker.Preview.Do(ctx, a.pool, about, calc.KeyFile); err == nil {
				show(func() { a.Preview = &preview })
			}
		}
		if err == nil && quick != nil {
			present(wasmworker.Evaluate.Do(ctx, a.pool, about, calc.Request{}))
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

// overridesChanged follows the news that the file takes the place of other inputs than before.
func (a *app) overridesChanged() {
	a.formShown = false
	if a.FigureID() == link.Sensitivity { // it moves only the inputs that have an effect
		a.computeFigure()
	}
}

// pin sets the inputs to compare with, and the digests of their tables. An empty query unpins.
func (a *app) pin(query string, digests link.Digests) {
	a.View.Pin, a.View.PinData, a.Pinned = query, digests, nil
	a.results.stop()
	a.figure.stop()
	a.recompute()
}
