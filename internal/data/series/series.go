// Package series tells from the way a column moves through time whether it can
// be what its heading says. Values are oldest first.
package series

import (
	"math"
	"slices"
)

// Median returns the middle value, or the lower of the two; of no values, NaN.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	return sorted[(len(values)-1)/2]
}

// Gaps returns the differences between neighbours.
func Gaps(values []float64) []float64 {
	gaps := make([]float64, max(len(values)-1, 0))
	for i := range gaps {
		gaps[i] = values[i+1] - values[i]
	}
	return gaps
}

// Swings reports whether positive values often turn: up by more than a share
// and then down by as much, or the reverse. Independent draws, such as daily
// volumes, turn on about half of the rows; shares and accounts all but never.
func Swings(values []float64, share float64) bool {
	turns := 0
	for i := 2; i < len(values); i++ {
		before, x, after := values[i-2], values[i-1], values[i]
		isPeak := x > max(before, after)*(1+share)
		isTrough := x*(1+share) < min(before, after)
		if isPeak || isTrough {
			turns++
		}
	}
	return turns >= 2 && 6*turns > len(values)-2 // on over a sixth of the inner rows
}

// Leap returns the first index at which positive values change by more than a factor, or 0.
func Leap(values []float64, factor float64) int {
	for i := 1; i < len(values); i++ {
		if values[i] > factor*values[i-1] || factor*values[i] < values[i-1] {
			return i
		}
	}
	return 0
}

// Scatters reports whether positive values scatter around one level, as gross
// returns and volumes do. A price wanders: it stays near its last value, and
// moves further in a long time than in a short one. It takes 30 values to tell.
func Scatters(values []float64) bool {
	n := len(values)
	if n < 30 {
		return false
	}
	var mean, spread, steps float64
	for _, x := range values {
		mean += x / float64(n)
	}
	for i, x := range values {
		spread += (x - mean) * (x - mean)
		if i > 0 {
			steps += (x - values[i-1]) * (x - values[i-1])
		}
	}
	if steps <= 1.3*spread { // Durbin and Watson's ratio: 2 for noise, near 0 for a walk
		return false
	}
	move := func(lag int) float64 { // a median, so that one wrong price does not decide
		sizes := make([]float64, n-lag)
		for i := range sizes {
			sizes[i] = math.Abs(values[i+lag] - values[i])
		}
		return Median(sizes)
	}
	return move(n/4) < 1.6*move(1)
}

// wholePoint is a move of one percentage point, with room for rounding.
const wholePoint = 0.0095

// RateLeaps returns the indexes at which a rate, as a decimal, moves by a whole
// point within a week, or by as much for the root of a longer time. It also
// returns the median size of all moves that are not zero, on the same scale.
func RateLeaps(days, rates []float64) (leaps []int, usual float64) {
	var sizes []float64
	for i := 1; i < len(rates); i++ {
		weeks := max(1, (days[i]-days[i-1])/7)
		size := math.Abs(rates[i]-rates[i-1]) / math.Sqrt(weeks)
		if size > wholePoint {
			leaps = append(leaps, i)
		}
		if size > 0 {
			sizes = append(sizes, size)
		}
	}
	if len(sizes) == 0 {
		return nil, 0
	}
	return leaps, Median(sizes)
}
