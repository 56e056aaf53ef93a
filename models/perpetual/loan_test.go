package perpetual

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/near"
)

func TestLoanIsWorthPar(t *testing.T) {
	forRandomBanks(func(b Bank, _ float64) {
		at, before := b.Loan.prices(1)
		near.Absolute(t, "interest and recovery", b, b.Loan.Coupon()/b.Loan.rate*before+b.Loan.Recovery()*at, 1, 1e-13)
	})
}

// Gⁿ = E[exp(−rτ)] = r∫exp(−rt)·Q(τ ≤ t)dt ties the default probability to the prices.
func TestDefaultProbabilityDiscountsToTheStatePrice(t *testing.T) {
	b := Bank{Loan: NewLoan(0.3, 0.7, 0.05)}
	for _, n := range []float64{1, 3} {
		got := gauss.Legendre(16).Integrate(func(u float64) float64 {
			return 2 * u * 0.05 * math.Exp(-0.05*u*u) * b.Loan.DefaultProbability(n, u*u)
		}, 0, 25, 50)
		want, _ := b.Loan.prices(n)
		near.Absolute(t, "state price", b, got, want, 1e-10)
	}
}

func TestFollowReplacesEachBorrowerOnTheSameTerms(t *testing.T) {
	b := Bank{Loan: NewLoan(0.3, 0.7, 0.05)}
	psi := b.Loan.Recovery()
	fall := math.Log(0.7 * psi)
	states := b.Loan.Follow([]float64{0, fall + 1e-12, fall - 1e-12, 2*fall - 1e-12, 500})
	for i, want := range []State{{0, 1 / 0.7, psi, 1}, {0, psi, psi, psi}, {1, psi / 0.7, psi * psi, psi}, {2, psi * psi / 0.7, psi * psi * psi, psi * psi}} {
		near.Absolute(t, "defaults", b, states[i].Defaults, want.Defaults, 0)
		near.Absolute(t, "collateral", b, states[i].Collateral, want.Collateral, 1e-10)
		near.Absolute(t, "threshold", b, states[i].Threshold, want.Threshold, 1e-10)
		near.Absolute(t, "value", b, states[i].Value, want.Value, 1e-10)
	}
	near.Absolute(t, "a safe loan", b, states[4].Value, psi*psi*b.Loan.Coupon()/0.05, 1e-12)
}
