package layout

import (
	"slices"
	"strconv"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// keepBest keeps, of each bank's columns for one item, that with the best heading. Between equal ones it asks.
func (g *guesser) keepBest() {
	type slot struct {
		bank, date string
		item       vocabulary.Item
	}
	slotOf := func(c *Column, byDate bool) slot {
		s := slot{item: c.Item}
		if c.Bank != nil {
			s.bank = c.Bank[0].Value
		}
		if byDate && g.dateRow >= 0 {
			s.date = strconv.Itoa(c.Index)
		}
		return s
	}
	g.resolveEquity()
	best := map[slot]int{}
	for i := range g.Columns {
		c := &g.Columns[i]
		if rank, seen := best[slotOf(c, false)]; !seen || c.Rank < rank {
			best[slotOf(c, false)] = c.Rank
		}
	}
	rivals := map[slot][]int{}
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.Rank > best[slotOf(c, false)] {
			c.Item = vocabulary.NoItem
		} else if c.Item != vocabulary.NoItem {
			rivals[slotOf(c, true)] = append(rivals[slotOf(c, true)], c.Index)
		}
	}
	for i := range g.Columns {
		c := &g.Columns[i]
		if columns := rivals[slotOf(c, true)]; len(columns) > 1 && g.Question() == nil && !g.areBlocksOfOne(columns) {
			g.askColumn(c.Item, columns)
		}
	}
}

// areBlocksOfOne reports whether some columns of one bank and item each have their own dates, as years set side by side do.
func (g *guesser) areBlocksOfOne(columns []int) bool {
	return len(g.dateColumns) >= len(columns) && g.Title != ""
}

func (g *guesser) askColumn(item vocabulary.Item, columns []int) {
	g.makePreview()
	g.Find(finding.Finding{Kind: finding.WhichColumn, Item: item, Role: item.Key(), Choices: g.Preview.choices(columns)})
}

// resolveEquity takes "Equity" beside a market value for the book value, and keeps one of market value and share price.
func (g *guesser) resolveEquity() {
	has := func(item vocabulary.Item, test func(Column) bool) bool {
		return slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item == item && test(c) })
	}
	hasValue := has(vocabulary.Equity, func(c Column) bool { return !c.MayBeBook && c.Grade != vocabulary.Loose })
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.MayBeBook && hasValue {
			c.Item, c.MayBeBook = vocabulary.BookEquity, false
			c.Rank += 500
			g.giveUsersUnit(&c.Reading)
		}
		isLoose := c.Grade == vocabulary.Loose && !c.Chosen
		if !g.Labels.Wanted[c.Item] && !c.Chosen || isLoose && g.wish.Liabilities && c.Item == vocabulary.Liabilities {
			c.Item = vocabulary.NoItem
		}
	}
	isChosen, always := func(c Column) bool { return c.Chosen && c.Rank < 0 }, func(Column) bool { return true }
	dropped := vocabulary.NoItem
	switch {
	case g.Bank.Row > 0 && !g.wish.Alone: // the banks may differ in what they have
	case has(vocabulary.Equity, isChosen):
		dropped = vocabulary.Close
	case has(vocabulary.Close, isChosen), g.wish.PricePerShare && has(vocabulary.Close, always):
		dropped = vocabulary.Equity
	case has(vocabulary.Equity, func(c Column) bool { return !c.MayBeBook }):
		dropped = vocabulary.Close
	}
	for i := range g.Columns {
		if g.Columns[i].Item == dropped {
			g.Columns[i].Item = vocabulary.NoItem
		}
	}
}
