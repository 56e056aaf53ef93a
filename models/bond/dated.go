package bond

import (
	"errors"
	"time"
)

// DayCount is a rule for the share of a coupon period that has run. Dates are midnights in UTC.
type DayCount int

// The day counts, as ISDA (2006, section 4.16) defines them.
const (
	ActualActual DayCount = iota // ICMA's: the days run over the days of the period
	Thirty360                    // the bond basis: a 31st at the end counts as the 30th only if the start is a 30th or 31st
	ThirtyE360                   // every 31st counts as the 30th
	Thirty360US                  // not ISDA's: the bond basis, after February's last day at the start has become the 30th
)

// The lengths of a month and a year under the 30/360 rules.
const (
	daysPerMonth = 30
	daysPerYear  = 360
)

// Share returns how much of a period has run on a day. It is at most 1, which
// a period of 30-day months that starts at the end of February would pass.
func (c DayCount) Share(p Period, day time.Time, frequency int) float64 {
	if c == ActualActual {
		return day.Sub(p.Start).Hours() / p.End.Sub(p.Start).Hours()
	}
	first := min(p.Start.Day(), daysPerMonth)
	last := day.Day()
	if c == Thirty360US && endsFebruary(p.Start) {
		first = daysPerMonth
		if endsFebruary(day) {
			last = daysPerMonth
		}
	}
	if c == ThirtyE360 || first == daysPerMonth {
		last = min(last, daysPerMonth)
	}
	months := monthOf(day) - monthOf(p.Start)
	days := daysPerMonth*months + last - first
	return min(1, float64(days*frequency)/daysPerYear)
}

func endsMonth(day time.Time) bool { return day.AddDate(0, 0, 1).Day() == 1 }

func endsFebruary(day time.Time) bool { return day.Month() == time.February && endsMonth(day) }

// monthOf numbers the months of all years in one sequence.
func monthOf(day time.Time) int { return 12*day.Year() + int(day.Month()) }

// Period runs from one coupon date up to the next.
type Period struct{ Start, End time.Time }

// Schedule is a bond's coupon dates. They step back from Maturity, stay at month ends if it is one, and know no holidays.
type Schedule struct {
	Maturity  time.Time
	Frequency int // coupons per year; it must divide 12
}

// Date returns the coupon date that lies n periods before Maturity.
func (s Schedule) Date(n int) time.Time {
	year, month, day := s.Maturity.Date()
	month -= time.Month(n * 12 / s.Frequency)
	monthEnd := time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC) // day 0 is the last of the month before
	if endsMonth(s.Maturity) || day >= monthEnd.Day() {
		return monthEnd
	}
	return monthEnd.AddDate(0, 0, day-monthEnd.Day())
}

// Period returns the coupon period that holds a day before Maturity, and the number of coupons that are paid after that day.
func (s Schedule) Period(day time.Time) (p Period, coupons int) {
	coupons = max(1, (monthOf(s.Maturity)-monthOf(day))*s.Frequency/12)
	for s.Date(coupons).After(day) {
		coupons++
	}
	return Period{s.Date(coupons), s.Date(coupons - 1)}, coupons
}

// Dated is a bond with a calendar.
type Dated struct {
	Schedule
	Coupon   float64 // per year, as a share of Face
	DayCount DayCount
}

// The reasons why a Dated bond has no Stream.
var (
	ErrFrequency = errors.New("the coupon periods are no whole months")
	ErrMatured   = errors.New("the bond has no time left to run")
)

// On returns the payments for one who buys on a day. With the share a of the present period run, payment k is
// (k − a)/Frequency years away. If that leaves the last payment no time, it is its actual days over 360 years away.
func (d Dated) On(settlement time.Time) (Stream, error) {
	if d.Frequency < 1 || 12%d.Frequency != 0 {
		return Stream{}, ErrFrequency
	}
	if !settlement.Before(d.Maturity) {
		return Stream{}, ErrMatured
	}
	period, coupons := d.Period(settlement)
	elapsed := d.DayCount.Share(period, settlement, d.Frequency)
	frequency := float64(d.Frequency)
	s := Stream{
		Coupon:      d.Coupon,
		Frequency:   d.Frequency,
		Times:       make([]float64, coupons),
		Accrued:     elapsed * Face * d.Coupon / frequency,
		Compounding: Compounding(d.Frequency),
	}
	for k := range s.Times {
		s.Times[k] = (float64(k+1) - elapsed) / frequency
	}
	if s.Maturity() == 0 {
		days := d.Maturity.Sub(settlement).Hours() / 24
		s.Times[0] = days / daysPerYear
	}
	return s, nil
}

// ToCall returns the payments of the bond if it is called on a date, at a price per Face.
// Its coupon dates then step back from that date.
func (d Dated) ToCall(settlement, call time.Time, price float64) (Stream, error) {
	d.Maturity = call
	s, err := d.On(settlement)
	s.Premium = price - Face
	return s, err
}
