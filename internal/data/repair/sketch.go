package repair

import (
	"math"
	"slices"
	"sort"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/series"
)

// Sketch draws the part of a bank's series that a finding is about. DotsUnder returns all of it under a policy.
func Sketch(f finding.Finding, p Policy, quantity string, dotsUnder func(Policy) []calc.Dot) *calc.Sketch {
	s := &calc.Sketch{Quantity: quantity, IsRepaired: f.Repair == finding.Made, Undated: f.Undated}
	known := func(p Policy) []calc.Dot {
		return slices.DeleteFunc(dotsUnder(p), func(d calc.Dot) bool { return !(d.Value > 0) || math.IsInf(d.Value, 0) })
	}
	if f.Repair == finding.NoRepair {
		s.Before = known(p)
	} else {
		s.Before, s.After = known(p.With(f, false)), known(p.With(f, true))
	}
	if len(s.Before) > 0 && (f.Kind.IsDated() || f.Kind == finding.Padded) {
		s.First, s.Last = f.First, f.First
		if f.Count > 0 {
			s.Last = f.Last
		}
		first, last := surroundings(s.Before, f)
		isOutside := func(d calc.Dot) bool { return d.Day < first || d.Day > last }
		s.Before = slices.DeleteFunc(s.Before, isOutside)
		s.After = slices.DeleteFunc(s.After, isOutside)
	}
	s.Before = thinned(s.Before)
	s.After = thinned(s.After)
	return s
}

// surroundings returns the days of a finding, with some rows of a series on either side.
func surroundings(all []calc.Dot, f finding.Finding) (first, last int) {
	const leastMargin = 40
	rowFrom := func(day int) int { return sort.Search(len(all), func(i int) bool { return all[i].Day >= day }) }
	start, end := rowFrom(f.First), rowFrom(f.First)
	for _, day := range []int{f.From, f.Until} {
		if row := rowFrom(day); row > 0 && (row < len(all) || f.Count > 0) {
			start, end = min(start, row), max(end, row)
		}
	}
	margin := max(leastMargin, (end-start)/2)
	return all[max(min(start, len(all)-1)-margin, 0)].Day, all[min(end+margin, len(all)-1)].Day
}

// thinned keeps the dots that a small chart needs.
func thinned(all []calc.Dot) (kept []calc.Dot) {
	const mostDots = 400
	values := make([]float64, len(all))
	for i, d := range all {
		values[i] = d.Value
	}
	for _, i := range series.Thin(values, mostDots) {
		kept = append(kept, all[i])
	}
	return kept
}
