// Package observe reads a table under its layout, and gives its observations: each a bank, a date, an item and a number.
//
// The pieces of a table can be read apart. What they show together is then held against the guess from the table's start.
package observe

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// Table is a table as it was read.
type Table struct {
	layout.Layout
	Content
}

// Content is what a table, or a piece of it, holds.
type Content struct {
	Banks   []Bank
	Common  []Series // of no bank
	Tallies []Tally
	Links   []Link

	Days  []int          // on which any bank has a price, in no order
	Times []float64      // under the clock layout.Times, an observation's Day is a place in these
	Dates []finding.Cell // the different ones that depend on the order of dates

	Rows, Lines int // Rows counts a row of several banks once for each
	Skipped     []calc.Skip
	Garbled     calc.Message
}

// Bank is what a table has of one bank.
type Bank struct {
	Name   string // empty if the cells do not say
	Firm   string // the strong id that tells it from other firms of that name, or empty
	IDs    []layout.ID
	Series []Series

	LateSundays, LateFridays int // rows whose time is late in UTC
}

// key tells the bank from the others of its table.
func (b *Bank) key() [2]string { return [2]string{b.Name, b.Firm} }

// mostIDs limits those that a bank keeps.
const mostIDs = 64

func (b *Bank) addID(id layout.ID) {
	if len(b.IDs) < mostIDs && !slices.Contains(b.IDs, id) {
		b.IDs = append(b.IDs, id)
	}
}

// Link says that some ids are one bank's, from one day until another.
type Link struct {
	IDs         []layout.ID
	From, Until int
}

// The days of a Link that has no start or no end.
const (
	Always  = -1 << 30
	Forever = 1 << 30
)

// Tally counts the cells of one reading.
type Tally struct {
	layout.Reading
	NotUsed bool // its numbers cannot be the item

	Bare, Marked  Sample // the cells that name no unit, and those that do
	Bad, Negative Sample // a negative price is among the bad ones, unless the reading is Signed
	Empty         Sample // prices that have a date, and are blank or zero
	Fault         string // of the first bad cell

	Mark      numeral.Mark // under which cells such as 1,234 were read
	MarkGiven bool
	Shown     numeral.Mark // by the other cells
	Ambiguous finding.Cell // the first such cell; one with a comma, if there is any
}

// Sample counts some cells, and has the first of them.
type Sample struct {
	Count int
	Size  float64 // the sum of their absolute values
	First finding.Cell
}

// StatedUnit returns the unit of the tally's numbers. Its By is layout.ByCells if they name their own.
func (t *Tally) StatedUnit() layout.Unit {
	if t.Unit.By == layout.ByNobody && t.Marked.Count > 0 {
		return layout.Unit{By: layout.ByCells}
	}
	return t.Unit
}

// Used reports whether the tally's numbers go into the results.
func (t *Tally) Used() bool { return !t.NotUsed && t.Bare.Count+t.Marked.Count > 0 }

// Holds reports whether the table has numbers of an item that passes a test.
func (c *Content) Holds(test func(vocabulary.Item) bool) bool {
	return slices.ContainsFunc(c.Tallies, func(t Tally) bool { return t.Used() && test(t.Item) })
}

// Span returns the first and the last day of the table's observations. It reports whether there are any.
func (c *Content) Span() (first, last int, ok bool) {
	first, last = Forever, Always
	include := func(all []Series) {
		for _, s := range all {
			first, last = min(first, s.First), max(last, s.Last)
		}
	}
	include(c.Common)
	for i := range c.Banks {
		include(c.Banks[i].Series)
	}
	return first, last, first <= last
}

// Longest returns the series of an item that have the most observations, the longest first.
func (c *Content) Longest(most int, test func(*Tally) bool) (longest []Series) {
	consider := func(all []Series) {
		for _, s := range all {
			if test(&c.Tallies[s.Tally]) && (len(longest) < most || s.Count > longest[most-1].Count) {
				longest = append(longest[:min(len(longest), most-1)], s)
				slices.SortStableFunc(longest, func(a, b Series) int { return cmp.Compare(b.Count, a.Count) })
			}
		}
	}
	consider(c.Common)
	for i := range c.Banks {
		consider(c.Banks[i].Series)
	}
	return longest
}
