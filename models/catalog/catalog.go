// Package catalog declares every calculator, one to a file.
package catalog

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
)

// The groups of the home page.
const (
	groupLenders = "Banks as lenders"
	groupCapital = "Capital"
	groupBonds   = "Bank bonds"
	groupFirm    = "The single firm"
	groupMarket  = "From market data"
)

var (
	groups      = []string{groupLenders, groupCapital, groupBonds, groupFirm, groupMarket}
	calculators []*calc.Calculator
)

// register adds a calculator; each file calls it from its init.
func register(c *calc.Calculator) {
	calculators = append(calculators, c)
	slices.SortFunc(calculators, func(a, b *calc.Calculator) int {
		return cmp.Or(slices.Index(groups, a.Group)-slices.Index(groups, b.Group), a.Order-b.Order)
	})
}

// All returns the calculators in the order of the home page.
func All() []*calc.Calculator { return slices.Clone(calculators) }

// Lookup returns the calculator with the given id.
func Lookup(id string) (*calc.Calculator, error) {
	ids := make([]string, len(calculators))
	for i, c := range calculators {
		if ids[i] = c.ID; c.ID == id {
			return c, nil
		}
	}
	return nil, calc.Refuse(id, "is not a calculator; did you mean %s?", calc.Nearest(id, ids))
}
