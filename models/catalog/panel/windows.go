package panel

import (
	"sort"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
)

// window is a bank's rows from start up to but not including end.
type window struct {
	start, end int
	yearStart  int // the first row of the 12 calendar months that end with the window
	period     int // the last day of the week, month, quarter or year in which it ends
}

const monthsPerYear = 12

// periodOf returns the last day of a day's week, month, quarter or year. A week ends on Sunday.
func periodOf(every string, day int) int {
	months := 1
	switch every {
	case "week":
		daysToSunday := (7 - int(calendar.Weekday(day))) % 7
		return day + daysToSunday
	case "quarter":
		months = 3
	case "year":
		months = monthsPerYear
	}
	nextPeriod := calendar.MonthOf(day)/months + 1
	return calendar.FirstDay(nextPeriod*months) - 1
}

// windows returns a window for each period in which the bank has a row.
func (b *bank) windows(in calc.Values) (all []window) {
	every, months := in.Text("every"), in.Int("window")
	for end := 0; end < len(b.days); {
		period := periodOf(every, b.days[end])
		end = sort.SearchInts(b.days, period+1)
		start := b.startOf(end, months)
		yearStart := start
		if months != monthsPerYear {
			yearStart = b.startOf(end, monthsPerYear)
		}
		all = append(all, window{start: start, end: end, yearStart: yearStart, period: period})
	}
	return all
}

// startOf returns the first row of some calendar months, of which the last is the month of the row before end.
func (b *bank) startOf(end, months int) int {
	firstMonth := calendar.MonthOf(b.days[end-1]) - months + 1
	return sort.SearchInts(b.days, calendar.FirstDay(firstMonth))
}
