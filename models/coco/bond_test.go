package coco

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

// onLattice prices the bond backwards on a trinomial lattice that has nodes on the trigger and on today's price.
func onLattice(b Bond, steps int) float64 {
	dt, distance := b.Maturity/float64(steps), math.Log(b.Share/b.Trigger)
	today := int(distance / (b.Vol * math.Sqrt(3*dt)))
	dx, drift := distance/float64(today), (b.Rate-b.DividendYield-b.Vol*b.Vol/2)*dt
	spread := (b.Vol*b.Vol*dt + drift*drift) / dx / dx
	values, safe := make([]float64, today+steps+1), float64(Face)
	for i := range values {
		values[i] = Face
	}
	for step := steps; step > 0; step-- {
		left, coupon := float64(steps-step)*dt, 0.0
		if periods := left * float64(b.Frequency); math.Abs(periods-math.Round(periods)) < 1e-9 {
			coupon = Face * b.Coupon / float64(b.Frequency)
		}
		safe += coupon
		for i := range values {
			values[i] += coupon
		}
		if values[0] = (1 - b.Fraction) * safe; b.Conversion > 0 { // the shares are delivered at maturity
			values[0] += b.Fraction * Face / b.Conversion * b.Trigger * math.Exp(-b.DividendYield*left)
		}
		next := make([]float64, len(values)-1)
		for i := 1; i < len(next); i++ {
			next[i] = math.Exp(-b.Rate*dt) * ((spread+drift/dx)/2*values[i+1] + (1-spread)*values[i] + (spread-drift/dx)/2*values[i-1])
		}
		values, safe = next, safe*math.Exp(-b.Rate*dt)
	}
	return values[today]
}

func TestPriceAgreesWithALattice(t *testing.T) {
	for _, b := range []Bond{
		{100, 50, 100, 1, 0.3, 0.04, 0, 10, 0.07, 1},
		{100, 35, 60, 0.75, 0.45, 0.02, 0.04, 5, 0.06, 4},
		{12, 3, 0, 1, 0.4, 0.03, 0.05, 2.5, 0.08, 1}, // between two coupons
	} {
		p := b.Parts()
		if want := onLattice(b, 2000); !near.Within(p.Price()+p.Accrued, want, 0.02) {
			t.Errorf("%+v: %v and %v accrued, but %v on the lattice", b, p.Price(), p.Accrued, want)
		}
		if b.Coupon, _ = p.ParCoupon(); !near.Within(b.Parts().Price(), Face, 1e-10) {
			t.Errorf("%+v: %v at the par coupon", b, b.Parts().Price())
		}
	}
}
