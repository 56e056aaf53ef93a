package dataset

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
)

// Names returns all by which the user may call the bank.
func (b *Bank) Names() []string {
	names := []string{b.Name, b.Label}
	for _, id := range b.ids {
		names = append(names, id.Value)
	}
	return names
}

// checkSources gives each bank its policy, and acts on what the headings say of its numbers.
func (s *Set) checkSources(policy repair.Policy) {
	idle := slices.DeleteFunc(slices.Clone(policy.Answers), func(a repair.Answer) bool { return a.Bank == "" || a.Text == "" })
	for i := range s.Banks {
		b := &s.Banks[i]
		b.Policy = policy
		if policy.Answers != nil {
			names := b.Names()
			b.Policy = policy.For(names)
			idle = slices.DeleteFunc(idle, func(a repair.Answer) bool { return a.IsFor(names) })
		}
		var readings []*layout.Reading
		priced := b.priced()
		for k := range b.Parts {
			if p := &b.Parts[k]; b.uses(p, priced) {
				readings = append(readings, &s.tally(p).Reading)
			}
		}
		b.Findings = append(b.Findings, repair.OfReadings(readings, b.Policy)...)
		s.spreadPence(b)
		if f, found := b.dividePence(); found {
			b.Findings = append(b.Findings, f)
		}
		b.findYearly()
		b.findRestatements()
	}
	var texts []string
	for _, a := range idle {
		texts = append(texts, a.Text)
	}
	if texts != nil && s.Banks != nil {
		s.find(finding.Finding{Kind: finding.NamesNothing, Role: calc.KeyAnswers, Detail: calc.Quoted(texts, 6)})
	}
}

// uses reports whether a part's amounts can reach a result on the days of the bank's prices. Beside liabilities, only the growth of total assets does.
func (b *Bank) uses(p *Part, priced observe.Series) bool {
	isInTime := p.Holds == Throughout || p.First <= priced.Last && (p.Holds == FromItsRow || calendar.AddMonths(p.Last, ShelfLife) >= priced.First)
	return isInTime && b.isNeeded(p.Item) && (p.Item != vocabulary.TotalAssets || b.isNeeded(vocabulary.BookEquity))
}

// spreadPence takes the prices that state no currency for pence, if the bank's others in that table are.
func (s *Set) spreadPence(b *Bank) {
	for _, stated := range b.partsWhere(vocabulary.Close, func(p *Part) bool { return p.Hundredths != "" }) {
		for _, p := range b.partsWhere(vocabulary.Close, func(p *Part) bool { return p.table == stated.table && s.tally(p).Currency.Code == "" }) {
			p.Hundredths = stated.Hundredths
		}
	}
}

// priceItem returns the price per share if the bank has one, and else the market value.
func (b *Bank) priceItem() vocabulary.Item {
	if b.Has(is(vocabulary.Close)) {
		return vocabulary.Close
	}
	return vocabulary.Equity
}

// dividePence marks the prices that are divided by 100. It returns a finding as repair.InPence does.
func (b *Bank) dividePence() (f finding.Finding, found bool) {
	stated := ""
	for i := range b.Parts {
		stated = cmp.Or(stated, b.Parts[i].Hundredths)
	}
	f, found = repair.InPence(b.priceItem(), stated, b.Policy)
	for i := range b.Parts {
		p := &b.Parts[i]
		p.IsDivided = p.InPence || f.Repair == finding.Made && p.Item == f.Item && (stated == "" || p.Hundredths != "")
	}
	return f, found
}

// findYearly finds Worldscope's accounts in a download that has several rows for each year.
func (b *Bank) findYearly() {
	found := false
	for i := range b.Parts {
		p := &b.Parts[i]
		if p.Trap != vocabulary.FilledYearly || p.Holds == Throughout {
			continue
		}
		all := p.Sorted()
		p.IsYearly = repair.IsRepeated(all)
		if p.IsYearly {
			found = true
			b.YearlyChange = b.YearlyChange || len(repair.Changes(all)) > 1
		}
	}
	if found {
		b.Findings = append(b.Findings, b.yearly())
	}
}

func (b *Bank) yearly() finding.Finding { return b.Policy.Yearly(b.YearlyChange) }

// redated returns the bank with its yearly accounts dated by their last rows, if its policy allows that.
func (b *Bank) redated() *Bank {
	if !slices.ContainsFunc(b.Parts, func(p Part) bool { return p.IsYearly }) || b.yearly().Repair != finding.Made {
		return b
	}
	dated := *b
	dated.Parts = slices.Clone(b.Parts)
	for i := range dated.Parts {
		if p := &dated.Parts[i]; p.IsYearly {
			p.Series, p.Holds = observe.Pack(repair.ByLastRow(p.Sorted())), AfterLag
		}
	}
	return &dated
}
