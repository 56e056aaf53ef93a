package history

import (
	"math"
	"slices"
)

// inverter finds the assets behind a fixed set of equities, at one volatility
// after another. The unit of money is the discounted face value of the debt.
type inverter struct {
	columns []int        // of the tiles in which the equities lie
	curves  []polynomial // for each column, at the last volatility
	points  []point      // for each equity
}

// point says where an equity lies among the tiles.
type point struct {
	column int // an index of the inverter's columns
	place  float64
}

// reset gives the inverter other equities, as their logs. It uses its memory again.
func (v *inverter) reset(logEquities []float64) {
	columns := v.columns[:0]
	points := resized(v.points, len(logEquities))
	index := 0
	for i, logEquity := range logEquities {
		column, place := locate(logEquity, tileWidth)
		if i == 0 || column != columns[index] { // most equities lie in the column of the one before
			index = slices.Index(columns, column)
			if index < 0 {
				index = len(columns)
				columns = append(columns, column)
			}
		}
		points[i] = point{index, place}
	}
	v.columns, v.points = columns, points
	v.curves = resized(v.curves, len(columns))
}

// invert sets the log of each equity's assets, where that log has the standard deviation sd at maturity.
func (v *inverter) invert(logs []float64, sd float64) {
	logSD := math.Log(sd)
	curves := v.curves
	for i, column := range v.columns {
		curves[i].set(column, logSD)
	}
	for i, p := range v.points {
		logs[i] = curves[p.column].at(p.place)
	}
}

// resized returns a slice of n elements of any value, in the memory of s if that is enough.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
