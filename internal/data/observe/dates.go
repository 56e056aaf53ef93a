package observe

import (
	"math"
	"strconv"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// stamp is a date as it was read.
type stamp struct {
	day      int
	late, ok bool  // late is the result of cells.IsLateInUTC
	priced   *bool // whether the day is known to have a price; may be nil
}

// knownDate is a cell that has been read as a date.
type knownDate struct {
	cell string
	stamp
	priced bool
	next   *knownDate // the cell that followed it last
}

// dateReader remembers the dates that it has read.
type dateReader struct {
	known  map[string]*knownDate
	latest *knownDate

	last        stamp
	row, column int // of that, from 1
	times       map[float64]int
}

// dayOf returns the date of a column's number in a row.
func (r *reader) dayOf(row int, c *column) (stamp, bool) {
	switch {
	case r.Clock == layout.Undated || r.Clock == layout.OneDate:
		return stamp{day: r.Day}, true
	case r.Clock == layout.Rows:
		return stamp{day: row}, true
	case r.Date.Row > 0:
		return stamp{day: c.Day}, c.HasDay
	}
	if d := &r.dates; d.row != row+1 || d.column != c.Dates+1 {
		d.last, d.row, d.column = r.stampAt(row, c.Dates), row+1, c.Dates+1
	}
	return r.dates.last, r.dates.last.ok
}

func (r *reader) stampAt(row, column int) stamp {
	cell := r.grid.Cell(row, column)
	switch {
	case r.Clock == layout.Times:
		return r.timeOf(cell)
	case r.DateParts.Quarter >= 0 || r.DateParts.Month >= 0:
		return r.stampOfParts(row, cell)
	}
	// A long table has the same date on many rows, or the same dates for each bank.
	before := r.dates.latest
	switch {
	case before != nil && before.cell == cell:
	case before != nil && before.next != nil && before.next.cell == cell:
		r.dates.latest = before.next
	default:
		r.dates.latest = r.knownDate(cell, row, column)
		if before != nil {
			before.next = r.dates.latest
		}
	}
	return r.dates.latest.stamp
}

func (r *reader) knownDate(cell string, row, column int) *knownDate {
	if d := r.dates.known[cell]; d != nil {
		return d
	}
	d := &knownDate{cell: cell}
	d.stamp.priced = &d.priced
	if _, isYear := cells.Year(cell); !isYear || r.HasYears {
		d.day, d.ok = layout.DayOf(cell, r.ReadOrder, r.Dialect)
		d.late = cells.IsLateInUTC(cell)
	}
	if d.ok && r.MonthEnds {
		d.day = calendar.MonthEnd(d.day)
	}
	if layout.DependsOnOrder(cell) {
		r.Dates = append(r.Dates, finding.Cell{Text: strings.Clone(cell), Heading: r.DateHeading, Line: r.grid.Line(row), Column: column + 1})
	}
	if r.dates.known == nil {
		r.dates.known = map[string]*knownDate{}
	}
	r.dates.known[cell] = d
	return d
}

// stampOfParts reads a date that has its year in one column, and its quarter, or its month and perhaps its day, in others.
func (r *reader) stampOfParts(row int, yearCell string) stamp {
	part := func(column int) int {
		n, _ := strconv.Atoi(strings.TrimSuffix(strings.Trim(r.grid.Cell(row, column), "Qq"), ".0")) // 0 gives no date
		return n
	}
	year, isYear := cells.Year(yearCell)
	var day float64
	switch parts := r.DateParts; {
	case parts.Month < 0:
		day = cells.MonthEnd(year, 3*part(parts.Quarter))
	case parts.Day < 0:
		day = cells.MonthEnd(year, part(parts.Month))
	default:
		day = cells.Civil(year, part(parts.Month), part(parts.Day))
	}
	return stamp{day: int(day), ok: isYear && !math.IsNaN(day)}
}

// timeOf returns the place of a time in Content.Times.
func (r *reader) timeOf(cell string) stamp {
	n, isNumber := numeral.Scan(cell)
	_, suits := n.Power(calc.Years, 0)
	marks := numeral.Either
	if n.Ambiguous() && len(r.Columns) > 0 {
		marks = r.Columns[0].Mark
	}
	years, ok := n.Value(marks, 0)
	if !isNumber || !suits || !ok {
		return stamp{}
	}
	if r.dates.times == nil {
		r.dates.times = map[float64]int{}
	}
	if _, known := r.dates.times[years]; !known {
		r.dates.times[years], r.Times = len(r.Times), append(r.Times, years)
	}
	return stamp{day: r.dates.times[years], ok: true}
}

func (b *bankWriter) countLate(s stamp) {
	switch {
	case !s.late:
	case calendar.Weekday(s.day) == time.Sunday:
		b.LateSundays++
	case calendar.Weekday(s.day) == time.Friday:
		b.LateFridays++
	}
}

// takeNewDates gives the columns the dates of a row that heads a further statement. It reports whether the row is one.
func (r *reader) takeNewDates(row int) bool {
	corner := r.grid.Cell(row, 0)
	standsApart := r.grid.Line(row) > r.grid.Line(row-1)+1 && !strings.Contains(strings.ToLower(corner), "date")
	if corner != r.DateHeading && !standsApart {
		return false
	}
	days, filled, years := make([]stamp, len(r.columns)), 0, []int(nil)
	for i, c := range r.columns {
		cell := r.grid.Cell(row, c.Index)
		if date, _, ok := layout.DateInHeading(cell, r.Dialect); ok {
			days[i].day, days[i].ok = r.DayAcross(date)
			filled++
		} else if numeral.IsNumber(cell) {
			return false
		}
		if year, isYear := cells.Year(cell); isYear {
			years = append(years, year)
		} else if numeral.IsNumber(cell) && vocabulary.DateRank(corner) == 0 {
			return false
		}
	}
	if filled == 0 || years != nil && !followEachOther(years) {
		return false
	}
	for i, s := range days {
		r.columns[i].Day, r.columns[i].HasDay = s.day, s.ok
	}
	return true
}

// followEachOther reports whether several years rise or fall by one, as no amounts do.
func followEachOther(years []int) bool {
	for i := 1; i < len(years); i++ {
		if step := years[i] - years[i-1]; step != 1 && step != -1 {
			return false
		}
	}
	return len(years) > 1
}
