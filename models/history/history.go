// Package history estimates the volatility and drift of a firm's assets from a
// time series of its equity, read as Merton's (1974) call option on those assets.
package history

import (
	"errors"
	"math"

	"bankrisk/models/merton"
)

// MinRows is the least number of observations that a fit needs.
const MinRows = 3

// The errors of a fit.
var (
	ErrTooShort = errors.New("a fit needs at least three observations")
	ErrNoFit    = errors.New("no volatility of the assets fits the series")
)

// Observation is a firm on one day.
type Observation struct {
	Time        float64 // years
	Equity      float64 // market value, positive
	Liabilities float64 // face value, positive
	Rate        float64 // riskless, continuously compounded
}

// Series is a firm through time.
type Series struct {
	Rows     []Observation // at strictly rising times
	Maturity float64       // of the debt, in years from each row
}

// Estimate is a fitted geometric Brownian motion of the assets.
type Estimate struct {
	Vol, Drift     float64   // per year; Drift is the expected return
	VolSE, DriftSE float64   // standard errors; only MaximumLikelihood gives them
	Assets         []float64 // implied at each row
}

// Firm returns the firm at row i under an estimate of this series.
func (s Series) Firm(e Estimate, i int) merton.Firm { return s.firm(i, e.Assets[i], e.Vol) }

func (s Series) firm(i int, assets, vol float64) merton.Firm {
	return merton.Firm{Assets: assets, Face: s.Rows[i].Liabilities, Vol: vol, Rate: s.Rows[i].Rate, Maturity: s.Maturity}
}

// Slice returns the series of the rows from i up to but not including j.
func (s Series) Slice(i, j int) Series { return Series{s.Rows[i:j], s.Maturity} }

// EquityVol returns the volatility of the equity's own log returns, per year.
func (s Series) EquityVol() float64 {
	logs := make([]float64, len(s.Rows))
	for i, row := range s.Rows {
		logs[i] = math.Log(row.Equity)
	}
	return math.Sqrt(s.variance(logs))
}

// LargestReturn finds the return that adds most to the estimated variance.
// It returns the row at which that return ends, and its share of the variance.
func (s Series) LargestReturn(e Estimate) (row int, share float64) {
	return Books{Series: s}.LargestReturn(e)
}

// discounted returns the present value of a row's liabilities.
func (s Series) discounted(row Observation) float64 {
	return row.Liabilities * math.Exp(-row.Rate*s.Maturity)
}

// span returns the years from the first row to the last.
func (s Series) span() float64 { return s.Rows[len(s.Rows)-1].Time - s.Rows[0].Time }

// growth returns the mean log growth per year.
func (s Series) growth(logs []float64) float64 { return (logs[len(logs)-1] - logs[0]) / s.span() }

// residual returns the log return that ends at row i less its mean, and its length in years.
func (s Series) residual(logs []float64, growth float64, i int) (residual, dt float64) {
	dt = s.Rows[i].Time - s.Rows[i-1].Time
	return logs[i] - logs[i-1] - growth*dt, dt
}

// variance returns the mean of (return − growth·Δt)²/Δt.
func (s Series) variance(logs []float64) float64 {
	growth, sum := s.growth(logs), 0.0
	for i := 1; i < len(logs); i++ {
		residual, dt := s.residual(logs, growth, i)
		sum += residual * residual / dt
	}
	return sum / float64(len(logs)-1)
}
