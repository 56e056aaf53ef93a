package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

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

// term is a time in a cell, which may hold a list of them.
type term struct {
	row   int
	years float64
}

// terms are the times of a column.
type terms struct {
	bare      []term // those without a unit of their own
	shortRows []int  // that have one with a unit below a year
}

// termsOf returns the times in a column of numbers.
func (t *Table) termsOf(c *Column, usable bareCells) terms {
	found := terms{bare: make([]term, len(usable.bare))}
	for i, row := range usable.bare {
		found.bare[i] = term{row, c.Values[row]}
	}
	for _, row := range usable.marked {
		if f, _ := c.scan(t.Cell(row, c.Index)); f.period != vocabulary.Year {
			found.shortRows = append(found.shortRows, row)
		}
	}
	return found
}

// listedTerms returns the times in a column that has a list in each cell.
func (t *Table) listedTerms(c *Column) terms {
	var found terms
	for row := range t.Len() {
		list, figures := t.listWithFigures(row, c) // a cell that is no list is that row's error
		for i, f := range figures {
			switch {
			case f.ownPeriod && f.period != vocabulary.Year:
				found.shortRows = append(found.shortRows, row)
			case !f.ownPeriod && list[i] != 0:
				found.bare = append(found.bare, term{row, list[i]})
			}
		}
	}
	return found
}

// sortedTerms are in the order of their lengths. There is at least one.
type sortedTerms []term

func (s sortedTerms) typical() term { return s[len(s)/2] }
func (s sortedTerms) longest() term { return s[len(s)-1] }

// areMultiples reports whether each is a whole multiple of some years.
func (s sortedTerms) areMultiples(years float64) bool {
	const rounding = 1e-9
	return !slices.ContainsFunc(s, func(x term) bool { return math.Abs(math.Remainder(x.years, years)) > rounding })
}

// checkPeriod asks for the unit of a column of times whose heading or numbers speak against the unit in which it is read, or doubts it.
func (t *Table) checkPeriod(c *Column, found terms) error {
	if len(found.bare) == 0 || c.Scale.By == ByUser {
		return nil
	}
	unit := vocabulary.HeadingTimeUnit(t.headingWithUnit(c.Index))
	switch {
	case unit.Unclear != "":
		return t.AskUnit(c, calc.Messagef("its heading mentions %s", calc.Quote(unit.Unclear)))
	case c.Scale.By == "" && len(found.shortRows) > 0:
		if row := found.shortRows[0]; slices.ContainsFunc(found.bare, func(x term) bool { return x.row == row }) {
			return t.AskUnit(c, calc.Messagef("only some of the times in %s name a unit", t.Place(row, c)))
		}
		return t.askBeside(c, found.bare[0].row, found.shortRows[0])
	}
	slices.SortFunc(found.bare, func(a, b term) int { return cmp.Compare(a.years, b.years) })
	if c.Scale.By != "" {
		t.doubtStatedPeriod(c, found.bare)
		return nil
	}
	if c.Range == (calc.Range{}) {
		return nil
	}
	return t.checkYears(c, found.bare, unit.Unknown)
}

// doubtStatedPeriod warns of times that are unlikely in the unit that their heading gives.
func (t *Table) doubtStatedPeriod(c *Column, bare sortedTerms) {
	const few = 10
	perYear := c.Scale.Period.PerYear()
	longest := bare.longest().years * perYear
	areWhole := bare.areMultiples(1 / perYear)
	isShortPeriod := perYear > vocabulary.Month.PerYear()
	areTooFew := longest <= few && (!areWhole || isShortPeriod && len(bare) > 2)
	arePartsOfShortPeriods := isShortPeriod && !areWhole && longest <= longTerm // such as 12.5 days
	lookLikeYears := areTooFew || arePartsOfShortPeriods
	switch typical := bare.typical(); {
	case c.Scale.Period != vocabulary.Year && lookLikeYears:
		t.Doubtf("%s is read as %s, so that its longest time is only %s. If it is in years, %s.",
			t.Heading(c), c.UnitName(), calc.Years.Brief(number.Round(bare.longest().years, 2)), c.SetUnit(vocabulary.Year.String()))
	case typical.years > max(longTerm, c.Usual) && len(bare) > 2:
		t.Doubtf("%s is read as %s, so that a typical time is %s. Check its unit.", t.Heading(c), c.UnitName(), calc.Years.Brief(number.Round(typical.years, 3)))
	}
}

// checkYears asks for the unit of times that cannot all be years, and doubts those that look like months.
// The heading may have an unknown word.
func (t *Table) checkYears(c *Column, bare sortedTerms, unknown string) error {
	typical := bare.typical()
	longest := bare.longest()
	areWhole := bare.areMultiples(1)
	areCalendarYears := areWhole && bare[0].years >= 1980 && longest.years <= 2130
	if longest.years <= c.Usual || areCalendarYears {
		return nil
	}
	letter := vocabulary.LastLetter(t.Header[c.Index])
	if meaning := map[string]string{"m": "months", "w": "weeks", "d": "days"}[letter]; meaning != "" && areWhole {
		return t.AskUnit(c, calc.Messagef("the %s of its heading may mean %s, and as years %s is a long time", strings.ToUpper(letter), meaning, t.Place(longest.row, c)))
	}
	tooLong := slices.IndexFunc(bare, func(x term) bool {
		return x.years > c.Range.Max && c.Range.Contains(x.years/vocabulary.Day.PerYear())
	})
	areHalfYears := longest.years != typical.years && bare.areMultiples(6)
	switch {
	case typical.years <= c.Usual: // a slip in one cell is that row's error
	case tooLong >= 0:
		return t.AskUnit(c, calc.Messagef("as years, %s is above the maximum of %s", t.Place(bare[tooLong].row, c), calc.Years.Brief(c.Range.Max)))
	case len(bare) > 2 && c.Range.Contains(typical.years) && (typical.years > longTerm || areHalfYears):
		t.Doubtf("%s is read as years, and a typical time is %s. If it is in months, %s.", t.Heading(c), number.Exact(typical.years), c.SetUnit(vocabulary.Month.String()))
		return nil
	}
	if unknown != "" && areWhole {
		t.Doubtf("%s is read as years, since %s is no known unit. If it means months, %s.", t.Heading(c), calc.Quote(unknown), c.SetUnit(vocabulary.Month.String()))
	}
	return nil
}
