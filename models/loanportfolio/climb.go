package loanportfolio

import (
	"math"
	"slices"
)

// This file maximises a function on the unit cube, by limited-memory BFGS.

const (
	samePeak      = 0.03 // points that differ by less in every coordinate lead to the same maximum
	firstStep     = 0.1  // as a share of the cube's side, while nothing is known of the curvature
	longestStep   = 0.25 // as a share of the cube's side
	maxBacktracks = 10   // of one line search
	armijo        = 1e4  // a step must gain the promise of its slopes, divided by this
)

// objective is a function on the unit cube. It returns its height at x and sets its slopes there.
type objective func(x, slopes []float64) float64

// iterate is a point of an objective.
type iterate struct {
	x, slopes []float64
	height    float64
}

func (h objective) at(x []float64) iterate {
	slopes := make([]float64, len(x))
	return iterate{x, slopes, h(x, slopes)}
}

// justBelow reports whether a climb from s would only find top again.
func (s iterate) justBelow(top iterate) bool {
	return s.height <= top.height && maxNorm(plus(s.x, -1, top.x)) < samePeak
}

// update is one step of a climb, and the fall in the slopes over it.
type update struct{ step, fall []float64 }

// climb goes uphill from here by limited-memory BFGS, projected on the cube,
// until a step promises less than tolerance or it comes close to a known top.
func (h objective) climb(here iterate, tolerance float64, known ...iterate) iterate {
	const maxSteps, memory = 60, 8
	var past []update
	for range maxSteps {
		if math.IsInf(here.height, -1) || slices.ContainsFunc(known, here.justBelow) {
			break
		}
		direction := searchDirection(here, past)
		if !(dot(direction, here.slopes) > tolerance) {
			break
		}
		next, ok := h.lineSearch(here, direction, tolerance)
		if !ok {
			if past == nil {
				break
			}
			past = nil // try once more, straight uphill
			continue
		}
		latest := update{step: plus(next.x, -1, here.x), fall: plus(here.slopes, -1, next.slopes)}
		forgotten := max(0, len(past)-memory+1)
		past = append(past[forgotten:], latest)
		here = next
	}
	return here
}

// searchDirection returns the quasi-Newton step in the coordinates that no face of the cube blocks.
func searchDirection(here iterate, past []update) []float64 {
	free := func(v []float64) []float64 {
		v = slices.Clone(v)
		for i, x := range here.x {
			if x == 0 && here.slopes[i] <= 0 || x == 1 && here.slopes[i] >= 0 {
				v[i] = 0
			}
		}
		return v
	}
	// twoLoop is the two-loop recursion of Nocedal (1980), newest update first.
	var twoLoop func(v []float64, past []update, scale float64) []float64
	twoLoop = func(v []float64, past []update, scale float64) []float64 {
		if len(past) == 0 {
			if scale == 0 {
				scale = firstStep / max(maxNorm(v), 1e-300)
			}
			return plus(make([]float64, len(v)), scale, v)
		}
		last := len(past) - 1
		step, fall := free(past[last].step), free(past[last].fall)
		curvature := dot(step, fall)
		if !(curvature > 1e-300) {
			return twoLoop(v, nil, scale)
		}
		if scale == 0 {
			scale = curvature / dot(fall, fall)
		}
		share := dot(step, v) / curvature
		v = twoLoop(plus(v, -share, fall), past[:last], scale)
		return plus(v, share-dot(fall, v)/curvature, step)
	}
	return twoLoop(free(here.slopes), past, 0)
}

// lineSearch returns a higher iterate along direction, if one is worth the step.
func (h objective) lineSearch(here iterate, direction []float64, tolerance float64) (iterate, bool) {
	length := min(1, longestStep/maxNorm(direction))
	for range maxBacktracks {
		x := plus(here.x, length, direction)
		for i := range x {
			x[i] = min(max(x[i], 0), 1)
		}
		if !(length*dot(direction, here.slopes) > tolerance) {
			break
		}
		if promise := dot(plus(x, -1, here.x), here.slopes); promise > 0 {
			if next := h.at(x); next.height > here.height+promise/armijo {
				return next, true
			}
		}
		length /= 4
	}
	return here, false
}

// maxNorm returns the largest size of a coordinate.
func maxNorm(v []float64) float64 { return max(slices.Max(v), -slices.Min(v)) }

func dot(u, v []float64) (sum float64) {
	for i := range u {
		sum += u[i] * v[i]
	}
	return sum
}

// plus returns u + a·v.
func plus(u []float64, a float64, v []float64) []float64 {
	sum := make([]float64, len(u))
	for i := range u {
		sum[i] = u[i] + a*v[i]
	}
	return sum
}
