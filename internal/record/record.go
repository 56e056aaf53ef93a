// Package record writes the columns by which an exported table explains its
// numbers: their model, units and inputs, and the program's version. They follow
// a table's own columns, so that the header stays on the first line.
package record

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
)

// The headings of the columns.
const (
	ModelColumn   = "model" // the calculator's id
	UnitsColumn   = "units"
	IdleColumn    = "inputs_without_effect"
	VersionColumn = "version"
)

// Measure is a column of numbers and their unit.
type Measure struct {
	Column string
	Unit   calc.Unit
}

// Units returns the cell of UnitsColumn: "pd, vol: decimal (0.01 is 1 %); maturity: years".
func Units(measures []Measure) string {
	var units []calc.Unit
	columns := map[calc.Unit][]string{}
	for _, m := range measures {
		if !slices.Contains(units, m.Unit) {
			units = append(units, m.Unit)
		}
		columns[m.Unit] = append(columns[m.Unit], m.Column)
	}
	groups := make([]string, len(units))
	for i, unit := range units {
		groups[i] = strings.Join(columns[unit], ", ") + ": " + unit.InFiles()
	}
	return strings.Join(groups, "; ")
}

// Idle returns the cell of IdleColumn: the keys, with spaces between them.
func Idle(in calc.Values) string { return strings.Join(in.IdleKeys(), " ") }
