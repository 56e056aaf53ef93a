package blackcox

import (
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/merton"
)

var base = Firm{Assets: 100, Face: 80, Barrier: 60, Growth: 0.02, Vol: 0.25, Rate: 0.03, Maturity: 5}

// Between two dates a Brownian bridge gives the chance of an unseen touch.
func TestAgainstSimulation(t *testing.T) {
	const paths, steps = 40000, 50
	f, random := base, rand.New(rand.NewPCG(1, 2))
	dt, defaults, debt := f.Maturity/steps, 0.0, 0.0
	for range paths {
		above, paid, failed := math.Log(f.Assets/f.BarrierAt(0)), 0.0, false
		for i := 0.0; i < steps && !failed; i++ {
			next := above + (f.Rate-f.Growth-f.Vol*f.Vol/2)*dt + f.Vol*math.Sqrt(dt)*random.NormFloat64()
			if failed = random.Float64() < math.Exp(-2*above*next/(f.Vol*f.Vol*dt)); failed {
				paid = f.BarrierAt((i+0.5)*dt) * math.Exp(-f.Rate*(i+0.5)*dt)
			}
			above = next
		}
		if end := f.Barrier * math.Exp(above); !failed {
			paid, failed = min(end, f.Face)*math.Exp(-f.Rate*f.Maturity), end < f.Face
		}
		if debt += paid; failed {
			defaults++
		}
	}
	near.Absolute(t, "pd", f, f.DefaultProbability(), defaults/paths, 0.01) // four standard errors
	near.Absolute(t, "debt", f, f.Debt(), debt/paths, 0.15)
}

func TestALowBarrierGivesMerton(t *testing.T) {
	plain := merton.Firm{Assets: 100, Face: 80, Vol: 0.25, Rate: 0.03, Maturity: 5}
	for _, barrier := range []float64{0, 1e-3} {
		f := base
		f.Barrier = barrier
		near.Absolute(t, "pd", f, f.DefaultProbability(), plain.DefaultProbability(), 1e-13)
		near.Absolute(t, "equity", f, f.Equity(), plain.Equity(), 1e-11)
		near.Absolute(t, "spread", f, f.Spread(), plain.Spread(), 1e-13)
	}
}

func TestABarrierAtTheDiscountedFaceMakesDebtRiskless(t *testing.T) {
	f := base
	f.Barrier, f.Growth = f.Face, f.Rate
	near.Absolute(t, "debt", f, f.Debt(), 80*math.Exp(-0.15), 1e-12)
	near.Absolute(t, "barrier probability", f, f.BarrierProbability(), f.DefaultProbability(), 0)
}

func TestAHigherBarrierMovesValueToCreditors(t *testing.T) {
	last := base
	for last.Barrier = 20; last.Barrier < 80; last.Barrier += 5 {
		f := last
		f.Barrier += 5
		if !(f.Debt() > last.Debt() && f.DefaultProbability() > last.DefaultProbability()) {
			t.Errorf("barrier %v", f.Barrier)
		}
		near.Absolute(t, "claims", f, f.Debt()+f.Equity(), f.Assets, 1e-12)
	}
}
