package panel

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
)

// table fills in a bank's part of the results, one row after another.
type table struct {
	remarker
	columns map[string][]float64 // of the outputs that are asked for
	row     int                  // the present one
}

// newTable gives a part an empty column for each output.
func newTable(part *study.Part, outputs []string, rows int) *table {
	t := &table{remarker: newRemarker(part, rows), columns: map[string][]float64{}}
	for _, key := range outputs {
		column := slices.Repeat([]float64{math.NaN()}, rows)
		t.columns[key] = column
		part.Values = append(part.Values, column)
	}
	return t
}

// wants reports whether any of some outputs is asked for.
func (t *table) wants(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return t.columns[key] != nil })
}

// set gives an output its value in the present row, if it is asked for and finite.
func (t *table) set(key string, x float64) {
	if column := t.columns[key]; column != nil && !math.IsInf(x, 0) {
		column[t.row] = x
	}
}

// setPositive sets an output that is above zero in theory. If it underflows, it becomes an upper bound.
func (t *table) setPositive(key string, x float64) {
	t.set(key, max(x, calc.Tiny))
	if x < calc.Tiny && t.wants(key) {
		t.noteBound(key)
	}
}

// omit says why some outputs have no value in the present row, if they are asked for.
func (t *table) omit(reason string, keys ...string) {
	var wanted []string
	for _, key := range keys {
		if t.wants(key) {
			wanted = append(wanted, key)
		}
	}
	if wanted != nil {
		t.noteOmission(reason, wanted)
	}
}
