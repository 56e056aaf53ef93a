package dataset

import (
	"time"

	"bankrisk/internal/data/calendar"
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

// addIndex gives the rows on whose days an index is quoted its level. A quote on a weekend without a row goes to the last row of its week.
func addIndex(rows []Row, quotes []observe.Observation) {
	const week = 7
	last := -1 // row up to the quote's day
	for _, quote := range quotes {
		for last+1 < len(rows) && rows[last+1].Day <= quote.Day {
			last++
		}
		if last < 0 || rows[last].Has(vocabulary.Market) {
			continue
		}
		weekday, age := calendar.Weekday(quote.Day), quote.Day-rows[last].Day
		if age == 0 || age < week && (weekday == time.Saturday || weekday == time.Sunday) {
			rows[last].Values[vocabulary.Market] = quote.Value
		}
	}
}
