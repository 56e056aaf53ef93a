package history

import "math"

// polynomial has the factors of x⁰, x¹, x² and so on. Its x is a place across a tile, from −1 to 1.
type polynomial [equityTerms]float64

// at returns the value at x. It is written out, since a loop costs WebAssembly more than its arithmetic.
func (p *polynomial) at(x float64) float64 {
	square := x * x
	even := p[0] + square*(p[2]+square*(p[4]+square*(p[6]+square*p[8])))
	return even + x*(p[1]+square*(p[3]+square*(p[5]+square*(p[7]+square*p[9]))))
}

// horner returns the value and the slope at x of the polynomial with some factors, from that of x⁰ on.
func horner(factors []float64, x float64) (value, slope float64) {
	for k := len(factors) - 1; k >= 0; k-- {
		slope = slope*x + value
		value = value*x + factors[k]
	}
	return value, slope
}

// chebyshevPoints returns n rising points between −1 and 1. Interpolation through them has nearly the least possible error.
func chebyshevPoints(n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		points[i] = -math.Cos(math.Pi * (float64(i) + 0.5) / float64(n))
	}
	return points
}

// interpolate turns the values at some rising points into the factors of the
// polynomial through them, by the method of Björck and Pereyra (1970).
func interpolate(values, points []float64) {
	last := len(values) - 1

	// First Newton's divided differences,
	for k := range last {
		for i := last; i > k; i-- {
			values[i] = (values[i] - values[i-1]) / (points[i] - points[i-k-1])
		}
	}
	// and then his form of the polynomial is multiplied out.
	for k := last - 1; k >= 0; k-- {
		for i := k; i < last; i++ {
			values[i] -= points[k] * values[i+1]
		}
	}
}
