package calendar

import (
	"slices"
	"testing"
	"time"

	"bankrisk/internal/numeric/near"
)

func dayOf(year int, month time.Month, day int) int {
	return int(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / 86400)
}

// monday is 4 January 2021.
var monday = dayOf(2021, 1, 4)

// weekdays returns n days from Monday to Friday, starting with a Monday.
func weekdays(first, n int) (days []int) {
	for i := range n {
		days = append(days, first+i/5*7+i%5)
	}
	return days
}

func every(step, first, n int) (days []int) {
	for i := range n {
		days = append(days, first+i*step)
	}
	return days
}

func without(days []int, left ...int) []int {
	return slices.DeleteFunc(slices.Clone(days), func(day int) bool { return slices.Contains(left, day) })
}

func TestTheTimeBetweenAWindowsRows(t *testing.T) {
	daily := weekdays(monday, 100)
	holiday := without(daily, monday+9)
	var monthEnds []int
	for month := range time.Month(12) {
		monthEnds = append(monthEnds, dayOf(2021, month+2, 0))
	}
	type timing struct {
		perYear       float64
		regular, even bool
		times         map[int]float64 // of some rows
	}
	for _, tc := range []struct {
		name  string
		clock Clock
		days  []int
		want  timing
	}{
		{"a weekend is one step", Clock{Dates: daily}, daily, timing{252, true, true, map[int]float64{0: 0, 5: 5. / 252, 99: 99. / 252}}},
		{"a holiday is no step", Clock{Dates: holiday}, holiday, timing{252, true, true, map[int]float64{7: 7. / 252, 98: 98. / 252}}},
		{"a day that other banks have is a step", Clock{Dates: daily}, holiday, timing{252, true, false, map[int]float64{6: 6. / 252, 7: 8. / 252, 98: 99. / 252}}},
		{"other banks' weekends do not count", Clock{Dates: every(1, monday-30, 300)}, daily, timing{252, true, true, map[int]float64{99: 99. / 252}}},
		{"every day has a price", Clock{}, every(1, monday, 60), timing{365, true, true, map[int]float64{59: 59. / 365}}},
		{"weekly rows among daily banks", Clock{Dates: daily}, every(7, monday+4, 20), timing{52, true, true, map[int]float64{19: 19. / 52}}},
		{"a week that other banks have", Clock{Dates: daily}, without(every(7, monday+4, 20), monday+18), timing{52, true, false, map[int]float64{2: 3. / 52, 18: 19. / 52}}},
		{"a week that no bank has is a gap", Clock{}, without(every(7, monday+4, 20), monday+18), timing{52, true, false, map[int]float64{2: 1./52 + 10./261}}},
		{"months of any length", Clock{}, monthEnds, timing{12, true, true, map[int]float64{1: 1. / 12, 11: 11. / 12}}},
		{"a missing month has 22 + 22 weekdays", Clock{}, without(monthEnds, monthEnds[6]), timing{12, true, false, map[int]float64{6: 5./12 + 44./261}}},
		{"a step of 11 days is no gap", Clock{}, slices.Concat(daily[:50], daily[56:]), timing{252, true, true, map[int]float64{50: 50. / 252}}},
		{"one of 12 days is, with 8 weekdays", Clock{}, slices.Concat(daily[:50], daily[57:]), timing{252, true, false, map[int]float64{50: 49./252 + 8./261}}},
		{
			"a gap of 26 weeks", Clock{}, slices.Concat(daily[:50], weekdays(monday+36*7, 50)),
			timing{252, true, false, map[int]float64{49: 49. / 252, 50: 49./252 + 131./261, 99: 98./252 + 131./261}},
		},
		{
			"that gap where other banks have prices", Clock{Dates: weekdays(monday, 300)}, slices.Concat(daily[:50], weekdays(monday+36*7, 50)),
			timing{252, true, false, map[int]float64{50: 180. / 252, 99: 229. / 252}},
		},
		{
			"weekly and then daily rows are not regular", Clock{}, slices.Concat(every(7, monday, 10), weekdays(monday+70, 50)),
			timing{252, false, false, map[int]float64{1: 5. / 261, 10: 50. / 261, 59: 99. / 261}},
		},
		{
			"a step without a weekday lasts one", Clock{}, slices.Concat(every(7, monday, 10), every(1, monday+70, 21)),
			timing{252, false, false, map[int]float64{14: 54. / 261, 16: 56. / 261}},
		},
		{
			"a given frequency makes them regular", Clock{PerYear: 100}, slices.Concat(every(7, monday, 10), weekdays(monday+70, 50)),
			timing{100, true, true, map[int]float64{1: 0.01, 59: 0.59}},
		},
		{"but a gap stays one", Clock{PerYear: 261}, slices.Concat(daily[:50], daily[60:]), timing{261, true, false, map[int]float64{50: 60. / 261}}},
	} {
		got := tc.clock.Time(tc.days)
		if got.PerYear != tc.want.perYear || got.Regular != tc.want.regular || got.Even != tc.want.even || len(got.Times) != len(tc.days) {
			t.Errorf("%s: %v a year, regular %v, even %v, %d times", tc.name, got.PerYear, got.Regular, got.Even, len(got.Times))
			continue
		}
		for row, want := range tc.want.times {
			if !near.Within(got.Times[row], want, 1e-14) {
				t.Errorf("%s: row %d is at %v, want %v", tc.name, row, got.Times[row], want)
			}
		}
	}
}

func TestAWindowsTimesDoNotDependOnEarlierWindows(t *testing.T) {
	daily := weekdays(monday, 300)
	used := Clock{Dates: daily}
	for _, days := range [][]int{daily[:50], daily[20:], every(7, monday, 30), without(daily, monday+9), daily[:10]} {
		fresh := Clock{Dates: daily}
		if got, want := used.Time(days).Times, fresh.Time(days).Times; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestMonthsAreAddedAsToTheDatesOfAccounts(t *testing.T) {
	for _, tc := range []struct{ day, months, want int }{
		{dayOf(2020, 9, 30), 3, dayOf(2020, 12, 31)},
		{dayOf(2019, 11, 30), 3, dayOf(2020, 2, 29)},
		{dayOf(2021, 1, 30), 1, dayOf(2021, 2, 28)},
		{dayOf(1969, 12, 15), 18, dayOf(1971, 6, 15)},
	} {
		if got := AddMonths(tc.day, tc.months); got != tc.want {
			t.Errorf("%s and %d months: got %s", Format(tc.day), tc.months, Format(got))
		}
	}
}
