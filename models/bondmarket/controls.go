package bondmarket

import (
	"math"
	"slices"
)

// Design is a regression of spread on duration and on some controls.
type Design struct {
	Quotes   []Quote
	Controls []func(quote int) float64 // each gives its value for a quote's index

	// Effects gives each quote a level, counted from 0. Each level then has its own intercept. It may be nil.
	Effects []int
	// Bonds gives each quote the number of its bond, counted from 0. It may be nil.
	Bonds []int
}

// Coefficient is one estimate of a regression.
type Coefficient struct {
	Value, SE   float64
	ClusteredSE float64 // by bond; NaN unless there are two bonds or more
	IsRedundant bool    // the variables before it determine its own, so it has no estimate
}

// Fit is the result of a Design. R2, AdjustedR2 and F are those of all its variables.
type Fit struct {
	Regression                             // with Effects, its Intercept and that one's errors are NaN
	SlopeClusteredSE, InterceptClusteredSE float64
	Controls                               []Coefficient
	Bonds                                  int
}

// Fit estimates the design by least squares. It needs more quotes than coefficients, and durations that vary within the levels.
//
// The clustered errors are those of Liang and Zeger (1986), with the factor G/(G − 1) × (n − 1)/(n − k)
// for G bonds, n quotes and k coefficients. The levels' intercepts count in k.
func (d Design) Fit() (fit Fit, ok bool) {
	n := len(d.Quotes)
	fit.Observations = n
	c := d.centre()
	moments := c.crossProducts()
	redundant := moments.invert(c.width - 1)
	slopes := 0
	for _, isRedundant := range redundant {
		if !isRedundant {
			slopes++
		}
	}
	k := slopes + c.levels
	if n <= k || redundant[0] {
		return fit, false
	}

	// After the inversion, the spread's column holds the coefficients and the sum of squared residuals.
	spread, total := c.width-1, d.totalSquares()
	residual := moments[spread][spread]
	if residual < roundingShare*total {
		residual = 0
	}
	variance := residual / float64(n-k)
	fit.ResidualSE = math.Sqrt(variance)
	fit.R2 = max(0, 1-residual/total)
	fit.AdjustedR2 = 1 - variance*float64(n-1)/total
	fit.F = max(0, total-residual) / float64(k-1) / variance

	clustered, bonds := c.clusteredErrors(moments, k)
	fit.Bonds = bonds
	for j := range spread {
		fit.Controls = append(fit.Controls, Coefficient{moments[j][spread], math.Sqrt(variance * moments[j][j]), clustered[j], redundant[j]})
	}
	fit.Slope = fit.Controls[0].Value
	fit.SlopeSE = fit.Controls[0].SE
	fit.SlopeClusteredSE = clustered[0]
	fit.Controls = fit.Controls[1:]
	fit.Intercept = math.NaN()
	fit.InterceptSE = math.NaN()
	fit.InterceptClusteredSE = math.NaN()
	if c.levels == 1 {
		means := c.means[d.level(0)]
		fit.Intercept = means[spread] - dot(moments[spread][:spread], means)
		fit.InterceptSE = math.Sqrt(variance * (1/float64(n) + dot(moments.times(means[:spread]), means)))
		fit.InterceptClusteredSE = clustered[spread]
	}
	return fit, true
}

func (d Design) level(quote int) int {
	if d.Effects == nil {
		return 0
	}
	return d.Effects[quote]
}

// totalSquares returns the sum of the spreads' squared distances from their mean.
func (d Design) totalSquares() float64 {
	var mean, sum float64
	for i, q := range d.Quotes {
		gap := q.Spread - mean
		mean += gap / float64(i+1)
		sum += gap * (q.Spread - mean)
	}
	return sum
}

// centred is a design whose variables are measured from their level's means, which takes the place of the levels' intercepts.
// Its variables are the duration, the controls and last the spread.
type centred struct {
	Design
	width  int         // the number of variables
	means  [][]float64 // by level; nil for a level without a quote
	levels int         // that have a quote
}

func (d Design) centre() centred {
	c := centred{Design: d, width: len(d.Controls) + 2, means: make([][]float64, 1)}
	if len(d.Effects) > 0 {
		c.means = make([][]float64, slices.Max(d.Effects)+1)
	}
	counts, row := make([]float64, len(c.means)), make([]float64, c.width)
	for i := range d.Quotes {
		level := d.level(i)
		if c.means[level] == nil {
			c.means[level] = make([]float64, c.width)
			c.levels++
		}
		counts[level]++
		c.fill(row, i)
		for j, gap := range row { // a running mean leaves a constant variable with exactly no variance
			c.means[level][j] += gap / counts[level]
		}
	}
	return c
}

// fill writes a quote's variables, less their means, into a row.
func (c centred) fill(row []float64, quote int) {
	row[0], row[c.width-1] = c.Quotes[quote].Duration, c.Quotes[quote].Spread
	for j, control := range c.Controls {
		row[j+1] = control(quote)
	}
	for j, mean := range c.means[c.level(quote)] {
		row[j] -= mean
	}
}

func (c centred) crossProducts() matrix {
	m, row := make(matrix, c.width), make([]float64, c.width)
	for j := range m {
		m[j] = make([]float64, c.width)
	}
	for i := range c.Quotes {
		c.fill(row, i)
		for j, x := range row {
			for l, y := range row[:j+1] {
				m[j][l] += x * y
			}
		}
	}
	for j := range m {
		for l := range j {
			m[l][j] = m[j][l]
		}
	}
	return m
}

// clusteredErrors returns those of the slopes and then of the intercept, and the number of bonds. The moments are inverted.
func (c centred) clusteredErrors(moments matrix, coefficients int) (errors []float64, bonds int) {
	spread, n := c.width-1, float64(len(c.Quotes))
	errors = make([]float64, c.width)
	for _, score := range c.scores(moments[spread][:spread]) {
		if score == nil {
			continue
		}
		bonds++
		shifts := moments.times(score[:spread]) // by which this bond moves the slopes
		for j, shift := range shifts {
			errors[j] += shift * shift
		}
		shift := score[spread]/n - dot(shifts, c.means[c.level(0)])
		errors[spread] += shift * shift
	}
	factor := float64(bonds) / float64(bonds-1) * (n - 1) / (n - float64(coefficients))
	for j := range errors {
		errors[j] = math.Sqrt(factor * errors[j])
		if bonds < 2 {
			errors[j] = math.NaN()
		}
	}
	return errors, bonds
}

// scores returns for each bond the sums of its residuals times each regressor, and last the sum of its residuals. A bond without a quote has nil.
func (c centred) scores(slopes []float64) [][]float64 {
	if len(c.Bonds) == 0 {
		return nil
	}
	scores, row := make([][]float64, slices.Max(c.Bonds)+1), make([]float64, c.width)
	for i, bond := range c.Bonds {
		c.fill(row, i)
		residual := row[c.width-1] - dot(slopes, row)
		row[c.width-1] = 1
		if scores[bond] == nil {
			scores[bond] = make([]float64, c.width)
		}
		for j, x := range row {
			scores[bond][j] += x * residual
		}
	}
	return scores
}
