package dataset

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
)

// mostClasses is the number of series above which a shared id is taken for a mistake.
const mostClasses = 30

func (b *Bank) classCount() int { return max(len(b.Classes), 1) }

// isOfClass reports whether each class of shares has its own numbers of an item.
func isOfClass(item vocabulary.Item) bool { return item.IsOwn() && !item.IsBalance() }

// companies says for each bank which earlier one is of the same company. One that is the first of its company points to itself.
type companies []int

func (c companies) first(bank int) int {
	for c[bank] != bank {
		c[bank] = c[c[bank]]
		bank = c[bank]
	}
	return bank
}

func (c companies) join(a, b int) {
	a, b = c.first(a), c.first(b)
	c[max(a, b)] = min(a, b)
}

// companiesOf finds the series that have one PERMCO, and those that the user has paired with the same accounts.
func (l *linker) companiesOf(banks []Bank) companies {
	c := make(companies, len(banks))
	byPERMCO := map[string]int{}
	withOwnAccounts := map[string]int{}
	for i := range banks {
		c[i] = i
		permco := l.permcoOf(&banks[i])
		if other, known := byPERMCO[permco]; known && permco != "" {
			c.join(i, other)
		}
		byPERMCO[permco] = i
		if slices.ContainsFunc(banks[i].Parts, func(p Part) bool { return p.Item.IsBalance() && p.Holds == FromItsRow }) {
			withOwnAccounts[Folded("", banks[i].Name)] = i
		}
	}
	for _, takers := range l.takers {
		if slices.ContainsFunc(takers, func(t taker) bool { return t.isPaired }) {
			for _, t := range takers {
				c.join(t.bank, takers[0].bank)
			}
		}
	}
	for i := range banks {
		for _, name := range l.pairs[Folded("", banks[i].Name)] {
			if other, known := withOwnAccounts[Folded("", name)]; known {
				c.join(i, other)
				l.paired[name] = true
			}
		}
	}
	return c
}

// permcoOf returns the bank's one PERMCO, from its own table or from those of links; or "".
func (l *linker) permcoOf(b *Bank) string {
	found := issuersOf(b.ids, "permco")
	if found == nil && l.links != nil {
		l.linkedBy.each(b.ids, func(links []int, kind string) bool {
			for i := 0; i < len(links) && slices.Contains(layout.StrongKinds, kind); i++ {
				found = append(found, issuersOf(l.links[links[i]].IDs, "permco")...)
			}
			return false
		})
	}
	if found = slices.Compact(found); len(found) != 1 {
		return ""
	}
	return found[0]
}

// joinClasses makes one bank of each company's classes of shares. It returns the searches of the banks that remain.
func (s *Set) joinClasses(l *linker, searches []search, policy repair.Policy) (kept []search) {
	c, members := l.companiesOf(s.Banks), make([][]int, len(s.Banks))
	for i := range s.Banks {
		members[c.first(i)] = append(members[c.first(i)], i)
	}
	var banks []Bank
	into := make([]int, len(s.Banks)) // the bank that each has become a class of, or itself
	for first, all := range members {
		isJoined := len(all) > 1 && len(all) <= mostClasses && s.joinCompany(all, policy)
		for _, i := range all {
			into[i] = i
			if isJoined && i != first {
				into[i] = first
				searches[first].found = append(searches[first].found, searches[i].found...)
			}
		}
	}
	for i, b := range s.Banks {
		if into[i] == i {
			banks, kept = append(banks, b), append(kept, searches[i])
		}
	}
	for _, takers := range l.takers {
		for k := range takers {
			takers[k].bank = into[takers[k].bank]
		}
	}
	s.Banks = banks
	return kept
}

// joinCompany makes the first of some banks the sum of all, and reports whether it has.
func (s *Set) joinCompany(places []int, policy repair.Policy) bool {
	var classes []*Bank
	var labels, names []string
	for _, i := range places {
		classes = append(classes, &s.Banks[i])
		labels = append(labels, s.Banks[i].Label)
		names = append(names, s.Banks[i].Names()...)
	}
	parts, canAdd := partsOfCompany(classes)
	if !canAdd {
		for _, b := range classes {
			b.Findings = append(b.Findings, policy.For(b.Names()).OnClasses(labels, false))
		}
		return false
	}
	f, first := policy.For(names).OnClasses(labels, true), classes[0]
	first.Findings = append(first.Findings, f)
	if f.Repair != finding.Made {
		return false
	}
	for _, b := range classes[1:] {
		first.extend(*b)
	}
	first.Parts, first.Classes = parts, labels
	return true
}

// partsOfCompany returns each class's prices and counts, and the accounts of all once. It reports whether each class has a market value of its own.
func partsOfCompany(classes []*Bank) (parts []Part, canAdd bool) {
	for i, b := range classes {
		others := slices.DeleteFunc(slices.Clone(classes), func(other *Bank) bool { return other == b || daysApart(other, b) > 0 })
		hasOwnCount := slices.ContainsFunc(b.Parts, func(p Part) bool { return p.Item == vocabulary.Shares && p.Holds == FromItsRow })
		var has Items
		for _, p := range b.Parts {
			isShared := func(other *Bank) bool { return slices.ContainsFunc(other.Parts, p.isSame) }
			switch {
			case !isOfClass(p.Item) && slices.ContainsFunc(parts, func(other Part) bool { return p.isSame(other) && p.From == other.From && p.Until == other.Until }):
			case !isOfClass(p.Item):
				parts = append(parts, p)
			case p.Item == vocabulary.Shares && p.Holds != FromItsRow && (hasOwnCount || slices.ContainsFunc(others, isShared)): // that of all classes
			default:
				p.Class, has[p.Item] = i, true
				parts = append(parts, p)
			}
		}
		if !has[vocabulary.Equity] && !has[vocabulary.Shares] || slices.ContainsFunc(others, b.repeats) {
			return nil, false
		}
	}
	return parts, true
}

// isSame reports whether two parts are one series of one table.
func (p Part) isSame(other Part) bool {
	return len(p.Packed) > 0 && len(other.Packed) > 0 && &p.Packed[0] == &other.Packed[0]
}

// repeats reports whether two classes have the same market value or the same count beside their prices. That is then the whole company's.
func (b *Bank) repeats(other *Bank) bool {
	day := max(b.priced().First, other.priced().First)
	own := func(b *Bank) *Bank {
		return &Bank{Parts: slices.DeleteFunc(slices.Clone(b.Parts), func(p Part) bool { return p.Holds != FromItsRow })}
	}
	item := vocabulary.Shares
	if b.Has(is(vocabulary.Equity)) {
		item = vocabulary.Equity
	}
	return agree(own(b).nearest(item, day, 0), own(other).nearest(item, day, 0))
}

// addClasses gives the rows the sum of the classes' market values. Each class is checked by itself.
func (h *historian) addClasses() {
	classes := make([]repair.Class, len(h.bank.Classes))
	for class, label := range h.bank.Classes {
		one := historian{rules: Rules{Lag: h.rules.Lag}, bank: &Bank{Policy: h.bank.Policy}}
		for _, p := range h.bank.Parts {
			if p.Class == class && isOfClass(p.Item) {
				one.bank.Parts = append(one.bank.Parts, p)
			}
		}
		one.addPrices()
		one.addRest()
		classes[class].Name = label
		for _, r := range one.Rows {
			classes[class].Values = append(classes[class].Values, observe.Observation{Day: r.Day, Value: r.Values[vocabulary.Equity]})
		}
		for _, f := range one.Findings {
			f.Class = label
			h.Findings = append(h.Findings, f)
		}
	}
	h.bank = h.bank.without(func(p Part) bool { return isOfClass(p.Item) })
	sums, changes := repair.AddUp(classes, h.bank.Policy)
	h.Findings = append(h.Findings, changes...)
	h.makeRows(sums, nil)
}

// without returns a copy of the bank without the parts that pass a test.
func (b *Bank) without(test func(Part) bool) *Bank {
	rest := *b
	rest.Parts = slices.DeleteFunc(slices.Clone(b.Parts), test)
	return &rest
}
