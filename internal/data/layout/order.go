package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
)

// The values of calc.KeyDateOrder for dates that are written, and for those that are counted.
var writtenOrders, countedOrders = []string{"dmy", "mdy", "ymd"}, []string{"excel", "stata"}

var orderWords = map[string]string{
	"dmy": "with the day first", "mdy": "with the month first", "ymd": "with the year first", "excel": "as a spreadsheet counts days", "stata": "as Stata and SAS do",
}

// DayOf reads a date under a value of calc.KeyDateOrder.
func DayOf(cell, order string, dialect cells.Dialect) (day int, ok bool) {
	d, ok := cells.ScanPeriodEnd(cell)
	if !ok {
		epoch := float64(cells.ExcelEpoch)
		if order == "stata" {
			epoch = cells.StataEpoch
		} else if dialect.From1904 {
			epoch = cells.MacEpoch
		}
		d, ok = cells.NumericDate(cell, epoch)
	}
	days := d.In(order)
	if math.IsNaN(days) && !slices.Contains(writtenOrders, order) {
		days = d.MonthFirst
	}
	return int(days), ok && !math.IsNaN(days)
}

// DependsOnOrder reports whether a cell is one date under some order, and another or none under another.
func DependsOnOrder(cell string) bool {
	if d, ok := cells.ScanDate(cell); ok {
		return d.DayFirst != d.MonthFirst || d.DayFirst != d.YearFirst
	}
	count, err := strconv.ParseFloat(cell, 64)
	return err == nil && count >= 1e4 && count < 1e5
}

// SettleOrder returns the order of a table's dates, from its cells for which DependsOnOrder holds. It adds what it finds to the layout.
// If that is a question, the order is only one under which the dates can be read.
func (l *Layout) SettleOrder(dates []finding.Cell) string {
	var written, counted []finding.Cell
	for _, c := range dates {
		if cells.IsDate(c.Text) {
			written = append(written, c)
		} else {
			counted = append(counted, c)
		}
	}
	given := l.DateOrder
	switch {
	case written != nil:
		return l.settleWritten(written, given)
	case counted != nil && !slices.Contains(countedOrders, given):
		return l.settleCounted(counted)
	}
	return given
}

// reading is a table's dates under one order.
type reading struct {
	order   string
	days    []int // of each cell that is a date
	misfits []finding.Cell
}

func (l *Layout) readUnder(order string, dates []finding.Cell) reading {
	r := reading{order: order}
	for _, c := range dates {
		if day, ok := DayOf(c.Text, order, l.Dialect); ok {
			r.days = append(r.days, day)
		} else {
			r.misfits = append(r.misfits, c)
		}
	}
	return r
}

func (r reading) isMarkets() bool {
	return calendar.IsMarkets(slices.Compact(slices.Sorted(slices.Values(r.days))))
}

func (l *Layout) settleWritten(dates []finding.Cell, given string) string {
	var all, valid []reading
	for _, order := range writtenOrders {
		r := l.readUnder(order, dates)
		all = append(all, r)
		if r.misfits == nil && !slices.ContainsFunc(valid, func(other reading) bool { return slices.Equal(other.days, r.days) }) {
			valid = append(valid, r)
		}
	}
	if i := slices.Index(writtenOrders, given); i >= 0 {
		misfits := all[i].misfits
		if misfits == nil {
			return given
		}
		// An order that is given for several tables cannot be meant for one in which many dates have another.
		if valid == nil || l.OrderIsOwn || 5*len(misfits) < len(dates) {
			l.Find(finding.Finding{Kind: finding.OrderMisfit, Cell: misfits[0], Detail: given})
			return given
		}
		l.Find(finding.Finding{Kind: finding.OptionNotApplied, Role: calc.KeyDateOrder, Detail: given})
	}
	if valid == nil {
		return l.settleMixed(all)
	}
	return l.chooseAmong(valid, dates)
}

// settleMixed returns the order that fits most dates, where none fits all. It asks if another usual order fits one of the rest.
func (l *Layout) settleMixed(all []reading) string {
	best := slices.MinFunc(all, func(a, b reading) int { return cmp.Compare(len(a.misfits), len(b.misfits)) })
	for _, other := range all[:2] { // a year may stand first in any slip, such as 31/02/19
		if i := slices.IndexFunc(best.misfits, func(c finding.Cell) bool {
			_, isDate := DayOf(c.Text, other.order, l.Dialect)
			return isDate
		}); i >= 0 {
			l.Find(finding.Finding{Kind: finding.MixedDates, Cell: best.misfits[i], Detail: other.misfits[0].String()})
			break
		}
	}
	return best.order
}

// chooseAmong returns the order of one of some readings, under each of which every cell is a date.
func (l *Layout) chooseAmong(valid []reading, dates []finding.Cell) string {
	markets := slices.DeleteFunc(slices.Clone(valid), func(r reading) bool { return !r.isMarkets() })
	usual := slices.DeleteFunc(slices.Clone(valid), func(r reading) bool { return r.order == "ymd" })
	switch {
	case len(valid) == 1:
		return valid[0].order
	case len(markets) == 1:
		if len(usual) != 1 || usual[0].order != markets[0].order {
			l.Find(finding.Finding{Kind: finding.OrderByCalendar, Cell: dates[len(dates)-1], First: markets[0].days[len(dates)-1]})
		}
		return markets[0].order
	case len(usual) == 1 && !isLikelier(valid[len(valid)-1], usual[0]), usual[0].order == "dmy" && cells.IsDotted(dates[0].Text):
		return usual[0].order
	}
	l.askOrder(valid, dates)
	return valid[0].order
}

// isLikelier reports whether one reading keeps the dates within a much shorter time than another does.
func isLikelier(a, b reading) bool {
	span := func(r reading) int { return slices.Max(r.days) - slices.Min(r.days) }
	return 2*span(a) < span(b)
}

// askOrder asks between some readings, by the first cell in which the first two differ.
func (l *Layout) askOrder(readings []reading, dates []finding.Cell) {
	at := 0
	for readings[0].days[at] == readings[1].days[at] {
		at++
	}
	question := finding.Finding{Kind: finding.WhichDateOrder, Cell: dates[at]}
	for _, r := range readings {
		question.Choices = append(question.Choices, finding.Choice{Value: r.order, Label: calendar.Format(r.days[at]) + " " + orderWords[r.order]})
	}
	l.Find(question)
}

// settleCounted tells a spreadsheet's count of days from Stata's. Where both give likely years,
// the one holds that puts the dates on trading days or at the ends of months.
func (l *Layout) settleCounted(dates []finding.Cell) string {
	counts := make([]float64, len(dates))
	for i, c := range dates {
		count, _ := strconv.ParseFloat(c.Text, 64) // DependsOnOrder has read it
		counts[i] = math.Floor(count)
	}
	if slices.Max(counts) > cells.LastStataDay {
		return "excel"
	}
	excel, stata := l.readUnder("excel", dates), l.readUnder("stata", dates)
	excelFits := cells.FitsCalendar(counts, float64(excel.days[0])-counts[0])
	stataFits := cells.FitsCalendar(counts, cells.StataEpoch)
	switch {
	case excelFits == stataFits:
		l.askOrder([]reading{excel, stata}, dates)
	case stataFits:
		l.Find(finding.Finding{Kind: finding.DaysFrom1960, Cell: dates[0], First: stata.days[0]})
		return "stata"
	}
	return "excel"
}

// settleDates gives the layout the order of its dates, and each column its own dates. Dates that run down
// a column get their order only for now: all of them decide, once they are read.
func (g *guesser) settleDates() {
	g.DateOrder = cmp.Or(g.Source.DateOrder, g.options.DateOrder)
	g.OrderIsOwn = g.Source.DateOrder != "" || g.wish.Alone
	if g.rivalDates != nil && g.holdsItems() {
		g.makePreview()
		g.Find(finding.Finding{Kind: finding.WhichColumn, Role: "date", Choices: g.Preview.choices(g.rivalDates)})
	}
	if g.dateRow >= 0 {
		g.DateHeading = strings.Clone(g.grid.Cell(g.dateRow, 0))
		g.settleDaysAcross()
		return
	}
	var dates []finding.Cell
	for row := g.first; row < g.rows && g.Clock == Dates; row++ {
		if cell := g.grid.Cell(row, g.dateColumns[0]); DependsOnOrder(cell) {
			dates = append(dates, finding.Cell{Text: cell})
		}
	}
	if g.Clock == Dates {
		g.DateHeading = g.nameOfColumn(g.dateColumns[0])
		_, g.HasYears = cells.Year(g.grid.Cell(g.first, g.dateColumns[0]))
		g.HasYears = g.HasYears || g.usualGap() > 80
		g.MonthEnds = g.headedBy(g.dateColumns[0], "trdmnt") || g.wish.Scores != nil && g.namesMonthsOnly()
	}
	trial := g.Layout
	g.ReadOrder = cmp.Or(g.learned.Order, trial.SettleOrder(dates))
	for i := range g.Columns {
		c := &g.Columns[i]
		c.Dates = -1
		for k, column := range g.dateColumns {
			if k == 0 || column < c.Index {
				c.Dates = column
			}
		}
	}
}
