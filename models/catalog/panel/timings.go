package panel

import (
	"slices"
	"sync"

	"bankrisk/internal/data/calendar"
)

// timings remembers the timing of the windows that have every date of the calendar, as those of most banks do.
// It is safe for concurrent use.
type timings struct {
	mu    sync.Mutex
	known map[timingKey]calendar.Timing // without their Times
}

type timingKey struct {
	first, last int     // days
	perYear     float64 // the clock's
}

// of returns the timing of some days that are all among the clock's dates, without its Times.
func (t *timings) of(clock *calendar.Clock, days []int) calendar.Timing {
	key := timingKey{days[0], days[len(days)-1], clock.PerYear}
	first, _ := slices.BinarySearch(clock.Dates, key.first)
	if clock.Dates[first+len(days)-1] != key.last {
		return withoutTimes(clock.Time(days))
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	timing, isKnown := t.known[key]
	if !isKnown {
		if t.known == nil {
			t.known = map[timingKey]calendar.Timing{}
		}
		timing = withoutTimes(clock.Time(days))
		t.known[key] = timing
	}
	return timing
}

func withoutTimes(timing calendar.Timing) calendar.Timing {
	timing.Times = nil
	return timing
}

// isSubset reports whether some rising days are all among some rising dates.
func isSubset(days, dates []int) bool {
	found := 0
	for _, date := range dates {
		if found < len(days) && days[found] == date {
			found++
		}
	}
	return found == len(days)
}
