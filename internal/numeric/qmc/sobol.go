package qmc

import (
	"math/bits"
	"sync"
)

// The primitive polynomials up to these degrees give 36 and 160 coordinates after the first.
const lowDegree, maxDegree = 7, 10

// leading holds the initial direction numbers of coordinates 2 to 21, which Joe
// and Kuo (2008) chose for even pairs. Later ones are fixed pseudo-random odd numbers.
var leading = [][]uint32{
	{1}, {1, 3}, {1, 3, 1}, {1, 1, 1}, {1, 1, 3, 3}, {1, 3, 5, 13},
	{1, 1, 5, 5, 17}, {1, 1, 5, 5, 5}, {1, 1, 7, 11, 19}, {1, 1, 5, 1, 1}, {1, 1, 1, 3, 11}, {1, 3, 5, 5, 31},
	{1, 3, 3, 9, 7, 49}, {1, 1, 1, 15, 21, 21}, {1, 3, 1, 13, 27, 49},
	{1, 1, 1, 15, 7, 5}, {1, 3, 1, 15, 13, 25}, {1, 1, 5, 5, 19, 61},
	{1, 3, 7, 11, 23, 15, 103}, {1, 3, 7, 13, 13, 15, 69},
}

// Most integrals have few coordinates, and the search for all the polynomials takes milliseconds.
var (
	firstDirections = sync.OnceValue(func() [][32]uint32 { return directionsUpTo(lowDegree) })
	allDirections   = sync.OnceValue(func() [][32]uint32 { return directionsUpTo(maxDegree) })
)

// directions returns the direction numbers of coordinate d, or nil if it is beyond those that have any.
func directions(d int) *[32]uint32 {
	if first := firstDirections(); d < len(first) {
		return &first[d]
	}
	if all := allDirections(); d < len(all) {
		return &all[d]
	}
	return nil
}

// directionsUpTo returns the direction numbers of each coordinate (Sobol 1967), as binary fractions.
// After the first coordinate, there is one for each primitive polynomial up to the degree.
func directionsUpTo(degree int) [][32]uint32 {
	all := make([][32]uint32, 1)
	for k := range all[0] {
		all[0][k] = 1 << (31 - k)
	}
	for polynomial := uint32(3); polynomial < 2<<degree; polynomial += 2 {
		if primitive(polynomial) {
			all = append(all, recur(polynomial, len(all)-1))
		}
	}
	return all
}

// primitive reports whether x generates every non-zero remainder of the polynomial over GF(2).
func primitive(polynomial uint32) bool {
	degree := bits.Len32(polynomial) - 1
	for power, order := uint32(1), 1; ; order++ {
		power <<= 1
		if power>>degree == 1 {
			power ^= polynomial
		}
		if power == 1 {
			return order == 1<<degree-1
		}
	}
}

// recur returns the direction numbers of the index-th primitive polynomial.
func recur(polynomial uint32, index int) (v [32]uint32) {
	degree := bits.Len32(polynomial) - 1
	for k := range v {
		switch {
		case k >= degree:
			v[k] = v[k-degree] >> degree
			for j := 1; j <= degree; j++ {
				coefficient := (polynomial >> (degree - j)) & 1
				v[k] ^= coefficient * v[k-j]
			}
		case index < len(leading):
			v[k] = leading[index][k] << (31 - k)
		default:
			v[k] = (uint32(mix(uint64(index<<8|k))) | 1) << (31 - k)
		}
	}
	return v
}
