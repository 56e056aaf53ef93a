package gauss

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestRuleIsExactForItsDegree(t *testing.T) {
	for _, n := range []int{1, 2, 5, 16, 64} {
		degree := float64(2*n - 1)
		got := Legendre(n).Integrate(func(x float64) float64 { return math.Pow(x, degree) }, 0, 1, 2)
		if !near.Within(got*(degree+1), 1, 1e-13) {
			t.Errorf("%d points: got %v", n, got)
		}
	}
}
