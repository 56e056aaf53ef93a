// Package vasicek is the distribution of the share of loans that default in a
// large portfolio with one common factor (Vasicek 2002). Equation numbers are
// those of Osadchiy and Sidorov (2019).
package vasicek

import (
	"math"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/normal"
)

var rule = gauss.Legendre(10)

// Loss is the share of very many equal loans that default. At Correlation 0 it
// is PD for certain; at Correlation 1 it is all or nothing.
type Loss struct {
	PD          float64 // of each loan, in (0, 1)
	Correlation float64 // of any two borrowers' assets, in [0, 1]
}

// Continuous reports whether the loss has a density.
func (l Loss) Continuous() bool { return l.Correlation > 0 && l.Correlation < 1 }

// Probit returns a and b such that a Continuous loss is Φ(a + b·Y), where the
// common factor Y is standard normal and high in bad times.
func (l Loss) Probit() (a, b float64) {
	own := math.Sqrt(1 - l.Correlation)
	return normal.Quantile(l.PD) / own, math.Sqrt(l.Correlation) / own
}

// Factor returns the Y at which the loss is z, for z in [0, 1].
func (l Loss) Factor(z float64) float64 {
	switch {
	case z == 1 || l.Correlation == 0 && z >= l.PD:
		return math.Inf(1)
	case l.Correlation == 0:
		return math.Inf(-1)
	case l.Correlation == 1:
		return -normal.Quantile(l.PD)
	}
	a, b := l.Probit()
	return (normal.Quantile(z) - a) / b
}

// CDF returns the chance of a loss of at most z (equation 1.7).
func (l Loss) CDF(z float64) float64 { return normal.CDF(l.Factor(z)) }

// Survival returns the chance of a loss above z.
func (l Loss) Survival(z float64) float64 { return normal.CDF(-l.Factor(z)) }

// Density returns the density of a Continuous loss at z in (0, 1) (equation 1.8).
func (l Loss) Density(z float64) float64 {
	_, b := l.Probit()
	x, y := normal.Quantile(z), l.Factor(z)
	return math.Exp((x-y)*(x+y)/2 - math.Log(b))
}

// Quantile returns the value at risk at a confidence in (0, 1) (equation 2.1).
func (l Loss) Quantile(confidence float64) float64 {
	switch {
	case l.Correlation == 0:
		return l.PD
	case l.Correlation == 1 && confidence+l.PD > 1:
		return 1
	case l.Correlation == 1:
		return 0
	}
	a, b := l.Probit()
	return normal.CDF(a + b*normal.Quantile(confidence))
}

// ExpectedShortfall returns the mean loss in the worst 1 − confidence of outcomes.
func (l Loss) ExpectedShortfall(confidence float64) float64 {
	switch l.Correlation {
	case 0:
		return l.PD
	case 1:
		return min(1, l.PD/(1-confidence))
	}
	a, b := l.Probit()
	mean := beyond(normal.Quantile(confidence), a, b) / (1 - confidence)
	return min(1, max(mean, l.Quantile(confidence))) // against rounding
}

// Repaid returns E[(1 − loss)·1{Y > y}] for a Continuous loss: the paper's Ret.
func (l Loss) Repaid(y float64) float64 {
	a, b := l.Probit()
	return beyond(y, -a, -b)
}

// Variance returns Φ₂(c, c; Correlation) − PD², with c = Φ⁻¹(PD). It integrates
// the derivative in the correlation, so that nothing is subtracted.
func (l Loss) Variance() float64 {
	c := normal.Quantile(l.PD)
	slope := func(angle float64) float64 { return math.Exp(-c * c / (1 + math.Sin(angle))) }
	return rule.Integrate(slope, 0, math.Asin(l.Correlation), 4) / (2 * math.Pi)
}

// beyond returns the integral of φ(y)·Φ(a + by) over y > from, to full relative
// precision. The integrand has one peak, so panels of its local width are laid
// outwards from there until they add nothing.
func beyond(from, a, b float64) float64 {
	const (
		flat       = 8.5 // Φ is 1 above this
		underflow  = 40  // φ is 0 beyond this
		widest     = 2.5 // of a panel
		maxLogFall = 6   // of the integrand, over one panel
		negligible = 1e-16
	)
	f := func(y float64) float64 { return normal.PDF(y) * normal.CDF(a+b*y) }
	peak := max(from, -min(a, 0)*b/(1+b*b))
	if peak > underflow {
		return 0
	}
	sum := 0.0
	for _, direction := range []float64{1, -1} {
		for y := peak; direction > 0 || y > from; {
			u := a + b*y
			width := widest
			if u < flat+0.5 { // both factors vary
				width /= math.Hypot(1, b)
			} else if b*direction < 0 { // stop where Φ starts to fall
				width = min(width, (u-flat)/math.Abs(b))
			}
			logSlope := math.Abs(y + b*min(u, 0))
			next := max(from, y+direction*min(width, maxLogFall/logSlope))
			part := direction * rule.Integrate(f, y, next, 1)
			sum += part
			if !(part > negligible*sum) {
				break
			}
			y = next
		}
	}
	return sum
}
