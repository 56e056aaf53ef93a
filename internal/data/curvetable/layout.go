package curvetable

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// sampleRows is the number of rows that show what a column holds.
const sampleRows = 400

// layout says where the tenors, the dates and the rates stand.
type layout struct {
	columns []rateColumn

	// Each of these has an entry for each row, or is nil.
	tenors []float64 // NaN for a row without one
	days   []float64
	ends   []float64 // the tenors as dates, where no day is known to count them from

	tenorColumn int // its index, or -1
	warnings    []calc.Note
}

// rateColumn is a column of numbers, with what its heading says of them.
type rateColumn struct {
	index      int
	ask        int     // if above 0, the index of the asks that go with these bids
	tenor, day float64 // NaN if the heading has none
	words      string  // the heading without those
}

func findLayout(t *table.Table, order string) (layout, error) {
	tenorColumn, tenors := findTenorColumn(t)
	if tenorColumn < 0 && vocabulary.IsOfOtherThings(t.Seems()) { // a list of bonds has maturities and rates too
		return layout{}, noCurve(t)
	}
	wide := wideColumns(t)
	if len(wide) > 0 && !outweighsHeadings(t, tenorColumn, tenors) {
		return wideLayout(t, wide, order)
	}
	l := layout{tenorColumn: tenorColumn, tenors: tenors}
	if err := l.findDates(t, order); err != nil {
		return l, err
	}
	if l.tenors == nil && l.ends == nil {
		return l, noCurve(t)
	}
	if err := l.findRates(t, order); err != nil {
		return l, err
	}
	if len(l.columns) == 0 && len(wide) > 0 {
		return wideLayout(t, wide, order)
	}
	if len(l.columns) == 0 {
		return l, noCurve(t)
	}
	_, err := t.Give("tenor", l.tenorColumn, "")
	return l, err
}

// outweighsHeadings reports whether a column holds the curve's tenors, although some headings have tenors too, as "1 month ago" does.
// Beside dates, a column "Year" or "Month" is only a part of those.
func outweighsHeadings(t *table.Table, index int, tenors []float64) bool {
	if index < 0 || isChosen(t, "tenor") {
		return index >= 0
	}
	_, isPeriod := vocabulary.PeriodOf(t.Header[index])
	return countDifferent(tenors) > 1 && (!isPeriod || dateColumns(t) == nil)
}

func noCurve(t *table.Table) error {
	return t.Explain(calc.Refuse(calc.KeyFile, "has no curve: its columns are %s", t.Headings()),
		calc.Say("a curve needs a column for each tenor, headed as 3 Mo or 10Y, or else a column of tenors and a column of rates"))
}

func isChosen(t *table.Table, role string) bool {
	return t.Column(role) != nil && t.Column(role).Chosen()
}

func wideLayout(t *table.Table, columns []rateColumn, order string) (layout, error) {
	l := layout{columns: columns, tenorColumn: -1}
	if dates := dateColumns(t); dates != nil {
		var err error
		l.days, err = readDates(t, dates[0], order)
		return l, err
	}
	return l, nil
}

// headedAs returns the test of whether a column's heading has one of some words.
func headedAs(words ...string) func(rateColumn) bool {
	return func(c rateColumn) bool {
		return slices.ContainsFunc(vocabulary.Phrases(c.words), func(phrase string) bool { return slices.Contains(words, phrase) })
	}
}

// findRates finds the columns of rates beside a column of tenors. Their headings may be dates.
func (l *layout) findRates(t *table.Table, order string) error {
	var dated, named, others []rateColumn
	for _, index := range t.Others() {
		heading := t.Header[index]
		column := rateColumn{index: index, tenor: math.NaN(), day: math.NaN(), words: heading}
		_, _, hasTenor := vocabulary.CutTenor(heading)
		switch {
		case hasTenor && !cells.IsDate(heading) && !vocabulary.HeadsRates(heading): // as "1W" over changes. "Swap rate (6M)" names the floating leg.
		case index == l.tenorColumn || !t.Holds(index, table.Number) || vocabulary.HeadsOtherThanRates(heading) || vocabulary.HeadsTenors(heading):
		case cells.IsDate(heading) && l.days == nil:
			dated = append(dated, column)
		case vocabulary.HeadsRates(heading):
			named = append(named, column)
		default:
			others = append(others, column)
		}
	}
	isRate := func(c rateColumn) bool { return labelOf(c.words).kind <= vocabulary.ZeroRate }
	sides := slices.Concat(named, others)
	bid := slices.IndexFunc(sides, headedAs("bid"))
	ask := slices.IndexFunc(sides, headedAs("ask", "offer"))
	isMid := func(c rateColumn) bool { return isRate(c) && !headedAs("bid", "ask", "offer")(c) }
	if bid >= 0 && ask >= 0 && slices.ContainsFunc(named, isMid) {
		named = slices.DeleteFunc(named, headedAs("bid", "ask", "offer"))
	}
	switch {
	case isChosen(t, "rate"):
		index := t.Column("rate").Index
		l.columns = []rateColumn{{index: index, tenor: math.NaN(), day: math.NaN(), words: t.Header[index]}}
	case dated != nil:
		l.columns = dated
		return dateHeadings(l.columns, order)
	case bid >= 0 && ask >= 0 && !slices.ContainsFunc(named, isMid):
		l.columns = []rateColumn{sides[bid]}
		l.columns[0].ask = sides[ask].index
	case slices.ContainsFunc(named, isRate):
		l.columns = named
	default:
		l.columns = slices.Concat(named, others)
	}
	return nil
}
