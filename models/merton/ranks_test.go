package merton

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

func TestRanksAndRecoveryAgreeWithQuadrature(t *testing.T) {
	for _, cost := range []float64{0, 0.1, 0.5, 1} {
		f := Firm{Assets: 110, Face: 100, Vol: 0.3, Rate: 0.04, Maturity: 2, Payout: 0.01, Cost: cost}
		const step = 1e-4
		var first, second, recovered float64
		for z := -f.Distance() - 9 + step/2; z < 9; z += step {
			paid, weight := f.Face, normal.PDF(z)*step
			if assets := f.forward(f.Rate) * math.Exp(f.sd()*z-f.sd()*f.sd()/2); assets < f.Face {
				paid = (1 - cost) * assets
				recovered += paid * weight
			}
			first, second = first+min(paid, 80)*weight, second+max(paid-80, 0)*weight
		}
		senior, junior := f.Ranks(20)
		for name, pair := range map[string][2]float64{
			"senior": {senior.Value, f.discount() * first}, "junior": {junior.Value, f.discount() * second},
			"senior spread": {senior.Spread, math.Log(80/first) / 2}, "junior spread": {junior.Spread, math.Log(20/second) / 2},
			"recovery": {f.ExpectedRecovery(), recovered / f.Face / f.DefaultProbability()},
		} {
			if !near.Within(pair[0], pair[1], 1e-6) {
				t.Errorf("cost %v: %s is %v, want %v", cost, name, pair[0], pair[1])
			}
		}
	}
}
