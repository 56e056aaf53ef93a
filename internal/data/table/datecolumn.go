package table

import (
	"math"
	"strconv"
	"strings"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
)

func (t *Table) parseDates(c *Column, order string) error {
	dayFirst, monthFirst := make([]float64, t.Len()), make([]float64, t.Len())
	// The first rows that prove each order, and the first that depends on it.
	provesDay, provesMonth, depends := -1, -1, -1
	epoch, err := t.epoch(c, order)
	if err != nil {
		return err
	}
	if epoch == stataEpoch {
		c.order = "stata"
	}
	for row := t.Len() - 1; row >= 0; row-- {
		d, ok := scanDate(t.Cell(row, c.Index))
		if !ok {
			d, ok = numericDate(t.Cell(row, c.Index), epoch)
		}
		if c.Quantity == "maturity" || c.Quantity == "maturity_date" {
			d = d.ahead(t.Cell(row, c.Index))
		}
		switch {
		case !ok:
			d.dayFirst, d.monthFirst = math.NaN(), math.NaN()
		case math.IsNaN(d.monthFirst):
			provesDay = row
		case math.IsNaN(d.dayFirst):
			provesMonth = row
		case d.dayFirst != d.monthFirst:
			depends = row
		}
		dayFirst[row], monthFirst[row] = d.dayFirst, d.monthFirst
	}
	switch {
	case provesDay >= 0 && provesMonth >= 0:
		return calc.Refuse(calc.KeyFile, "mixes two orders of dates: %s has the day first, and %s the month", t.Place(provesDay, c), t.Place(provesMonth, c))
	case order == "dmy" && provesMonth >= 0:
		return calc.Refuse(calc.KeyDateOrder, "does not fit %s, which has the month first", t.Place(provesMonth, c))
	case order == "mdy" && provesDay >= 0:
		return calc.Refuse(calc.KeyDateOrder, "does not fit %s, which has the day first", t.Place(provesDay, c))
	case order == "mdy" || provesMonth >= 0:
		c.Values, c.order = monthFirst, "mdy"
	case order == "dmy" || provesDay >= 0:
		c.Values, c.order = dayFirst, "dmy"
	case depends < 0 || isDotted(t.Cell(depends, c.Index)):
		c.Values = dayFirst
	default:
		return calc.Refuse(calc.KeyDateOrder, "must be %s or %s for this file: %s is %s with the day first and %s with the month first",
			dateOrder("dmy"), dateOrder("mdy"), t.Place(depends, c), FormatDate(dayFirst[depends]), FormatDate(monthFirst[depends]))
	}
	return nil
}

// ahead reads a year of two digits as one from 1980 to 2079, as suits a maturity.
func (d day) ahead(cell string) day {
	for _, days := range []*float64{&d.dayFirst, &d.monthFirst} {
		if *days >= -3653 && *days < 3652 && !numeral.IsNumber(cell) && !strings.Contains(cell, strconv.Itoa(DateOf(*days).Year())) {
			*days = float64(DateOf(*days).AddDate(100, 0, 0).Unix() / secondsPerDay)
		}
	}
	return d
}

// ReadDate reads one day as a column would, under a calc.KeyDateOrder.
// Otherwise its refusal, which has no Key, says what the text must be.
func ReadDate(text, order string, maturity bool) (days float64, refusal *calc.FieldError) {
	d, ok := scanDate(text)
	if !ok && len(text) != 6 { // which would be a month
		epoch := float64(excelEpoch)
		if order == "stata" {
			epoch = stataEpoch
		}
		d, ok = numericDate(text, epoch)
	}
	if maturity {
		d = d.ahead(text)
	}
	switch {
	case !ok:
		return 0, &calc.FieldError{Problem: "must be a date that exists, such as 2024-06-15 or 15 Jun 2024"}
	case LacksDay(text):
		date := DateOf(d.dayFirst)
		first := civil(date.Year(), int(date.Month()), 1)
		last := first + float64(DateOf(first).AddDate(0, 1, -1).Day()-1)
		readings := []string{FormatDate(first), FormatDate(first + 14), FormatDate(last)}
		return 0, &calc.FieldError{Problem: "names no day: write it in full, such as " + strings.Join(readings[:2], ", ") + " or " + readings[2], Readings: readings}
	case math.IsNaN(d.dayFirst) || order == "mdy" && !math.IsNaN(d.monthFirst):
		return d.monthFirst, nil
	case math.IsNaN(d.monthFirst) || d.dayFirst == d.monthFirst || order == "dmy" || isDotted(text):
		return d.dayFirst, nil
	}
	readings := []string{FormatDate(d.dayFirst), FormatDate(d.monthFirst)}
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
	if isDigits(date) {
		return len(date) == 6
	}
	_, numbers, month, ok := dateParts(withoutTime(strings.Map(numeral.Fold, date)))
	return ok && !numeral.IsNumber(date) && (month != 0 && numbers == 1 || month == 0 && numbers == 2)
}

// isDotted reports whether a date is written as 03.04.2021, which has the day first wherever it is used.
func isDotted(cell string) bool { return strings.Count(withoutTime(cell), ".") >= 2 }

// The days, since 1970-01-01, from which programs count dates.
const (
	excelEpoch = -25569 // 1899-12-30
	macEpoch   = -24107 // 1904-01-01
	stataEpoch = -3653  // 1960-01-01, which SAS uses too
)

// lastStataDay is in 2039 by Stata's count, and in 1979 by a spreadsheet's.
const lastStataDay = 29220

// epoch returns the day from which a column's numbers count. Where a
// spreadsheet's count and Stata's both give likely years, the one holds that
// puts the dates on trading days or at the ends of months.
func (t *Table) epoch(c *Column, order string) (float64, error) {
	own := float64(excelEpoch)
	if t.from1904 {
		own = macEpoch
	}
	if order == "stata" {
		return stataEpoch, nil
	}
	var counts []float64
	first := 0
	for row := 0; row < t.Len() && order != "excel"; row++ {
		x, err := strconv.ParseFloat(t.Cell(row, c.Index), 64)
		if err == nil && x > lastStataDay || len(counts) == 0 && row == sampleRows {
			return own, nil
		}
		if err == nil && x >= 1e4 {
			if counts = append(counts, math.Floor(x)); len(counts) == 1 {
				first = row
			}
		}
	}
	if len(counts) == 0 {
		return own, nil
	}
	ownFits, stataFits := fitsCalendar(counts, own), fitsCalendar(counts, stataEpoch)
	switch {
	case ownFits == stataFits:
		return 0, calc.Refuse(calc.KeyDateOrder, "must be %s or %s for this file: %s is %s as a spreadsheet counts days and %s as Stata and SAS do",
			dateOrder("excel"), dateOrder("stata"), t.Place(first, c), FormatDate(counts[0]+own), FormatDate(counts[0]+stataEpoch))
	case stataFits:
		t.Notef("%s counts days from 1960, as Stata and SAS do: %s is %s.", t.Heading(c), t.Cell(first, c.Index), FormatDate(counts[0]+stataEpoch))
		return stataEpoch, nil
	}
	return own, nil
}

// fitsCalendar reports whether counts of days are all weekdays, or all the last or the first of a month.
func fitsCalendar(counts []float64, epoch float64) bool {
	weekdays, lasts, firsts := true, true, true
	for _, count := range counts {
		date := DateOf(count + epoch)
		weekdays = weekdays && date.Weekday() != time.Saturday && date.Weekday() != time.Sunday
		lasts, firsts = lasts && date.AddDate(0, 0, 1).Day() == 1, firsts && date.Day() == 1
	}
	return weekdays && len(counts) >= 10 || (lasts || firsts) && len(counts) >= 3
}
