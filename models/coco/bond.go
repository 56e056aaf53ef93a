// Package coco prices a contingent convertible bond, such as a bank's additional Tier 1,
// by the credit and the equity approach of De Spiegeleer and Schoutens (2012).
package coco

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// Face is the amount for which prices are quoted.
const Face = 100

// Bond takes losses when the share price first falls to the trigger.
type Bond struct {
	Share, Trigger float64 // prices; the trigger is the lower
	Conversion     float64 // the price at which it converts; 0 for a write-down
	Fraction       float64 // of the bond that takes the loss

	Vol, Rate, DividendYield float64
	Maturity                 float64 // years, or to the first call
	Coupon                   float64 // per year
	Frequency                int
}

// hit returns the chance that the trigger is hit by t, and that it is not, with an extra drift in the log price.
func (b Bond) hit(t, extra float64) (hit, missed float64) {
	distance := math.Log(b.Share / b.Trigger)
	drift := b.Rate - b.DividendYield - b.Vol*b.Vol/2 + extra
	return normal.Passage(distance, 0, drift*t, b.Vol*math.Sqrt(t))
}

// TriggerProbability returns the risk-neutral chance that the trigger is hit before maturity.
func (b Bond) TriggerProbability() float64 {
	p, _ := b.hit(b.Maturity, 0)
	return p
}

// Loss returns the share of the face that is lost at the trigger.
func (b Bond) Loss() float64 {
	if b.Conversion == 0 {
		return b.Fraction
	}
	return b.Fraction * (1 - b.Trigger/b.Conversion)
}

// Spread returns the credit approach's: the trigger's mean intensity times the loss. It is infinite if the loss is certain.
func (b Bond) Spread() float64 {
	hit, missed := b.hit(b.Maturity, 0)
	switch {
	case b.Loss() == 0:
		return 0
	case hit < 0.5:
		return -math.Log1p(-hit) / b.Maturity * b.Loss()
	}
	return -math.Log(missed) / b.Maturity * b.Loss()
}

// Parts is the price by the equity approach.
type Parts struct {
	Riskless              float64 // the same bond without a trigger, clean
	LostCoupons, LostFace float64 // what the trigger takes from it
	Shares                float64 // what conversion gives back
	Accrued               float64

	price, annuity, withoutCoupon float64 // the price is linear in the coupon
}

// Price returns the clean price: the parts added up, but without their cancellation.
func (p Parts) Price() float64 { return p.price }

// ParCoupon returns the coupon at which the price is the Face, unless a higher coupon adds nothing.
func (p Parts) ParCoupon() (coupon float64, ok bool) {
	return (Face - p.withoutCoupon) / p.annuity, p.annuity > 1e-9
}

// Parts values the bond. Coupon dates are counted back from maturity.
func (b Bond) Parts() Parts {
	const slack = 1e-9 // in periods: rounding must not add a coupon
	frequency := float64(b.Frequency)
	coupons := max(1, math.Ceil(b.Maturity*frequency-slack))
	elapsed := max(0, coupons-b.Maturity*frequency) // the share of the present period

	// The value of a coupon of 1 a year: in all, what the trigger cancels, and what it leaves.
	var all, lost, kept float64
	for k := range int(coupons) {
		t := b.Maturity - float64(k)/frequency
		hit, missed := b.hit(t, 0)
		value := Face / frequency * math.Exp(-b.Rate*t)
		all += value
		lost += value * b.Fraction * hit
		kept += value * (1 - b.Fraction + b.Fraction*missed)
	}
	// A clean price leaves out the accrued interest.
	all -= Face / frequency * elapsed
	kept -= Face / frequency * elapsed

	repayment := Face * math.Exp(-b.Rate*b.Maturity)
	p := Parts{
		Riskless:    repayment + b.Coupon*all,
		LostCoupons: b.Coupon * lost,
		LostFace:    repayment * b.Fraction * b.TriggerProbability(),
		Accrued:     b.Coupon * Face / frequency * elapsed,
		annuity:     kept,
	}
	if b.Conversion > 0 {
		hit, _ := b.hit(b.Maturity, b.Vol*b.Vol) // with the share as numeraire
		p.Shares = b.Fraction * Face / b.Conversion * b.Share * math.Exp(-b.DividendYield*b.Maturity) * hit
	}
	_, missed := b.hit(b.Maturity, 0)
	p.withoutCoupon = repayment*(1-b.Fraction+b.Fraction*missed) + p.Shares
	p.price = p.withoutCoupon + b.Coupon*p.annuity
	return p
}
