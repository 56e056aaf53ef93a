package dataset

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// agreement is the share by which two tables may differ in a number, as they do by rounding.
const agreement = 1e-4

func agree(x, y float64) bool { return math.Abs(x-y) <= agreement*max(math.Abs(x), math.Abs(y)) }

// clash is told of two different numbers for one day, and returns the one that counts.
type clash func(day int, earlier, later *Part, x, y float64) float64

func laterWins(_ int, _, _ *Part, _, y float64) float64 { return y }

// merged returns the observations of some parts of one item in their common unit, oldest first and one for each day.
// Of two for one day, that of a lesser statement gives way. Otherwise settle decides; the parts come in the order of Set.rank.
func merged(parts []*Part, settle clash) []observe.Observation {
	if len(parts) == 0 {
		return nil
	}
	all, owners := parts[0].observations(), []int32(nil)
	if len(parts) > 1 {
		all, owners = interleaved(parts)
	}
	ownerOf := func(i int) *Part {
		if owners == nil {
			return parts[0]
		}
		return parts[owners[i]]
	}
	kept := 0
	for i := 1; i < len(all); i++ {
		value, earlier, later := all[i].Value, ownerOf(kept), ownerOf(i)
		switch {
		case all[i].Day != all[kept].Day:
			kept++
		case later.Lesser && !earlier.Lesser:
			continue
		case value == all[kept].Value || earlier.Lesser && !later.Lesser:
		case earlier.Table == later.Table || !agree(value, all[kept].Value):
			value = settle(all[i].Day, earlier, later, all[kept].Value, value)
		}
		all[kept] = observe.Observation{Day: all[i].Day, Value: value}
		if owners != nil {
			owners[kept] = owners[i]
		}
	}
	return all[:min(kept+1, len(all))]
}

// observations returns the part's, oldest first and in the common unit, without prices that are not above zero.
func (p *Part) observations() []observe.Observation {
	all := p.Sorted()
	if p.Item.IsPrice() {
		all = slices.DeleteFunc(all, func(o observe.Observation) bool { return o.Value <= 0 })
	}
	for i := 0; i < len(all) && p.divisor() != 1; i++ {
		all[i].Value /= p.divisor()
	}
	return all
}

// divisor returns what puts the part's numbers in the common unit.
func (p *Part) divisor() float64 {
	if p.IsDivided {
		return math.Pow10(p.Power + 2)
	}
	return math.Pow10(p.Power)
}

// interleaved returns the observations of several parts by day, and for each the place of its part.
func interleaved(parts []*Part) (all []observe.Observation, owners []int32) {
	type owned struct {
		observe.Observation
		owner int32
	}
	var list []owned
	for i, p := range parts {
		for _, o := range p.observations() {
			list = append(list, owned{o, int32(i)})
		}
	}
	slices.SortStableFunc(list, func(a, b owned) int { return cmp.Compare(a.Day, b.Day) })
	for _, o := range list {
		all, owners = append(all, o.Observation), append(owners, o.owner)
	}
	return all, owners
}

// partsWhere returns the bank's parts of an item that pass a test, which may be nil.
func (b *Bank) partsWhere(item vocabulary.Item, test func(*Part) bool) (parts []*Part) {
	for i := range b.Parts {
		if p := &b.Parts[i]; p.Item == item && (test == nil || test(p)) {
			parts = append(parts, p)
		}
	}
	return parts
}

// findDisagreements asks about tables that have different numbers for one bank and day, and of which the user has put neither first.
func (s *Set) findDisagreements() {
	for i := range s.Banks {
		b := &s.Banks[i]
		for item := vocabulary.Equity; item < vocabulary.Rate; item++ {
			for holds := range Throughout + 1 {
				for class := range b.classCount() {
					s.findDisagreement(b, b.partsWhere(item, func(p *Part) bool { return p.Holds == holds && p.Class == class }))
				}
			}
		}
	}
}

func (s *Set) findDisagreement(b *Bank, parts []*Part) {
	if len(parts) < 2 {
		return
	}
	merged(parts, func(day int, earlier, later *Part, _, y float64) float64 {
		areRivals := earlier.table != later.table && s.rank(earlier.table, later.table) == 0 && earlier.From <= later.Until && later.From <= earlier.Until
		if t := &s.Tables[later.table]; areRivals && t.Question() == nil {
			t.Find(finding.Finding{Kind: finding.TablesDisagree, Other: earlier.Table, Bank: b.Label, Item: later.Item, First: day})
		}
		return y
	})
}
