// Package leland values a firm with perpetual debt, tax and bankruptcy costs,
// whose shareholders choose when to default, or whose debt is Protected by a covenant (Leland 1994).
package leland

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/tie"
)

// Firm is a company before it borrows.
type Firm struct {
	Assets float64 // market value today, without debt
	Vol    float64 // of the assets, per year; positive
	Rate   float64 // riskless, continuously compounded; positive
	Tax    float64 // below 1: the coupon is deductible
	Cost   float64 // share of the assets lost in bankruptcy
}

// Funding is a perpetual bond and the value of every claim on the firm that has issued it.
type Funding struct {
	Coupon         float64 // paid a year
	Barrier        float64 // the firm defaults when the assets fall to it
	Debt, Equity   float64
	TaxBenefit     float64
	BankruptcyCost float64
	Spread         float64 // Coupon/Debt less the riskless rate

	fall float64 // ln(Assets/Barrier)
}

// Value returns the value of the firm: its assets, plus TaxBenefit, less BankruptcyCost.
func (f Funding) Value() float64 { return f.Debt + f.Equity }

// Leverage returns Debt as a share of Value.
func (f Funding) Leverage() float64 { return f.Debt / f.Value() }

// gamma returns γ: 1 paid in default is worth (Barrier/Assets)^γ today.
func (f Firm) gamma() float64 { return 2 * f.Rate / (f.Vol * f.Vol) }

// MaxCoupon returns the coupon at which shareholders default at once.
func (f Firm) MaxCoupon() float64 { return f.Assets * (f.Rate + f.Vol*f.Vol/2) / (1 - f.Tax) }

// Allows reports whether a coupon that is not negative has a funding: it must be below MaxCoupon.
func (f Firm) Allows(coupon float64) bool { return tie.Below(coupon, f.MaxCoupon()) }

// WithCoupon returns the funding at a coupon from 0 to below MaxCoupon.
func (f Firm) WithCoupon(coupon float64) Funding { return f.fund(-math.Log(coupon / f.MaxCoupon())) }

// Optimal returns the funding that gives the firm its highest value. Tax must be positive.
func (f Firm) Optimal() Funding { return f.peak(1 + f.Cost*(1-f.Tax)/f.Tax) }

// DebtCapacity returns the highest value that the debt has at any coupon.
func (f Firm) DebtCapacity() float64 { return f.peak(f.Tax + f.Cost*(1-f.Tax)).Debt }

// peak returns the funding at which 1 paid in default is worth 1/(1 + γ·weight).
// The first-order conditions for firm value and for debt both have this form.
func (f Firm) peak(weight float64) Funding { return f.fund(math.Log1p(f.gamma()*weight) / f.gamma()) }

// fund returns the funding whose barrier is at fall = ln(Assets/Barrier).
func (f Firm) fund(fall float64) Funding {
	gamma := f.gamma()
	share := math.Exp(-fall)                                      // Barrier/Assets, and also Coupon/MaxCoupon
	at, before := math.Exp(-gamma*fall), -math.Expm1(-gamma*fall) // the value of 1 paid in default, and the rest
	barrier := f.Assets * share
	perpetuity := (1 + 1/gamma) / (1 - f.Tax) // Coupon/Rate; this and debt are per unit of barrier
	debt := perpetuity*before + (1-f.Cost)*at
	return Funding{
		Coupon:         share * f.MaxCoupon(),
		Barrier:        barrier,
		Debt:           barrier * debt,
		Equity:         f.Assets * max(0, -math.Expm1(-fall)-share*before/gamma),
		TaxBenefit:     f.Tax * barrier * perpetuity * before,
		BankruptcyCost: f.Cost * barrier * at,
		Spread:         f.Rate * at * (perpetuity - 1 + f.Cost) / debt,
		fall:           fall,
	}
}

// DefaultProbability returns the risk-neutral chance that the firm, with this
// funding, defaults within horizon years.
func (f Firm) DefaultProbability(funding Funding, horizon float64) float64 {
	pd, _ := normal.Passage(funding.fall, 0, (f.Rate-f.Vol*f.Vol/2)*horizon, f.Vol*math.Sqrt(horizon))
	return pd
}
