package dataset

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// reportDoubts warns of pairs that lead to no accounts, and of accounts that may be another bank's.
func (s *Set) reportDoubts(l *linker, namesKey string) {
	var idle []string
	for _, others := range l.pairs {
		idle = append(idle, slices.DeleteFunc(slices.Clone(others), func(other string) bool { return l.paired[other] })...)
	}
	slices.Sort(idle)
	if idle != nil && l.accounts != nil {
		s.find(finding.Finding{Kind: finding.NamesNothing, Role: namesKey, Detail: calc.Quoted(idle, 6)})
	}
	for i, a := range l.accounts {
		if l.takers[i] == nil && a.anonymous && s.Banks != nil {
			s.Tables[l.tableOf(i)].Find(finding.Finding{Kind: finding.LacksBank})
		}
	}
	if l.unlike != "" {
		s.find(finding.Finding{Kind: finding.OnlyPair, Bank: s.Banks[0].Label, Detail: l.unlike})
	}
}

// gatherUnused lists the accounts that no bank has, once for each name.
func (s *Set) gatherUnused(l *linker) {
	places := map[string]int{}
	for i, a := range l.accounts {
		if l.takers[i] != nil {
			continue
		}
		if at, known := places[Folded("", a.Name)]; known {
			s.Unused[at].extend(a)
		} else {
			places[Folded("", a.Name)], s.Unused = len(s.Unused), append(s.Unused, a)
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
		case searches[i].found != nil && b.Has(vocabulary.Item.IsAccounts): // a table of splits is found in the same way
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
