// Package calendar does arithmetic on days, which count from 1970-01-01, and finds the time between a window's rows.
package calendar

import (
	"math"
	"slices"
	"time"

	"bankrisk/internal/data/cells"
)

// Format writes a day as an ISO date.
func Format(day int) string { return cells.FormatDate(float64(day)) }

// Weekday returns a day's day of the week.
func Weekday(day int) time.Weekday { return time.Weekday(((day+4)%7 + 7) % 7) }

// MonthOf counts the months from January of the year 0.
func MonthOf(day int) int {
	year, month, _ := cells.DateOf(float64(day)).Date()
	return 12*year + int(month) - 1
}

// FirstDay returns that of a month which MonthOf has counted.
func FirstDay(month int) int {
	const secondsPerDay = 86400
	return int(time.Date(0, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// MonthEnd returns the last day of a day's month.
func MonthEnd(day int) int { return FirstDay(MonthOf(day)+1) - 1 }

// AddMonths keeps the day of the month. It takes the month's last day if it has no such day, or if day is a last one.
func AddMonths(day, months int) int {
	month := MonthOf(day)
	last := FirstDay(month+months+1) - 1
	if day+1 == FirstDay(month+1) {
		return last
	}
	return min(FirstDay(month+months)+day-FirstDay(month), last)
}

// weekdaysBetween counts the days from Monday to Friday after one day, up to and including another.
func weekdaysBetween(after, last int) int {
	weeks := (last - after) / 7
	count := 5 * weeks
	for day := after + 7*weeks + 1; day <= last; day++ {
		if weekday := Weekday(day); weekday != time.Saturday && weekday != time.Sunday {
			count++
		}
	}
	return count
}

// UsualGap returns the median number of days between at least two rising days, or the lower of two medians.
func UsualGap(days []int) int {
	middle, ones := (len(days)-2)/2, 0
	for i := 1; i < len(days); i++ {
		if days[i]-days[i-1] == 1 {
			ones++
		}
	}
	if ones > middle { // daily rows need no sort
		return 1
	}
	gaps := make([]int, len(days)-1)
	for i := range gaps {
		gaps[i] = days[i+1] - days[i]
	}
	slices.Sort(gaps)
	return gaps[middle]
}

// Frequency returns the number of dates a year that at least two rising days show: 252, 365, 52, 12…
func Frequency(days []int) float64 {
	gap, mean := UsualGap(days), float64(days[len(days)-1]-days[0])/float64(len(days)-1)
	switch {
	case gap == 1 && mean < 1.1 && len(days) > 7: // weekends too
		return 365
	case gap == 1 || gap <= 4 && len(days) < 7:
		return 252
	case gap >= 6 && gap <= 8:
		return 52
	case gap >= 28:
		return 12 / math.Round(float64(gap)/30.44)
	}
	return math.Round(365.25 / mean)
}

// FillsHolidays reports whether rising days are all those from Monday to Friday of at least a year.
func FillsHolidays(days []int) bool {
	return len(days) >= weekdaysPerYear && Frequency(days) == 252 && weekdaysBetween(days[0], days[len(days)-1]) == len(days)-1
}

// IsMarkets reports whether rising days are those of a market: its trading days, one day of each week, or the turns of months.
func IsMarkets(days []int) bool {
	var daily, weekly, monthly, atTurns int
	var weekdays [7]int
	for i, day := range days {
		weekdays[Weekday(day)]++
		if MonthOf(day-4) != MonthOf(day+3) {
			atTurns++
		}
		switch gap := day - days[max(i-1, 0)]; {
		case gap >= 25:
			monthly++
		case gap >= 6 && gap <= 8:
			weekly++
		case gap >= 1 && gap <= 4:
			daily++
		}
	}
	steps := len(days) - 1
	restsWeekly := 50*slices.Min(weekdays[:]) <= len(days) || days[max(steps, 0)]-days[0] > 40
	isDaily := steps >= 9 && 10*daily >= 9*steps && restsWeekly
	isWeekly := steps >= 5 && 10*weekly >= 9*steps
	return isDaily || isWeekly || steps >= 3 && monthly == steps && atTurns == len(days)
}
