package calendar

import (
	"math"
	"slices"
)

const (
	weekdaysPerYear = 261
	daysPerYear     = 365.25
)

// Clock finds the time between the rows of a window, from that window alone. The dates of other banks
// only tell a holiday from a missing day. It is not safe for concurrent use.
type Clock struct {
	Dates   []int   // on which any bank has a price, rising
	PerYear float64 // the frequency, if the user gives it

	own   []int // the last window's calendar
	times []float64

	even        []float64 // the times of the longest even window so far,
	evenPerYear float64   // at this frequency
}

// Timing is the time of a window's rows.
type Timing struct {
	Times   []float64 // in years from the first row; only to be read, and valid until the clock's next window
	PerYear float64
	Regular bool // each step of the calendar that is no gap lasts 1/PerYear years
	Even    bool // so does each step between two rows
}

// Time returns the timing of at least two rising days.
//
// Their calendar is those days, and the Dates between them on the days of the week that hold at least 5 % of them.
// A gap is a step of that calendar of more than 11 days and more than 1.5 periods.
// The calendar is regular if the frequency is given, or if its other steps come within 8 % of the frequency.
// A gap, and each step of a calendar that is not regular, lasts its days from Monday to Friday over 261.
func (c *Clock) Time(days []int) Timing {
	dates := c.calendarOf(days)
	t := Timing{PerYear: c.PerYear, Regular: true}
	if c.PerYear == 0 {
		t.PerYear = Frequency(dates)
	}
	longest := int(max(11, 1.5*daysPerYear/t.PerYear)) // step that is no gap
	steps, span := len(dates)-1, dates[len(dates)-1]-dates[0]
	for i := 1; i < len(dates); i++ {
		if step := dates[i] - dates[i-1]; step > longest {
			steps, span = steps-1, span-step
		}
	}
	if c.PerYear == 0 {
		t.Regular = span > 0 && math.Abs(float64(steps)*daysPerYear/float64(span)-t.PerYear) <= 0.08*t.PerYear
	}
	t.Even = t.Regular && steps == len(days)-1 && len(dates) == len(days)
	if t.Even {
		t.Times = c.evenTimes(len(days), t.PerYear)
		return t
	}

	c.times = append(c.times[:0], 0)
	periods, weekdays := 0, 0
	for i := 1; i < len(dates); i++ {
		if t.Regular && dates[i]-dates[i-1] <= longest {
			periods++
		} else {
			weekdays += max(weekdaysBetween(dates[i-1], dates[i]), 1)
		}
		if dates[i] == days[len(c.times)] {
			c.times = append(c.times, float64(periods)/t.PerYear+float64(weekdays)/weekdaysPerYear)
		}
	}
	t.Times = c.times
	return t
}

// evenTimes returns those of n rows that are each a period apart. Most windows have the same.
func (c *Clock) evenTimes(n int, perYear float64) []float64 {
	if perYear != c.evenPerYear {
		c.even, c.evenPerYear = c.even[:0], perYear
	}
	for len(c.even) < n {
		c.even = append(c.even, float64(len(c.even))/perYear)
	}
	return c.even[:n]
}

func (c *Clock) calendarOf(days []int) []int {
	from, _ := slices.BinarySearch(c.Dates, days[0])
	to, _ := slices.BinarySearch(c.Dates, days[len(days)-1]+1)
	between := c.Dates[from:to]
	if slices.Equal(between, days) { // as for most banks
		return days
	}
	var rows [7]int
	for _, day := range days {
		rows[Weekday(day)]++
	}
	c.own = c.own[:0]
	for _, day := range days {
		for ; len(between) > 0 && between[0] <= day; between = between[1:] {
			if other := between[0]; other < day && 20*rows[Weekday(other)] >= len(days) {
				c.own = append(c.own, other)
			}
		}
		c.own = append(c.own, day)
	}
	return c.own
}
