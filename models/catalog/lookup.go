package catalog

import (
	"slices"
	"sync"

	"bankrisk/internal/calc"
)

// group puts calculators under a heading of the home page. Each is still declared only on first use.
func group(heading string, members ...calc.Declaration) []calc.Declaration {
	for i, d := range members {
		members[i].Get = sync.OnceValue(func() *calc.Calculator {
			c := d.Get()
			c.Group = heading
			return c
		})
	}
	return members
}

// All returns the calculators in the order of the home page.
func All() []*calc.Calculator {
	all := make([]*calc.Calculator, len(index))
	for i, d := range index {
		all[i] = d.Get()
	}
	return all
}

// Lookup returns the calculator with the given id.
func Lookup(id string) (*calc.Calculator, error) {
	ids := make([]string, len(index))
	for i, d := range index {
		ids[i] = d.ID
		if d.ID == id {
			return d.Get(), nil
		}
	}
	slices.Sort(ids) // so that a tie does not depend on the order of the home page
	return nil, calc.Refuse(id, "is not a calculator; did you mean %s?", calc.Nearest(id, ids))
}
