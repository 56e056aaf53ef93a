package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// gatherBanks sets the banks that have prices, and returns the accounts that stand in other tables: one Bank for each table and name.
func (s *Set) gatherBanks() (accounts []Bank) {
	priced := gathering{places: map[string][]int{}}
	oneDates := 0
	for i := range s.Tables {
		if s.Tables[i].Clock == layout.OneDate && !s.Tables[i].LeftOut() && !s.Tables[i].Source.Date.Known() {
			oneDates++
		}
	}
	for i := range s.Tables {
		t := &s.Tables[i]
		if t.LeftOut() {
			continue
		}
		holds, hasPrices := t.howAccountsHold(oneDates), t.Holds(vocabulary.Item.IsPrice)
		spelled := map[string]int{} // the places of the table's accounts, by their name in lower case
		for _, found := range t.Banks {
			b := s.bankOf(i, found, holds)
			if !b.Has(vocabulary.Item.IsPrice) && (!hasPrices || t.Labels.Column >= 0 || t.Bank.Row > 0) {
				accounts = addAccounts(accounts, spelled, b)
				continue
			}
			s.addOwn(&b, i)
			priced.add(b, i)
		}
	}
	s.Banks = priced.named()
	slices.SortStableFunc(s.Banks, byName)
	return accounts
}

// addAccounts adds those of a table's bank, if it has any. Names that differ only in case or in a last full stop are one bank's.
func addAccounts(accounts []Bank, places map[string]int, b Bank) []Bank {
	name := strings.ToLower(strings.TrimSuffix(strings.Map(numeral.Fold, b.Name), "."))
	if at, known := places[name]; known {
		accounts[at].extend(b)
	} else if b.Has(vocabulary.Item.IsOwn) {
		places[name], accounts = len(accounts), append(accounts, b)
	}
	return accounts
}

// byName puts numbers first, in their own order.
func byName(a, b Bank) int {
	size := func(name string) int {
		if strings.Trim(name, "0123456789") == "" {
			return len(name)
		}
		return math.MaxInt32
	}
	return cmp.Or(cmp.Compare(size(a.Name), size(b.Name)), strings.Compare(a.Name, b.Name))
}

// howAccountsHold says when the table's accounts hold for the prices of another. A date in a name counts only
// if other tables have one too: alone it may be that of the download.
func (t *Table) howAccountsHold(oneDates int) Holds {
	if t.Clock == layout.OneDate && oneDates == 1 && !t.Source.Date.Known() {
		t.Clock, t.Date = layout.Undated, layout.NoDates
	}
	if t.Clock == layout.Undated && t.Link == nil {
		t.Find(finding.Finding{Kind: finding.Undated})
		return Throughout
	}
	shares := t.Longest(1, func(tally *observe.Tally) bool { return tally.Item == vocabulary.Shares && tally.Used() })
	if shares == nil || t.Role == layout.AccountsRole || len(t.items()) > 1 {
		return AfterLag
	}
	var days []int
	for _, o := range shares[0].Sorted() {
		days = append(days, o.Day)
	}
	if days = slices.Compact(days); len(days) > 10 && calendar.UsualGap(days) <= 7 {
		t.Find(finding.Finding{Kind: finding.DailyShares})
		return FromItsDate
	}
	return AfterLag
}

func (s *Set) bankOf(table int, found observe.Bank, holds Holds) Bank {
	t := &s.Tables[table]
	b := Bank{Name: found.Name, ids: IDsOf(found), anonymous: t.anonymous, nameless: t.Named.Known()}
	b.Label = labelOf(&b)
	for _, series := range found.Series {
		if t.Tallies[series.Tally].Used() {
			b.Parts = append(b.Parts, s.partOf(table, series, holds))
		}
	}
	return b
}

func (s *Set) partOf(table int, series observe.Series, holds Holds) Part {
	t := &s.Tables[table]
	tally := &t.Tallies[series.Tally]
	return Part{
		Series: series, Item: tally.Item, Table: t.Name(), Holds: holds, Lesser: tally.Lesser, From: observe.Always, Until: observe.Forever,
		Trap: tally.Trap, Hundredths: tally.Currency.Hundredths, InPence: tally.InPence, table: table,
	}
}

// addOwn lets all that stands beside a bank's prices hold from its own row, also the table's rate and index.
func (s *Set) addOwn(b *Bank, table int) {
	t := &s.Tables[table]
	for _, series := range t.Common {
		if t.sharesCommon() || !t.Tallies[series.Tally].Used() {
			continue
		}
		b.Parts = append(b.Parts, s.partOf(table, series, FromItsRow))
	}
	for i := range b.Parts {
		b.Parts[i].Holds = FromItsRow
	}
}

// sharesCommon reports whether the table's rate and index are for the banks of all tables, and not only for its own.
func (t *Table) sharesCommon() bool { return !t.Holds(vocabulary.Item.IsPrice) || t.Labels.Column >= 0 }

// extend adds what another table has of the bank.
func (b *Bank) extend(more Bank) {
	const mostIDs = 64
	b.Parts = append(b.Parts, more.Parts...)
	for _, id := range more.ids {
		if len(b.ids) < mostIDs && !slices.Contains(b.ids, id) {
			b.ids = append(slices.Clip(b.ids), id)
		}
	}
}

// chooseParts orders each bank's parts, and drops those for which it has better ones.
func (s *Set) chooseParts() {
	for i := range s.Banks {
		b := &s.Banks[i]
		slices.SortStableFunc(b.Parts, func(x, y Part) int { return cmp.Or(s.rank(x.table, y.table), cmp.Compare(x.table, y.table)) })
		all := slices.Clone(b.Parts)
		b.Parts = slices.DeleteFunc(b.Parts, func(p Part) bool {
			grade := s.tally(&p).Grade
			return (grade == vocabulary.SecondChoice || grade == vocabulary.Loose && p.Item.IsPrice()) && s.hasBetter(all, &p)
		})
		for class := range b.classCount() {
			b.chooseKindOfPrice(class)
		}
	}
}

// hasBetter reports whether another table of no lower priority has a part's item under a surer heading,
// for nearly all of its time. It tells the user so. The order of the files plays no part in it.
func (s *Set) hasBetter(parts []Part, p *Part) bool {
	i := slices.IndexFunc(parts, func(other Part) bool {
		covers := 10*(min(p.Last, other.Last)-max(p.First, other.First)) >= 9*(p.Last-p.First)
		return other.Item == p.Item && other.Class == p.Class && covers && s.tally(&other).Grade < s.tally(p).Grade && s.Tables[other.table].Source.Priority >= s.Tables[p.table].Source.Priority
	})
	if t := &s.Tables[p.table]; i >= 0 && !t.Found(finding.SurerElsewhere) {
		t.Find(finding.Finding{Kind: finding.SurerElsewhere, Item: p.Item, Other: parts[i].Table})
	}
	return i >= 0
}

// include widens the days of a series, which may be nil, to those of another.
func include(covered **observe.Series, s observe.Series) {
	if *covered == nil {
		*covered = &observe.Series{First: s.First, Last: s.Last}
	}
	c := *covered
	c.First, c.Last, c.Count = min(c.First, s.First), max(c.Last, s.Last), c.Count+s.Count
}

// chooseKindOfPrice keeps a bank from changing between market values and prices times shares, which would make jumps.
// It keeps the market values, unless they are few.
func (b *Bank) chooseKindOfPrice(class int) {
	var values, prices *observe.Series
	for _, p := range b.Parts {
		switch {
		case p.Class != class:
		case p.Item == vocabulary.Equity:
			include(&values, p.Series)
		case p.Item == vocabulary.Close:
			include(&prices, p.Series)
		}
	}
	if values == nil || prices == nil || !values.Overlaps(*prices) {
		return
	}
	dropped := vocabulary.Close
	if 2*values.Count < prices.Count && b.Has(is(vocabulary.Shares)) {
		dropped = vocabulary.Equity
	}
	b.Parts = slices.DeleteFunc(b.Parts, func(p Part) bool { return p.Item == dropped && p.Class == class })
}
