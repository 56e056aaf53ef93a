package callable

import (
	"slices"

	"bankrisk/internal/calc"
)

func drawCost(in calc.Values) ([]calc.Plot, error) {
	call := callOf(in, 0)
	names := []string{"Bullet", "Callable", "Callable at break-even"}
	spreads := []float64{call.Spread, in.Or("callable_spread", call.Spread), call.BreakEven()}
	styles := []calc.Style{calc.Line, calc.Dashed, calc.Line} // the callable lies on the bullet until the call date
	bonds := []float64{0, 1, 2}                               // the places of their bars
	times := append([]float64{0}, call.Times()...)
	cost := calc.Axis{Name: "Cost, share of principal", Unit: calc.BP}
	running := calc.Plot{Title: "Cost up to each date", X: calc.Axis{Name: "Time", Unit: calc.Years}, Y: cost}
	var totals []float64
	for i, spread := range spreads {
		costUntil := func(time float64) float64 { return spread * time }
		running.Series = append(running.Series, calc.Trace(names[i], styles[i], times, costUntil))
		totals = append(totals, spread*call.Years)
	}
	// The bullet's cost jumps by the premium when it is bought back.
	bullet := &running.Series[0]
	bullet.X = append(slices.Clone(times), call.Years)
	bullet.Y = append(bullet.Y, totals[0]+call.Premium)
	return calc.Plots(calc.Plot{
		Title: "Total cost", X: calc.Axis{Categories: names}, Y: cost,
		Series: []calc.Series{
			{Name: "Spread", Style: calc.Bars, Stacked: true, X: bonds, Y: totals},
			{Name: "Repurchase premium", Style: calc.Bars, Stacked: true, X: bonds, Y: []float64{call.Premium, 0, 0}},
		},
	}, running)
}

func drawValue(calc.Values) ([]calc.Plot, error) {
	plot := calc.Curves(calc.Over("years_to_call"), "call_value", "discounted_call_value")
	plot.Series[1].Style = calc.Dashed
	return calc.Plots(plot)
}
