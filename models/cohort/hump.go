package cohort

import (
	"math"

	"bankrisk/internal/numeric/root"
)

// At a given equity, its volatility first rises with the shock and then falls. That curve is the "hump",
// and its peak is the "crest". The hump is interpolated between nodes that lie closest where it bends most.
// A "place" is a position among the nodes, which need not be whole.
const (
	lastNode    = 14  // at MaxShock; the first is its negative
	shockSpread = 1.2 // below which the nodes are evenly spaced
	humpNode    = -6  // near the peak, at the usual terms
	dipNode     = -10 // near the dip beyond it, where it has one
	footNode    = -9  // the lowest at which a peak counts as the hump's
)

// The tolerances of the searches: two in places, and one in the log of the borrowers' volatility.
const (
	crestTolerance   = 1e-3
	descentTolerance = 1e-6
	raiseTolerance   = 2e-4
)

var nodeStep = math.Asinh(MaxShock/shockSpread) / lastNode

// shockAt returns the shock at a place among the nodes.
func shockAt(place float64) float64 {
	return min(max(shockSpread*math.Sinh(place*nodeStep), -MaxShock), MaxShock)
}

// point is a bank that is sized to have a given equity.
type point struct{ logVol, pd float64 } // of the equity; logVol is NaN if no size will do

// plus returns p + weight·q.
func (p point) plus(weight float64, q point) point {
	return point{p.logVol + weight*q.logVol, p.pd + weight*q.pd}
}

// cubic interpolates through the four whole numbers around x that lie from lo to hi.
func cubic(x float64, lo, hi int, at func(int) point) point {
	if whole := math.Round(x); whole == x {
		return at(int(whole))
	}
	first := min(max(int(math.Floor(x))-1, lo), hi-3)
	t := x - float64(first)
	// These are Lagrange's weights.
	return point{}.
		plus(-(t-1)*(t-2)*(t-3)/6, at(first)).
		plus(t*(t-2)*(t-3)/2, at(first+1)).
		plus(-t*(t-1)*(t-3)/2, at(first+2)).
		plus(t*(t-1)*(t-2)/6, at(first+3))
}

// hump gives the point at each node.
type hump func(node int) point

// remembering returns a hump that computes each node once.
func remembering(h hump) hump {
	var points [2*lastNode + 1]point
	var known [len(points)]bool
	return func(node int) point {
		i := node + lastNode
		if !known[i] {
			points[i] = h(node)
			known[i] = true
		}
		return points[i]
	}
}

// at interpolates between the nodes.
func (h hump) at(place float64) point { return cubic(place, -lastNode, lastNode, h) }

// rise is positive if there is no dip beyond the peak, so that the volatility
// keeps rising to the lowest shock. That is so for a bank with much equity.
func (h hump) rise() float64 { return h(dipNode).logVol - h(humpNode-1).logVol }

// crest returns the place of the highest volatility: that of the hump or, if toEdge, of the lowest shock if that is higher.
func (h hump) crest(toEdge bool) float64 {
	node := humpNode
	for node < lastNode && h(node+1).logVol > h(node).logVol {
		node++
	}
	for node > footNode && h(node-1).logVol > h(node).logVol {
		node--
	}
	place := float64(node)
	risesPastFoot := node == footNode && h(node-1).logVol > h(node).logVol
	if !risesPastFoot { // the peak lies within a node of this one
		logVol := func(place float64) float64 { return h.at(place).logVol }
		place = root.Maximize(logVol, max(place-1, footNode), min(place+1, lastNode), crestTolerance)
	}
	if toEdge && h(-lastNode).logVol > h.at(place).logVol {
		return -lastNode
	}
	return place
}

// descent returns the highest place, from the crest on, at which the volatility is logVol; or NaN if it never falls so low.
func (h hump) descent(crest, logVol float64) float64 {
	node := max(0, int(math.Ceil(crest)))
	for node < lastNode && h(node).logVol > logVol {
		node++
	}
	for float64(node-1) > crest && h(node-1).logVol < logVol {
		node--
	}
	miss := func(place float64) float64 { return h.at(place).logVol - logVol }
	place, err := root.Find(miss, max(float64(node-1), crest), float64(node), descentTolerance)
	if err != nil {
		return math.NaN()
	}
	return place
}

// lowestVol returns the log of the borrowers' volatility, from lo to hi, at
// which the crest's miss rises to zero; or NaN. It starts with a stride from guess.
func lowestVol(miss func(logVol float64) float64, lo, hi, guess, stride float64) float64 {
	known := map[float64]float64{}
	once := func(x float64) float64 {
		if _, ok := known[x]; !ok {
			known[x] = miss(x)
		}
		return known[x]
	}
	// Bracket the root: go down while the crest is high enough, and up while it is not.
	low, high := guess, guess
	for step := stride; low > lo && once(low) > 0; step *= 2 {
		high = low
		low = max(low-step, lo)
	}
	for step := stride; high < hi && !(once(high) > 0); step = min(2*step, volStep) {
		low = high
		high = min(high+step, hi)
	}
	x, err := root.Find(once, low, high, raiseTolerance)
	if err != nil {
		return math.NaN()
	}
	return x
}
