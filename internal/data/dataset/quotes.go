package dataset

import (
	"slices"
	"time"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// RateLife is the number of months for which a rate holds, unless its series has fewer dates than that suits.
const RateLife = 3

// Rates is a series of them, oldest first and one for each day.
type Rates struct {
	all     []observe.Observation
	spacing int // the usual one, in days
}

// NewRates returns the Rates of some observations.
func NewRates(all []observe.Observation) Rates {
	r := Rates{all: all}
	if len(all) > 1 {
		days := make([]int, len(all))
		for i, o := range all {
			days[i] = o.Day
		}
		r.spacing = calendar.UsualGap(days)
	}
	return r
}

// holds reports whether the rate of one day still holds on another: for RateLife months, or for 1.5 times the usual spacing.
func (r Rates) holds(since, day int) bool {
	const surely = 28 * RateLife // spares most days the arithmetic of months
	age := day - since
	return age <= surely || 2*age <= 3*r.spacing || day <= calendar.AddMonths(since, RateLife)
}

// On returns a function that gives the rate on each of some rising days, and reports whether one holds. A single rate holds throughout.
func (r Rates) On() func(day int) (rate float64, holds bool) {
	next := 0
	return func(day int) (float64, bool) {
		if len(r.all) == 1 {
			return r.all[0].Value, true
		}
		for next < len(r.all) && r.all[next].Day <= day {
			next++
		}
		if next == 0 {
			return 0, false
		}
		return r.all[next-1].Value, r.holds(r.all[next-1].Day, day)
	}
}

// addRates gives each row that lacks a rate the one that holds on its day.
func addRates(rows []Row, rates Rates) {
	on := rates.On()
	for i := 0; i < len(rows) && len(rates.all) > 0; i++ {
		if rate, holds := on(rows[i].Day); holds && !rows[i].Has(vocabulary.Rate) {
			rows[i].Values[vocabulary.Rate] = rate
		}
	}
}

// Quotes says for which day a quote of the market index is.
type Quotes int

// The ways.
const (
	OnTheirDates  Quotes = iota
	AtWeekEnd            // it is dated on a Monday, and is that week's last
	AtMonthEnd           // it is dated on the first of a month, and is that month's last
	OnUnknownDays        // it could be either, so it is not used
)

// dateQuotes settles for which days the quotes of the index are. It asks if all are dated on the start of a period, and the prices are not.
func (s *Set) dateQuotes(said string) {
	const fewest = 4
	c := &s.Common
	for _, period := range []struct {
		quotes  Quotes
		name    string
		isStart func(day int) bool
	}{
		{AtWeekEnd, "Mondays", func(day int) bool { return calendar.Weekday(day) == time.Monday }},
		{AtMonthEnd, "the first of a month", func(day int) bool { return calendar.FirstDay(calendar.MonthOf(day)) == day }},
	} {
		isOther := func(day int) bool { return !period.isStart(day) }
		if c.Market.Count < fewest || said == "own" || slices.ContainsFunc(c.Market.Sorted(), func(o observe.Observation) bool { return isOther(o.Day) }) {
			continue
		}
		switch others := len(slices.DeleteFunc(slices.Clone(c.Days), period.isStart)); {
		case 10*others < len(c.Days): // the prices are dated in the same way
		case said == "start":
			c.Quotes = period.quotes
		default:
			c.Quotes = OnUnknownDays
			s.find(finding.Finding{Kind: finding.IndexDates, Detail: period.name})
		}
	}
}

// days returns the first and the last on which a row may be for a quote. A quote on a weekend goes to the last row of its week.
func (q Quotes) days(date int) (first, last int) {
	const week = 7
	switch weekday := calendar.Weekday(date); {
	case q == AtWeekEnd:
		return date, date + week - 1
	case q == AtMonthEnd:
		last = calendar.MonthEnd(date)
		return last - week + 1, last
	case weekday == time.Saturday || weekday == time.Sunday:
		return date - week + 1, date
	}
	return date, date
}

// addIndex gives the rows on whose days an index is quoted its level.
func addIndex(rows []Row, quotes []observe.Observation, q Quotes) {
	row := -1 // the last one up to the quote's last day
	for i := 0; i < len(quotes) && q != OnUnknownDays; i++ {
		first, last := q.days(quotes[i].Day)
		for row+1 < len(rows) && rows[row+1].Day <= last {
			row++
		}
		if row >= 0 && rows[row].Day >= first && !rows[row].Has(vocabulary.Market) {
			rows[row].Values[vocabulary.Market] = quotes[i].Value
		}
	}
}
