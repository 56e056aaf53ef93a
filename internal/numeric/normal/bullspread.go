package normal

import "bankrisk/internal/numeric/tie"

// Interval returns Φ(hi) − Φ(lo) for lo ≤ hi, from the nearer tail.
func Interval(lo, hi float64) float64 {
	if lo > 0 {
		return CDF(-lo) - CDF(-hi)
	}
	return CDF(hi) - CDF(lo)
}

// BullSpread returns E[max(min(X, limit) − strike, 0)] for 0 ≤ strike ≤ limit, with X as in D.
// Unlike a difference of two calls, it keeps its precision when both are deep in the money.
func BullSpread(mean, strike, limit, sd float64) float64 {
	if sd == 0 {
		return max(0, tie.Difference(min(mean, limit), strike))
	}
	strike1, strike2 := D(mean, strike, sd)
	limit1, limit2 := D(mean, limit, sd)
	partial := mean*Interval(limit1, strike1) - strike*Interval(limit2, strike2)
	return max(0, partial) + (limit-strike)*CDF(limit2)
}
