package blackcox

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

// Haug (2007), The complete guide to option pricing formulas, Table 4-13, has down-and-out calls on 100 with a strike
// of 100 or 110, a barrier of 95, half a year, a rate of 8 % and a yield of 4 %. They include a rebate of 3 at the barrier.
func TestCallsAreThoseOfHaugsTable(t *testing.T) {
	for _, c := range []struct{ face, vol, want float64 }{{100, 0.25, 6.7924}, {110, 0.25, 4.8759}, {100, 0.3, 7.0285}, {110, 0.3, 5.4137}} {
		p := Paying{Firm{Assets: 100, Face: c.face, Barrier: 95, Vol: c.vol, Rate: 0.08, Maturity: 0.5}, 0.04}
		if got := p.Call() + 3*overPassage(p, func(float64) float64 { return 1 }); !near.Within(got, c.want, 1e-4) {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

// overPassage returns the value today of an amount that is paid when the barrier is touched, by the density of that time.
func overPassage(p Paying, amount func(t float64) float64) (value float64) {
	const steps = 200000
	f := p.Firm
	y, nu, dt := math.Log(f.Assets/f.BarrierAt(0)), f.Rate-p.Payout-f.Growth-f.Vol*f.Vol/2, f.Maturity/steps
	for t := dt / 2; t < f.Maturity; t += dt {
		value += amount(t) * math.Exp(-f.Rate*t-(y+nu*t)*(y+nu*t)/(2*f.Vol*f.Vol*t)) * y / (f.Vol * math.Sqrt(2*math.Pi*t*t*t)) * dt
	}
	return value
}

func TestCreditorsGetTheBarrierWhenItIsTouched(t *testing.T) {
	for _, payout := range []float64{0.01, 0.15} {
		p := Paying{Firm{Assets: 100, Face: 80, Barrier: 80, Growth: 0.02, Vol: 0.25, Rate: 0.05, Maturity: 5}, payout}
		want := p.Firm.safeDebt()*(1-p.DefaultProbability()) + overPassage(p, p.Firm.BarrierAt)
		if !near.Within(p.Debt(), want, 1e-6) || !near.Within(p.Debt()+p.Equity(), 100, 1e-10) {
			t.Errorf("payout %v: debt %v and equity %v, want a debt of %v", payout, p.Debt(), p.Equity(), want)
		}
	}
}
