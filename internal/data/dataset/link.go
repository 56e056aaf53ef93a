package dataset

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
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

	takers [][]taker // of each of the accounts
	ways   []string  // the kinds of name that have led to accounts
}

// taker is a bank that has some accounts, for the days of a link.
type taker struct{ bank, from, until int }

// search is that for one bank's accounts. Each table gives them in one way only, the surest.
type search struct {
	bank   *Bank
	place  int
	tables map[int]bool
	found  []int
}

// The ways that are no kind of id.
const byPairs, byLinks, byElimination = "your list", "the table of links", "being the only one"

func (s *Set) newLinker(accounts []Bank, pairs map[string][]string) *linker {
	l := &linker{accounts: accounts, byID: index{}, linkedBy: index{}, pairs: pairs, takers: make([][]taker, len(accounts))}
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
			if table := l.tableOf(account); !s.tables[table] && !seen[table] && test(account) {
				seen[table], tables = true, append(tables, table)
				l.give(s, account, link, cmp.Or(way, kind, "name"))
			}
		}
		return true
	})
	return tables
}

func (l *linker) give(s *search, account int, link observe.Link, way string) {
	t := taker{s.place, link.From, link.Until}
	if takers := l.takers[account]; len(takers) > 0 && takers[len(takers)-1] == t {
		return
	}
	for _, p := range l.accounts[account].Parts {
		p.From, p.Until = link.From, link.Until
		s.bank.Parts = append(s.bank.Parts, p)
	}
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
		for _, other := range l.pairs[folded("", id.Value)] {
			s.close(l.take(s, always(layout.ID{Value: other}), byPairs, anyAccount))
		}
	}
	var linked []int
	l.linkedBy.each(s.bank.ids, func(links []int, _ string) bool {
		for _, i := range links {
			linked = append(linked, l.take(s, l.links[i], byLinks, anyAccount)...)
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
	s.close(l.take(s, always(s.bank.ids...), "", func(account int) bool {
		return !l.accounts[account].nameless || !l.accounts[account].Has(func(item vocabulary.Item) bool { return given[item] })
	}))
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
	isOneName := !slices.ContainsFunc(l.accounts, func(a Bank) bool { return folded("", a.Name) != folded("", l.accounts[0].Name) })
	for i, a := range l.accounts {
		if l.takers[i] == nil && (a.anonymous || isOneName && (a.nameless || s.bank.anonymous)) {
			l.give(s, i, always(), byElimination)
		}
	}
}

// link gives each bank its accounts, and says how that went. It returns a refusal if there are accounts, and no bank has any.
func (s *Set) link(accounts []Bank, o Options) error {
	pairs, refusal := pairsOf(o)
	l := s.newLinker(accounts, pairs)
	searches := make([]search, len(s.Banks))
	for i := 0; i < len(s.Banks) && accounts != nil; i++ {
		searches[i] = search{bank: &s.Banks[i], place: i, tables: map[int]bool{}}
		l.find(&searches[i])
	}
	for i := range searches {
		l.findFurther(&searches[i])
	}
	if len(searches) == 1 && accounts != nil {
		l.findByElimination(&searches[0])
	}
	s.gatherUnused(l)
	s.suggest()
	if l.links != nil && !slices.Contains(l.ways, byLinks) {
		i := slices.IndexFunc(s.Tables, func(t Table) bool { return t.Links != nil })
		s.Tables[i].Find(finding.Finding{Kind: finding.UnusedLinks})
	}
	if accounts == nil || s.Banks == nil {
		return refusal
	}
	return cmp.Or(refusal, s.reportLinks(l, searches, o.NamesKey))
}

// gatherUnused lists the accounts that no bank has, once for each name.
func (s *Set) gatherUnused(l *linker) {
	places := map[string]int{}
	for i, a := range l.accounts {
		if l.takers[i] != nil {
			continue
		}
		if at, known := places[folded("", a.Name)]; known {
			s.Unused[at].extend(a)
		} else {
			places[folded("", a.Name)], s.Unused = len(s.Unused), append(s.Unused, a)
		}
	}
	slices.SortStableFunc(s.Unused, byName)
}

// LacksAccounts reports whether the bank has no balance sheet, or has prices per share and no number of shares.
func (b *Bank) LacksAccounts() bool {
	return !b.Has(vocabulary.Item.IsBalance) || b.Has(is(vocabulary.Close)) && !b.Has(is(vocabulary.Shares))
}

func (s *Set) reportLinks(l *linker, searches []search, namesKey string) error {
	var lacking []string
	matched := 0
	for i, b := range s.Banks {
		switch {
		case searches[i].found != nil:
			matched++
		case b.Near != nil:
			lacking = append(lacking, b.Label+" (near: "+b.Near[0]+")")
		case b.LacksAccounts():
			lacking = append(lacking, b.Label)
		}
	}
	unused := labelsOf(s.Unused, func(*Bank) bool { return true })
	if len(lacking) == len(s.Banks) {
		facts := calc.Messagef("the prices have %s, and the accounts %s. %s", calc.Quoted(lacking, 6), calc.Quoted(unused, 6), finding.PairingAdvice)
		return calc.NewRefusal(namesKey, "", "must pair at least one bank with its accounts, as no name matches: %s", facts).
			OnPage(calc.Say("no bank"), "has the same name in the prices and in the accounts: %s", facts)
	}
	if matched > 0 {
		s.find(finding.Finding{Kind: finding.Matched, Count: matched, Total: len(s.Banks), Detail: strings.Join(l.ways, " and ")})
	}
	s.findNames(finding.LacksAccounts, lacking)
	s.findNames(finding.LacksPrices, unused)
	s.findNames(finding.SharedAccounts, l.shared())
	return nil
}

// findNames adds a finding about some banks, if there are any.
func (s *Set) findNames(kind finding.Kind, labels []string) {
	if labels != nil {
		s.find(finding.Finding{Kind: kind, Count: len(labels), Detail: calc.Quoted(labels, 8)})
	}
}

// shared returns the labels of the accounts that several banks have at one time.
func (l *linker) shared() (labels []string) {
	seen := map[string]bool{}
	for i, takers := range l.takers {
		slices.SortStableFunc(takers, func(a, b taker) int { return cmp.Compare(a.from, b.from) })
		for k := 1; k < len(takers); k++ {
			if label := l.accounts[i].Label; takers[k].bank != takers[k-1].bank && takers[k].from <= takers[k-1].until && !seen[label] {
				seen[label], labels = true, append(labels, label)
			}
		}
	}
	return labels
}
