package cohort

import "math"

// line is one path with z left free: loan l has the increment rest[l] + z·slope[l].
type line struct {
	portfolio
	rest, slope []float64
	today       []float64 // the direction of the derivative, if that is wanted
	side        float64   // of the boundary, on which the claim pays: −1 below it and 1 above it
	wantsAssets bool      // their own expectation, and not only that of their distance from the barrier

	nodes          float64 // the fewest for the integral
	widest         float64 // the largest scale of an integral for which those are enough
	edgeDerivative float64 // of the assets in the direction today, at the still path's boundary
}

// newLine returns a line that has yet to be given its path.
func (s *sample) newLine(p portfolio, set *paths, slope []float64) line {
	l := line{portfolio: p, slope: slope, side: -1, wantsAssets: s.payoff == capped, nodes: s.nodes, widest: s.nodes / 2}
	if s.payoff == call {
		l.side = 1
	}
	if set.evenNodes {
		l.widest = s.nodes
	}
	return l
}

// integrate returns the expectations, over z on the claim's side of the edge, of
// the assets' distance from the barrier, the assets and their derivative. The
// integrand is largest near peak. The half-line is mapped to (0, 1),
// where a few evenly spaced nodes with a uniform shift give an unbiased sum. For lag, see spaceEvenly.
func (l *line) integrate(edge, peak, shift, lag float64) (excess, assets, delta float64) {
	side, nodes := l.side, l.nodes
	depth := side * (peak - edge)
	scale := 0.6 * (depth + math.Sqrt(depth*depth+4)) // the distance from the edge that is mapped to one half
	if scale > l.widest {
		nodes = math.Ceil(2 * min(scale, farthest))
	}
	if lag != 0 && (l.today != nil || l.wantsAssets) {
		// A grid that lags misses a strip at the edge, where these two integrands are not zero.
		// The strip is the first term of Euler and Maclaurin's formula. Its mean is zero, so it adds no bias.
		assets = lag * bell(edge) * scale / nodes
		delta = assets * l.edgeDerivative
	}
	// A node is negligible if the density has fallen by e²⁰ from the edge, and the node is also far beyond the peak.
	farSquare := edge*edge + 40
	far := 7 + 2*math.Abs(side*edge+depth)
	// Without a derivative, the nodes are taken two at a time.
	for i := shift; i < nodes; i++ {
		stretch := 1 / (nodes - i)
		z := edge + side*scale*i*stretch
		if z*z > farSquare && side*z > far {
			break
		}
		weight := bell(z) * scale * nodes * stretch * stretch
		var value float64
		next := i + 1
		nextStretch := 1 / (nodes - next)
		nextZ := edge + side*scale*next*nextStretch
		switch {
		case l.today != nil:
			var derivative float64
			value, derivative = l.rising(l.rest, l.slope, l.today, z)
			delta += weight * derivative
		case next >= nodes || nextZ*nextZ > farSquare && side*nextZ > far:
			value = l.assets(l.rest, l.slope, z)
		default:
			var first float64
			first, value = l.assetsAtTwo(l.rest, l.slope, z, nextZ)
			excess += weight * beyondBarrier(first, side)
			assets += weight * first
			weight = bell(nextZ) * scale * nodes * nextStretch * nextStretch
			i = next
		}
		excess += weight * beyondBarrier(value, side)
		assets += weight * value
	}
	return excess, assets, delta
}

// beyondBarrier returns how far the assets are from the barrier on a side (±1), or 0 if they are on the other side.
// They can be there if the boundary lies beyond the farthest z.
func beyondBarrier(assets, side float64) float64 {
	return (math.Abs(assets-1) + side*(assets-1)) / 2
}
