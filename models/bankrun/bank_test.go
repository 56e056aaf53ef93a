package bankrun

import (
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
)

// payOut serves the depositors one by one, and values what is left.
func payOut(b Bank, running float64) float64 {
	const depositors = 1000
	cash, others := b.Cash, b.Assets-b.Loss-b.Cash
	for range depositors {
		if cash -= running * b.Uninsured / depositors; cash < 0 {
			others, cash = others+cash/(1-b.FireSale), 0
		}
	}
	return cash + others - (1-b.Franchise)*(b.Insured+(1-running)*b.Uninsured) - b.OtherDebt
}

func TestEquityAndThresholdAgreeWithPayingOneByOne(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(1, 1)), map[State]int{}
	for range 500 {
		b := Bank{100, 20 * r.Float64(), 30 * r.Float64(), 20, 60, 10 * r.Float64(), 0.15 * float64(r.IntN(2)) * r.Float64(), 0.2 * r.Float64()}
		if s := r.Float64(); !near.Within(b.Equity(s), payOut(b, s), 1e-9) {
			t.Fatalf("%+v at %v: %v, want %v", b, s, b.Equity(s), payOut(b, s))
		}
		if seen[b.State()]++; b.State() == Fragile && !near.Within(payOut(b, b.Threshold()), 0, 1e-9) {
			t.Fatalf("%+v: equity is %v at the threshold", b, payOut(b, b.Threshold()))
		}
	}
	if min(seen[Safe], seen[Fragile], seen[Insolvent]) < 30 {
		t.Errorf("states: %v", seen)
	}
}
