package normal

import (
	"math"

	"bankrisk/internal/numeric/tie"
)

// In this file X is lognormal with the given mean and log standard deviation sd.

// D returns d₁ and d₂ of Black and Scholes (1973): P(X ≥ strike) = Φ(d₂).
//
// Special cases are:
//
//	D(mean, 0, sd) = +Inf, +Inf
//	D(mean, strike, 0) = +Inf, +Inf if mean ≥ strike to within rounding, and -Inf, -Inf otherwise
func D(mean, strike, sd float64) (d1, d2 float64) {
	if sd == 0 || strike == 0 {
		if tie.Difference(mean, strike) >= 0 {
			return math.Inf(1), math.Inf(1)
		}
		return math.Inf(-1), math.Inf(-1)
	}
	d := math.Log(mean/strike) / sd
	return d + sd/2, d - sd/2
}

// Capped returns E[min(X, limit)].
func Capped(mean, limit, sd float64) float64 {
	d1, d2 := D(mean, limit, sd)
	return mean*CDF(-d1) + limit*CDF(d2)
}

// Call returns E[max(X − strike, 0)].
func Call(mean, strike, sd float64) float64 {
	if sd == 0 {
		return max(0, tie.Difference(mean, strike))
	}
	d1, d2 := D(mean, strike, sd)
	return max(0, mean*CDF(d1)-strike*CDF(d2))
}

// Put returns E[max(strike − X, 0)].
func Put(mean, strike, sd float64) float64 {
	d1, d2 := D(mean, strike, sd)
	return max(0, strike*CDF(-d2)-mean*CDF(-d1))
}
