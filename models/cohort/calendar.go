package cohort

import (
	"iter"
	"math"
)

// calendar holds the terms that fix the loans' dates. Time runs in steps of
// the gap between cohorts; the last step ends early, at the horizon.
type calendar struct {
	cohorts           int
	maturity, horizon float64
	convention        Convention
}

// loan is one link in a cohort's chain of loans.
type loan struct {
	first    bool    // made by today
	start    int     // the step at which it is made; today is 0
	from, to int     // the steps over which its collateral is random, counted from the origin
	years    float64 // their length
	age      float64 // of a first loan, today
	left     float64 // years still to run at the horizon
}

func (b *Bank) calendar() calendar {
	return calendar{b.Cohorts, b.LoanMaturity, b.Horizon, b.Convention}
}

// Loans returns the number of loans that all cohorts together make up to the horizon.
func (b Bank) Loans() int {
	c := b.calendar()
	return c.cohorts + int(math.Ceil(c.end())) - c.firstDue()
}

// gap returns the years between two cohorts.
func (c calendar) gap() float64 { return c.maturity / float64(c.cohorts) }

// end returns the horizon in steps. It is whole if it misses that only by rounding.
func (c calendar) end() float64 {
	steps := c.horizon / c.gap()
	if whole := math.Round(steps); math.Abs(steps-whole) < 1e-9*steps {
		return whole
	}
	return steps
}

// firstDue returns the step at which the oldest loan matures.
func (c calendar) firstDue() int {
	if c.convention == Thesis {
		return 1
	}
	return 0
}

// origin returns the step from which the common factor is random.
func (c calendar) origin() int {
	if c.convention == Thesis {
		return 1 - c.cohorts
	}
	return 0
}

// steps returns the length in years of each step from the origin to the horizon.
func (c calendar) steps() []float64 {
	var years []float64
	end := c.end()
	for i := float64(c.origin()); i < end; i++ {
		years = append(years, min(1, end-i)*c.gap())
	}
	return years
}

// schedule is the loans of a calendar.
type schedule []loan

var sharedLoans = cache[calendar, schedule]{build: calendar.loans}

func (s schedule) bytes() int {
	const loanBytes = 56
	return loanBytes * len(s)
}

// loans returns each cohort's chain in turn, the oldest cohort first.
func (c calendar) loans() schedule {
	end := c.end()
	gap := c.gap()
	origin := c.origin()
	last := int(math.Ceil(end))
	loans := make([]loan, 0, c.cohorts+last)
	for j := range c.cohorts {
		made := j + c.firstDue() - c.cohorts
		for start := made; start < last; start += c.cohorts {
			from := max(start, origin)
			due := start + c.cohorts
			loans = append(loans, loan{
				first: start == made,
				start: start,
				from:  from - origin,
				to:    min(due, last) - origin,
				years: (min(float64(due), end) - float64(from)) * gap,
				age:   float64(-start) * gap,
				left:  max(0, float64(due)-end) * gap,
			})
		}
	}
	return loans
}

// chains yields the loans of each cohort.
func chains(loans []loan) iter.Seq[[]loan] {
	return func(yield func([]loan) bool) {
		begin := 0
		for i := range loans {
			if i+1 < len(loans) && !loans[i+1].first {
				continue
			}
			if !yield(loans[begin : i+1]) {
				return
			}
			begin = i + 1
		}
	}
}

// Timeline returns, for each cohort, the dates in years from today at which
// its loans are made, and last the date at which the final one matures.
func (b Bank) Timeline() ([][]float64, error) {
	if b.Loans() > MaxLoans {
		return nil, ErrLoans
	}
	c := b.calendar()
	var timeline [][]float64
	for chain := range chains(c.loans()) {
		dates := make([]float64, len(chain)+1)
		for i := range dates {
			dates[i] = float64(chain[0].start+i*c.cohorts) * c.gap()
		}
		timeline = append(timeline, dates)
	}
	return timeline, nil
}
