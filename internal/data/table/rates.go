package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// highRate is a decimal that few interest rates, spreads or default probabilities reach.
const highRate = 0.2

// isInterest reports whether a role holds interest rates, yields or spreads.
func (r *Role) isInterest() bool {
	return r.Unit == calc.BP || r.Unit == calc.Percent && vocabulary.IsInterest(cmp.Or(r.List, r.Key))
}

// isFarAboveUsual reports whether a bare number of a rate or a ratio is more likely in per cent than a decimal.
func (r *Role) isFarAboveUsual(x float64) bool { return math.Abs(x) >= max(highRate, 2*r.Usual) }

// checkRates is checkUnit for the rows with bare numbers in a column of rates or ratios.
func (t *Table) checkRates(c *Column, bare []int) error {
	// A slip in one cell is that row's error, if more cells can only be decimals.
	var onlyScaled, onlyDecimal, high, first int
	least := vocabulary.Find(c.Quantity).Least
	for _, row := range slices.Backward(bare) {
		x := c.Values[row]
		switch {
		case x == 1 && !c.isInterest(): // such as the default probability of a loan in default
		case (x > 3 || !c.Range.Contains(x)) && (c.Range.Contains(x/100) || c.Unit == calc.BP && c.Range.Contains(x/1e4)):
			onlyScaled++
			first = row
		case x > 0 && x/100 < least:
			onlyDecimal++
		case c.Usual > 0 && x > c.Usual:
			high++
		}
	}
	if onlyScaled > onlyDecimal && vocabulary.Find(c.Quantity).Percent {
		c.Scale = Scale{Power: -2, By: "its size"}
		c.power = -2
		return t.parseNumbers(c)
	}
	if onlyScaled > onlyDecimal {
		return t.askRateUnit(c, first, c.Values[first])
	}
	if largest := c.largest(bare); c.isInterest() && c.isFarAboveUsual(c.Values[largest]) && c.Range.Contains(c.Values[largest]) {
		return t.checkHighRates(c, bare, largest)
	}
	if onlyDecimal > 0 {
		return nil
	}
	if 2*high <= len(bare) {
		t.doubtProbabilities(c, bare)
		return nil
	}
	row, typical := c.median(bare)
	if c.Usual <= highRate && c.isFarAboveUsual(typical) && typical < 1 {
		return t.askRateUnit(c, row, c.Values[row])
	}
	t.Doubtf("%s is read as decimals, so that a typical %s is %s. If it is in per cent, %s.", t.Heading(c), number.Exact(typical), c.Unit.Brief(typical), c.SetUnit("%"))
	return nil
}

// checkHighRates asks for the unit of interest rates of which some are far above the usual. If the others are plainly decimals, it only warns of those.
func (t *Table) checkHighRates(c *Column, bare []int, largest int) error {
	high := slices.DeleteFunc(slices.Clone(bare), func(row int) bool { return !c.isFarAboveUsual(c.Values[row]) })
	_, typical := c.median(bare)
	// Per cent seldom has more than two decimal places.
	hasFineDigits := slices.ContainsFunc(bare, func(row int) bool {
		x := c.Values[row]
		return !c.isFarAboveUsual(x) && math.Abs(math.Remainder(x, 0.01)) > 1e-9
	})
	if 2*len(high) >= len(bare) || typical >= highRate/2 || 3*len(high) >= len(bare) && !hasFineDigits {
		return t.askRateUnit(c, largest, c.Values[largest])
	}
	c.outliers = map[int]bool{}
	for _, row := range high {
		c.outliers[row] = true
	}
	t.Warnf("%s is read as decimals, and is unusually large in %s. The largest is %s.", t.Heading(c), calc.CountRows(len(high)), t.Place(largest, c))
	return nil
}

// Outlier returns the warning about a cell whose bare rate is far above the rest of its column, if it is.
func (t *Table) Outlier(row int, c *Column) (warning calc.Note, ok bool) {
	if !c.outliers[row] {
		return warning, false
	}
	return calc.NewWarning("%s is read as a decimal, like the rest of its column: %s is %s. If it is in per cent, write %% after it.",
		c.Name(), calc.Quote(t.Cell(row, c.Index)), c.Unit.Brief(c.Values[row])), true
}

// doubtProbabilities warns of a column that as decimals has no good borrower, and some very bad ones. Per cent below 1 looks like that.
func (t *Table) doubtProbabilities(c *Column, bare []int) {
	low := vocabulary.Find(c.Quantity).Low
	if low == 0 {
		return
	}
	living := slices.DeleteFunc(slices.Clone(bare), func(row int) bool { return c.Values[row] >= 1 })
	if len(living) < 2 || slices.ContainsFunc(living, func(row int) bool { return c.Values[row] < low }) {
		return
	}
	_, typical := c.median(living)
	if highest := c.Values[c.largest(living)]; typical >= 3*low && highest >= highRate {
		t.Doubtf("%s is read as decimals, so that none is below %s and the highest is %s. If it is in per cent, %s.",
			t.Heading(c), c.Unit.Brief(low), c.Unit.Brief(highest), c.SetUnit("%"))
	}
}

// checkLists is checkUnit for a column that has a whole list of times or interest rates in each cell.
func (t *Table) checkLists(c *Column) error {
	if c.Unit == calc.Years {
		return t.checkPeriod(c, t.listedTerms(c))
	}
	if !c.isInterest() || c.Scale.By != "" {
		return nil
	}
	for row := range t.Len() {
		list, _ := t.List(row, c) // a cell that is no list is that row's error
		i := slices.IndexFunc(list, c.isFarAboveUsual)
		if i >= 0 && !strings.ContainsAny(t.Cell(row, c.Index), "%％‰pP") { // %, pct, percent, bp
			return t.askRateUnit(c, row, list[i])
		}
	}
	return nil
}

func (t *Table) askRateUnit(c *Column, row int, x float64) error {
	return t.AskUnit(c, calc.Messagef("as a decimal, %s is %s", t.Place(row, c), c.Unit.Brief(x)))
}
