package riskshifting

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
)

func ExampleBank_Shifted() {
	bank := Bank{Assets: 74, LoanFace: 80, DebtFace: 73.6, Vol: 0.15, Rate: 0.01, Maturity: 1}
	for _, b := range []Bank{bank, bank.Shifted(math.Inf(1))} {
		fmt.Printf("volatility %.3f, equity %.2f, insurance %.3f\n", b.Vol, b.Equity(), b.Insurance())
	}
	// Output:
	// volatility 0.150, equity 2.54, insurance 0.052
	// volatility 0.229, equity 2.59, insurance 0.084
}

func forRandomBanks(check func(b Bank)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		check(Bank{30 + 60*rng.Float64(), 80, 50 + 29*rng.Float64(), 0.05 + 0.5*rng.Float64(), 0.1*rng.Float64() - 0.03, 0.5 + 4*rng.Float64()})
	}
}

func TestClaimsShareOutTheBorrowersAssets(t *testing.T) {
	forRandomBanks(func(b Bank) {
		if gap := b.Equity() + b.Debt() + b.BorrowerEquity() - b.Assets; !near.Within(gap, 0, 1e-12) {
			t.Errorf("%+v: claims miss the assets by %v", b, gap)
		}
		if gap := b.Debt()/b.DebtFace + b.Insurance() - b.discount(); !near.Within(gap, 0, 1e-14) {
			t.Errorf("%+v: insured deposits miss a riskless bond by %v", b, gap)
		}
	})
}

func TestEquityIsItsIntegratedPayoff(t *testing.T) {
	rule := gauss.Legendre(4)
	forRandomBanks(func(b Bank) {
		want := b.discount() * rule.Integrate(func(z float64) float64 {
			assets := b.forward() * math.Exp(b.sd()*(z-b.sd()/2))
			return normal.PDF(z) * max(0, min(assets, b.LoanFace)-b.DebtFace)
		}, -8, 8, 2000)
		if !near.Within(b.Equity(), want, 1e-4) {
			t.Errorf("%+v: equity %v, by quadrature %v", b, b.Equity(), want)
		}
	})
}

func TestBestVolIsTheTopOfTheHump(t *testing.T) {
	forRandomBanks(func(b Bank) {
		at := func(vol float64) float64 { other := b; other.Vol = vol; return other.Equity() }
		if found := root.Maximize(at, 0, 4, 1e-9); !(at(found) <= at(b.BestVol())+1e-12) {
			t.Errorf("%+v: volatility %v beats %v", b, found, b.BestVol())
		}
		if b.Assets = b.ShiftThreshold(); !near.Within(b.BestVol(), b.Vol, 1e-12) {
			t.Errorf("%+v: best volatility %v at the shifting threshold", b, b.BestVol())
		}
	})
}

func TestShiftingHelpsBothShareholdersAndHurtsDepositors(t *testing.T) {
	forRandomBanks(func(b Bank) {
		s := b.Shifted(0.4)
		if !(s.Equity() >= b.Equity() && s.BorrowerEquity() >= b.BorrowerEquity() && s.Debt() <= b.Debt() && s.Vol <= max(b.Vol, 0.4)) {
			t.Errorf("%+v shifts to %v", b, s.Vol)
		}
	})
}
