// Package bond holds the arithmetic of bonds with fixed or floating coupons: their dates, par and zero curves,
// the Z-spread, and the spread that pays for an issuer's call.
package bond

import (
	"math"
	"slices"
)

// Face is the principal to which prices and cash flows refer.
const Face = 100

// rounding is the size below which a time, in years or in periods, is only an error of rounding.
const rounding = 1e-9

// Curve gives zero rates: linear between its points, and flat beyond them.
type Curve struct {
	Tenors []float64 // years, rising
	Rates  []float64 // compounded as the Stream that uses them says
}

// Rate returns the zero rate for a payment at the given time.
func (c Curve) Rate(time float64) float64 {
	i, _ := slices.BinarySearch(c.Tenors, time)
	switch i {
	case 0:
		return c.Rates[0]
	case len(c.Tenors):
		return c.Rates[i-1]
	}
	share := (time - c.Tenors[i-1]) / (c.Tenors[i] - c.Tenors[i-1])
	return c.Rates[i-1]*(1-share) + c.Rates[i]*share
}

// Bond pays a fixed coupon on dates counted back from its maturity.
type Bond struct {
	Coupon    float64 // per year, as a share of Face
	Frequency int     // coupons per year
	Maturity  float64 // years
}

// Flow is one payment.
type Flow struct {
	Time    float64 // years
	Amount  float64 // per Face
	Present float64 // the Amount's value today
}

// Times returns the coupon dates.
func (b Bond) Times() []float64 { return schedule(b.Maturity, b.Frequency) }

// schedule returns the times of the coupons, counted back from maturity. A part of a period has a coupon too.
func schedule(maturity float64, frequency int) []float64 {
	periods := math.Ceil(maturity*float64(frequency) - rounding)
	times := make([]float64, max(1, int(periods)))
	for k := range times {
		periodsLeft := len(times) - 1 - k
		times[k] = maturity - float64(periodsLeft)/float64(frequency)
	}
	return times
}

// Accrued returns the part of the next coupon that the seller has earned.
func (b Bond) Accrued() float64 {
	sinceLastCoupon := 1/float64(b.Frequency) - b.Times()[0]
	if sinceLastCoupon > rounding {
		return Face * b.Coupon * sinceLastCoupon
	}
	return 0
}

// Stream returns the bond's payments.
func (b Bond) Stream() Stream {
	return Stream{Coupon: b.Coupon, Frequency: b.Frequency, Times: b.Times(), Accrued: b.Accrued(), Compounding: Compounding(b.Frequency)}
}

// Discount returns the value of 1 paid at the given time, at a rate compounded like the coupon.
func (b Bond) Discount(rate, time float64) float64 {
	return Compounding(b.Frequency).Discount(rate, time)
}

// Flows returns the discounted payments. See Stream.Flows.
func (b Bond) Flows(curve Curve, spread float64) []Flow { return b.Stream().Flows(curve, spread) }

// Price returns the clean price. See Stream.Price.
func (b Bond) Price(curve Curve, spread float64) float64 { return b.Stream().Price(curve, spread) }

// ZSpread returns the spread that gives a clean price. See Stream.ZSpread.
func (b Bond) ZSpread(curve Curve, price, lo, hi float64) (spread float64, ok bool) {
	return b.Stream().ZSpread(curve, price, lo, hi)
}

// Yield returns the yield to maturity. See Stream.Yield.
func (b Bond) Yield(curve Curve, spread float64) float64 { return b.Stream().Yield(curve, spread) }

// Duration returns Macaulay's duration. See Stream.Duration.
func (b Bond) Duration(yield float64) float64 { return b.Stream().Duration(yield) }
