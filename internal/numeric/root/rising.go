package root

import "math"

// Rising returns where f, which rises through zero between lo and hi, is zero.
// f returns its value and its slope. The search takes Newton's steps from start,
// and bisects whenever a step would leave the bracket or progress is slow. It
// ends one step after |f| falls to tol, so the residual is of the order of tol².
func Rising(f func(float64) (value, slope float64), lo, hi, start, tol float64) float64 {
	x := start
	last, beforeLast := math.Inf(1), math.Inf(1) // the lengths of the last two steps
	for range 2200 {                             // bisection exhausts float64 in fewer steps
		value, slope := f(x)
		if value > 0 {
			hi = x
		} else {
			lo = x
		}
		next := x - value/slope
		inside := lo < next && next < hi
		if math.Abs(value) <= tol {
			if inside {
				return next
			}
			return x
		}
		if !inside || math.Abs(next-x) > beforeLast/2 {
			next = lo + (hi-lo)/2
			if next <= lo || next >= hi {
				return x
			}
		}
		beforeLast = last
		last = math.Abs(next - x)
		x = next
	}
	return x
}
