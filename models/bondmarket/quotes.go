// Package bondmarket summarises quoted spreads of bank bonds by class, as
// Kalland-Olsen and Reiersen (2021) do in their section 8.
package bondmarket

import (
	"math"

	"bankrisk/models/bailin"
)

// Quote is one bond's spread on one day.
type Quote struct {
	Day      float64 // whole days since 1970-01-01
	Class    bailin.Layer
	Duration float64 // years
	Spread   float64
}

// Series holds one value a day, with Days rising.
type Series struct{ Days, Values []float64 }

// DailyMeans returns the mean spread of a class on each day, over the quotes
// whose duration is from shortest to longest. The quotes are sorted by Day.
func DailyMeans(quotes []Quote, class bailin.Layer, shortest, longest float64) Series {
	var s Series
	count := 0.0
	for _, q := range quotes {
		if q.Class != class || q.Duration < shortest || q.Duration > longest {
			continue
		}
		if len(s.Days) == 0 || s.Days[len(s.Days)-1] != q.Day {
			s.Days = append(s.Days, q.Day)
			s.Values = append(s.Values, 0)
			count = 0
		}
		count++
		mean := &s.Values[len(s.Values)-1]
		*mean += (q.Spread - *mean) / count
	}
	return s
}

// Mean gives every day the same weight. It is NaN for an empty series.
func (s Series) Mean() float64 {
	sum := 0.0
	for _, x := range s.Values {
		sum += x
	}
	return sum / float64(len(s.Values))
}

// Ratio returns s divided by other, on the days when both have a value and other's is positive.
func (s Series) Ratio(other Series) Series {
	return s.combine(other, func(x, y float64) (float64, bool) { return x / y, y > 0 })
}

// Less returns s less other, on the days when both have a value.
func (s Series) Less(other Series) Series {
	return s.combine(other, func(x, y float64) (float64, bool) { return x - y, true })
}

// combine returns a function of the values of two series, on the days when both have one and the function has too.
func (s Series) combine(other Series, f func(x, y float64) (float64, bool)) Series {
	var both Series
	j := 0
	for i, day := range s.Days {
		for j < len(other.Days) && other.Days[j] < day {
			j++
		}
		if j == len(other.Days) || other.Days[j] != day {
			continue
		}
		if value, ok := f(s.Values[i], other.Values[j]); ok {
			both.Days = append(both.Days, day)
			both.Values = append(both.Values, value)
		}
	}
	return both
}

// Regression is the least-squares line of spread on duration, with the
// standard errors that hold for independent quotes.
type Regression struct {
	Observations           int
	Slope, SlopeSE         float64
	Intercept, InterceptSE float64
	ResidualSE             float64
	R2, AdjustedR2         float64 // NaN if all spreads are equal
	F                      float64 // on 1 and Observations − 2 degrees of freedom; not finite for a perfect fit
}

// At returns the line's spread at a duration.
func (r Regression) At(duration float64) float64 { return r.Intercept + r.Slope*duration }

// roundingShare is the share of the total sum of squares below which the residuals are only rounding.
const roundingShare = 1e-13

// Regress fits the line. It needs three quotes and two different durations.
func Regress(quotes []Quote) (r Regression, ok bool) {
	r.Observations = len(quotes)
	// Welford's updates, which leave a constant column with exactly no variance.
	// X is the duration and Y the spread. Sxx, sxy and syy sum the products of their deviations from the means.
	var n, meanX, meanY, sxx, sxy, syy float64
	for _, q := range quotes {
		n++
		dx, dy := q.Duration-meanX, q.Spread-meanY
		meanX += dx / n
		meanY += dy / n
		sxx += dx * (q.Duration - meanX)
		sxy += dx * (q.Spread - meanY)
		syy += dy * (q.Spread - meanY)
	}
	if n < 3 || sxx == 0 {
		return r, false
	}
	r.Slope = sxy / sxx
	r.Intercept = meanY - r.Slope*meanX
	residual := syy - r.Slope*sxy
	if residual < roundingShare*syy {
		residual = 0
	}
	variance := residual / (n - 2)
	r.ResidualSE = math.Sqrt(variance)
	r.SlopeSE = math.Sqrt(variance / sxx)
	r.InterceptSE = math.Sqrt(variance * (1/n + meanX*meanX/sxx))
	r.R2 = max(0, 1-residual/syy)
	r.AdjustedR2 = 1 - variance*(n-1)/syy
	r.F = r.Slope * sxy / variance
	return r, true
}
