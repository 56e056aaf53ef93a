package history

import (
	"math"
	"slices"

	"bankrisk/models/merton"
)

// In units of its discounted liabilities every row is the same firm, so the log
// of the assets is one smooth function of the log of the equity. Inverting
// Merton's formula at a few Chebyshev points then gives all rows to rounding.
const (
	fewestPoints = 16
	mostPoints   = 128
	seriesTol    = 2e-15 // of the series' last terms, relative to 1 + its first
)

// inverter finds the assets behind a fixed set of equities, at one volatility
// after another. The unit of money is the discounted face value of the debt.
type inverter struct {
	rows         points
	centre, half float64   // of the range of the equities' logs
	places       []float64 // of the rows in that range, from −1 to 1
	nodes        points    // none once the rows are inverted one by one
	nodePlaces   []float64 // in that range
}

// points are equities, and the assets last found for them, which are the next guess.
type points struct{ equities, assets []float64 }

func newPoints(equities []float64) points { return points{equities, make([]float64, len(equities))} }

// logAssets inverts point i where the log of the assets has the standard deviation sd.
func (p points) logAssets(i int, sd float64) float64 {
	p.assets[i] = merton.Firm{Assets: p.assets[i], Face: 1, Vol: sd, Maturity: 1}.ImpliedAssets(p.equities[i])
	return math.Log(p.assets[i])
}

func newInverter(equities []float64) *inverter {
	lo, hi := math.Log(slices.Min(equities)), math.Log(slices.Max(equities))
	v := &inverter{rows: newPoints(equities), centre: (lo + hi) / 2, half: (hi - lo) / 2}
	if v.setNodes(fewestPoints); v.nodePlaces != nil {
		v.places = make([]float64, len(equities))
		for i, equity := range equities {
			v.places[i] = (math.Log(equity) - v.centre) / v.half
		}
	}
	return v
}

// setNodes chooses n Chebyshev points, or none if they would save no work.
func (v *inverter) setNodes(n int) {
	if n > mostPoints || 2*n > len(v.rows.equities) || v.half < 1e-6 {
		v.nodes, v.nodePlaces = points{}, nil
		return
	}
	v.nodes, v.nodePlaces = newPoints(make([]float64, n)), make([]float64, n)
	for j := range n {
		v.nodePlaces[j] = math.Cos(math.Pi * (float64(j) + 0.5) / float64(n))
		v.nodes.equities[j] = math.Exp(v.centre + v.half*v.nodePlaces[j])
	}
}

// invert sets the log of each row's assets.
func (v *inverter) invert(logs []float64, sd float64) {
	for ; v.nodePlaces != nil; v.setNodes(2 * len(v.nodePlaces)) {
		if terms, converged := v.series(sd); converged {
			for i, x := range v.places {
				logs[i] = clenshaw(terms, x)
			}
			return
		}
	}
	for i := range logs {
		logs[i] = v.rows.logAssets(i, sd)
	}
}

// series returns the terms of the Chebyshev series through the nodes that
// matter. It has converged if at least the last three do not.
func (v *inverter) series(sd float64) (terms []float64, converged bool) {
	n := len(v.nodePlaces)
	terms = make([]float64, n)
	for j, x := range v.nodePlaces {
		value := 2 / float64(n) * v.nodes.logAssets(j, sd)
		for k, now, next := 0, 1.0, x; k < n; k, now, next = k+1, next, 2*x*next-now {
			terms[k] += value * now
		}
	}
	terms[0] /= 2
	for len(terms) > 1 && math.Abs(terms[len(terms)-1]) <= seriesTol*(1+math.Abs(terms[0])) {
		terms = terms[:len(terms)-1]
	}
	return terms, len(terms) <= n-3
}

// clenshaw sums a Chebyshev series at x.
func clenshaw(terms []float64, x float64) float64 {
	var next, afterNext float64
	for k := len(terms) - 1; k > 0; k-- {
		next, afterNext = terms[k]-afterNext+2*x*next, next
	}
	return terms[0] - afterNext + x*next
}
