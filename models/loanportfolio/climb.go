package loanportfolio

import (
	"math"
	"slices"
)

// hill is a function on the unit cube. It returns its height at x and sets its slopes there.
type hill func(x, slopes []float64) float64

// spot is a point of a hill.
type spot struct {
	x, slopes []float64
	height    float64
}

func (h hill) at(x []float64) spot {
	slopes := make([]float64, len(x))
	return spot{x, slopes, h(x, slopes)}
}

func (s spot) justBelow(top spot) bool {
	return s.height <= top.height && reach(plus(s.x, -1, top.x)) < 0.03
}

// stride is one step of a climb, and the fall in the slopes over it.
type stride struct{ step, fall []float64 }

// climb goes uphill from here by limited-memory BFGS, projected on the cube,
// until a step promises less than tolerance or it comes close to a known top.
func (h hill) climb(here spot, tolerance float64, known ...spot) spot {
	const maxSteps, memory = 60, 8
	var past []stride
	for range maxSteps {
		if math.IsInf(here.height, -1) || slices.ContainsFunc(known, here.justBelow) {
			break
		}
		direction := heading(here, past)
		if !(dot(direction, here.slopes) > tolerance) {
			break
		}
		next, ok := h.advance(here, direction, tolerance)
		if !ok {
			if past == nil {
				break
			}
			past = nil // try once more, straight uphill
			continue
		}
		past = append(past[max(0, len(past)-memory+1):], stride{plus(next.x, -1, here.x), plus(here.slopes, -1, next.slopes)})
		here = next
	}
	return here
}

// heading returns the quasi-Newton step in the coordinates that no face of the cube blocks.
func heading(here spot, past []stride) []float64 {
	free := func(v []float64) []float64 {
		v = slices.Clone(v)
		for i, x := range here.x {
			if x == 0 && here.slopes[i] <= 0 || x == 1 && here.slopes[i] >= 0 {
				v[i] = 0
			}
		}
		return v
	}
	// bend is the two-loop recursion of Nocedal (1980), newest stride first.
	var bend func(v []float64, past []stride, scale float64) []float64
	bend = func(v []float64, past []stride, scale float64) []float64 {
		if len(past) == 0 {
			if scale == 0 { // nothing is known of the curvature: cross a tenth of the cube
				scale = 0.1 / max(reach(v), 1e-300)
			}
			return plus(make([]float64, len(v)), scale, v)
		}
		last := len(past) - 1
		step, fall := free(past[last].step), free(past[last].fall)
		curvature := dot(step, fall)
		if !(curvature > 1e-300) {
			return bend(v, nil, scale)
		}
		if scale == 0 {
			scale = curvature / dot(fall, fall)
		}
		share := dot(step, v) / curvature
		v = bend(plus(v, -share, fall), past[:last], scale)
		return plus(v, share-dot(fall, v)/curvature, step)
	}
	return bend(free(here.slopes), past, 0)
}

// advance returns a higher spot along direction, if one is worth the step.
func (h hill) advance(here spot, direction []float64, tolerance float64) (spot, bool) {
	length := min(1, 0.25/reach(direction))
	for range 10 {
		x := plus(here.x, length, direction)
		for i := range x {
			x[i] = min(max(x[i], 0), 1)
		}
		if !(length*dot(direction, here.slopes) > tolerance) {
			break
		}
		if promise := dot(plus(x, -1, here.x), here.slopes); promise > 0 {
			if next := h.at(x); next.height > here.height+promise/1e4 {
				return next, true
			}
		}
		length /= 4
	}
	return here, false
}

// reach returns the largest size of a coordinate.
func reach(v []float64) float64 { return max(slices.Max(v), -slices.Min(v)) }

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
