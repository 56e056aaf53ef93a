package vasicek

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/normal"
)

var lossAxis = calc.Axis{Name: "Share of loans in default", Unit: calc.Percent}

func atLosses(output string, losses []float64) calc.Source {
	return calc.Source{Output: output, Varied: []calc.Varied{{Key: "loss", Values: losses}}}
}

func drawLosses(in calc.Values) ([]calc.Plot, error) {
	loss, confidence := lossOf(in), in.Float("confidence")
	valueAtRisk, shortfall := loss.Quantile(confidence), loss.ExpectedShortfall(confidence)
	marks := []calc.Mark{calc.AtX("Mean", loss.PD), calc.AtX("Worst case", valueAtRisk), calc.AtX("Tail mean", shortfall)}
	if !loss.Continuous() {
		outcomes := calc.Series{Name: "Outcomes", Style: calc.Dots, X: []float64{0, 1}, Y: []float64{1 - loss.PD, loss.PD}}
		if loss.Correlation == 0 {
			outcomes.X, outcomes.Y = []float64{loss.PD}, []float64{1}
		}
		return calc.Plots(calc.Plot{X: lossAxis, Y: calc.Axis{Name: "Probability", Unit: calc.Percent}, Series: []calc.Series{outcomes}, Marks: marks})
	}
	// Even steps draw the tail; quantiles add the peak, however narrow. The ends, where the density may be infinite, are left out.
	top := min(0.998, 1.25*shortfall)
	z := calc.Linspace(top/500, top, 200)
	for _, x := range append(calc.Linspace(-4, 4, 81), normal.Quantile(confidence)) {
		if point := loss.Quantile(normal.CDF(x)); point > z[0] && point < top {
			z = append(z, point)
		}
	}
	slices.Sort(z)
	density := calc.Plot{Title: "Density", X: lossAxis, Y: calc.Axis{Name: "Density"}, Marks: marks}
	density.Series = []calc.Series{calc.Trace("Density", calc.Line, z, loss.Density)}
	if from, _ := slices.BinarySearch(z, valueAtRisk); from < len(z) {
		density.Series = append(density.Series, calc.Trace("Beyond the worst case", calc.Area, z[from:], loss.Density))
	}
	for i, s := range density.Series {
		density.Series[i].Source = atLosses("density", s.X)
	}
	tail := calc.Trace("Chance of a higher default rate", calc.Line, z, func(z float64) float64 {
		if p := loss.Survival(z); p > 1e-12 {
			return p
		}
		return math.NaN()
	})
	tail.Source = atLosses("exceedance", z)
	return calc.Plots(density, calc.Plot{
		Title: "Tail", X: lossAxis, Y: calc.Axis{Name: tail.Name, Unit: calc.Percent, Log: true}, Series: []calc.Series{tail}, Marks: marks,
	})
}
