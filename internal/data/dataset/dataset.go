// Package dataset puts the observations of many tables together: it names the banks, links their prices
// with their accounts, puts the amounts in one unit, and chooses the rates.
package dataset

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/vocabulary"
)

// Options are what a calculator's inputs say about putting tables together.
type Options struct {
	NamesKey, Names string  // the input that pairs names which differ, and its text
	Maturity        float64 // the tenor that the rate should have, in years
	DebtServes      bool    // for the liabilities of a bank that has none
	MayLackLinks    bool    // it is no fault if no bank finds its accounts
	Policy          repair.Policy
	IndexDates      string // "start" if the date of a quote of the index is the first of its period, "own" if it is not; else it is not known
}

// Set is all tables as one.
type Set struct {
	Tables   []Table
	Banks    []Bank // that have prices, by name
	Unused   []Bank // accounts that none of those has
	Common   Common
	Findings []finding.Finding // that are about no single table
}

// Table is a table with the findings that its place among the others has added.
type Table struct {
	observe.Table
	Named        layout.Place // where the name of its one bank is from, if its cells have none
	isOnlyInFile bool         // of the tables without names in their cells
	anonymous    bool         // that name tells no bank from another
}

// Common is what all banks share.
type Common struct {
	Days          []int // on which any bank has a price, rising
	Rates, Market observe.Series
	Quotes        Quotes // of the Market
	Has           Items
	Banks         int  // with prices and accounts
	Lagged        bool // some accounts hold only after a lag
	Undated       bool // some hold throughout
	Derived       bool // some liabilities are total assets less book equity
	Debt          bool // some are a bank's debt
	Tenors        string
}

// Items is a set of them.
type Items [vocabulary.ItemCount]bool

// Bank is a bank with its numbers.
type Bank struct {
	Name, Label  string
	Parts        []Part   // those that count more are later
	Near         []string // if it has no accounts: the names of unused ones that look like its own
	Classes      []string // the labels of its classes of shares, if it has several
	YearlyChange bool     // some part that IsYearly has more than one figure
	Policy       repair.Policy
	Findings     []finding.Finding // that need no look at its rows; History adds the others

	ids          []layout.ID       `wire:"-"`
	accountIDs   []layout.ID       `wire:"-"` // of the accounts that it has found
	anonymous    bool              `wire:"-"`
	nameless     bool              `wire:"-"` // no cell names it
	restatements []finding.Finding `wire:"-"` // see findRestatements
}

// Part is a bank's series from one table.
type Part struct {
	observe.Series
	Item   vocabulary.Item
	Table  string
	Holds  Holds
	Lesser bool
	Power  int // of ten, by which its numbers are divided

	From, Until int // the days of the prices for which it counts
	Class       int // of shares: its place in the bank's Classes
	Trap        vocabulary.Trap
	Hundredths  string // as in vocabulary.Currency
	InPence     bool   // by the user's choice of unit
	IsDivided   bool   // by 100, for one of those two reasons or for an answer
	IsYearly    bool   // it has each figure on the rows of the year that the figure closes

	table int `wire:"-"` // its place in Set.Tables
}

// Holds says when the numbers of a Part hold.
type Holds int

// The ways.
const (
	FromItsRow Holds = iota // prices, and whatever stands beside them
	AfterLag
	FromItsDate // a count of shares for every day
	Throughout
)

// Has reports whether the bank has numbers of an item that passes a test.
func (b *Bank) Has(test func(vocabulary.Item) bool) bool {
	return slices.ContainsFunc(b.Parts, func(p Part) bool { return test(p.Item) })
}

func is(item vocabulary.Item) func(vocabulary.Item) bool {
	return func(other vocabulary.Item) bool { return other == item }
}

// Assemble puts tables together. With a refusal it still returns as much as it has found.
func Assemble(tables []observe.Table, o Options) (*Set, error) {
	s := &Set{Tables: make([]Table, len(tables))}
	for i, t := range tables {
		s.Tables[i].Table = t
	}
	s.dropSparsePrices()
	s.nameTables()
	accounts := s.gatherBanks()
	unpaired := s.link(accounts, o)
	s.chooseParts()
	s.checkSources(o.Policy)
	doubt := s.settleUnits()
	s.settleLiabilities(o.DebtServes)
	if doubt == nil {
		s.findOutliers()
	}
	s.chooseCommon(o.Maturity)
	s.findDisagreements()
	s.summarise()
	s.dateQuotes(o.IndexDates)
	for i := range s.Tables {
		if question := s.Tables[i].Question(); question != nil {
			return s, question.Refusal()
		}
	}
	return s, cmp.Or(unpaired, doubt)
}

// HasQuestion reports whether the user must answer one about some table.
func (s *Set) HasQuestion() bool {
	return slices.ContainsFunc(s.Tables, func(t Table) bool { return t.Question() != nil })
}

func (s *Set) find(f finding.Finding) { s.Findings = append(s.Findings, f) }

// tally returns that of a part.
func (s *Set) tally(p *Part) *observe.Tally { return &s.Tables[p.table].Tallies[p.Tally] }

// rank orders tables by how much they count. It is 0 for two that the user has put in no order.
func (s *Set) rank(a, b int) int {
	first, second := &s.Tables[a], &s.Tables[b]
	return cmp.Or(cmp.Compare(first.Source.Priority, second.Source.Priority), cmp.Compare(first.Order, second.Order))
}

func (s *Set) summarise() {
	c, seen := &s.Common, map[int]bool{}
	for i := range s.Tables {
		for _, day := range s.Tables[i].Days {
			if !seen[day] {
				seen[day], c.Days = true, append(c.Days, day)
			}
		}
	}
	slices.Sort(c.Days)
	for _, b := range s.Banks {
		for _, p := range b.Parts {
			c.Has[p.Item] = true
			if p.Holds == AfterLag || p.IsYearly && b.yearly().Repair == finding.Made {
				c.Lagged = true
			}
			c.Undated = c.Undated || p.Holds == Throughout
		}
	}
	c.Has[vocabulary.Rate] = c.Has[vocabulary.Rate] || c.Rates.Count > 0
	c.Has[vocabulary.Market] = c.Has[vocabulary.Market] || c.Market.Count > 0
	c.Banks = len(labelsOf(s.Banks, func(b *Bank) bool { return !b.LacksAccounts() }))
}

// Notes returns those of every table's findings, and then those of the set's own.
func (s *Set) Notes() (notes []calc.Note) {
	for i := range s.Tables {
		notes = append(notes, finding.Notes(s.Tables[i].Findings)...)
	}
	return append(notes, finding.Notes(s.Findings)...)
}

// labelsOf returns the labels of the banks that pass a test.
func labelsOf(banks []Bank, test func(*Bank) bool) (labels []string) {
	for i := range banks {
		if test(&banks[i]) {
			labels = append(labels, banks[i].Label)
		}
	}
	return labels
}
