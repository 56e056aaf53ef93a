package layout

import (
	"cmp"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// dated is a column that may hold the dates.
type dated struct {
	column, first, count int // first is the row of its first date
	heading              string
	rank                 int // of its heading; the lowest is the best
}

// The ranks of columns whose headings are not those of dates.
const yearsRank, unknownRank = 1000, 2000

var yearHeadings = []string{"year", "years", "fiscalyear", "fyear", "fyearq", "fy", "calendaryear", "jahr", "år", "année", "año", "anno", "年份", "年度"}

// findDates finds where the dates stand, and the first row of numbers.
func (g *guesser) findDates() {
	g.DateParts, g.dateColumns = DateParts{-1, -1, -1}, nil
	stated := g.Source.Date
	switch {
	case stated.Column > 0:
		g.takeStatedColumn(stated.Column - 1)
	case stated.Row > 0:
		g.takeRow(g.rowOf(stated.Row))
	case stated.Known() || g.without["date"]:
		g.takeNoDates()
	default:
		g.guessDates()
	}
	for _, p := range []Place{g.Source.Bank, g.Source.Item} {
		if p.Row > 0 {
			g.first = max(g.first, g.rowOf(p.Row)+1)
		}
	}
}

func (g *guesser) guessDates() {
	columns := g.datedColumns()
	row, count := -1, 0
	if len(columns) == 0 || columns[0].rank == unknownRank && columns[0].column > 0 {
		row, count = g.datedRow()
	}
	isSure := len(columns) > 0 && columns[0].first <= row
	switch {
	case count > 0 && len(columns) == 0, count > 1 && !isSure:
		g.takeRow(row)
	case len(columns) > 0:
		g.takeColumns(columns[0], columns[1:])
	default:
		g.takeNoDates()
	}
}

// datedColumns returns the columns that hold dates, the likeliest first.
func (g *guesser) datedColumns() (found []dated) {
	most := 0
	for column := range g.width {
		if _, isChosen := g.Source.Columns[column+1]; isChosen || column+1 == g.Source.Bank.Column || column+1 == g.Source.Item.Column {
			continue
		}
		if d, ok := g.datesIn(column, false); ok {
			found, most = append(found, d), max(most, d.count)
		}
	}
	found = slices.DeleteFunc(found, func(d dated) bool { return d.count == 1 && most > 1 }) // the date of a download
	if years := slices.IndexFunc(found, func(d dated) bool { return d.rank == yearsRank }); years >= 0 {
		for i, d := range found {
			if d.rank == unknownRank && g.followsYears(d, found[years]) { // it says more than the year does
				found[i].rank = yearsRank - 1
			}
		}
	}
	slices.SortStableFunc(found, func(a, b dated) int { return cmp.Compare(a.rank, b.rank) })
	return found
}

// datesIn reports whether most of a column's cells are dates. Numbers count only under a heading of dates, or if the user insists.
func (g *guesser) datesIn(column int, insisted bool) (d dated, ok bool) {
	d = dated{column: column, first: -1, rank: unknownRank}
	filled := 0
	for row := range g.rows {
		kind, cell := g.kindAt(row, column), g.grid.Cell(row, column)
		isDate := kind == date || kind == number && g.isNumericDate(cell, d, insisted)
		switch {
		case kind == blank:
			continue
		case isDate && d.first < 0:
			d.first, filled = row, 0
		case kind == text && d.count <= 1 && row < mostHeadingRows && (d.first < 0 || vocabulary.DateRank(cell) > 0):
			d.noteHeading(cell)
		}
		filled++
		if isDate {
			d.count++
		}
	}
	isMaturity := slices.Contains(vocabulary.NormalHeadings("maturity"), vocabulary.Normal(d.heading))
	if d.rank == unknownRank && d.count > 0 && g.kindAt(d.first, column) == number && !insisted {
		return d, 10*d.count > 9*filled && g.isCalendar(d)
	}
	return d, 2*d.count > filled && !isMaturity
}

// noteHeading takes a cell above the dates. A date above a heading of dates was part of a title.
func (d *dated) noteHeading(cell string) {
	rank := cmp.Or(vocabulary.DateRank(cell), unknownRank)
	if slices.Contains(yearHeadings, vocabulary.Normal(cell)) {
		rank = yearsRank
	}
	if rank <= d.rank {
		d.heading, d.rank = cell, rank
	}
	d.first, d.count = -1, 0
}

func (g *guesser) isNumericDate(cell string, d dated, insisted bool) bool {
	_, isYear := cells.Year(cell)
	if d.rank == yearsRank || isYear {
		return isYear && (d.rank < unknownRank && !g.wish.Alone || insisted)
	}
	mayBeDays := d.column == 0 && len(cell) == len("43466") || len(cell) == len("20190101")
	if d.rank == unknownRank && !insisted && (!mayBeDays || !cells.IsDigits(cell) || vocabulary.BankRank(d.heading) > 0 && d.column > 0) {
		return false
	}
	_, ok := DayOf(cell, cmp.Or(g.Source.DateOrder, g.options.DateOrder), g.Dialect)
	return ok
}

// isCalendar reports whether the numbers under a heading that does not speak of dates are dates all the same.
func (g *guesser) isCalendar(d dated) bool {
	days := g.daysIn(d)
	if len(g.grid.Cell(d.first, d.column)) == len("20190101") {
		return len(days) > 1 && d.count > 2 && vocabulary.BankRank(d.heading) == 0 || calendar.IsMarkets(days)
	}
	isCount := days[len(days)-1]-days[0] == len(days)-1 // as ids in a row are
	return calendar.IsMarkets(days) && !isCount && vocabulary.Mean(d.heading, nil).Item == vocabulary.NoItem
}

func (g *guesser) takeStatedColumn(column int) {
	if g.hasTimes {
		g.takeNoDates()
		return
	}
	d, _ := g.datesIn(column, true)
	if d.first < 0 {
		g.takeNoDates()
		g.Find(finding.Finding{Kind: finding.LacksPlace, Detail: "dates in column " + strconv.Itoa(column+1)})
		return
	}
	others := slices.DeleteFunc(g.datedColumns(), func(other dated) bool { return other.column <= column })
	g.takeColumns(d, others)
}

// daysIn returns the different days of a column, rising.
func (g *guesser) daysIn(d dated) (days []int) {
	for row := d.first; row < g.rows; row++ {
		if day, ok := DayOf(g.grid.Cell(row, d.column), "", g.Dialect); ok {
			days = append(days, day)
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

// followsYears reports whether a column's dates lie within about a year of those in a column of years.
func (g *guesser) followsYears(d, years dated) bool {
	near := 0
	for row := d.first; row < g.rows; row++ {
		day, isDate := DayOf(g.grid.Cell(row, d.column), "", g.Dialect)
		yearEnd, isYear := DayOf(g.grid.Cell(row, years.column), "", g.Dialect)
		if isDate && isYear && max(day-yearEnd, yearEnd-day) < 400 {
			near++
		}
	}
	return 10*near >= 9*years.count
}

// takeNoDates takes a table that has no dates among its cells.
func (g *guesser) takeNoDates() {
	g.Clock, g.Date, g.first = Undated, NoDates, g.rowBelowHeadings()
	stated := g.Source.Date
	times := g.headed(vocabulary.NormalHeadings("time")...)
	if g.hasTimes {
		times = stated.Column - 1
	}
	switch {
	case g.wish.Alone && times >= 0 && !g.without["time"]:
		g.Clock = Times
		g.Date = Place{Column: times + 1}
		g.dateColumns = []int{times}
		g.Whole = true
	case g.wish.RowsInOrder:
		g.Clock, g.Whole = Rows, true
	case stated.Is != "" && stated != NoDates:
		g.takeDateIn(stated.Is, stated)
	case stated.Name != NoName:
		g.takeDateIn(g.NameOf(stated.Name), stated)
	case !stated.Known() && !g.without["date"]:
		for _, name := range []Name{FolderName, FileName, SheetName} {
			g.takeDateIn(g.NameOf(name), Place{Name: name})
		}
	}
	if g.Clock == Undated && stated != NoDates && (stated.Is != "" || stated.Name != NoName) {
		g.Find(finding.Finding{Kind: finding.LacksPlace, Detail: "date in " + calc.Quote(cmp.Or(stated.Is, g.NameOf(stated.Name)))})
	}
}

// takeDateIn gives the whole table the date in a text, if that has one.
func (g *guesser) takeDateIn(name string, place Place) {
	if date, _, ok := cells.CutPeriod(name); ok {
		if day, ok := DayOf(date, cmp.Or(g.Source.DateOrder, g.options.DateOrder), g.Dialect); ok {
			g.Clock, g.Date, g.Day = OneDate, place, day
		}
	}
}

// rowBelowHeadings returns the first row of a table without dates: that below the most known headings, or else the first with a number.
func (g *guesser) rowBelowHeadings() int {
	best, most := -1, 0
	for row := range min(g.rows, mostHeadingRows) {
		count := 0
		for column, cell := range g.grid.Row(row) {
			if g.kindAt(row, column) == text && vocabulary.IsKnown(cell) {
				count++
			}
		}
		if count > most && !slices.Contains(g.kinds[row], number) {
			best, most = row, count
		}
	}
	if best >= 0 {
		return best + 1
	}
	return max(slices.IndexFunc(g.kinds, func(row []kind) bool { return slices.Contains(row, number) }), 0)
}
