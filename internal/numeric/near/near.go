// Package near compares numbers in tests. NaN is near nothing.
//
// Every ordering of NaN is false, so a test that fails "if gap > tolerance" passes on NaN.
// State what must hold and negate it: !near.Within(got, want, tolerance), or !(x > 0).
// This package's own test holds all tests to that.
package near

import (
	"math"
	"testing"
)

// Within reports whether got is at most tolerance from want. The tolerance must be finite:
// a share of an infinite want would otherwise admit every number.
func Within(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance && !math.IsInf(tolerance, 0)
}

// Absolute wants got within tolerance of want. A failure names the quantity and
// the subject, such as a randomly drawn firm, and ends the test.
func Absolute(t testing.TB, name string, subject any, got, want, tolerance float64) {
	t.Helper()
	if !Within(got, want, tolerance) {
		t.Fatalf("%+v: %s = %v, want %v ± %.2g", subject, name, got, want, tolerance)
	}
}

// Relative is like Absolute, with the tolerance as a share of want.
func Relative(t testing.TB, name string, subject any, got, want, tolerance float64) {
	t.Helper()
	Absolute(t, name, subject, got, want, tolerance*math.Abs(want))
}
