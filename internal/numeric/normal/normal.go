// Package normal holds the standard normal distribution and the lognormal
// expectations that nearly every model needs. Tails keep their relative precision.
package normal

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// PDF returns the density φ(x).
func PDF(x float64) float64 { return math.Exp(-x*x/2) / (math.Sqrt2 * math.SqrtPi) }

// CDF returns Φ(x). For an upper tail call CDF(-x), never 1 - CDF(x).
func CDF(x float64) float64 { return math.Erfc(-x/math.Sqrt2) / 2 }

// LogCDF returns ln Φ(x), also where Φ(x) underflows.
func LogCDF(x float64) float64 {
	switch {
	case x > 0:
		return math.Log1p(-CDF(-x))
	case x > -30:
		return math.Log(CDF(x))
	}
	// Asymptotic series of Mills' ratio (Abramowitz and Stegun 1964, 26.2.12).
	u := 1 / (x * x)
	series := 1 - u*(1-3*u*(1-5*u*(1-7*u*(1-9*u*(1-11*u)))))
	return -x*x/2 - math.Log(-x*math.Sqrt2*math.SqrtPi) + math.Log(series)
}

// Quantile returns the x with Φ(x) = p, for p in [0, 1].
//
// Special cases are:
//
//	Quantile(0) = -Inf
//	Quantile(1) = +Inf
func Quantile(p float64) float64 { return mathext.NormalQuantile(p) }
