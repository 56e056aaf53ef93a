// Package leverage tells whether a bank's equity and liabilities can be in one unit.
package leverage

import "bankrisk/internal/numeric/tie"

// A working bank's equity is about 2 % to 40 % of its liabilities. A slip between
// thousands, millions and billions moves that ratio past these limits.
const (
	MinEquityRatio = 0.005
	MaxEquityRatio = 10
)

// OneUnit reports whether a bank's equity and liabilities can be in one unit.
func OneUnit(equity, liabilities float64) bool {
	return tie.Difference(equity, MinEquityRatio*liabilities) >= 0 && tie.Difference(equity, MaxEquityRatio*liabilities) <= 0
}
