package normal

import (
	"math"
	"testing"
)

func TestPassage(t *testing.T) {
	for _, tc := range []struct {
		name                         string
		start, floor, mean, sd, want float64
	}{
		{"no drift doubles the tail", 20, 0, 0, 1, 2 * CDF(-20)},
		{"ruin in the long run", 1, 0, 1e6, 1e3, math.Exp(-2)},
		{"a far barrier", 100, 99, 0, 1, CDF(-1)},
		{"a drift that just reaches it", 1, 0, -1, 1e-9, 0.5 + PDF(0)*0.5e-9},
		{"where the series takes over", 100, 0, -101, 1, CDF(1) + math.Exp(20200+LogCDF(-201))},
		{"no volatility", 1, 0.5, -0.6, 0, 1},
	} {
		fail, survive := Passage(tc.start, tc.floor, tc.mean, tc.sd)
		if ok := math.Abs(fail/tc.want-1) < 1e-12 && math.Abs(fail+survive-1) < 1e-15; !ok {
			t.Errorf("%s: got %v and %v, want %v and the rest", tc.name, fail, survive, tc.want)
		}
	}
}
