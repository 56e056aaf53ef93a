package leland

import (
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/root"
)

func randomFirms() []Firm {
	random, firms := rand.New(rand.NewPCG(1, 2)), make([]Firm, 200)
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	for i := range firms {
		firms[i] = Firm{Assets: 100, Vol: between(0.05, 0.6), Rate: between(0.01, 0.1), Tax: between(0.1, 0.5), Cost: between(0, 1)}
	}
	return firms
}

func TestPeaksAgainstASearch(t *testing.T) {
	for _, f := range randomFirms() {
		best := root.Maximize(func(c float64) float64 { return f.WithCoupon(c).Value() }, 0, f.MaxCoupon(), 1e-9)
		near.Relative(t, "optimal coupon", f, f.Optimal().Coupon, best, 1e-5)
		most := root.Maximize(func(c float64) float64 { return f.WithCoupon(c).Debt }, 0, f.MaxCoupon(), 1e-9)
		near.Relative(t, "debt capacity", f, f.DebtCapacity(), f.WithCoupon(most).Debt, 1e-12)
	}
}

func TestClaimsAddUp(t *testing.T) {
	for _, f := range randomFirms() {
		at := f.WithCoupon(0.7 * f.MaxCoupon())
		near.Relative(t, "claims", f, at.Value(), f.Assets+at.TaxBenefit-at.BankruptcyCost, 1e-13)
		near.Relative(t, "yield", f, f.Rate+at.Spread, at.Coupon/at.Debt, 1e-13)
	}
}

// Shareholders' barrier is optimal if equity meets it with no slope.
func TestEquityPastesSmoothly(t *testing.T) {
	f := Firm{Assets: 100, Vol: 0.2, Rate: 0.06, Tax: 0.35, Cost: 0.5}
	barrier := f.WithCoupon(5).Barrier
	equity := func(above float64) float64 {
		f.Assets = barrier + above
		return f.WithCoupon(5).Equity
	}
	near.Relative(t, "equity twice as far from the barrier", f, equity(0.002)/equity(0.001), 4, 1e-3)
}

func TestRiskRisesWithTheCoupon(t *testing.T) {
	for _, f := range randomFirms() {
		low, high := f.WithCoupon(0.5*f.MaxCoupon()), f.WithCoupon(0.6*f.MaxCoupon())
		if !(high.Spread > low.Spread && high.Leverage() > low.Leverage() && f.DefaultProbability(high, 5) > f.DefaultProbability(low, 5)) {
			t.Fatalf("%+v", f)
		}
	}
}
