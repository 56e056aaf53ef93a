package history

import (
	"math"
	"testing"
)

func TestInterpolatedAssetsMatchExactInversion(t *testing.T) {
	interpolated := 0
	for _, least := range []float64{1e-7, 1e-3, 0.08, 5, 1e60} {
		for _, width := range []float64{0, 1e-5, 0.3, 3, 40} {
			equities := make([]float64, 300)
			for i := range equities {
				equities[i] = least * math.Exp(width*float64(i)/299)
			}
			v, exact, logs := &inverter{tolerance: exactTol}, newPoints(equities), make([]float64, len(equities))
			logEquities := make([]float64, len(equities))
			for i, equity := range equities {
				logEquities[i] = math.Log(equity)
			}
			v.reset(logEquities)
			for _, sd := range []float64{1e-9, 1e-3, 0.04, 0.5, 8} {
				if v.invert(logs, sd); v.nodePlaces != nil {
					interpolated++
				}
				for i, got := range logs {
					if want := exact.logAssets(i, sd); !(math.Abs(got-want) <= 5e-14*(1+math.Abs(want))) {
						t.Fatalf("equity %v of %v wide, sd %v: log assets %v, want %v", equities[i], width, sd, got, want)
					}
				}
			}
		}
	}
	if interpolated < 60 {
		t.Errorf("only %d of 125 cases were interpolated", interpolated)
	}
}
