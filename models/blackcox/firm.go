// Package blackcox values a firm whose creditors take over as soon as its
// assets touch a barrier (Black and Cox 1976).
package blackcox

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/tie"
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
func (f Firm) Breached() bool { return !tie.Above(f.Assets, f.BarrierAt(0)) }

// odds returns the chances that assets which earn drift do and do not touch
// the barrier or end below floor.
func (f Firm) odds(floor, drift float64) (fail, survive float64) {
	sd := f.Vol * math.Sqrt(f.Maturity)
	switch {
	case f.Breached():
		return 1, 0
	case f.Barrier == 0 || sd == 0: // only the end counts: a certain path that touches the barrier also ends below it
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

func (f Firm) safeDebt() float64 { return f.Face * math.Exp(-f.Rate*f.Maturity) }

// DefaultProbability returns the risk-neutral chance of default, at the barrier or at Maturity.
func (f Firm) DefaultProbability() float64 { return Paying{Firm: f}.DefaultProbability() }

// BarrierProbability returns the risk-neutral chance that assets touch the barrier.
func (f Firm) BarrierProbability() float64 { return Paying{Firm: f}.BarrierProbability() }

// Equity returns the value of the down-and-out call on the assets.
func (f Firm) Equity() float64 { return Paying{Firm: f}.Equity() }

// Debt returns the value of the bond.
func (f Firm) Debt() float64 { return Paying{Firm: f}.Debt() }

// Spread returns the bond's yield less Rate.
func (f Firm) Spread() float64 { return Paying{Firm: f}.Spread() }

// CanOverpay reports whether the barrier starts above the discounted Face.
func (f Firm) CanOverpay() bool { return tie.Above(f.BarrierAt(0), f.safeDebt()) }
