package perpetual

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
)

func forRandomBanks(check func(b Bank, leverage float64)) {
	random := rand.New(rand.NewPCG(1, 2))
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
	for i := range 600 {
		loan := NewLoan(between(0.03, 0.9), between(0.05, 0.99), between(0.005, 0.1))
		check(Bank{loan, float64(min(i%4, 1)) * between(0.05, 0.5), float64(i%2) * between(0, 1)}, between(0.05, 1))
	}
}

// Par skips and stops early. Here every n is tried, by the plain formulas.
func TestParAgainstFullEnumeration(t *testing.T) {
	forRandomBanks(func(b Bank, leverage float64) {
		r, psi := b.Loan.rate, b.Loan.Recovery()
		g, lowest := math.Pow(b.Loan.ltv*psi, b.Loan.gamma), math.Inf(1)
		for n := 1.0; n < 1000; n++ {
			a := math.Pow(psi*g, n)
			face := leverage * (1 - (b.Tax*(1-b.Cost)+b.Cost)*a) / (1 - b.Tax*leverage)
			service := r * (face - (1-b.Cost)*a) / (1 - math.Pow(g, n))
			if math.Ceil(math.Log((1-b.Tax)*service/b.Loan.Coupon())/math.Log(psi)) == n {
				lowest = min(lowest, service/face-r)
			}
		}
		f, err := b.Par(leverage)
		if err != nil {
			t.Fatalf("%+v: %v", b, err)
		}
		near.Absolute(t, "spread", b, f.Spread, lowest, 1e-11)
		near.Absolute(t, "claims", b, f.Value(), 1+f.TaxBenefit-f.BankruptcyCost, 1e-12)
		near.Absolute(t, "leverage", b, f.Leverage(), leverage, 1e-14)
	})
}

func TestNoLeverageBeatsTheOptimum(t *testing.T) {
	forRandomBanks(func(b Bank, leverage float64) {
		best, err := b.Optimal()
		if b.Tax == 0 {
			if !errors.Is(err, ErrNoOptimum) {
				t.Fatalf("%+v: got %v, want ErrNoOptimum", b, err)
			}
			return
		}
		near.Absolute(t, "claims", b, best.Value(), 1+best.TaxBenefit-best.BankruptcyCost, 1e-12)
		for _, l := range []float64{leverage, best.Leverage() * 0.999, 1} {
			if f, err := b.Par(l); err != nil || !(f.Value() <= best.Value()+1e-12) {
				t.Fatalf("%+v: leverage %v gives %v, %v; the optimum %v", b, l, f.Value(), err, best.Value())
			}
		}
	})
}

func TestAllDebtWithoutFrictionsIsTheLoanItself(t *testing.T) {
	b := Bank{Loan: NewLoan(0.3, 0.7, 0.02)}
	f, err := b.Par(1)
	if err != nil || f.Defaults != 1 {
		t.Fatal(f, err)
	}
	near.Absolute(t, "spread", b, f.Spread, b.Loan.Coupon()-0.02, 1e-14)
}

func TestParEndsAsTheLoanNearsItsCollateral(t *testing.T) {
	for _, ltv := range []float64{math.Nextafter(1, 0), 1 - 1e-15} {
		if f, err := (Bank{NewLoan(0.2, ltv, 0.01), 0.24, 0.22}).Par(0.9); !errors.Is(err, ErrDefaults) {
			t.Errorf("ltv %v: got %+v, %v", ltv, f, err)
		}
	}
	for _, vol := range []float64{0.001, 0.01, 0.2, 5} {
		for _, rate := range []float64{0.0001, 0.01, 1} {
			if _, err := (Bank{NewLoan(vol, 0.9999, rate), 0.24, 0.22}).Par(0.001); err != nil {
				t.Errorf("vol %v, rate %v: %v", vol, rate, err)
			}
		}
	}
}

func TestRiskRisesWithLeverage(t *testing.T) {
	forRandomBanks(func(b Bank, leverage float64) {
		high, _ := b.Par(leverage)
		low, _ := b.Par(0.9 * leverage)
		if !(low.Defaults >= high.Defaults && low.Spread <= high.Spread) {
			t.Fatalf("%+v at %v: %+v, and with less debt %+v", b, leverage, high, low)
		}
	})
}

func TestThesisCanGiveANegativeSpread(t *testing.T) {
	terms, err := Bank{NewLoan(0.1, 0.6, 0.02), 0.27, 0.22}.Thesis(0.5)
	if err != nil || !(terms.Spread < 0) {
		t.Errorf("got %+v, %v", terms, err)
	}
}

func BenchmarkPar(b *testing.B) {
	for b.Loop() {
		if _, err := (Bank{NewLoan(0.4, 0.9, 0.01), 0.24, 0.22}).Par(0.9); err != nil {
			b.Fatal(err)
		}
	}
}
