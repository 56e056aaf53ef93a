package table

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// figure is a cell that is a number in its column.
type figure struct {
	numeral.Numeral
	period    vocabulary.Period // the cell's own unit of time, or else its column's
	ownPeriod bool
}

// scan takes a cell apart. In a column of times it may have a unit of its own, as "18M" has.
func (c *Column) scan(cell string) (f figure, ok bool) {
	if c.Unit == calc.Years {
		cell, f.period, f.ownPeriod = vocabulary.CutPeriod(cell)
	}
	if !f.ownPeriod {
		f.period = c.Scale.Period
	}
	f.Numeral, ok = numeral.Scan(cell)
	return f, ok
}

// isTime reports whether a cell is a number with a unit of time.
func isTime(cell string) bool {
	digits, _, found := vocabulary.CutPeriod(cell)
	return found && numeral.IsNumber(digits)
}

// longTerm is a number of years that few contracts exceed.
const longTerm = 40

// checkPeriod asks for the unit of a column of times whose bare numbers cannot all be years, and doubts one whose numbers look like months.
func (t *Table) checkPeriod(c *Column, usable bareCells) error {
	for _, row := range usable.marked {
		if f, _ := c.scan(t.Cell(row, c.Index)); f.period != vocabulary.Year {
			return t.askBeside(c, usable.bare[0], row)
		}
	}
	if c.Range == (calc.Range{}) {
		return nil
	}
	all := func(test func(x float64) bool) bool {
		return !slices.ContainsFunc(usable.bare, func(row int) bool { return !test(c.Values[row]) })
	}
	isWhole := func(x float64) bool { return x == math.Trunc(x) }
	isCalendarYear := func(x float64) bool { return isWhole(x) && x >= 1980 && x <= 2130 }
	longest := c.largest(usable.bare)
	if c.Values[longest] <= c.Usual || all(isCalendarYear) {
		return nil
	}
	if vocabulary.LastLetter(t.Header[c.Index]) == "m" && all(isWhole) {
		return t.AskUnit(c, calc.Messagef("the M of its heading may mean months, and as years %s is a long time", t.Place(longest, c)))
	}
	_, typical := c.median(usable.bare)
	if typical <= c.Usual { // a slip in one cell is that row's error
		return nil
	}
	tooLong := slices.IndexFunc(usable.bare, func(row int) bool {
		return c.Values[row] > c.Range.Max && c.Range.Contains(c.Values[row]/vocabulary.Day.PerYear())
	})
	if tooLong >= 0 {
		return t.AskUnit(c, calc.Messagef("as years, %s is more than the most allowed, %s", t.Place(usable.bare[tooLong], c), calc.Years.Brief(c.Range.Max)))
	}
	halfYears := c.Values[longest] != typical && all(func(x float64) bool { return isWhole(x / 6) })
	if len(usable.bare) > 2 && c.Range.Contains(typical) && (typical > longTerm || halfYears) {
		t.Doubtf("%s is read as years, and a typical cell has %s. If it is in months, %s.", t.Heading(c), number.Exact(typical), c.SetUnit(vocabulary.Month.String()))
	}
	return nil
}
