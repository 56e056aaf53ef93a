package stata

import (
	"fmt"
	"math"
	"strings"
	"time"
)

// period is the unit in which a variable counts time from 1960: the letter of its format, as in %td.
// A variable of years (%ty) holds plain years, and so needs none.
type period byte

const (
	noPeriod    period = 0
	millisecond period = 'c'
	day         period = 'd'
	week        period = 'w'
	month       period = 'm'
	quarter     period = 'q'
	half        period = 'h'
)

const epochYear = 1960

var epoch = time.Date(epochYear, time.January, 1, 0, 0, 0, 0, time.UTC)

// perYear is the number of each period in a year. Stata's last week takes the days that are left over.
var perYear = map[period]float64{week: 52, month: 12, quarter: 4, half: 2}

// periodOf reads a display format. %tC also counts leap seconds, which are ignored here.
func periodOf(format string) period {
	format = strings.TrimLeft(format, "%-")
	if strings.HasPrefix(format, "d") { // the old name of %td
		return day
	}
	if len(format) < 2 || format[0] != 't' {
		return noPeriod
	}
	switch p := period(format[1]); p {
	case 'C':
		return millisecond
	case millisecond, day, week, month, quarter, half:
		return p
	}
	return noPeriod
}

// appendDate appends a count of periods as an ISO date, or as Stata's own text such as "2019q1".
// It reports false if there is no period, or no such date.
func (p period) appendDate(text []byte, count float64) ([]byte, bool) {
	const secondsPerDay = 86400
	switch p {
	case noPeriod:
		return text, false
	case millisecond:
		return appendMoment(text, math.Floor(count/1000))
	case day:
		return appendMoment(text, math.Floor(count)*secondsPerDay)
	}
	years := math.Floor(count / perYear[p])
	if !isYear(epochYear + years) {
		return text, false
	}
	part := math.Floor(count) - years*perYear[p] + 1
	return fmt.Appendf(text, `"%04d%c%d"`, epochYear+int(years), p, int(part)), true
}

func appendMoment(text []byte, seconds float64) ([]byte, bool) {
	const farthest = 1e12 // past the year 9999, and far from an overflow
	moment := time.Unix(epoch.Unix()+int64(min(max(seconds, -farthest), farthest)), 0).UTC()
	if !isYear(float64(moment.Year())) {
		return text, false
	}
	return append(text, strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00")...), true
}

func isYear(year float64) bool { return year >= 1 && year < 10_000 }
