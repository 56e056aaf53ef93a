// Package near compares numbers in tests. A failure names the quantity and
// the subject, such as a randomly drawn firm, and ends the test. NaN is near nothing.
package near

import (
	"math"
	"testing"
)

// Absolute wants got within tolerance of want.
func Absolute(t testing.TB, name string, subject any, got, want, tolerance float64) {
	t.Helper()
	if ok := math.Abs(got-want) <= tolerance; !ok {
		t.Fatalf("%+v: %s = %v, want %v ± %.2g", subject, name, got, want, tolerance)
	}
}

// Relative wants got within the share tolerance of want.
func Relative(t testing.TB, name string, subject any, got, want, tolerance float64) {
	t.Helper()
	Absolute(t, name, subject, got, want, tolerance*math.Abs(want))
}
