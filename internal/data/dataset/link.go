package dataset

import (
	"cmp"
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// linker finds the accounts of the banks.
type linker struct {
	accounts []Bank // each of one table
	byID     index
	links    []observe.Link
	linkedBy index
	pairs    map[string][]string

	takers [][]taker       // of each of the accounts
	unlike string          // the accounts that the only bank has been given, though they have another name
	paired map[string]bool // the names of the pairs that have led to accounts
	ways   []string        // the kinds of name that have led to accounts
}

// taker is a bank that has some accounts, for the days of a link.
type taker struct {
	bank, from, until int
	isPaired          bool // by the user
}

// search is that for one bank's accounts. Each table gives them in one way only, the surest.
type search struct {
	bank   *Bank
	place  int
	tables map[int]bool
	found  []int

	passed      []string // its tickers that a later firm has too, folded
	isOverruled bool     // some accounts have its name, and another strong id
}

// The ways that are no kind of id.
const byPairs, byLinks, byElimination = "your list", "the table of links", "being the only one"

func (s *Set) newLinker(accounts []Bank, pairs map[string][]string) *linker {
	l := &linker{accounts: accounts, byID: index{}, linkedBy: index{}, pairs: pairs, paired: map[string]bool{}, takers: make([][]taker, len(accounts))}
	for i, a := range accounts {
		l.byID.add(i, a.ids)
	}
	for key, found := range l.byID {
		l.byID[key] = l.aloneInTheirTables(found)
	}
	for i := range s.Tables {
		if !s.Tables[i].LeftOut() {
			l.links = append(l.links, s.Tables[i].Links...)
		}
	}
	for i, link := range l.links {
		l.linkedBy.add(i, link.IDs)
	}
	return l
}

func (l *linker) tableOf(account int) int { return l.accounts[account].Parts[0].table }

// aloneInTheirTables returns those of some rising accounts whose table has no other of them. A name that several share tells nothing.
func (l *linker) aloneInTheirTables(found []int) (alone []int) {
	for i, account := range found {
		table := l.tableOf(account)
		if (i == 0 || l.tableOf(found[i-1]) != table) && (i+1 == len(found) || l.tableOf(found[i+1]) != table) {
			alone = append(alone, account)
		}
	}
	return alone
}

// take gives a bank the accounts that have the ids of a link, from each table that has given it none. It returns those tables.
func (l *linker) take(s *search, link observe.Link, way string, test func(account int) bool) (tables []int) {
	seen := map[int]bool{}
	l.byID.each(link.IDs, func(found []int, kind string) bool {
		for _, account := range found {
			table := l.tableOf(account)
			switch {
			case s.tables[table] || seen[table] || !test(account):
			case way == "" && Disagree(link.IDs, l.accounts[account].ids, kind):
				s.isOverruled = true
			default:
				seen[table], tables = true, append(tables, table)
				l.give(s, account, link, cmp.Or(way, kind, "name"))
			}
		}
		return true
	})
	return tables
}

func (l *linker) give(s *search, account int, link observe.Link, way string) {
	t := taker{s.place, link.From, link.Until, way == byPairs}
	if takers := l.takers[account]; len(takers) > 0 && takers[len(takers)-1] == t {
		return
	}
	for _, p := range l.accounts[account].Parts {
		p.From, p.Until = link.From, link.Until
		s.bank.Parts = append(s.bank.Parts, p)
	}
	s.bank.accountIDs = append(slices.Clip(s.bank.accountIDs), l.accounts[account].ids...)
	s.found, l.takers[account] = append(s.found, account), append(l.takers[account], t)
	if !slices.Contains(l.ways, way) {
		l.ways = append(l.ways, way)
	}
}

func (s *search) close(tables []int) {
	for _, table := range tables {
		s.tables[table] = true
	}
}

func always(ids ...layout.ID) observe.Link {
	return observe.Link{IDs: ids, From: observe.Always, Until: observe.Forever}
}

func anyAccount(int) bool { return true }

// find looks for a bank's accounts by the user's pairs, then by the tables of links, and then by its own ids.
func (l *linker) find(s *search) {
	for _, id := range s.bank.ids {
		for _, other := range slices.Concat(l.pairs[Folded("", id.Value)], l.pairs[bare(id.Value)]) {
			tables := l.take(s, always(layout.ID{Value: other}), byPairs, anyAccount)
			l.paired[other] = l.paired[other] || tables != nil
			s.close(tables)
		}
	}
	var linked []int
	own := withoutTickers(s.bank.ids, s.passed)
	l.linkedBy.each(own, func(links []int, _ string) bool {
		for _, i := range links {
			linked = append(linked, l.take(s, leadingFrom(l.links[i], s.bank), byLinks, anyAccount)...)
		}
		return false
	})
	s.close(linked)
	// Accounts in a file of their own may have the bank's name by chance, if it has been given others of the same items.
	var given Items
	for _, account := range s.found {
		for _, p := range l.accounts[account].Parts {
			given[p.Item] = true
		}
	}
	s.close(l.take(s, always(own...), "", func(account int) bool {
		return !l.accounts[account].nameless || !l.accounts[account].Has(func(item vocabulary.Item) bool { return given[item] })
	}))
}

// leadingFrom returns a link without the ids that a bank has itself. In another vendor's table such a number may be another bank's.
func leadingFrom(link observe.Link, b *Bank) observe.Link {
	link.IDs = slices.DeleteFunc(slices.Clone(link.IDs), func(id layout.ID) bool {
		return slices.ContainsFunc(b.ids, func(own layout.ID) bool { return Folded("", own.Value) == Folded("", id.Value) })
	})
	return link
}

// findFurther gives a bank the unused accounts that share an id with those that it has.
func (l *linker) findFurther(s *search) {
	isUnused := func(account int) bool { return l.takers[account] == nil }
	for _, account := range s.found {
		if t := l.takers[account]; len(t) == 1 && !l.accounts[account].anonymous {
			s.close(l.take(s, observe.Link{IDs: l.accounts[account].ids, From: t[0].from, Until: t[0].until}, "", isUnused))
		}
	}
}

// findByElimination gives the only bank the accounts that cannot be another's.
func (l *linker) findByElimination(s *search) {
	isOneName := !slices.ContainsFunc(l.accounts, func(a Bank) bool { return Folded("", a.Name) != Folded("", l.accounts[0].Name) })
	for i, a := range l.accounts {
		if l.takers[i] == nil && (a.anonymous || isOneName && (a.nameless || s.bank.anonymous)) {
			l.give(s, i, always(), byElimination)
			if !a.anonymous && !s.bank.anonymous {
				l.unlike = a.Label
			}
		}
	}
}

// link gives each bank its accounts, and says how that went. It returns a refusal if there are accounts, and no bank has any.
func (s *Set) link(accounts []Bank, o Options) error {
	pairs, refusal := pairsOf(o)
	l := s.newLinker(accounts, pairs)
	searches, passed := make([]search, len(s.Banks)), passedTickers(s.Banks)
	for i := 0; i < len(s.Banks) && accounts != nil; i++ {
		searches[i] = search{bank: &s.Banks[i], place: i, tables: map[int]bool{}, passed: passed[i]}
		l.find(&searches[i])
	}
	for i := range searches {
		l.findFurther(&searches[i])
	}
	if len(searches) == 1 && accounts != nil {
		l.findByElimination(&searches[0])
	}
	searches = s.joinClasses(l, searches, o.Policy)
	var overruled, earlier []string
	for i, search := range searches {
		switch {
		case search.found != nil:
		case search.isOverruled:
			overruled = append(overruled, s.Banks[i].Label)
		case search.passed != nil:
			earlier = append(earlier, s.Banks[i].Label)
		}
	}
	s.findNames(finding.OtherFirm, overruled)
	s.findNames(finding.ReusedTicker, earlier)
	s.gatherUnused(l)
	s.reportDoubts(l, o.NamesKey)
	s.suggest()
	if l.links != nil && !slices.Contains(l.ways, byLinks) {
		i := slices.IndexFunc(s.Tables, func(t Table) bool { return t.Links != nil })
		s.Tables[i].Find(finding.Finding{Kind: finding.UnusedLinks})
	}
	if accounts == nil || s.Banks == nil || o.MayLackLinks {
		return refusal
	}
	return cmp.Or(refusal, s.reportLinks(l, searches, o.NamesKey))
}
