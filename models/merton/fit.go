package merton

import (
	"errors"
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
)

// ErrNoFit means that equity is so small a part of the assets that no
// double-precision value of the assets reproduces it.
var ErrNoFit = errors.New("equity is too small against the debt to be told from rounding")

const (
	newtonTol     = 1e-8 // of a relative residual, before the last step squares it
	fitTol        = 1e-7 // relative error in equity and its volatility that a fit may leave
	maxElasticity = 1e7  // of equity to the assets: it magnifies their rounding
)

// ImpliedAssets returns the value of the assets at which Equity equals equity,
// which must be positive. f.Assets is only the first guess, and may be zero.
func (f Firm) ImpliedAssets(equity float64) float64 {
	unit := f.Face * f.discount()
	if unit == 0 {
		return equity
	}
	return unit * math.Exp(f.scaled(equity/unit).logAssets(f.sd(), math.Log(f.Assets/unit)))
}

// Fit returns f with the Assets and Vol at which Equity and EquityVol have the
// given values. Equity and f.Face must be positive. There is exactly one
// solution: at fixed equity, its volatility rises with that of the assets.
func (f Firm) Fit(equity, equityVol float64) (Firm, error) {
	unit, rootT := f.Face*f.discount(), math.Sqrt(f.Maturity)
	logAssets, sd := f.scaled(equity / unit).fit(equityVol * rootT)
	f.Assets, f.Vol = unit*math.Exp(logAssets), sd/rootT
	got := f.Equity()
	elasticity := f.Delta() * f.Assets / got
	equityFits := math.Abs(got-equity) <= fitTol*equity
	volFits := math.Abs(f.Vol*elasticity-equityVol) <= fitTol*equityVol+1e-300
	if elasticity <= maxElasticity && equityFits && volFits {
		return f, nil
	}
	return Firm{}, ErrNoFit
}

// scaled is a firm whose unit of money is the discounted face value.
type scaled struct {
	equity     float64 // observed
	paid, kept float64 // shares of the assets that are and are not paid out by maturity
	logKept    float64
}

func (f Firm) scaled(equity float64) scaled {
	logKept := -f.Payout * f.Maturity
	return scaled{equity, -math.Expm1(logKept), math.Exp(logKept), logKept}
}

func (s scaled) d2(logAssets, sd float64) float64 { return (logAssets+s.logKept)/sd - sd/2 }

// logAssets is the inner root. Debt is worth between 0 and 1, which brackets the assets.
func (s scaled) logAssets(sd, guess float64) float64 {
	logEquity, hi := math.Log(s.equity), math.Log1p(s.equity)
	if s.paid > 0 {
		hi = min(hi, logEquity-math.Log(s.paid)) // the payouts alone are worth no more than equity
	}
	if sd == 0 {
		return hi
	}
	if inside := logEquity < guess && guess < hi; !inside {
		guess = hi
	}
	return root.Rising(func(y float64) (float64, float64) {
		d2 := s.d2(y, sd)
		exposure := math.Exp(y) * (s.paid + s.kept*normal.CDF(d2+sd))
		equity := max(0, exposure-normal.CDF(d2))
		return math.Log(equity) - logEquity, exposure / equity
	}, logEquity-1, hi, guess, newtonTol)
}

// fit is the outer root, in the log of the assets' standard deviation. Equity's
// elasticity is 1 + Φ(d₂)/equity, and 0 ≤ Φ(d₂) ≤ 1 gives the bracket.
func (s scaled) fit(equitySD float64) (logAssets, sd float64) {
	logAssets = math.Inf(1)
	if equitySD > 0 {
		hi := math.Log(equitySD)
		lo := hi - math.Log1p(1/s.equity)
		sd = math.Exp(root.Rising(func(logSD float64) (float64, float64) {
			sd := math.Exp(logSD)
			logAssets = s.logAssets(sd, logAssets)
			d2 := s.d2(logAssets, sd)
			exposure := s.equity + normal.CDF(d2)
			m := normal.PDF(d2) / exposure
			return logSD + math.Log(exposure/s.equity) - hi, 1 - m*(m+d2+sd)
		}, lo, hi+1, lo, newtonTol))
	}
	return s.logAssets(sd, logAssets), sd
}
