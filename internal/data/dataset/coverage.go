package dataset

import (
	"slices"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/vocabulary"
)

// Coverage says on which days a bank has prices and accounts.
type Coverage struct {
	Prices   []Run
	Accounts []int // their dates
	Undated  bool  // it has accounts that hold throughout
}

// Run is some days without a gap.
type Run struct{ First, Last int }

// Coverage returns the bank's. Accounts that repeat the ones before them within a month are left out.
func (b *Bank) Coverage() (c Coverage) {
	var priced []int
	for _, p := range b.Parts {
		c.Undated = c.Undated || p.Holds == Throughout && p.Item.IsBalance()
		isDebt := p.Item.IsBalance() && p.Item != vocabulary.TotalAssets && p.Holds != Throughout
		for o := range p.All() {
			if p.Item.IsPrice() && o.Value > 0 {
				priced = append(priced, o.Day)
			} else if isDebt {
				c.Accounts = append(c.Accounts, o.Day)
			}
		}
	}
	slices.Sort(c.Accounts)
	c.Accounts = slices.CompactFunc(c.Accounts, func(a, b int) bool { return calendar.MonthOf(a) == calendar.MonthOf(b) })
	slices.Sort(priced)
	priced = slices.Compact(priced)
	longest := 11 // step that is no gap
	if len(priced) > 1 {
		longest = max(longest, 3*calendar.UsualGap(priced)/2)
	}
	for i, day := range priced {
		if i == 0 || day-priced[i-1] > longest {
			c.Prices = append(c.Prices, Run{First: day})
		}
		c.Prices[len(c.Prices)-1].Last = day
	}
	return c
}
