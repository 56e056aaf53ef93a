// Package qmc draws scrambled Sobol points for quasi-Monte Carlo integration.
//
// Each point is exactly standard normal, so a mean over points is unbiased, but
// the points of one scramble are not independent. The error of an estimate
// comes from repeating it over independent scrambles: see MeanError.
package qmc

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"bankrisk/internal/numeric/normal"
)

// Normals returns n points of dims independent standard normal coordinates.
// Point i is the slice [i*dims : (i+1)*dims]. Each pair of seed and scramble
// gives an independent set, under the nested scrambling of Owen (1995).
//
// Take a power of two for n, and give the first coordinates the most work:
// they are the most even. Those beyond the 161st form a Latin hypercube.
// A coordinate's values do not depend on dims.
func Normals(n, dims int, seed uint64, scramble int) []float64 {
	points := make([]float64, n*dims)
	depth := bits.Len(uint(max(n, 1) - 1))
	cells := make([]uint32, 1<<depth)
	width := 1 / float64(len(cells))
	for d := range dims {
		random := rand.New(rand.NewPCG(mix(seed), mix(uint64(scramble)<<32|uint64(d))))
		direction := shuffle(cells, d, random)
		var x uint32
		for i := range n {
			within := (float64(random.Uint32()) + 0.5) / (1 << 32)
			points[i*dims+d] = normal.Quantile((float64(cells[x]) + within) * width)
			x ^= direction[bits.TrailingZeros(uint(i+1))] >> (32 - depth) // Gray-code order
		}
	}
	return points
}

// shuffle fills cells with the permutation that scrambles coordinate d, and
// returns that coordinate's direction numbers.
func shuffle(cells []uint32, d int, random *rand.Rand) *[32]uint32 {
	cells[0] = 0
	for size := 1; size < len(cells); size *= 2 { // swap the halves of each interval, or not
		for i := size - 1; i >= 0; i-- {
			left := cells[i]<<1 | random.Uint32()&1
			cells[2*i], cells[2*i+1] = left, left^1
		}
	}
	if direction := directions(d); direction != nil {
		return direction
	}
	random.Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
	return directions(0)
}

// mix spreads nearby seeds apart, as in the SplitMix generator.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// MeanError returns the mean of two or more estimates from independent
// scrambles, and its standard error. The error is widened by the ratio of
// Student's 97.5 % quantile to the normal one, so that 1.96 errors either side
// are a 95 % interval even with few scrambles.
func MeanError(estimates []float64) (mean, se float64) {
	n := float64(len(estimates))
	// Differences from the first estimate keep the mean of equal ones exact.
	for _, x := range estimates {
		mean += x - estimates[0]
	}
	mean = estimates[0] + mean/n
	var scale float64
	for _, x := range estimates {
		scale = max(scale, math.Abs(x-mean))
	}
	if scale == 0 {
		return mean, 0
	}
	var squares float64
	for _, x := range estimates {
		d := (x - mean) / scale // the square of a tail probability would underflow
		squares += d * d
	}
	return mean, scale * math.Sqrt(squares/(n*(n-1))) * studentRatio(n-1)
}

// studentRatio returns Student's 97.5 % quantile over the normal one, by the
// series of Abramowitz and Stegun (1964, 26.7.5) from three degrees of freedom.
func studentRatio(freedom float64) float64 {
	switch freedom {
	case 1:
		return 6.483
	case 2:
		return 2.195
	}
	return 1 + (1.2104+(1.4401+(1.3041+0.8110/freedom)/freedom)/freedom)/freedom
}
