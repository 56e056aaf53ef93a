package layout

import (
	"slices"
	"strings"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
)

// takeColumns takes the dates of a column, and those of the others that start blocks of their own.
func (g *guesser) takeColumns(main dated, others []dated) {
	g.Clock = Dates
	g.Date = Place{Column: main.column + 1}
	g.first = main.first
	g.dateColumns = []int{main.column}
	var rivals []int
	for _, other := range others {
		if g.startsBlock(other, main) {
			g.dateColumns = append(g.dateColumns, other.column)
			g.first = min(g.first, other.first)
		} else if other.rank == main.rank && !g.sameCells(other, main) && !g.Source.Date.Known() {
			rivals = append(rivals, other.column)
		}
	}
	slices.Sort(g.dateColumns)
	g.Date.Column = g.dateColumns[0] + 1
	g.rivalDates = nil
	if rivals != nil {
		g.rivalDates = append([]int{main.column}, rivals...)
	}
	if _, isYear := cells.Year(g.grid.Cell(main.first, main.column)); isYear {
		g.DateParts = DateParts{g.headed("quarter", "qtr", "fqtr", "q", "quartal"), g.headed("month", "monat", "mois"), g.headed("day", "tag", "jour")}
	}
}

// startsBlock reports whether another column of dates is for the numbers at its right.
func (g *guesser) startsBlock(other, main dated) bool {
	if g.count(other.column+1, other.first)[number] == 0 || other.column == main.column+1 || other.column+1 == main.column {
		return false
	}
	if g.wish.Scores != nil && g.namesBanksByRow() { // the other dates are those of a filing or a failure
		return false
	}
	standsApart := other.column > 0 && g.count(other.column-1, 0)[blank] == g.rows
	sameHeading := strings.TrimRight(other.heading, "._0123456789") == strings.TrimRight(main.heading, "._0123456789")
	endsEarly := 3*other.count < main.count && g.kindAt(other.first+other.count-1, other.column) == date && g.kindAt(other.first+other.count, other.column) == blank
	return standsApart || sameHeading || endsEarly && other.first == main.first || g.datesOwnSeries(other, main)
}

// datesOwnSeries reports whether two columns of dates each stand before a series of their own.
// Beside accounts, a second date for each row is more likely that of their filing, unless the same item follows both.
func (g *guesser) datesOwnSeries(other, main dated) bool {
	itemAfter := func(d dated) vocabulary.Item {
		return vocabulary.Mean(g.grid.Cell(max(d.first-1, 0), d.column+1), nil).Item
	}
	isDaily := false
	for _, d := range []dated{main, other} {
		days := g.daysIn(d)
		if len(days) < 3 || 10*len(days) < 9*d.count || g.count(d.column+1, d.first)[number] == 0 {
			return false
		}
		isDaily = isDaily || calendar.UsualGap(days) <= 8
	}
	isPair := func(d dated) bool { return g.count(d.column+2, d.first)[number] == 0 }
	item := itemAfter(other)
	return isDaily || item == itemAfter(main) && (item != vocabulary.NoItem || isPair(main) && isPair(other))
}

func (g *guesser) sameCells(a, b dated) bool {
	for row := a.first; row < g.rows; row++ {
		if g.grid.Cell(row, a.column) != g.grid.Cell(row, b.column) {
			return false
		}
	}
	return true
}
