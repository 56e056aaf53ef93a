package history

import (
	"math"
	"testing"

	"bankrisk/models/merton"
)

func TestInterpolatedAssetsMatchExactInversion(t *testing.T) {
	var v inverter
	for _, least := range []float64{1e-7, 1e-3, 0.08, 5, 1e60} {
		for _, width := range []float64{0, 1e-5, 0.3, 3, 40} {
			logEquities, logs := make([]float64, 300), make([]float64, 300)
			for i := range logEquities {
				logEquities[i] = math.Log(least) + width*float64(i*77%300)/299
			}
			v.reset(logEquities)
			for _, sd := range []float64{1e-9, 1e-3, 0.04, 0.5, 1, 3, 8, 40} {
				v.invert(logs, sd)
				for i, got := range logs {
					want := math.Log(merton.Firm{Face: 1, Maturity: 1, Vol: sd}.ImpliedAssets(math.Exp(logEquities[i])))
					if !(math.Abs(got-want) <= 5e-14*(1+math.Abs(want))) {
						t.Fatalf("log equity %v, sd %v: log assets %v, want %v", logEquities[i], sd, got, want)
					}
				}
			}
		}
	}
	if n := len(tiles.known); n > mostTiles {
		t.Errorf("%d tiles are remembered", n)
	}
}
