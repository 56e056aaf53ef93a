package table

import (
	"math"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
)

// parseDateColumns reads all columns of dates. A column that leaves its order open takes the order that the others prove.
func (t *Table) parseDateColumns(order string) error {
	var open []*Column
	proved := map[string]bool{}
	for _, c := range t.Columns() {
		if c.Kind != Date {
			continue
		}
		if err := t.parseDates(c, order); err != nil {
			open = append(open, c)
		} else {
			proved[c.order] = true
		}
	}
	switch {
	case order != "" && order != "auto": // the user's choice holds
	case proved["dmy"] && !proved["mdy"]:
		order = "dmy"
	case proved["mdy"] && !proved["dmy"]:
		order = "mdy"
	}
	for _, c := range open {
		if err := t.parseDates(c, order); err != nil {
			return err
		}
	}
	return nil
}

// parseDates gives a column of dates its Values. It reads each cell both with the day first and with the month first,
// and keeps the reading that the order, or else some cell, settles.
func (t *Table) parseDates(c *Column, order string) error {
	dayFirst := make([]float64, t.Len())
	monthFirst := make([]float64, t.Len())
	// The first rows that prove each order, and the first that depends on it.
	provesDay, provesMonth, depends := -1, -1, -1
	epoch, err := t.epoch(c, order)
	if err != nil {
		return err
	}
	if epoch == cells.StataEpoch {
		c.order = "stata"
	}
	for row := t.Len() - 1; row >= 0; row-- {
		cell := t.Cell(row, c.Index)
		d, ok := cells.ScanDate(cell)
		if !ok {
			d, ok = cells.NumericDate(cell, epoch)
		}
		if vocabulary.LiesAhead(c.Quantity) {
			d = d.Ahead(cell)
		}
		if order == "ymd" {
			d.DayFirst, d.MonthFirst = d.YearFirst, d.YearFirst
		}
		switch {
		case !ok || math.IsNaN(d.DayFirst) && math.IsNaN(d.MonthFirst):
			d.DayFirst, d.MonthFirst = math.NaN(), math.NaN()
		case math.IsNaN(d.MonthFirst):
			provesDay = row
		case math.IsNaN(d.DayFirst):
			provesMonth = row
		case d.DayFirst != d.MonthFirst:
			depends = row
		}
		dayFirst[row], monthFirst[row] = d.DayFirst, d.MonthFirst
	}
	switch {
	case provesDay >= 0 && provesMonth >= 0:
		return calc.Refuse(calc.KeyFile, "mixes two orders of dates: %s has the day first, and %s the month", t.Place(provesDay, c), t.Place(provesMonth, c))
	case order == "dmy" && provesMonth >= 0:
		return calc.Refuse(calc.KeyDateOrder, "does not fit %s, which has the month first", t.Place(provesMonth, c))
	case order == "mdy" && provesDay >= 0:
		return calc.Refuse(calc.KeyDateOrder, "does not fit %s, which has the day first", t.Place(provesDay, c))
	case order == "mdy" || provesMonth >= 0:
		c.Values, c.order = monthFirst, "mdy"
	case order == "dmy" || provesDay >= 0:
		c.Values, c.order = dayFirst, "dmy"
	case depends < 0 || cells.IsDotted(t.Cell(depends, c.Index)):
		c.Values = dayFirst
	default:
		return calc.Refuse(calc.KeyDateOrder, "must be %s or %s for this file: %s is %s with the day first and %s with the month first",
			dateOrder("dmy"), dateOrder("mdy"), t.Place(depends, c), cells.FormatDate(dayFirst[depends]), cells.FormatDate(monthFirst[depends]))
	}
	return nil
}

// epoch returns the day from which a column's numbers count. Where a
// spreadsheet's count and Stata's both give likely years, the one holds that
// puts the dates on trading days or at the ends of months.
func (t *Table) epoch(c *Column, order string) (float64, error) {
	own := float64(cells.ExcelEpoch)
	if t.From1904 {
		own = cells.MacEpoch
	}
	if order == "stata" {
		return cells.StataEpoch, nil
	}
	if order == "excel" {
		return own, nil
	}
	counts, first := t.doubtfulCounts(c)
	if len(counts) == 0 {
		return own, nil
	}
	ownFits := cells.FitsCalendar(counts, own)
	stataFits := cells.FitsCalendar(counts, cells.StataEpoch)
	switch {
	case ownFits == stataFits:
		return 0, calc.Refuse(calc.KeyDateOrder, "must be %s or %s for this file: %s is %s as a spreadsheet counts days and %s as Stata and SAS do",
			dateOrder("excel"), dateOrder("stata"), t.Place(first, c), cells.FormatDate(counts[0]+own), cells.FormatDate(counts[0]+cells.StataEpoch))
	case stataFits:
		t.Notef("%s counts days from 1960, as Stata and SAS do: %s is %s.", t.Heading(c), t.Cell(first, c.Index), cells.FormatDate(counts[0]+cells.StataEpoch))
		return cells.StataEpoch, nil
	}
	return own, nil
}

// doubtfulCounts returns a column's counts of days, and the row of the first, if they may be Stata's as well as a spreadsheet's.
func (t *Table) doubtfulCounts(c *Column) (counts []float64, first int) {
	const leastCount = 1e4 // a spreadsheet's day in 1927
	for row := range t.Len() {
		if len(counts) == 0 && row == sampleRows {
			return nil, 0
		}
		x, err := strconv.ParseFloat(t.Cell(row, c.Index), 64)
		switch {
		case err != nil:
		case x > cells.LastStataDay:
			return nil, 0
		case x >= leastCount:
			if len(counts) == 0 {
				first = row
			}
			counts = append(counts, math.Floor(x))
		}
	}
	return counts, first
}

// ReadDates reads one more column of dates. If they leave their order open, that of the other columns counts.
func (t *Table) ReadDates(index int) (*Column, error) {
	c := &Column{Role: Role{Kind: Date}, Index: index}
	err := t.parseDates(c, "")
	for _, other := range t.Columns() {
		if err != nil && other.order != "" {
			err = t.parseDates(c, other.order)
		}
	}
	return c, err
}
