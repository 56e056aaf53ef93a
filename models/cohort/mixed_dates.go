package cohort

import (
	"math"
	"slices"
)

// datesKey holds the terms that fix the dates at which a Mixed bank's factors are needed.
type datesKey struct {
	horizon                float64
	auditsPerYear, cohorts int
	maturities             [MaxBooks]float64 // of the risky books
}

func (k *mixedBooks) datesKey() datesKey {
	key := datesKey{horizon: k.Horizon, auditsPerYear: k.AuditsPerYear, cohorts: k.Cohorts}
	for i, b := range k.risky {
		key.maturities[i] = b.LoanMaturity
	}
	return key
}

// dates are today, the audits, and the days on which any loan is renewed.
type dates struct {
	times  []float64 // in order; the first is today
	audits []int     // their places in times

	// The simulation integrates over z: a weighted sum of a factor's increments, scaled to be standard normal.
	weights []float64 // of each increment
	clock   []float64 // the variance of that sum up to each date
	slope   []float64 // the derivative of the factor at each date by z
}

var sharedDates = cache[datesKey, *dates]{build: newDates}

func (d *dates) bytes() int { return 40 * len(d.times) }

func newDates(key datesKey) *dates {
	bank := Mixed{Horizon: key.horizon, AuditsPerYear: key.auditsPerYear}
	d := &dates{times: []float64{0}}
	for k := range bank.Audits() {
		d.times = append(d.times, bank.auditTime(k))
	}
	for _, maturity := range key.maturities {
		c := calendar{key.cohorts, maturity, key.horizon, Paper}
		for step := 1.0; maturity > 0 && step < c.end(); step++ {
			d.times = append(d.times, step*c.gap())
		}
	}
	slices.Sort(d.times)
	d.times = slices.CompactFunc(d.times, func(a, b float64) bool { return math.Abs(a-b) < sameTime*key.horizon })
	for k := range bank.Audits() {
		d.audits = append(d.audits, d.place(bank.auditTime(k)))
	}
	d.weigh()
	return d
}

// place returns the index of the date that is nearest to a time.
func (d *dates) place(time float64) int {
	i, _ := slices.BinarySearch(d.times, time)
	if i == len(d.times) || i > 0 && time-d.times[i-1] < d.times[i]-time {
		return i - 1
	}
	return i
}

// weigh gives an early increment more weight than a late one, since more audits see it.
// Any positive weights give the right mean. These give a small error, both where closure is likely and where it is rare.
func (d *dates) weigh() {
	d.clock, d.slope = make([]float64, len(d.times)), make([]float64, len(d.times))
	for i := range len(d.times) - 1 {
		passed, _ := slices.BinarySearch(d.audits, i+1)
		ahead := 1 - float64(passed)/float64(len(d.audits))
		weight, years := 1+3*math.Sqrt(ahead), d.times[i+1]-d.times[i]
		d.weights = append(d.weights, weight)
		d.clock[i+1] = d.clock[i] + weight*weight*years
		d.slope[i+1] = d.slope[i] + weight*years
	}
	for i := range d.slope {
		d.slope[i] /= math.Sqrt(d.clock[len(d.clock)-1])
	}
}
