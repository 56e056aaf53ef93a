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
			onlyScaled, first = onlyScaled+1, row
		case x > 0 && x/100 < least:
			onlyDecimal++
		case c.Usual > 0 && x > c.Usual:
			high++
		}
	}
	if onlyScaled > onlyDecimal && vocabulary.Find(c.Quantity).Percent {
		c.Scale, c.power = Scale{Power: -2, By: "its size"}, -2
		return t.parseNumbers(c)
	}
	if onlyScaled > onlyDecimal {
		return t.askRateUnit(c, first, c.Values[first])
	}
	if largest := c.largest(bare); c.isInterest() && c.isFarAboveUsual(c.Values[largest]) && c.Range.Contains(c.Values[largest]) {
		return t.askRateUnit(c, largest, c.Values[largest])
	}
	if onlyDecimal > 0 || 2*high <= len(bare) {
		return nil
	}
	row, typical := c.median(bare)
	if c.Usual <= highRate && c.isFarAboveUsual(typical) && typical < 1 {
		return t.askRateUnit(c, row, c.Values[row])
	}
	t.Doubtf("%s is read as decimals, so that a typical %s is %s. If it is in per cent, %s.", t.Heading(c), number.Exact(typical), c.Unit.Brief(typical), c.SetUnit("%"))
	return nil
}

// checkLists is checkUnit for a column that has a whole list of interest rates in each cell.
func (t *Table) checkLists(c *Column) error {
	if !c.isInterest() || c.Scale.By != "" {
		return nil
	}
	for row := range t.Len() {
		list, _ := t.List(row, c) // a cell that is no list is that row's error
		i := slices.IndexFunc(list, c.isFarAboveUsual)
		if i >= 0 && !strings.ContainsAny(t.Cell(row, c.Index), "%％pP") { // %, pct, percent, bp
			return t.askRateUnit(c, row, list[i])
		}
	}
	return nil
}

func (t *Table) askRateUnit(c *Column, row int, x float64) error {
	return t.AskUnit(c, calc.Messagef("as a decimal, %s is %s", t.Place(row, c), c.Unit.Brief(x)))
}
