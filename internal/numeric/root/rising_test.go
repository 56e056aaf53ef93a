package root

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestRising(t *testing.T) {
	for _, tc := range []struct {
		name     string
		f        func(float64) (float64, float64)
		want     float64
		maxCalls int
	}{
		{"smooth", func(x float64) (float64, float64) { return x*x*x + x - 520, 3*x*x + 1 }, 8, 6},
		{"Newton alone diverges", func(x float64) (float64, float64) { return math.Atan(x - 1), 1 / (1 + (x-1)*(x-1)) }, 1, 12},
		{"a jump with no slope", func(x float64) (float64, float64) { return math.Copysign(1, x-2), 0 }, 2, 60},
	} {
		calls := 0
		got := Rising(func(x float64) (float64, float64) { calls++; return tc.f(x) }, -10, 10, 10, 1e-8)
		if !near.Within(got, tc.want, 1e-14) || calls > tc.maxCalls {
			t.Errorf("%s: %v after %d calls, want %v within %d", tc.name, got, calls, tc.want, tc.maxCalls)
		}
	}
}
