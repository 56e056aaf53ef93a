// Package blackcox values a firm whose creditors take over as soon as its
// assets touch a barrier (Black and Cox 1976).
package blackcox

import (
	"math"

	"bankrisk/internal/normal"
)

// Firm is a company financed by equity and one zero-coupon bond with a safety covenant.
type Firm struct {
	Assets   float64 // market value today
	Face     float64 // owed at Maturity
	Barrier  float64 // its level at Maturity, from 0 to Face
	Growth   float64 // of the barrier, per year
	Vol      float64 // of the assets, per year
	Rate     float64 // riskless, continuously compounded
	Maturity float64 // years
}

// BarrierAt returns the level of the barrier at time t.
func (f Firm) BarrierAt(t float64) float64 { return f.Barrier * math.Exp(-f.Growth*(f.Maturity-t)) }

// Breached reports whether the assets are at or below the barrier today.
func (f Firm) Breached() bool { return f.Assets <= f.BarrierAt(0) }

// odds returns the chances that assets which earn drift do and do not touch
// the barrier or end below floor.
func (f Firm) odds(floor, drift float64) (fail, survive float64) {
	sd := f.Vol * math.Sqrt(f.Maturity)
	switch {
	case f.Breached():
		return 1, 0
	case f.Barrier == 0:
		_, d2 := normal.D(f.Assets*math.Exp(drift*f.Maturity), floor, sd)
		return normal.CDF(-d2), normal.CDF(d2)
	}
	start := max(0, f.aboveBarrier(f.Assets)+f.Growth*f.Maturity)
	return normal.Passage(start, f.aboveBarrier(floor), (drift-f.Growth)*f.Maturity-sd*sd/2, sd)
}

// aboveBarrier returns ln(amount/Barrier). A difference of logs would lose
// digits to the unit of money, so it serves only where the ratio overflows.
func (f Firm) aboveBarrier(amount float64) float64 {
	if ratio := amount / f.Barrier; !math.IsInf(ratio, 0) {
		return math.Log(ratio)
	}
	return math.Log(amount) - math.Log(f.Barrier)
}

// assetOdds are the odds of default with the assets as numeraire: the shares
// of today's assets that go to creditors in default, and that do not.
func (f Firm) assetOdds() (fail, survive float64) { return f.odds(f.Face, f.Rate+f.Vol*f.Vol) }

func (f Firm) safeDebt() float64 { return f.Face * math.Exp(-f.Rate*f.Maturity) }

// DefaultProbability returns the risk-neutral chance of default, at the barrier or at Maturity.
func (f Firm) DefaultProbability() float64 {
	pd, _ := f.odds(f.Face, f.Rate)
	return pd
}

// BarrierProbability returns the risk-neutral chance that assets touch the barrier.
func (f Firm) BarrierProbability() float64 {
	pd, _ := f.odds(f.Barrier, f.Rate)
	return pd
}

// Equity returns the value of the down-and-out call on the assets.
func (f Firm) Equity() float64 {
	_, repaid := f.odds(f.Face, f.Rate)
	_, kept := f.assetOdds()
	return max(0, f.Assets*kept-f.safeDebt()*repaid)
}

// Debt returns the value of the bond.
func (f Firm) Debt() float64 {
	_, repaid := f.odds(f.Face, f.Rate)
	taken, _ := f.assetOdds()
	return f.safeDebt()*repaid + f.Assets*taken
}

// Spread returns the bond's yield less Rate. It can be negative if the barrier
// is ever above the discounted Face, since creditors then gain by default.
func (f Firm) Spread() float64 {
	taken, _ := f.assetOdds()
	if loss := f.DefaultProbability() - f.Assets*taken/f.safeDebt(); loss < 0.5 {
		if !f.CanOverpay() {
			loss = max(0, loss) // rounding
		}
		return -math.Log1p(-loss) / f.Maturity
	}
	return -math.Log(f.Debt()/f.safeDebt()) / f.Maturity
}

// CanOverpay reports whether the barrier starts above the discounted Face.
func (f Firm) CanOverpay() bool { return f.BarrierAt(0) > f.safeDebt() }
