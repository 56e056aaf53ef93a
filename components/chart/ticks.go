package chart

import (
	"math"
	"time"

	"bankrisk/internal/number"
)

// tick is a place on an axis, as drawn, with its text. Where there is too
// little room, static/js/charts/option.js keeps every second or third.
type tick = [2]any

const (
	mostDateTicks = 8
	secondsPerDay = 86400
	daysPerMonth  = 30.4
)

// dateOf returns the date of a day, which counts from 1970.
func dateOf(day float64) time.Time { return time.Unix(int64(day)*secondsPerDay, 0).UTC() }

// dateTicks returns at most eight evenly spaced days, months or years between two days.
func dateTicks(first, last float64) []tick {
	const shortestInMonths = 75 // days; a shorter axis may hold only two starts of a month
	if last-first < shortestInMonths {
		return dayTicks(first, last)
	}
	return monthTicks(first, last)
}

func dayTicks(first, last float64) (ticks []tick) {
	step := math.Ceil((last - first + 1) / mostDateTicks)
	for day := math.Ceil(first); day <= last; day += step {
		ticks = append(ticks, tick{day, dateOf(day).Format("2 Jan 2006")})
	}
	return ticks
}

func monthTicks(first, last float64) (ticks []tick) {
	var step int // in months
	for _, step = range []int{1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12000} {
		if (last-first)/daysPerMonth < float64(mostDateTicks*step) {
			break
		}
	}
	layout := "Jan 2006"
	if step >= 12 {
		layout = "2006"
	}
	// Months count from January of the year 0, so that the ticks fall on round years.
	january := 12 * dateOf(first).Year()
	for month := january / step * step; ; month += step {
		date := time.Date(0, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC)
		day := float64(date.Unix() / secondsPerDay)
		if day > last {
			return ticks
		}
		if day >= first {
			ticks = append(ticks, tick{day, date.Format(layout)})
		}
	}
}

// logTicks returns round numbers for a logarithmic axis that spans too few powers of ten.
// It tries ever finer multiples of those powers, and at last even steps.
func logTicks(lo, hi float64) (ticks []tick) {
	const enough, mostEvenSteps = 4, 12
	add := func(x float64) {
		x = number.Round(x, 10)
		if lo <= x && x <= hi {
			ticks = append(ticks, tick{x, number.Exact(x)})
		}
	}
	for _, multiples := range [][]float64{{1, 2, 5}, {1, 1.5, 2, 3, 5, 7}} {
		for power := int(math.Floor(math.Log10(lo))); math.Pow10(power) <= hi; power++ {
			for _, multiple := range multiples {
				add(multiple * math.Pow10(power))
			}
		}
		if len(ticks) >= enough {
			return ticks
		}
		ticks = nil
	}
	step := roundStep((hi - lo) / 5)
	for i := range mostEvenSteps {
		add((math.Ceil(lo/step) + float64(i)) * step)
	}
	return ticks
}

// nameTicks returns a tick for each category.
func nameTicks(names []string) (ticks []tick) {
	for i, name := range names {
		ticks = append(ticks, tick{i, name})
	}
	return ticks
}
