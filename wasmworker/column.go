package wasmworker

import (
	"math"

	"bankrisk/internal/calc"
)

// Column holds one output for a run of cells.
type Column struct {
	Values, SE []float64
	Notes      map[int]calc.Message
}

// boundSE in place of a standard error marks an upper bound.
const boundSE = -1

// NewColumn returns a column of n cells.
func NewColumn(n int) Column {
	return Column{make([]float64, n), make([]float64, n), map[int]calc.Message{}}
}

// Put stores an output of a cell's result, or the reason why the cell has none.
func (c Column) Put(i int, output string, result *calc.Result, err error) {
	c.Values[i] = math.NaN()
	if err != nil {
		c.Notes[i] = calc.MessageOf(err)
		return
	}
	v, ok := result.Values[output]
	if !ok {
		v.Missing = "this result does not exist at these inputs"
	}
	if v.Missing != "" {
		c.Notes[i] = v.Why()
		return
	}
	c.Values[i], c.SE[i] = v.Number, v.SE
	if v.Bound {
		c.SE[i] = boundSE
	}
	var warnings []calc.Message
	for _, note := range result.Notes {
		if note.Warning {
			warnings = append(warnings, note.Message())
		}
	}
	if warnings != nil {
		c.Notes[i] = calc.JoinMessages(warnings, " ")
	}
}

func (c Column) copyCell(i int, from Column, j int) {
	c.Values[i], c.SE[i] = from.Values[j], from.SE[j]
	if note, ok := from.Notes[j]; ok {
		c.Notes[i] = note
	}
}
