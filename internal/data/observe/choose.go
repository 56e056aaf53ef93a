package observe

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/vocabulary"
)

// keepBestStatements drops a bank's lesser statements for the dates on which the table has another.
func (c *checker) keepBestStatements() {
	isLesser := func(s Series) bool { return c.Tallies[s.Tally].Lesser }
	for i := range c.Banks {
		b := &c.Banks[i]
		if !slices.ContainsFunc(b.Series, isLesser) {
			continue
		}
		covered := map[int]bool{}
		for _, s := range b.Series {
			for o := range s.All() {
				covered[o.Day] = covered[o.Day] || !isLesser(s) && c.Tallies[s.Tally].Item.IsAccounts()
			}
		}
		for k, s := range b.Series {
			if isLesser(s) {
				b.Series[k] = Pack(slices.DeleteFunc(slices.Collect(s.All()), func(o Observation) bool { return covered[o.Day] }))
				b.Series[k].Tally = s.Tally
			}
		}
		b.Series = slices.DeleteFunc(b.Series, func(s Series) bool { return s.Count == 0 })
	}
}

// placeNameless gives the rows that lack a bank to the table's only one, or else skips them.
func (c *checker) placeNameless() {
	i := slices.IndexFunc(c.Banks, func(b Bank) bool { return b.Name == "" })
	if i < 0 || len(c.Banks) == 1 {
		return
	}
	nameless := c.Banks[i]
	c.Banks = slices.Delete(c.Banks, i, i+1)
	if len(c.Banks) == 1 {
		c.Banks[0].extend(nameless)
		return
	}
	rows := 0
	for _, s := range nameless.Series {
		rows = max(rows, s.Count)
	}
	c.Skipped = calc.AddSkips(c.Skipped, calc.Skip{Reason: withoutBank, Count: rows, Data: true})
}

// keepBestLabels keeps, of each bank's series of one item, those with the best label.
func (c *checker) keepBestLabels() {
	kept := make([]bool, len(c.Tallies))
	for i := range c.Banks {
		b := &c.Banks[i]
		best := map[vocabulary.Item]int{}
		for _, s := range b.Series {
			t := &c.Tallies[s.Tally]
			if rank, seen := best[t.Item]; !seen || t.Rank < rank {
				best[t.Item] = t.Rank
			}
		}
		b.Series = slices.DeleteFunc(b.Series, func(s Series) bool { return c.Tallies[s.Tally].Rank > best[c.Tallies[s.Tally].Item] })
		for _, s := range b.Series {
			kept[s.Tally] = true
		}
	}
	for i := range c.Tallies {
		t := &c.Tallies[i]
		isRivalled := c.Labels.Column >= 0 && !t.Item.IsCommon()
		t.NotUsed = isRivalled && !kept[i] && t.Bare.Count+t.Marked.Count > 0
	}
}
