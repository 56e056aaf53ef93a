package dataset

import (
	"cmp"
	"slices"
	"sync"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
)

// checked returns the bank's prices of one kind after their repairs. Others are those of the other kind.
func (h *historian) checked(item vocabulary.Item, prices, others []observe.Observation) []observe.Observation {
	if len(prices) == 0 {
		return prices
	}
	var unknown []observe.Observation // the days with two prices
	for _, o := range prices {
		if o.Value == 0 {
			unknown = append(unknown, o)
		}
	}
	s := repair.Series{Item: item, Prices: prices, Continues: len(others) > 0 && others[len(others)-1].Day > prices[len(prices)-1].Day}
	if unknown != nil {
		s.Prices = slices.DeleteFunc(slices.Clone(prices), func(o observe.Observation) bool { return o.Value == 0 })
	}
	if item == vocabulary.Close && len(s.Prices) > 0 {
		h.addCounts(&s)
	}
	result := repair.Check(s, h.bank.Policy)
	h.Findings = append(h.Findings, result.Findings...)
	if item == vocabulary.Close {
		h.splits = result
	}
	if unknown == nil {
		return result.Prices
	}
	all := slices.Concat(result.Prices, unknown)
	slices.SortFunc(all, func(a, b observe.Observation) int { return cmp.Compare(a.Day, b.Day) })
	return all
}

// addCounts gives a series its column of splits, and the dated counts of shares that its rows will take.
func (h *historian) addCounts(s *repair.Series) {
	s.Splits = merged(h.bank.partsWhere(vocabulary.Splits, nil), laterWins)
	for _, holds := range []Holds{FromItsRow, FromItsDate, AfterLag} {
		parts := h.bank.partsWhere(vocabulary.Shares, func(p *Part) bool { return p.Holds == holds })
		if parts == nil || len(s.Counts) > 0 && s.Counts[0].Day <= s.Prices[0].Day {
			continue
		}
		earlier := slices.DeleteFunc(linked(parts), func(o observe.Observation) bool { return len(s.Counts) > 0 && o.Day >= s.Counts[0].Day })
		if holds == AfterLag && len(earlier) > 0 {
			s.Lag = h.rules.Lag
		}
		s.AreFilled = s.AreFilled || holds != AfterLag && repair.AreFilled(len(earlier), len(s.Prices), parts[0].Trap)
		s.Counts = append(earlier, s.Counts...)
	}
	s.Statements = sync.OnceValue(func() []int {
		var all [][]observe.Observation
		for item := vocabulary.Liabilities; item <= vocabulary.BookEquity; item++ {
			all = append(all, merged(h.bank.partsWhere(item, func(p *Part) bool { return p.Holds == FromItsRow }), laterWins))
		}
		return repair.Changes(all...)
	})
}

// linked returns the observations of some parts, without those that are far from the days of their links.
func linked(parts []*Part) []observe.Observation {
	const year = 366
	for i, p := range parts {
		if p.From != observe.Always || p.Until != observe.Forever {
			within := *p
			within.Series = observe.Pack(slices.DeleteFunc(p.Sorted(), func(o observe.Observation) bool { return o.Day < p.From-year || o.Day > p.Until }))
			parts[i] = &within
		}
	}
	return merged(parts, laterWins)
}

// findRestatements keeps the repairs that may change the bank's first market value, so that this can be judged after them.
func (b *Bank) findRestatements() {
	if b.Classes != nil || !b.Has(is(vocabulary.Splits)) && b.Policy.Answers == nil {
		return
	}
	h := historian{bank: b}
	h.checked(b.priceItem(), h.merged(b.priceItem(), nil), nil)
	b.restatements = slices.DeleteFunc(h.Findings, func(f finding.Finding) bool { return f.Repair != finding.Made })
}

// restated returns the factor by which the bank's repairs change its market value on an early day.
func (b *Bank) restated(day int) float64 {
	factor := 1.0
	for _, f := range b.restatements {
		switch {
		case !f.Touches(day, day):
		case f.Kind == finding.Hundredfold:
			factor /= f.Ratio
		case f.Factor == 0 || f.From != observe.Always:
		case f.Kind == finding.RawSplit || f.Kind == finding.PriceJump: // the prices alone
			factor /= f.Factor
		default:
			factor *= f.Factor
		}
	}
	return factor
}

// Sketch draws the series that one of the bank's findings is about, without and with its repair.
func (b *Bank) Sketch(rules Rules, f finding.Finding) *calc.Sketch {
	item := vocabulary.Equity
	switch {
	case f.Kind == finding.Yearly || f.Kind == finding.LittleDebt || f.Item.IsBalance():
		item = vocabulary.Liabilities
	case f.Kind == finding.OddShares:
		item = vocabulary.Shares
	}
	if sketch := b.sketchOf(item, rules, f); len(sketch.Before) > 1 {
		return sketch
	}
	return b.sketchOf(b.priceItem(), rules, f) // as long as there are no accounts
}

func (b *Bank) sketchOf(item vocabulary.Item, rules Rules, f finding.Finding) *calc.Sketch {
	return repair.Sketch(f, b.Policy, item.Label(), func(p repair.Policy) (dots []calc.Dot) {
		isApart := f.Kind == finding.Classes && p.Decide(f, true).Repair != finding.Made
		under := b.without(func(part Part) bool { return isApart && part.Class > 0 })
		under.Policy = p
		under.dividePence()
		for _, r := range under.History(rules).Rows {
			dots = append(dots, calc.Dot{Day: r.Day, Value: r.Values[item]})
		}
		return dots
	})
}
