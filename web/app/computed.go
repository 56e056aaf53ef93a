package app

import (
	"context"
	"slices"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/wasmworker"
)

// computed is a figure's plots, with the inputs and files that they came from.
type computed struct {
	about, pinnedAbout wasmworker.Subject
	plots, pinned      []calc.Plot // pinned is nil, or has the same plots at the pinned inputs
	ownAxes            bool        // see ShowPlots
}

func (c computed) inputs() chart.Inputs {
	return chart.Inputs{Present: c.about.In, Pinned: c.pinnedAbout.In}
}

// exactly returns the figure with every point of some of its plots computed as the results are.
func (c computed) exactly(ctx context.Context, plotter *wasmworker.Plotter, indices []int, progress func(float64)) (computed, error) {
	refill := func(about wasmworker.Subject, all []calc.Plot, progress func(float64)) ([]calc.Plot, error) {
		chosen := make([]calc.Plot, len(indices))
		for k, i := range indices {
			chosen[k] = all[i]
		}
		exact, err := plotter.FillExactly(ctx, about, chosen, progress)
		all = slices.Clone(all)
		for k := range exact {
			all[indices[k]] = exact[k]
		}
		return all, err
	}
	var err error
	// Only curves are drawn at the pinned inputs too.
	if len(c.pinned) != len(c.plots) || !hasCurves(c.plots[indices[0]]) {
		c.plots, err = refill(c.about, c.plots, progress)
		return c, err
	}
	c.plots, err = refill(c.about, c.plots, func(share float64) { progress(share / 2) })
	if err == nil {
		c.pinned, err = refill(c.pinnedAbout, c.pinned, func(share float64) { progress(0.5 + share/2) })
	}
	return c, err
}
