package cells

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Year reads a cell that is a year alone: 2019, 2019.0, FY2019, 2019A or 2019年.
func Year(cell string) (year int, ok bool) {
	if len(cell) > len("FY 2019年") || len(cell) > len("2019.0") && cell[4] == '-' {
		return 0, false
	}
	text := strings.ToUpper(cell)
	for _, prefix := range []string{"FY", "CY", " "} {
		text = strings.TrimPrefix(text, prefix)
	}
	for _, suffix := range []string{".0", "A", "Y", "年", "년"} {
		text = strings.TrimSuffix(text, suffix)
	}
	year, err := strconv.Atoi(text)
	return year, err == nil && len(text) == 4 && year >= 1900 && year <= 2100
}

// MonthEnd returns the last day of a month, in days since 1970-01-01; or NaN if there is no such month.
func MonthEnd(year, month int) float64 {
	if month < 1 || month > 12 {
		return math.NaN()
	}
	return Civil(year+month/12, month%12+1, 1) - 1
}

var quarterMark = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:F?Q([1-4])|([1-4])Q)[ '/-]*(?:FY)?((?:19|20)?\d\d)$`)
})

// ScanPeriodEnd is ScanDate for the date of a statement. It also reads a year, as its 31 December, and quarters such as 1Q19.
func ScanPeriodEnd(cell string) (Day, bool) {
	if d, ok := ScanDate(cell); ok {
		return d, true
	}
	if year, ok := Year(cell); ok {
		return certain(MonthEnd(year, 12))
	}
	if len(cell) > len("FQ4 FY2019") || !strings.ContainsAny(cell, "Qq") {
		return Day{}, false
	}
	found := quarterMark().FindStringSubmatch(strings.ToUpper(cell))
	if found == nil {
		return Day{}, false
	}
	quarter, _ := strconv.Atoi(found[1] + found[2])
	year, _ := strconv.Atoi(found[3])
	return certain(MonthEnd(fullYear(found[3], year), 3*quarter))
}

var wordBreaks = strings.NewReplacer("_", " ", "(", " (", "[", " [")

// CutPeriod finds the date at the start or the end of a heading such as "Total liabilities th EUR 2019", and returns it with the rest.
func CutPeriod(heading string) (date, rest string, ok bool) {
	heading = strings.Join(strings.Fields(wordBreaks.Replace(heading)), " ")
	isPeriod := func(text string) bool {
		_, ok := ScanPeriodEnd(text)
		return ok
	}
	words := strings.Fields(heading)
	for n := min(3, len(words)); n > 0; n-- {
		last := len(words) - n
		if date = strings.Trim(strings.Join(words[last:], " "), "()[]"); isPeriod(date) && !startsWithMonthLike(date) {
			return date, strings.Join(words[:last], " "), true
		}
		if date = strings.Join(words[:n], " "); isPeriod(date) && !startsWithMonthLike(date) {
			return date, strings.Join(words[n:], " "), true
		}
	}
	for _, example := range []string{"2019", "2019q4"} { // as in liabilities2019
		if n := len(heading) - len(example); n > 1 && !IsDigits(heading[n-1:n]) && IsDigits(heading[n:n+1]) && isPeriod(heading[n:]) {
			return heading[n:], heading[:n], true
		}
	}
	return "", "", false
}

// startsWithMonthLike reports whether a text has a word that only begins like a month, as "Market" does.
func startsWithMonthLike(text string) bool {
	for word := range strings.FieldsSeq(strings.ToLower(text)) {
		word = strings.TrimRight(word, ".,")
		if len(word) > 4 && monthNumber(word) != 0 && !strings.ContainsAny(word, "0123456789") && !strings.Contains(fullMonths, " "+word+" ") {
			return true
		}
	}
	return false
}

const fullMonths = " january february march april august september october november december januar februar oktober dezember desember "

// IsLateInUTC reports whether a cell has a time of 13:00 UTC or later. Such a time may be the next day's midnight at an exchange.
func IsLateInUTC(cell string) bool {
	colon := strings.IndexByte(cell, ':')
	if colon < 0 {
		return isLateUnixTime(cell)
	}
	if colon < 2 {
		return false
	}
	zone := strings.TrimLeft(cell[colon:], ":0123456789. ")
	inUTC := zone == "" || zone == "Z" || zone == "UTC" || zone == "GMT" || strings.Trim(zone, "+0:") == ""
	hour, err := strconv.Atoi(cell[colon-2 : colon])
	return inUTC && err == nil && hour >= 13
}

func isLateUnixTime(cell string) bool {
	if len(cell) < 9 || !IsDigits(cell) {
		return false
	}
	seconds, _ := strconv.ParseFloat(cell, 64)
	if seconds >= 1e11 {
		seconds /= 1000
	}
	return math.Mod(seconds, secondsPerDay) >= 13*60*60
}
