package app

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"bankrisk/components"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/solve"
	"bankrisk/wasmworker"
)

// clearFigure takes the figure off the page, before another is computed.
func (a *app) clearFigure() {
	a.figure.stop()
	a.Figure = components.Figure{}
	a.board.shown, a.board.dirty = computed{}, true
	a.board.lag.stop()
}

func (a *app) computeFigure() {
	id, about := a.FigureID(), a.subject(a.Form.In)
	if id == "" || a.Invalid() {
		return
	}
	if a.Calc.Tabular != nil {
		a.showTable()
		return
	}
	plan := a.planner(id)
	pinned, isPinned := a.pinned()
	a.expectFigure()
	a.run(&a.figure, func(ctx context.Context, show func(func())) {
		progress := meter(show, &a.Figure.Progress)
		figure := computed{about: about, pinnedAbout: pinned}
		plots, err := plan(ctx, about, progress)
		if err == nil && isPinned && id != link.Sensitivity && slices.ContainsFunc(plots, hasCurves) {
			// If the pinned inputs have no such figure, the present one stands alone.
			if before, _ := plan(ctx, pinned, progress); before != nil {
				figure.pinned, _ = a.plotter.Fill(ctx, pinned, before, wasmworker.Watcher{Progress: progress})
			}
		}
		// The workers wait until a coarse pass is drawn: they would take the cores that it needs.
		showCoarse := func(coarse []calc.Plot) {
			wait, drawn := context.WithTimeout(ctx, grace)
			defer drawn()
			figure.plots = coarse
			show(func() {
				a.present(figure)
				a.board.drawn = drawn
			})
			<-wait.Done()
		}
		if err == nil {
			figure.plots, err = a.plotter.Fill(ctx, about, plots, wasmworker.Watcher{Progress: progress, Coarse: showCoarse})
		}
		if err != nil {
			show(func() {
				a.present(computed{about: about})
				a.Figure.Error = err.Error()
			})
			return
		}
		show(func() { a.present(figure) })
		a.refineCurves(ctx, figure, show)
	})
	a.Figure.Progress = 0
}

// refineCurves computes simulated curves again with all their paths, once the inputs rest, so that a
// point's tooltip is what a click on it gives. For a surface that would take too long.
func (a *app) refineCurves(ctx context.Context, figure computed, show func(func())) {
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
	case <-time.After(grace):
	}
	// If that fails the quick curves stay, with their larger standard errors.
	if exact, err := figure.exactly(ctx, a.plotter, simulated, meter(show, &a.Figure.Progress)); err == nil {
		show(func() { a.present(exact) })
	}
}

func isSimulated(s calc.Series) bool {
	return s.Sweep != nil && slices.ContainsFunc(s.SE, func(se float64) bool { return se > 0 })
}

func hasCurves(p calc.Plot) bool { return p.Field == nil && p.Table == nil }

// planner returns the function that gives a figure's plots, with their sweeps still to compute.
func (a *app) planner(id string) func(context.Context, wasmworker.Subject, func(progress float64)) ([]calc.Plot, error) {
	plot, err := a.ExplorePlot()
	output, variables := a.Exploration().Output, a.Variables()
	return func(ctx context.Context, about wasmworker.Subject, progress func(float64)) ([]calc.Plot, error) {
		switch id {
		case link.Explore:
			return []calc.Plot{plot}, err
		case link.Sensitivity:
			return sensitivity(ctx, a.pool, about, output, variables, progress)
		}
		return wasmworker.Plan.Do(ctx, a.pool, about, id)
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
	err = pool.Each(ctx, len(keys), counted(len(keys), progress, func(ctx context.Context, i int) (err error) {
		effects[i], err = wasmworker.Effect.Do(ctx, pool, about, wasmworker.EffectArgs{Output: key, Key: keys[i], Change: components.SensitivityChange})
		return err
	}))
	if err == nil && len(effects) > 0 && effects[0].Now.Missing != "" {
		err = errors.New("the result has no value at these inputs: " + effects[0].Now.Missing)
	}
	output, _ := about.In.Output(key)
	return []calc.Plot{components.SensitivityPlot(output, effects)}, err
}

// explore changes what Explore shows. The view then names all of it, so that a link does not lean on defaults.
func (a *app) explore(change func(e *calc.Exploration, axes map[string]*string)) {
	e := a.Exploration()
	change(&e, map[string]*string{"x": &e.X, "y": &e.Y})
	if e == a.Exploration() {
		return
	}
	if a.View.Output, a.Table.SortBy = e.Output, ""; a.Calc.Tabular == nil {
		a.View.X, a.View.Y = e.X, e.Y
	}
	a.figure.stop()
	a.computeFigure()
}

func (a *app) chooseAxis(name, key string) {
	a.forgetAxisDrafts()
	a.explore(func(e *calc.Exploration, axes map[string]*string) {
		is := func(axis string) bool { return axis == key || strings.HasPrefix(axis, key+":") }
		switch {
		case is(*axes[name]):
		case (is(e.X) || is(e.Y)) && e.Y != link.None:
			e.X, e.Y = e.Y, e.X
		default:
			*axes[name] = key
		}
	})
}

// typeAxisEnd takes the text of a field such as "x from". The figure follows once the field is left.
func (a *app) typeAxisEnd(e Event) {
	if a.Drafts[e.Arg] = e.Value; !e.Final {
		return
	}
	name, end, _ := strings.Cut(e.Arg, " ")
	a.explore(func(_ *calc.Exploration, axes map[string]*string) {
		key, _, _ := strings.Cut(*axes[name], ":")
		variable, _ := a.Form.In.Variable(key)
		ends := a.AxisEnds(*axes[name])
		written, doubt := a.Reader.Read(e.Value, variable.Unit)
		if doubt.Problem != "" {
			return // the axis stays until the user has chosen a reading
		}
		ends[slices.Index([]string{"from", "to"}, end)] = written
		*axes[name] = key + ":" + ends[0] + ":" + ends[1]
	})
}

func (a *app) forgetAxisDrafts() {
	for _, field := range []string{"x from", "x to", "y from", "y to"} {
		delete(a.Drafts, field)
	}
}
