// Package merton values the equity and debt of a firm as options on its assets (Merton 1974).
package merton

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// Firm is a company financed by equity and one zero-coupon bond.
type Firm struct {
	Assets   float64 // market value today
	Face     float64 // owed at Maturity
	Vol      float64 // of the assets, per year
	Rate     float64 // riskless, continuously compounded
	Maturity float64 // years
	Payout   float64 // share of the assets paid to shareholders, per year
	Cost     float64 // share of the assets lost in default: one minus the recovery
}

// d returns d₁ and d₂ for assets that earn drift.
func (f Firm) d(drift float64) (d1, d2 float64) {
	return normal.D(f.forward(drift), f.Face, f.sd())
}

func (f Firm) forward(drift float64) float64 {
	return f.Assets * math.Exp((drift-f.Payout)*f.Maturity)
}

func (f Firm) sd() float64       { return f.Vol * math.Sqrt(f.Maturity) }
func (f Firm) discount() float64 { return math.Exp(-f.Rate * f.Maturity) }

// Distance returns the risk-neutral distance to default d₂. It is infinite without volatility.
func (f Firm) Distance() float64 { return f.RealDistance(f.Rate) }

// RealDistance returns the distance to default of assets whose expected return is drift.
func (f Firm) RealDistance(drift float64) float64 {
	_, d2 := f.d(drift)
	return d2
}

// DefaultProbability returns the risk-neutral chance that assets end below Face.
func (f Firm) DefaultProbability() float64 { return normal.CDF(-f.Distance()) }

// RealDefaultProbability returns that chance for assets whose expected return is drift.
func (f Firm) RealDefaultProbability(drift float64) float64 {
	return normal.CDF(-f.RealDistance(drift))
}

// Equity returns the value of the call on the assets plus that of the payouts.
func (f Firm) Equity() float64 {
	payouts := -f.Assets * math.Expm1(-f.Payout*f.Maturity)
	return f.discount()*normal.Call(f.forward(f.Rate), f.Face, f.sd()) + payouts
}

// Debt returns the value of the bond.
func (f Firm) Debt() float64 {
	d1, d2 := f.d(f.Rate)
	return f.discount() * (f.Face*normal.CDF(d2) + (1-f.Cost)*f.forward(f.Rate)*normal.CDF(-d1))
}

// BankruptcyCost returns the present value of what is lost in default.
func (f Firm) BankruptcyCost() float64 {
	if f.Cost == 0 {
		return 0
	}
	d1, _ := f.d(f.Rate)
	return f.discount() * f.Cost * f.forward(f.Rate) * normal.CDF(-d1)
}

// ExpectedLoss returns the creditors' risk-neutral expected loss as a share of Face.
func (f Firm) ExpectedLoss() float64 {
	shortfall := normal.Put(f.forward(f.Rate), f.Face, f.sd())
	return min(1, (shortfall+f.BankruptcyCost()/f.discount())/f.Face)
}

// Spread returns the bond's yield less Rate. It is infinite for a worthless bond.
func (f Firm) Spread() float64 {
	if loss := f.ExpectedLoss(); loss < 0.5 {
		return -math.Log1p(-loss) / f.Maturity
	}
	// In logs, since the debt's value may underflow.
	d1, d2 := f.d(f.Rate)
	repaid := normal.LogCDF(d2)
	recovered := math.Log((1-f.Cost)*f.forward(f.Rate)/f.Face) + normal.LogCDF(-d1)
	larger := max(repaid, recovered)
	if math.IsInf(larger, -1) {
		return math.Inf(1)
	}
	return -(larger + math.Log1p(math.Exp(min(repaid, recovered)-larger))) / f.Maturity
}

// Delta returns the derivative of Equity with respect to Assets.
func (f Firm) Delta() float64 {
	d1, _ := f.d(f.Rate)
	return math.Exp(-f.Payout*f.Maturity)*normal.CDF(d1) - math.Expm1(-f.Payout*f.Maturity)
}

// EquityVol returns the volatility of Equity, by Itô's lemma. It is not finite for worthless equity.
func (f Firm) EquityVol() float64 { return f.Vol * f.Delta() * f.Assets / f.Equity() }
