// Package tie treats a difference that is only rounding as zero.
//
// Amounts that balance on paper seldom balance in binary: 10 − 0.8 − 3 − 5.2 − 1
// is not zero, though 100 − 8 − 30 − 52 − 10 is. A verdict taken from the sign
// of such a sum would depend on the unit of money. So a verdict, a refusal or a
// warning that compares computed amounts does so through this package, and its
// rule says which way a tie goes.
//
// Compare the amounts themselves, and not their difference with zero: the
// difference no longer tells how large the rounding is.
package tie

import "math"

// tolerance is the share of the terms' total size within which their sum is zero.
// It allows for some ninety roundings, and is less than ten cents in a balance sheet of a trillion.
const tolerance = 1e-14

// Sum adds the terms in their order, and returns exactly zero if they cancel to within rounding.
func Sum(terms ...float64) float64 {
	var sum, size float64
	for _, term := range terms {
		sum += term
		size += math.Abs(term)
	}
	if math.Abs(sum) < tolerance*size {
		return 0
	}
	return sum
}

// Difference returns a − b, or exactly zero if they are equal to within rounding.
func Difference(a, b float64) float64 { return Sum(a, -b) }

// Above reports whether a exceeds b by more than rounding.
func Above(a, b float64) bool { return Difference(a, b) > 0 }

// Below reports whether a falls short of b by more than rounding.
func Below(a, b float64) bool { return Difference(a, b) < 0 }
