package blackcox

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// Paying is a Firm that pays a share of its assets to shareholders each year, until it defaults.
type Paying struct {
	Firm   Firm
	Payout float64
}

// DefaultProbability returns the risk-neutral chance of default, at the barrier or at Maturity.
func (p Paying) DefaultProbability() float64 {
	pd, _ := p.Firm.odds(p.Firm.Face, p.Firm.Rate-p.Payout)
	return pd
}

// BarrierProbability returns the risk-neutral chance that assets touch the barrier.
func (p Paying) BarrierProbability() float64 {
	pd, _ := p.Firm.odds(p.Firm.Barrier, p.Firm.Rate-p.Payout)
	return pd
}

// shares returns those of today's assets that go to creditors in default, that are there
// when the debt is repaid, and that are paid out. They are odds with the assets as numeraire.
func (p Paying) shares() (taken, kept, paidOut float64) {
	f := p.Firm
	drift := f.Rate - p.Payout + f.Vol*f.Vol
	defaults, survives := f.odds(f.Face, drift)
	if p.Payout == 0 || f.Breached() {
		return defaults, survives, 0
	}
	var touches float64 // the chance of default at the barrier
	var early float64   // the share of the assets that creditors take there
	if f.Barrier > 0 {
		touches, _ = f.odds(f.Barrier, drift)
		early = p.atBarrier(drift - f.Growth - f.Vol*f.Vol/2)
	}
	left := math.Exp(-p.Payout * f.Maturity) // after all the payouts up to Maturity
	taken = early + left*max(0, defaults-touches)
	kept = left * survives
	// A default at the barrier stops the payouts, so less is paid out than 1 − left.
	stopped := early - left*touches
	paidOut = max(0, -math.Expm1(-p.Payout*f.Maturity)-stopped)
	return taken, kept, paidOut
}

// atBarrier returns the mean of exp(−Payout·τ) over the paths that touch at a time τ before Maturity,
// whose log distance from the barrier has the drift nu. That is a passage at a steeper drift, reweighted.
func (p Paying) atBarrier(nu float64) float64 {
	f := p.Firm
	start := max(0, f.aboveBarrier(f.Assets)+f.Growth*f.Maturity)
	steeper := math.Sqrt(nu*nu + 2*p.Payout*f.Vol*f.Vol)
	// The two forms of decay are equal. Each is used where its terms do not cancel.
	decay := 2 * p.Payout / (steeper - nu)
	if nu > 0 {
		decay = (steeper + nu) / (f.Vol * f.Vol)
	}
	touches, _ := normal.Passage(start, 0, -steeper*f.Maturity, f.Vol*math.Sqrt(f.Maturity))
	if math.IsInf(decay, 0) {
		return 0
	}
	return math.Exp(-start*decay) * touches
}

// Call returns the value of the down-and-out call on the assets.
func (p Paying) Call() float64 {
	_, repaid := p.Firm.odds(p.Firm.Face, p.Firm.Rate-p.Payout)
	_, kept, _ := p.shares()
	return max(0, p.Firm.Assets*kept-p.Firm.safeDebt()*repaid)
}

// Equity returns the value of the Call and of the payouts.
func (p Paying) Equity() float64 {
	_, _, paidOut := p.shares()
	return p.Call() + p.Firm.Assets*paidOut
}

// Debt returns the value of the bond.
func (p Paying) Debt() float64 {
	_, repaid := p.Firm.odds(p.Firm.Face, p.Firm.Rate-p.Payout)
	taken, _, _ := p.shares()
	return p.Firm.safeDebt()*repaid + p.Firm.Assets*taken
}

// Spread returns the bond's yield less Rate. It can be negative if the barrier
// is ever above the discounted Face, since creditors then gain by default.
func (p Paying) Spread() float64 {
	f := p.Firm
	taken, _, _ := p.shares()
	if loss := p.DefaultProbability() - f.Assets*taken/f.safeDebt(); loss < 0.5 {
		if !f.CanOverpay() {
			loss = max(0, loss) // rounding
		}
		return -math.Log1p(-loss) / f.Maturity
	}
	return -math.Log(p.Debt()/f.safeDebt()) / f.Maturity
}
