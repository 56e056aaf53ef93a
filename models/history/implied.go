package history

import (
	"math"

	"bankrisk/models/merton"
)

// In units of its discounted liabilities every row is the same firm, so the log
// of the assets is one smooth function of the log of the equity. Inverting
// Merton's formula at a few Chebyshev points then gives all rows to rounding.
const (
	fewestPoints = 16
	mostPoints   = 128
)

// inverter finds the assets behind a fixed set of equities, at one volatility
// after another. The unit of money is the discounted face value of the debt.
type inverter struct {
	logEquities  []float64
	rows         points    // set once they are inverted one by one
	tolerance    float64   // of the series' last terms, relative to 1 + its first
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

// reset makes the inverter one for other equities, given as their logs. It keeps its room.
func (v *inverter) reset(logEquities []float64) {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, x := range logEquities {
		if x < lo {
			lo = x
		}
		if x > hi {
			hi = x
		}
	}
	v.logEquities, v.centre, v.half, v.places = logEquities, (lo+hi)/2, (hi-lo)/2, v.places[:0]
	if v.setNodes(fewestPoints); v.nodePlaces != nil {
		for _, x := range logEquities {
			v.places = append(v.places, (x-v.centre)/v.half)
		}
	}
}

// setNodes chooses n Chebyshev points, or none if they would save no work.
func (v *inverter) setNodes(n int) {
	if n > mostPoints || 2*n > len(v.logEquities) || v.half < 1e-6 {
		v.nodes, v.nodePlaces, v.rows = points{}, nil, newPoints(make([]float64, len(v.logEquities)))
		for i, x := range v.logEquities {
			v.rows.equities[i] = math.Exp(x)
		}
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
			clenshaw(logs, terms, v.places)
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
	for len(terms) > 1 && math.Abs(terms[len(terms)-1]) <= v.tolerance*(1+math.Abs(terms[0])) {
		terms = terms[:len(terms)-1]
	}
	return terms, len(terms) <= n-3
}

// clenshaw sums a Chebyshev series at each place. Two at a time, their steps overlap in the processor.
func clenshaw(sums, terms, places []float64) {
	for i := 0; i < len(places); i += 2 {
		j := min(i+1, len(places)-1)
		x, y := 2*places[i], 2*places[j]
		var x1, x2, y1, y2 float64
		for k := len(terms) - 1; k > 0; k-- {
			x1, x2, y1, y2 = terms[k]-x2+x*x1, x1, terms[k]-y2+y*y1, y1
		}
		sums[i], sums[j] = terms[0]-x2+x/2*x1, terms[0]-y2+y/2*y1
	}
}
