package bond

import "math"

// Call compares two ways to retire a bond early: a bullet bought back above
// par, and a callable that is certain to be called at par (Kalland-Olsen and
// Reiersen 2021, section 9.1). Costs are shares of the principal.
type Call struct {
	Spread    float64 // of the bullet, per year
	Years     float64 // until either bond is retired
	Premium   float64 // over par, to buy the bullet back
	Frequency int     // coupons per year, counted back from the call date
	Rate      float64 // at which costs are discounted, continuously compounded
}

// Times returns the coupon dates up to the call.
func (c Call) Times() []float64 { return schedule(c.Years, c.Frequency) }

// Annuity returns the present cost of a spread of 1 a year until the call.
func (c Call) Annuity() float64 {
	annuity, previous := 0.0, 0.0
	for _, time := range c.Times() {
		annuity += (time - previous) * math.Exp(-c.Rate*time)
		previous = time
	}
	return annuity
}

// Value returns the extra spread, per year, that costs as much as the buy-back.
func (c Call) Value() float64 { return c.Premium * math.Exp(-c.Rate*c.Years) / c.Annuity() }

// BreakEven returns the callable's spread at which both bonds cost the same.
func (c Call) BreakEven() float64 { return c.Spread + c.Value() }

// BulletCost returns the present cost of the bullet's spread and its buy-back.
func (c Call) BulletCost() float64 {
	return c.Spread*c.Annuity() + c.Premium*math.Exp(-c.Rate*c.Years)
}
