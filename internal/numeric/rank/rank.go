// Package rank sorts a long column once, in linear time, and gives its ties, its ranks and its quantiles.
package rank

import (
	"iter"
	"math"
)

// Order holds the rows of a column from its highest value to its lowest. Rows with equal values keep their order.
type Order struct {
	rows   []int32
	starts []int32 // in rows, of each run of equal values; the last is len(rows)
}

// entry is a row with a key that rises as its value falls.
type entry struct {
	key uint64
	row int32
}

// Of returns the order of some values. It leaves out the rows that have NaN.
func Of(values []float64) Order {
	entries := make([]entry, 0, len(values))
	for row, x := range values {
		if !math.IsNaN(x) {
			entries = append(entries, entry{keyOf(x), int32(row)})
		}
	}
	entries = radixSort(entries)
	o := Order{rows: make([]int32, len(entries)), starts: make([]int32, 0, len(entries)+1)}
	for i, e := range entries {
		o.rows[i] = e.row
		if i == 0 || e.key != entries[i-1].key {
			o.starts = append(o.starts, int32(i))
		}
	}
	o.starts = append(o.starts, int32(len(entries)))
	return o
}

// keyOf uses that the bits of a positive number rise with it, and those of a negative one rise as it falls.
func keyOf(x float64) uint64 {
	if x < 0 {
		return math.Float64bits(x)
	}
	return math.MaxInt64 - math.Float64bits(math.Abs(x)) // −0 ties with 0
}

// radixSort sorts by one digit of the keys at a time, the lowest first. It uses the memory of its argument.
func radixSort(entries []entry) []entry {
	const digitBits, digits = 11, 1 << 11
	spare := make([]entry, len(entries))
	for shift := 0; shift < 64; shift += digitBits {
		var places [digits]int32
		for _, e := range entries {
			places[e.key>>shift%digits]++
		}
		var before int32
		for digit, count := range places {
			places[digit] = before
			before += count
		}
		for _, e := range entries {
			digit := e.key >> shift % digits
			spare[places[digit]] = e
			places[digit]++
		}
		entries, spare = spare, entries
	}
	return entries
}

// Rows returns the rows, from the highest value. The caller must not change them.
func (o Order) Rows() []int32 { return o.rows }

// Ties returns where each run of rows that have one value starts and ends in Rows.
func (o Order) Ties() iter.Seq2[int32, int32] {
	return func(yield func(from, to int32) bool) {
		for i := 1; i < len(o.starts); i++ {
			if !yield(o.starts[i-1], o.starts[i]) {
				return
			}
		}
	}
}

// Within returns the rank of each row within its group, from 1 for the highest value. Tied rows share the mean of their ranks.
// Groups count from 0. A row whose group is negative gets the rank NaN, and so does one that the order lacks.
func (o Order) Within(groupOf []int32, groups int) []float64 {
	ranks := make([]float64, len(groupOf))
	for row := range ranks {
		ranks[row] = math.NaN()
	}
	above, tied := make([]int, groups), make([]int, groups)
	for from, to := range o.Ties() {
		tie := o.rows[from:to]
		for _, row := range tie {
			if group := groupOf[row]; group >= 0 {
				tied[group]++
			}
		}
		for _, row := range tie {
			if group := groupOf[row]; group >= 0 {
				ranks[row] = float64(above[group]) + float64(tied[group]+1)/2
			}
		}
		for _, row := range tie {
			if group := groupOf[row]; group >= 0 {
				above[group] += tied[group]
				tied[group] = 0
			}
		}
	}
	return ranks
}

// Quantile interpolates between sorted values, as R and Excel do by default. Of none it is NaN.
func Quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	below, part := math.Modf(p * float64(len(sorted)-1))
	low, high := sorted[int(below)], sorted[min(int(below)+1, len(sorted)-1)]
	return low + part*(high-low)
}
