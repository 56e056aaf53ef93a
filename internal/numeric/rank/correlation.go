package rank

import "math"

// Correlation gathers pairs of numbers for Pearson's correlation, by Welford's update. Of ranks, that is Spearman's.
type Correlation struct {
	Pairs int

	meanX, meanY                 float64
	squaresX, squaresY, products float64 // of the deviations from the means
}

// Add takes a pair.
func (c *Correlation) Add(x, y float64) {
	c.Pairs++
	dx, dy := x-c.meanX, y-c.meanY
	c.meanX += dx / float64(c.Pairs)
	c.meanY += dy / float64(c.Pairs)
	c.squaresX += dx * (x - c.meanX)
	c.squaresY += dy * (y - c.meanY)
	c.products += dx * (y - c.meanY)
}

// Value returns the correlation. It is NaN if one of the two numbers never varies.
func (c *Correlation) Value() float64 {
	if c.squaresX == 0 || c.squaresY == 0 {
		return math.NaN()
	}
	return min(max(c.products/math.Sqrt(c.squaresX)/math.Sqrt(c.squaresY), -1), 1) // rounding may pass ±1
}
