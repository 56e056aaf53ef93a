package bond

import "fmt"

// NoDiscountError says where a par curve has no zero rate.
type NoDiscountError struct{ Time, Discount float64 }

func (e *NoDiscountError) Error() string {
	return fmt.Sprintf("the discount factor at %g years is %g", e.Time, e.Discount)
}

// Bootstrap takes the curve's rates as the coupons at which bonds of a frequency are
// worth par. It returns the zero rates at each of their coupon dates up to the last tenor.
// A tenor shorter than one period is a bill, which earns simple interest, and keeps its place on the curve.
func (c Curve) Bootstrap(frequency int, compounding Compounding) (Curve, error) {
	const leastDiscount = 1e-12 // a smaller factor is lost in the rounding of 1 − coupon × annuity
	var zero Curve
	perYear := float64(frequency)
	for i, tenor := range c.Tenors {
		isBill := tenor > 0 && tenor*perYear < 1-rounding
		if isBill {
			discount := 1 / (1 + c.Rates[i]*tenor)
			zero.Tenors = append(zero.Tenors, tenor)
			zero.Rates = append(zero.Rates, compounding.Rate(discount, tenor))
		}
	}

	lastTenor := c.Tenors[len(c.Tenors)-1]
	periods := max(1, int(lastTenor*perYear+rounding))
	annuity := 0.0 // the sum of the earlier discount factors
	for k := range periods {
		time := float64(k+1) / perYear
		coupon := c.Rate(time) / perYear
		// A par bond is worth 1 = coupon × annuity + (1 + coupon) × discount.
		discount := (1 - coupon*annuity) / (1 + coupon)
		if discount < leastDiscount {
			return zero, &NoDiscountError{time, discount}
		}
		annuity += discount
		zero.Tenors = append(zero.Tenors, time)
		zero.Rates = append(zero.Rates, compounding.Rate(discount, time))
	}
	return zero, nil
}
