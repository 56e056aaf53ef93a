// Package catalog declares every calculator, one to a file.
package catalog

import (
	"cmp"
	"maps"
	"slices"
	"sync"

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
	groups       = []string{groupLenders, groupCapital, groupBonds, groupFirm, groupMarket}
	declarations = map[string]func() *calc.Calculator{}
)

// register adds a calculator; each file calls it from its init. The declaration
// runs on first use, so that a worker starts with only its own page's.
func register(id string, declare func() *calc.Calculator) {
	if declarations[id] != nil {
		panic("two calculators have the id " + id)
	}
	declarations[id] = sync.OnceValue(func() *calc.Calculator {
		c := declare()
		c.ID = id
		return c
	})
}

// All returns the calculators in the order of the home page.
func All() []*calc.Calculator {
	var all []*calc.Calculator
	for _, declared := range declarations {
		all = append(all, declared())
	}
	slices.SortFunc(all, func(a, b *calc.Calculator) int {
		return cmp.Or(slices.Index(groups, a.Group)-slices.Index(groups, b.Group), a.Order-b.Order, cmp.Compare(a.ID, b.ID))
	})
	return all
}

// Lookup returns the calculator with the given id.
func Lookup(id string) (*calc.Calculator, error) {
	if declared := declarations[id]; declared != nil {
		return declared(), nil
	}
	return nil, calc.Refuse(id, "is not a calculator; did you mean %s?", calc.Nearest(id, slices.Sorted(maps.Keys(declarations))))
}
