package app

import (
	"context"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/wasmworker"
)

func (c *Calculator) computeResults() {
	about := c.Subject()
	quick := about.In.Quick()
	moving := time.Since(c.computed) < Grace
	if moving {
		c.Pool.Reserve()
	}
	dragging := moving && quick != nil
	c.computed = time.Now()
	if len(quick) == len(about.In.Outputs()) {
		quick = nil // which asks for the whole result
	}
	pinned, isPinned := c.pinned()
	wantPinned := isPinned && c.Pinned == nil
	wantPreview := slices.Contains(c.fileKeys(), calc.KeyFile)

	c.ExpectAnswer()
	c.Run(&c.ResultsLane, func(ctx context.Context, show func(func())) {
		present := func(result *calc.Result, err error) {
			show(func() {
				overridden := c.Overridden()
				c.Answered(err)
				if err == nil {
					c.Shown, c.Result = about.In.After(result), result
				}
				if !slices.Equal(overridden, c.Overridden()) {
					c.overridesChanged()
				}
			})
		}
		// Under a moving slider a simulation takes fewer paths, and shows its larger error, until the slider rests.
		if dragging {
			present(wasmworker.Evaluate.Do(ctx, c.Pool, about, calc.Request{Outputs: quick, Draft: true, ForPage: true}))
			select {
			case <-ctx.Done():
			case <-time.After(Grace / 2):
			}
		}
		result, err := wasmworker.Evaluate.Do(ctx, c.Pool, about, calc.Request{Outputs: quick, ForPage: true})
		present(result, err)
		if wantPreview {
			if preview, err := wasmworker.Preview.Do(ctx, c.Pool, about, calc.KeyFile); err == nil {
				show(func() { c.State.Preview = &preview })
			}
		}
		if err == nil && quick != nil {
			present(wasmworker.Evaluate.Do(ctx, c.Pool, about, calc.Request{ForPage: true}))
		}
		if wantPinned {
			result, err := wasmworker.Evaluate.Do(ctx, c.Pool, pinned, calc.Request{})
			show(func() {
				c.Pinned = result
				if err != nil {
					c.Pinned = &calc.Result{}
					c.Notify("The pinned inputs have no results. " + c.Explain(err))
				}
			})
		}
	})
}

// overridesChanged follows the news that the file takes the place of other inputs than before.
func (c *Calculator) overridesChanged() {
	c.FormChanged()
	if c.FigureID() == link.Sensitivity { // it moves only the inputs that have an effect
		c.RecomputeFigure()
	}
}
