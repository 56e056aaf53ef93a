package near

import (
	"math"
	"testing"
)

// recorder notes a failure in place of ending the test.
type recorder struct {
	testing.TB
	failed bool
}

func (r *recorder) Fatalf(string, ...any) { r.failed = true }

func TestOnlyFiniteNumbersAreNear(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, tc := range []struct {
		got, want, tolerance float64
		absolute, relative   bool
	}{
		{0, 0, 0, true, true},
		{-4.5, -4, 0.5, true, true},
		{5, 4, 0.25, false, true},
		{3, 4, 0.125, false, false},
		{0.25, 0, 0.5, true, false},
		{nan, 1, 1, false, false},
		{1, nan, 1, false, false},
		{nan, nan, 1, false, false},
		{1, 1, nan, false, false},
		{inf, 1, 1, false, false},
		{1, inf, 1, false, false},
		{1, 2, inf, false, false},
	} {
		absolute, relative := &recorder{TB: t}, &recorder{TB: t}
		Absolute(absolute, "x", tc, tc.got, tc.want, tc.tolerance)
		Relative(relative, "x", tc, tc.got, tc.want, tc.tolerance)
		if absolute.failed == tc.absolute || relative.failed == tc.relative {
			t.Errorf("%+v: Absolute fails: %v, Relative fails: %v", tc, absolute.failed, relative.failed)
		}
	}
}
