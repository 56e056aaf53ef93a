package app

import (
	"context"
	"slices"
	"time"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/solve"
	"bankrisk/wasmworker"
)

// ComputeFigure computes the figure on show.
func (c *Calculator) ComputeFigure() {
	id, about := c.FigureID(), c.Subject()
	plan := c.planner(id)
	pinned, isPinned := c.pinned()
	c.expectFigure()
	c.Run(&c.FigureLane, func(ctx context.Context, show func(func())) {
		progress := Meter(show, &c.Figure.Progress)
		figure := computed{about: about, pinnedAbout: pinned}
		plots, err := plan(ctx, about, progress)
		if err == nil && isPinned && id != link.Sensitivity && slices.ContainsFunc(plots, hasCurves) {
			// If the pinned inputs have no such figure, the present one stands alone.
			if before, _ := plan(ctx, pinned, progress); before != nil {
				figure.pinned, _ = c.plotter.Fill(ctx, pinned, before, wasmworker.Watcher{Progress: progress})
			}
		}
		// The workers wait until a coarse pass is drawn: they would take the cores that it needs.
		showCoarse := func(coarse []calc.Plot) {
			wait, drawn := context.WithTimeout(ctx, Grace)
			defer drawn()
			figure.plots = coarse
			show(func() {
				c.present(figure)
				c.board.drawn = drawn
			})
			<-wait.Done()
		}
		if err == nil {
			figure.plots, err = c.plotter.Fill(ctx, about, plots, wasmworker.Watcher{Progress: progress, Coarse: showCoarse})
		}
		if err != nil {
			show(func() {
				c.present(computed{about: about})
				c.Figure.Problem = err
			})
			return
		}
		show(func() { c.present(figure) })
		c.refineCurves(ctx, figure, show)
	})
	c.Figure.Progress, c.Figure.Cancelled = 0, false
}

// refineCurves computes simulated curves again with all their paths, once the inputs rest, so that a
// point's tooltip is what a click on it gives. For a surface that would take too long.
func (c *Calculator) refineCurves(ctx context.Context, figure computed, show func(func())) {
	var simulated []int
	for i, plot := range figure.plots {
		if hasCurves(plot) && slices.ContainsFunc(plot.Series, isSimulated) {
			simulated = append(simulated, i)
		}
	}
	if simulated == nil {
		return
	}
	select {
	case <-ctx.Done():
		return
	case <-time.After(Grace):
	}
	// If that fails the quick curves stay, with their larger standard errors.
	if exact, err := figure.exactly(ctx, c.plotter, simulated, Meter(show, &c.Figure.Progress)); err == nil {
		show(func() { c.present(exact) })
	}
}

func isSimulated(s calc.Series) bool {
	return s.Sweep != nil && slices.ContainsFunc(s.SE, func(se float64) bool { return se > 0 })
}

func hasCurves(p calc.Plot) bool { return p.Field == nil && p.Table == nil }

// planner returns the function that gives a figure's plots, with their sweeps still to compute.
func (c *Calculator) planner(id string) func(context.Context, wasmworker.Subject, func(progress float64)) ([]calc.Plot, error) {
	plot, err := c.State.ExplorePlot()
	output, variables := c.State.Exploration().Output, c.State.Variables()
	return func(ctx context.Context, about wasmworker.Subject, progress func(float64)) ([]calc.Plot, error) {
		switch id {
		case link.Explore:
			return []calc.Plot{plot}, err
		case link.Sensitivity:
			return sensitivity(ctx, c.Pool, about, output, variables, progress)
		}
		return wasmworker.Plan.Do(ctx, c.Pool, about, id)
	}
}

func sensitivity(ctx context.Context, pool *wasmworker.Pool, about wasmworker.Subject, key string, variables []calc.Variable, progress func(float64)) ([]calc.Plot, error) {
	s, err := solve.NewSensitivity(about.In, key, components.SensitivityChange)
	if err != nil {
		return nil, err
	}
	keys := slices.DeleteFunc(s.Keys, func(key string) bool {
		return !slices.ContainsFunc(variables, func(v calc.Variable) bool { return v.Key == key })
	})
	effects := make([]solve.Effect, len(keys))
	err = pool.Each(ctx, len(keys), Counted(len(keys), progress, func(ctx context.Context, i int) (err error) {
		effects[i], err = wasmworker.Effect.Do(ctx, pool, about, wasmworker.EffectArgs{Output: key, Key: keys[i], Change: components.SensitivityChange})
		return err
	}))
	if err == nil && len(effects) > 0 && effects[0].Now.Missing != "" {
		refusal := calc.NewRefusal("", "", "has no value at these inputs: %s", effects[0].Now.Why)
		refusal.Subject = calc.OutputName(key)
		err = refusal
	}
	output, _ := about.In.Output(key)
	return []calc.Plot{components.SensitivityPlot(output, effects)}, err
}
