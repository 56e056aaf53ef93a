// Package bond holds the arithmetic of fixed-coupon bonds: the Z-spread over a
// zero curve, and the spread that pays for an issuer's call.
package bond

import (
	"math"
	"slices"

	"bankrisk/internal/root"
)

// Face is the principal to which prices and cash flows refer.
const Face = 100

// Curve gives zero rates: linear between its points, and flat beyond them.
type Curve struct {
	Tenors []float64 // years, rising
	Rates  []float64 // compounded at the bond's frequency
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
type Flow struct{ Time, Amount, Present float64 }

// Times returns the coupon dates.
func (b Bond) Times() []float64 { return schedule(b.Maturity, b.Frequency) }

func schedule(maturity float64, frequency int) []float64 {
	times := make([]float64, max(1, int(math.Ceil(maturity*float64(frequency)-1e-9))))
	for k := range times {
		times[k] = maturity - float64(len(times)-1-k)/float64(frequency)
	}
	return times
}

// Accrued returns the part of the next coupon that the seller has earned.
func (b Bond) Accrued() float64 {
	if years := 1/float64(b.Frequency) - b.Times()[0]; years > 1e-9 {
		return Face * b.Coupon * years
	}
	return 0
}

// Discount returns the value of 1 paid at the given time, at a rate compounded like the coupon.
func (b Bond) Discount(rate, time float64) float64 {
	frequency := float64(b.Frequency)
	return math.Exp(-frequency * time * math.Log1p(rate/frequency))
}

// Flows returns the payments, discounted on the curve shifted by spread.
func (b Bond) Flows(curve Curve, spread float64) []Flow {
	times := b.Times()
	flows := make([]Flow, len(times))
	for k, time := range times {
		amount := Face * b.Coupon / float64(b.Frequency)
		if k == len(times)-1 {
			amount += Face
		}
		flows[k] = Flow{time, amount, amount * b.Discount(curve.Rate(time)+spread, time)}
	}
	return flows
}

// Price returns the clean price on the curve shifted by spread
// (Kalland-Olsen and Reiersen 2021, equation 12).
func (b Bond) Price(curve Curve, spread float64) float64 {
	dirty := 0.0
	for _, flow := range b.Flows(curve, spread) {
		dirty += flow.Present
	}
	return dirty - b.Accrued()
}

// ZSpread returns the shift of the curve, between lo and hi, that gives the
// clean price, and whether there is one.
func (b Bond) ZSpread(curve Curve, price, lo, hi float64) (spread float64, ok bool) {
	spread, err := root.Find(func(z float64) float64 { return b.Price(curve, z) - price }, lo, hi, 1e-16)
	return spread, err == nil
}

// Yield returns the one rate that gives the same price as the shifted curve.
func (b Bond) Yield(curve Curve, spread float64) float64 {
	// It lies between the least and the greatest shifted rate.
	lo, hi := slices.Min(curve.Rates)+spread, slices.Max(curve.Rates)+spread
	if yield, ok := b.ZSpread(flat, b.Price(curve, spread), lo-1e-6, hi+1e-6); ok && lo < hi {
		return yield
	}
	return lo
}

var flat = Curve{[]float64{0}, []float64{0}}

// Duration returns Macaulay's duration at the given yield, in years.
func (b Bond) Duration(yield float64) float64 {
	var dirty, weighted float64
	for _, flow := range b.Flows(flat, yield) {
		dirty += flow.Present
		weighted += flow.Time * flow.Present
	}
	return weighted / dirty
}
