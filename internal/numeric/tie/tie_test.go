package tie

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPartsCancelTheirTotalInEveryUnit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		unit, total := math.Pow(10, 24*random.Float64()-9), 0.0
		var terms []float64
		for range 1 + random.IntN(200) {
			part := float64(1 + random.IntN(1e6))
			terms, total = append(terms, part*unit), total+part
		}
		if got := Sum(append(terms, -total*unit)...); got != 0 {
			t.Fatalf("%d parts of %v in the unit %v leave %v", len(terms), total, unit, got)
		}
	}
}

func TestOrder(t *testing.T) {
	tenth := 0.1
	for _, tc := range []struct {
		a, b         float64
		above, below bool
	}{
		{3 * tenth, 0.3, false, false},
		{-3 * tenth, -0.3, false, false},
		{0, 0, false, false},
		{1e12 + 0.1, 1e12, true, false},
		{1e-300, 0, true, false},
		{1e-20, 2e-20, false, true},
		{math.Inf(1), 1, true, false},
		{math.NaN(), 1, false, false},
	} {
		if above, below := Above(tc.a, tc.b), Below(tc.a, tc.b); above != tc.above || below != tc.below {
			t.Errorf("%v against %v: above %v, below %v", tc.a, tc.b, above, below)
		}
	}
}
