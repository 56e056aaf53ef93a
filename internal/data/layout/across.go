package layout

import (
	"slices"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// datedRow returns the row above the numbers that has the most dates, and their number.
func (g *guesser) datedRow() (best, most int) {
	best = -1
	for row := range min(g.rows-1, mostHeadingRows) {
		if count := g.countDaysAcross(row); count > most && (best < 0 || most == 1) {
			best, most = row, count
		}
	}
	return best, most
}

// countDaysAcross counts a row's dates that have numbers below them. A row with other numbers has none.
func (g *guesser) countDaysAcross(row int) (count int) {
	var serials []int
	for column := 1; column < g.grid.Width(row); column++ {
		cell := g.grid.Cell(row, column)
		_, _, isPeriod := cells.CutPeriod(cell)
		if g.kindAt(row, column) == number && !isPeriod {
			day, isDay := DayOf(cell, "", g.Dialect)
			if !isDay {
				return 0
			}
			serials = append(serials, day)
		} else if below := g.count(column, row+1); isPeriod && below[number] > below[date] {
			count++
		}
	}
	slices.Sort(serials)
	switch {
	case serials == nil && count == 1 && g.kindAt(row, 1) == number && row > 0:
		return 0 // an amount that looks like a year
	case serials == nil:
		return count
	case calendar.IsMarkets(serials) || vocabulary.DateRank(g.grid.Cell(row, 0)) > 0:
		return count + len(serials)
	}
	return 0
}

func (g *guesser) takeRow(row int) {
	g.Clock = Dates
	g.Date = Place{Row: g.grid.Line(row)}
	g.dateRow = row
	g.Whole = true
	hasNumbers := func(below int) bool {
		for column := range g.grid.Width(below) {
			if g.kindAt(below, column) == number && g.hasDayAbove(column) {
				return true
			}
		}
		return false
	}
	g.first = row + 1
	for g.first < g.rows && !hasNumbers(g.first) {
		g.first++
	}
}

// hasDayAbove reports whether a column has a date in the row of dates.
func (g *guesser) hasDayAbove(column int) bool {
	_, _, ok := DateInHeading(g.grid.Cell(g.dateRow, column), g.Dialect)
	return ok
}

// DateInHeading returns the date that a heading has, and the rest of the heading.
func DateInHeading(heading string, dialect cells.Dialect) (date, rest string, ok bool) {
	if _, isDate := DayOf(heading, "", dialect); isDate {
		return heading, "", true
	}
	return cells.CutPeriod(heading)
}

func (g *guesser) settleDaysAcross() {
	texts := make([]string, len(g.Columns))
	isMerged := g.Item.Row > g.Date.Row || g.Bank.Row > g.Date.Row // across the headings below it
	var dates []finding.Cell
	for i, c := range g.Columns {
		column := c.Index
		for isMerged && column > 0 && g.grid.Cell(g.dateRow, column) == "" {
			column--
		}
		date, _, _ := DateInHeading(g.grid.Cell(g.dateRow, column), g.Dialect)
		texts[i] = date
		if DependsOnOrder(date) {
			dates = append(dates, finding.Cell{Text: date, Heading: "the row of dates", Line: g.grid.Line(g.dateRow)})
		}
	}
	g.ReadOrder = g.SettleOrder(dates)
	for i, date := range texts {
		c := &g.Columns[i]
		c.Dates = -1
		c.Day, c.HasDay = g.DayAcross(date)
	}
}

// DayAcross reads a date above a statement. A month stands there for its last day.
func (l *Layout) DayAcross(date string) (day int, ok bool) {
	day, ok = DayOf(date, l.ReadOrder, l.Dialect)
	if ok && cells.LacksDay(date) {
		day = calendar.MonthEnd(day)
	}
	return day, ok
}
