package series

import (
	"math"
	"slices"
)

// Thin returns the places of at most some values to draw, rising.
// Of a longer series it keeps the ends, and the lowest and the highest value of each stretch, so that no crash is lost.
func Thin(values []float64, most int) (kept []int) {
	n := len(values)
	if n <= most {
		for i := range n {
			kept = append(kept, i)
		}
		return kept
	}
	stretches := most/2 - 1
	kept = []int{0, n - 1}
	for k := range stretches {
		from, to := k*n/stretches, (k+1)*n/stretches
		low, high := from, from
		for i := from; i < to; i++ {
			if values[i] < values[low] || math.IsNaN(values[low]) {
				low = i
			}
			if values[i] > values[high] || math.IsNaN(values[high]) {
				high = i
			}
		}
		kept = append(kept, low, high)
	}
	slices.Sort(kept)
	return slices.Compact(kept)
}
