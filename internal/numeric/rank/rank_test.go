package rank

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/numeric/near"
)

func TestOrderIsThatOfAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	values := []float64{0, math.Copysign(0, -1), math.NaN(), 1e-300, -1e-300, math.MaxFloat64, -math.MaxFloat64}
	for range 5000 {
		values = append(values, math.Round(random.NormFloat64()*50)*math.Pow10(random.IntN(5)-2))
	}
	var want []int32
	for row, x := range values {
		if !math.IsNaN(x) {
			want = append(want, int32(row))
		}
	}
	slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(values[b], values[a]) })
	order := Of(values)
	if !slices.Equal(order.Rows(), want) {
		t.Fatal("the rows are in another order")
	}
	before := math.Inf(1)
	for from, to := range order.Ties() {
		tie := order.Rows()[from:to]
		first, last := values[tie[0]], values[tie[len(tie)-1]]
		if first != last || first >= before {
			t.Fatalf("a tie runs from %v to %v, after %v", first, last, before)
		}
		before = first
	}
}

func TestTiedRowsShareTheirRanksWithinAGroup(t *testing.T) {
	got := Of([]float64{5, 7, 5, 1, 5, 9, math.NaN()}).Within([]int32{0, 0, 0, 1, 1, -1, 0}, 2)
	if want := []float64{2.5, 1, 2.5, 2, 1}; !slices.Equal(got[:5], want) || !math.IsNaN(got[5]) || !math.IsNaN(got[6]) {
		t.Errorf("got %v, want %v and two NaN", got, want)
	}
}

func TestCorrelation(t *testing.T) {
	var c, flat Correlation
	for i, y := range []float64{2, 1, 4, 3, 5} {
		c.Add(1e9+float64(i), y)
		flat.Add(float64(i), 0.1)
	}
	if !near.Within(c.Value(), 0.8, 1e-12) || !math.IsNaN(flat.Value()) {
		t.Errorf("got %v and %v, want 0.8 and NaN", c.Value(), flat.Value())
	}
}
