package normal

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestQuantileInvertsCDFInTheTail(t *testing.T) {
	for _, p := range []float64{1e-300, 1e-70, 1e-9, 0.025, 0.5, 0.999} {
		if got := CDF(Quantile(p)); !near.Within(got/p, 1, 1e-11) {
			t.Errorf("CDF(Quantile(%g)) = %g", p, got)
		}
	}
}

func TestLogCDFSeriesAgreesWithErfc(t *testing.T) {
	for _, x := range []float64{-37, -33, -30, -5, 0, 3} {
		if got, want := LogCDF(x), math.Log(CDF(x)); !near.Within(got, want, 1e-11) {
			t.Errorf("LogCDF(%g) = %g, want %g", x, got, want)
		}
	}
}

func TestLognormalParity(t *testing.T) {
	for _, sd := range []float64{0, 0.01, 0.3, 5} {
		for _, strike := range []float64{0, 0.5, 1, 4} {
			capped := Capped(1, strike, sd)
			if gap := capped + Call(1, strike, sd) - 1; !(math.Abs(gap) < 1e-14) {
				t.Errorf("capped + call − mean = %g at strike %g, sd %g", gap, strike, sd)
			}
			if gap := capped + Put(1, strike, sd) - strike; !(math.Abs(gap) < 1e-14) {
				t.Errorf("capped + put − strike = %g at strike %g, sd %g", gap, strike, sd)
			}
		}
	}
}
