package cells

import (
	"math"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
)

// Ahead reads a year of two digits as one from 1980 to 2079, as suits a maturity.
func (d Day) Ahead(cell string) Day {
	const start1960, start1980 = -3653, 3652
	for _, days := range []*float64{&d.DayFirst, &d.MonthFirst, &d.YearFirst} {
		if *days >= start1960 && *days < start1980 && !numeral.IsNumber(cell) && !strings.Contains(cell, strconv.Itoa(DateOf(*days).Year())) {
			*days = DaysOf(DateOf(*days).AddDate(100, 0, 0))
		}
	}
	return d
}

// ReadDate reads one day as a column would, under a calc.KeyDateOrder.
// Otherwise its refusal, which has no Key, says what the text must be.
func ReadDate(text, order string, maturity bool) (days float64, refusal *calc.FieldError) {
	d, ok := ScanDate(text)
	if !ok && len(text) != 6 { // which would be a month
		epoch := float64(ExcelEpoch)
		if order == "stata" {
			epoch = StataEpoch
		}
		d, ok = NumericDate(text, epoch)
	}
	if maturity {
		d = d.Ahead(text)
	}
	switch {
	case ok && order == "ymd" && !math.IsNaN(d.YearFirst) && !LacksDay(text):
		return d.YearFirst, nil
	case !ok || math.IsNaN(d.DayFirst) && math.IsNaN(d.MonthFirst):
		return 0, &calc.FieldError{Problem: "must be a date that exists, such as 2024-06-15 or 15 Jun 2024"}
	case LacksDay(text):
		date := DateOf(d.DayFirst)
		first := Civil(date.Year(), int(date.Month()), 1)
		last := first + float64(DateOf(first).AddDate(0, 1, -1).Day()-1)
		readings := []string{FormatDate(first), FormatDate(first + 14), FormatDate(last)}
		return 0, &calc.FieldError{Problem: "names no day: write it in full, such as " + strings.Join(readings[:2], ", ") + " or " + readings[2], Readings: readings}
	case math.IsNaN(d.DayFirst) || order == "mdy" && !math.IsNaN(d.MonthFirst):
		return d.MonthFirst, nil
	case math.IsNaN(d.MonthFirst) || d.DayFirst == d.MonthFirst || order == "dmy" || IsDotted(text):
		return d.DayFirst, nil
	}
	readings := []string{FormatDate(d.DayFirst), FormatDate(d.MonthFirst)}
	advice := calc.Advise(", or set %s to %s or %s", calc.InputName(calc.KeyDateOrder), dateOrder("dmy"), dateOrder("mdy"))
	refusal = calc.NewRefusal("", "", "is ambiguous: write %s%s", strings.Join(readings, " or "), advice)
	refusal.Readings = readings
	return 0, refusal
}

// LacksDay reports whether a date names only a month or another period, as 2030-06, 203006, Jun 2030 and 2030q2 do.
func LacksDay(date string) bool {
	if _, whole := scanISO(date); whole {
		return false
	}
	if _, period := scanPeriod(date); period {
		return true
	}
	if IsDigits(date) {
		return len(date) == 6
	}
	_, numbers, month, ok := dateParts(withoutTime(strings.Map(numeral.Fold, date)))
	return ok && !numeral.IsNumber(date) && (month != 0 && numbers == 1 || month == 0 && numbers == 2)
}

// IsDotted reports whether a date is written as 03.04.2021, which has the day first wherever it is used.
func IsDotted(cell string) bool { return strings.Count(withoutTime(cell), ".") >= 2 }

func dateOrder(value string) calc.Message { return calc.InputValue(calc.KeyDateOrder, value) }
