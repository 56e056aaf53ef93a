package bond

import (
	"math"
	"slices"

	"bankrisk/internal/numeric/root"
)

// Compounding is the number of times a year that a rate compounds, or Continuous.
type Compounding int

// Continuous compounds at every moment.
const Continuous Compounding = 0

// Discount returns the value of 1 paid at the given time.
func (c Compounding) Discount(rate, time float64) float64 {
	if c == Continuous {
		return math.Exp(-rate * time)
	}
	return math.Exp(-float64(c) * time * math.Log1p(rate/float64(c)))
}

// Rate is the inverse of Discount.
func (c Compounding) Rate(discount, time float64) float64 {
	if c == Continuous {
		return -math.Log(discount) / time
	}
	return float64(c) * math.Expm1(-math.Log(discount)/time/float64(c))
}

// growth returns the factor by which a sum grows between two compoundings.
func (c Compounding) growth(rate float64) float64 {
	if c == Continuous {
		return 1
	}
	return 1 + rate/float64(c)
}

// Stream is what a bond has left to pay: a coupon at each of its Times, and the Face at the last.
type Stream struct {
	Coupon      float64 // per year, as a share of Face
	Frequency   int     // coupons per year; the yield compounds as often
	Times       []float64
	Accrued     float64     // the part of the next coupon that the seller has earned
	Compounding Compounding // of the curve and the spread

	Premium float64   // paid above the Face with the last coupon, as at a call above par
	Coupons []float64 // in place of Coupon: the rate for each of the Times
}

// Maturity returns the time of the last payment.
func (s Stream) Maturity() float64 { return s.Times[len(s.Times)-1] }

// amount returns payment k.
func (s *Stream) amount(k int) float64 {
	coupon := s.Coupon
	if s.Coupons != nil {
		coupon = s.Coupons[k]
	}
	amount := Face * coupon / float64(s.Frequency)
	if k == len(s.Times)-1 {
		amount += Face + s.Premium
	}
	return amount
}

// Floating returns the payments of a floating-rate note. Its next coupon is already fixed at Coupon.
// Each later one is the curve's simple forward rate for its period, plus the margin.
func (s Stream) Floating(curve Curve, margin float64) Stream {
	s.Coupons = make([]float64, len(s.Times))
	s.Coupons[0] = s.Coupon
	before := s.Compounding.Discount(curve.Rate(s.Times[0]), s.Times[0])
	for k := 1; k < len(s.Times); k++ {
		after := s.Compounding.Discount(curve.Rate(s.Times[k]), s.Times[k])
		s.Coupons[k] = (before/after-1)*float64(s.Frequency) + margin
		before = after
	}
	return s
}

// Flows returns the payments, discounted on the curve shifted by spread.
func (s Stream) Flows(curve Curve, spread float64) []Flow {
	flows := make([]Flow, len(s.Times))
	for k, time := range s.Times {
		amount := s.amount(k)
		flows[k] = Flow{time, amount, amount * s.Compounding.Discount(curve.Rate(time)+spread, time)}
	}
	return flows
}

// Price returns the clean price on the curve shifted by spread
// (Kalland-Olsen and Reiersen 2021, equation 12).
func (s Stream) Price(curve Curve, spread float64) float64 {
	dirty := 0.0
	for _, flow := range s.Flows(curve, spread) {
		dirty += flow.Present
	}
	return dirty - s.Accrued
}

// ZSpread returns the shift of the curve, between lo and hi, that gives the
// clean price, and whether there is one.
func (s Stream) ZSpread(curve Curve, price, lo, hi float64) (spread float64, ok bool) {
	if spread, ok := s.newtonSpread(curve, price); ok && lo <= spread && spread <= hi {
		return spread, true
	}
	spread, err := root.Find(func(z float64) float64 { return s.Price(curve, z) - price }, lo, hi, 1e-16)
	return spread, err == nil
}

// newtonSpread seeks the Z-spread by Newton's method. The logarithm of the full price is almost linear
// in the spread, so three or four steps serve for a usual bond.
func (s *Stream) newtonSpread(curve Curve, price float64) (spread float64, ok bool) {
	const mostSteps, lastStep = 12, 1e-9 // the error after a step is about the square of that step
	for range mostSteps {
		var value, slope float64
		for k, time := range s.Times {
			rate := curve.Rate(time) + spread
			present := s.amount(k) * s.Compounding.Discount(rate, time)
			value += present
			slope += present * time / s.Compounding.growth(rate)
		}
		step := math.Log(value/(price+s.Accrued)) * value / slope
		spread += step
		if math.Abs(step) < lastStep {
			return spread, true
		}
	}
	return 0, false
}

// flat is a curve of zeros. The Z-spread over it is the yield.
var flat = Curve{[]float64{0}, []float64{0}}

// atYield returns the stream with the compounding of its yield.
func (s Stream) atYield() Stream {
	s.Compounding = Compounding(s.Frequency)
	return s
}

// Yield returns the one rate that gives the same price as the shifted curve, or NaN if it finds none.
func (s Stream) Yield(curve Curve, spread float64) float64 {
	const (
		slack       = 1e-6  // keeps a yield at the end of the range inside it
		lowestYield = -0.95 // at −100 % a year, the discount factors are infinite
	)
	// With positive payments, it lies between the least and the greatest shifted rate.
	lo := slices.Min(curve.Rates) + spread
	hi := slices.Max(curve.Rates) + spread
	atYield := s.atYield()
	if s.Compounding != atYield.Compounding {
		lo = atYield.Compounding.Rate(s.Compounding.Discount(lo, 1), 1)
		hi = atYield.Compounding.Rate(s.Compounding.Discount(hi, 1), 1)
	}
	if lo == hi {
		return lo
	}
	price := s.Price(curve, spread)
	if yield, ok := atYield.ZSpread(flat, price, lo-slack, hi+slack); ok {
		return yield
	}
	// With a negative payment, such as a floating coupon, it can lie outside them.
	if yield, ok := atYield.ZSpread(flat, price, max(lo-1, lowestYield), hi+1); ok {
		return yield
	}
	return math.NaN()
}

// StreetYield returns the yield that the market quotes for a bond with a given yield.
// The two differ only in the last coupon period, where the market takes simple interest.
func (s Stream) StreetYield(yield float64) float64 {
	if len(s.Times) > 1 {
		return yield
	}
	time := s.Times[0]
	return math.Expm1(float64(s.Frequency)*time*math.Log1p(yield/float64(s.Frequency))) / time
}

// mean returns the mean of a function of the payments' times, weighted by their values at the yield.
func (s Stream) mean(yield float64, f func(time float64) float64) float64 {
	var dirty, weighted float64
	for _, flow := range s.atYield().Flows(flat, yield) {
		dirty += flow.Present
		weighted += f(flow.Time) * flow.Present
	}
	return weighted / dirty
}

// Duration returns Macaulay's duration at the given yield, in years.
func (s Stream) Duration(yield float64) float64 {
	return s.mean(yield, func(time float64) float64 { return time })
}

// ModifiedDuration returns −P′/P of the full price in the yield.
func (s Stream) ModifiedDuration(yield float64) float64 {
	return s.Duration(yield) / (1 + yield/float64(s.Frequency))
}

// Convexity returns P″/P of the full price in the yield.
func (s Stream) Convexity(yield float64) float64 {
	period := 1 / float64(s.Frequency)
	growth := 1 + yield*period
	return s.mean(yield, func(time float64) float64 { return time * (time + period) }) / (growth * growth)
}
