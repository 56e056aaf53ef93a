package cells

import "time"

// The days, since 1970-01-01, from which programs count dates.
const (
	ExcelEpoch = -25569 // 1899-12-30
	MacEpoch   = -24107 // 1904-01-01
	StataEpoch = -3653  // 1960-01-01, which SAS uses too
)

// LastStataDay is in 2039 by Stata's count, and in 1979 by a spreadsheet's.
const LastStataDay = 29220

// FitsCalendar reports whether counts of days are all weekdays, or all the last or the first of a month.
func FitsCalendar(counts []float64, epoch float64) bool {
	weekdays, lasts, firsts := true, true, true
	for _, count := range counts {
		date := DateOf(count + epoch)
		weekdays = weekdays && date.Weekday() != time.Saturday && date.Weekday() != time.Sunday
		lasts = lasts && date.AddDate(0, 0, 1).Day() == 1
		firsts = firsts && date.Day() == 1
	}
	// Fewer dates could fit by chance.
	return weekdays && len(counts) >= 10 || (lasts || firsts) && len(counts) >= 3
}
