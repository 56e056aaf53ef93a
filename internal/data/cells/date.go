package cells

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"bankrisk/internal/data/numeral"
)

const secondsPerDay = 86400

// Day is a cell that is a date, in days since 1970-01-01 under each order of day, month
// and year. A reading that is no date is NaN; 2021-04-03 has three equal ones.
type Day struct {
	DayFirst, MonthFirst, YearFirst float64
}

// In returns the reading under a value of calc.KeyDateOrder. Any but mdy and ymd has the day first.
func (d Day) In(order string) float64 {
	switch order {
	case "mdy":
		return d.MonthFirst
	case "ymd":
		return d.YearFirst
	}
	return d.DayFirst
}

// DateOf returns the date that lies so many days after 1970-01-01.
func DateOf(days float64) time.Time { return time.Unix(int64(math.Floor(days))*secondsPerDay, 0).UTC() }

// DaysOf is the inverse of DateOf, for a date at midnight UTC.
func DaysOf(date time.Time) float64 { return float64(date.Unix() / secondsPerDay) }

// FormatDate writes days since 1970-01-01 as an ISO date.
func FormatDate(days float64) string { return DateOf(days).Format(time.DateOnly) }

// ParseDate reads a date that is not ambiguous as days since 1970-01-01.
func ParseDate(text string) (days float64, ok bool) {
	d, ok := ScanDate(text)
	if math.IsNaN(d.DayFirst) {
		return d.MonthFirst, ok && !math.IsNaN(d.MonthFirst)
	}
	return d.DayFirst, ok && (d.DayFirst == d.MonthFirst || math.IsNaN(d.MonthFirst))
}

// IsDate reports whether ScanDate can read a cell.
func IsDate(cell string) bool {
	_, ok := ScanDate(cell)
	return ok
}

// Civil returns a date in days since 1970-01-01, or NaN if there is no such date.
func Civil(year, month, dayOfMonth int) float64 {
	const shortestMonth = 28
	if year < 1800 || year > 2200 || month < 1 || month > 12 || dayOfMonth < 1 {
		return math.NaN()
	}
	day := monthStart(year, month) + dayOfMonth - 1
	if dayOfMonth > shortestMonth && day >= monthStart(year, month+1) {
		return math.NaN()
	}
	return float64(day)
}

// monthStart returns the first day of a month from 1 to 13, in days since 1970-01-01.
// It counts years from March, so that a leap day ends its year.
func monthStart(year, month int) int {
	const daysTo1970 = 719468 // from 1 March of the year 0
	years := year + (month+9)/12 - 1
	months := (month + 9) % 12
	leapDays := years/4 - years/100 + years/400
	daysInYear := (153*months + 2) / 5 // from March, every five months have 153 days
	return 365*years + leapDays + daysInYear - daysTo1970
}

// certain returns a Day that is the same in every order, and whether it is a date.
func certain(days float64) (Day, bool) {
	return Day{days, days, days}, !math.IsNaN(days)
}

// NumericDate reads a number as a date: 20230308, 202303, a count of days from
// an epoch, or Unix time in seconds or milliseconds. Their ranges do not overlap.
func NumericDate(cell string, epoch float64) (Day, bool) {
	x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil {
		return Day{}, false
	}
	leastCount := 1e4
	if epoch == StataEpoch {
		leastCount = 0
	}
	switch {
	case x >= leastCount && x < 1e5: // a count of days
		return certain(math.Floor(x) + epoch)
	case x >= 1e5 && x < 1e6 && x == math.Floor(x): // 202303
		n := int(x)
		return certain(Civil(n/100, n%100, 1))
	case x >= 1e7 && x < 1e8: // 20230308
		n := int(x)
		return certain(Civil(n/10000, n/100%100, n%100))
	case x >= 1e8 && x < 5e9: // seconds
		return certain(math.Floor(x / secondsPerDay))
	case x >= 1e11 && x < 5e12: // milliseconds
		return certain(math.Floor(x / 1000 / secondsPerDay))
	}
	return Day{}, false
}

// monthNames holds, for each month, how its name begins in English, German,
// the Scandinavian languages, Dutch, French, Spanish and Italian.
var monthNames = [12][]string{
	{"jan", "ene", "gen"}, {"feb", "fév", "fev"}, {"mar", "mär", "mrz", "mrt", "maa"}, {"apr", "avr", "abr"},
	{"may", "mai", "maj", "mei", "mag"}, {"jun", "juin", "giu"}, {"jul", "juil", "lug"}, {"aug", "aoû", "aou", "ago"},
	{"sep", "set"}, {"oct", "okt", "ott"}, {"nov"}, {"dec", "dez", "des", "déc", "dic"},
}

var fillerWords = strings.Fields("st nd rd th of de t mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday")

// withoutTime cuts off a time of day and what follows it, such as a zone: a
// row belongs to the date that is written.
func withoutTime(cell string) string {
	colon := strings.IndexByte(cell, ':')
	if colon < 0 {
		return cell
	}
	return strings.TrimRight(cell[:colon], "0123456789")
}

// dateParts returns the numbers of a date, and its month if that is a word.
func dateParts(cell string) (parts [3]string, count, month int, ok bool) {
	for cell != "" {
		end := 1
		switch b := cell[0]; {
		case numeral.IsDigit(b):
			for end < len(cell) && numeral.IsDigit(cell[end]) {
				end++
			}
			if count == len(parts) || end > 4 {
				return parts, 0, 0, false
			}
			parts[count] = cell[:end]
			count++
		case strings.IndexByte("-/., ", b) < 0:
			end = strings.IndexFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) })
			if end < 0 {
				end = len(cell)
			}
			word := strings.ToLower(cell[:end])
			if slices.Contains(fillerWords, word) {
				break
			}
			if month != 0 { // a second word
				return parts, 0, 0, false
			}
			month = monthNumber(word)
			if month == 0 {
				return parts, 0, 0, false
			}
		}
		cell = cell[end:]
	}
	return parts, count, month, true
}

// monthNumber returns the month, from 1, that a word in lower case begins like, or 0.
func monthNumber(word string) int {
	return 1 + slices.IndexFunc(monthNames[:], func(names []string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(word, name) })
	})
}

// scanPeriod reads Stata's 2013m1, 2013w5, 2013q1 and 2013h1, and also 2013-Q1
// and Q1 2013. A quarter or a half stands for its last day, as accounts do.
func scanPeriod(cell string) (Day, bool) {
	i := strings.IndexAny(cell, "mwqhMWQH")
	if i < 0 || len(cell) > 8 {
		return Day{}, false
	}
	yearText := strings.TrimRight(cell[:i], " -")
	part := cell[i+1:]
	if i == 0 {
		part = cell[1:2]
		yearText = strings.TrimLeft(cell[2:], " -/")
	}
	if len(yearText) != 4 || !IsDigits(yearText) || !IsDigits(part) {
		return Day{}, false
	}
	year, _ := strconv.Atoi(yearText)
	n, _ := strconv.Atoi(part)
	switch letter := unicode.ToLower(rune(cell[i])); {
	case letter == 'm':
		return certain(Civil(year, n, 1))
	case letter == 'w' && n >= 1 && n <= 52:
		return certain(Civil(year, 1, 1) + 7*float64(n-1))
	case letter == 'q' && n >= 1 && n <= 4:
		return certain(MonthEnd(year, 3*n))
	case letter == 'h' && n >= 1 && n <= 2:
		return certain(MonthEnd(year, 6*n))
	}
	return Day{}, false
}

// scanISO reads 2023-03-18, which is what most files have, without the general search.
func scanISO(cell string) (Day, bool) {
	if len(cell) != 10 || cell[4] != '-' || cell[7] != '-' || !IsDigits(cell[:4]) || !IsDigits(cell[5:7]) || !IsDigits(cell[8:]) {
		return Day{}, false
	}
	twoDigits := func(i int) int { return int(cell[i]-'0')*10 + int(cell[i+1]-'0') }
	year := 100*twoDigits(0) + twoDigits(2)
	return certain(Civil(year, twoDigits(5), twoDigits(8)))
}

// ScanDate reads a date that is written with separators or a month's name. A
// month without a day stands for its first.
func ScanDate(cell string) (Day, bool) {
	if len(cell) < 6 || len(cell) > 80 {
		return Day{}, false
	}
	if d, ok := scanISO(cell); ok {
		return d, true
	}
	if d, ok := scanPeriod(cell); ok {
		return d, true
	}
	if len(cell) == 8 && IsDigits(cell) { // a number, whatever else it is
		return Day{}, false
	}
	cell = withoutTime(strings.Map(numeral.Fold, cell))
	if d, ok := scanSigns(cell); ok {
		return d, true
	}
	return scanParts(cell)
}

// scanParts reads a date from its numbers and its month's name.
func scanParts(cell string) (Day, bool) {
	parts, count, month, ok := dateParts(cell)
	if !ok {
		return Day{}, false
	}
	var n [3]int
	for i := range count {
		n[i], _ = strconv.Atoi(parts[i]) // at most four digits
	}
	yearFirst := len(parts[0]) == 4
	switch {
	case month != 0 && count == 1 && yearFirst: // Mar 2023
		return certain(Civil(n[0], month, 1))
	case month != 0 && count == 2 && yearFirst: // 2023 Mar 18
		return certain(Civil(n[0], month, n[1]))
	case month != 0 && count == 2: // 18-Mar-23 or Mar 18, 2023
		return certain(Civil(fullYear(parts[1], n[1]), month, n[0]))
	case month != 0: // with too few numbers, or too many
	case numeral.IsNumber(cell) || strings.Contains(strings.TrimRight(cell, ", "), ","): // a number, or a list of them
	case count == 2 && yearFirst: // 2023-03
		return certain(Civil(n[0], n[1], 1))
	case count == 3 && yearFirst: // 2023/03/18
		return certain(Civil(n[0], n[1], n[2]))
	case count == 3: // 03/04/21, in any order
		year := fullYear(parts[2], n[2])
		d := Day{DayFirst: Civil(year, n[1], n[0]), MonthFirst: Civil(year, n[0], n[1]), YearFirst: math.NaN()}
		if len(parts[0]) == 2 {
			d.YearFirst = Civil(fullYear(parts[0], n[0]), n[1], n[2])
		}
		return d, !math.IsNaN(d.DayFirst) || !math.IsNaN(d.MonthFirst) || !math.IsNaN(d.YearFirst)
	}
	return Day{}, false
}

// scanSigns reads a date with the East Asian signs for year, month and day: 2019年1月2日, or 2019년 1월.
func scanSigns(cell string) (Day, bool) {
	if !strings.ContainsAny(cell, "年년") {
		return Day{}, false
	}
	parts := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune("年月日년월일 ", r) })
	if len(parts) < 2 || len(parts) > 3 || !IsDigits(strings.Join(parts, "")) {
		return Day{}, false
	}
	n := [3]int{0, 0, 1} // year, month and day; a month alone stands for its first day
	for i, part := range parts {
		n[i], _ = strconv.Atoi(part) // one that is too long gives no date
	}
	return certain(Civil(fullYear(parts[0], n[0]), n[1], n[2]))
}

// fullYear reads a year of two digits as one from 1960 to 2059.
func fullYear(text string, year int) int {
	switch {
	case len(text) != 2:
		return year
	case year < 60:
		return 2000 + year
	}
	return 1900 + year
}
