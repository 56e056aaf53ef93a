package chart

import (
	"math"
	"time"

	"bankrisk/internal/number"
)

// tick is a place on an axis, as drawn, with its text. Where there is too
// little room, static/js/charts/option.js keeps every second or third.
type tick = [2]any

// dateTicks returns at most eight evenly spaced days, months or years between two days.
func dateTicks(first, last float64) (ticks []tick) {
	const most = 8
	date := func(day float64) time.Time { return time.Unix(int64(day)*86400, 0).UTC() }
	if last-first < 75 {
		for day := math.Ceil(first); day <= last; day += math.Ceil((last - first + 1) / most) {
			ticks = append(ticks, tick{day, date(day).Format("2 Jan 2006")})
		}
		return ticks
	}
	months, layout := 1, "Jan 2006"
	for _, months = range []int{1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12000} {
		if (last-first)/30.4 < float64(most*months) {
			break
		}
	}
	if months >= 12 {
		layout = "2006"
	}
	for month := 12 * date(first).Year() / months * months; ; month += months {
		at := time.Date(0, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC)
		if day := float64(at.Unix() / 86400); day > last {
			return ticks
		} else if day >= first {
			ticks = append(ticks, tick{day, at.Format(layout)})
		}
	}
}

// logTicks returns round numbers for a logarithmic axis that spans too few powers of ten.
func logTicks(lo, hi float64) (ticks []tick) {
	for _, steps := range [][]float64{{1, 2, 5}, {1, 1.5, 2, 3, 5, 7}, nil} {
		ticks = nil
		add := func(x float64) {
			if x = number.Round(x, 10); lo <= x && x <= hi {
				ticks = append(ticks, tick{x, number.Exact(x)})
			}
		}
		for power := int(math.Floor(math.Log10(lo))); math.Pow10(power) <= hi; power++ {
			for _, step := range steps {
				add(step * math.Pow10(power))
			}
		}
		for i, step := 0.0, roundStep((hi-lo)/5); steps == nil && i < 12; i++ {
			add((math.Ceil(lo/step) + i) * step)
		}
		if len(ticks) >= 4 {
			break
		}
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
