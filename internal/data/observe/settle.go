package observe

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/number"
)

// Settle has a table read, and holds the guess from its start against all of it.
// Where they differ, it has the table read again with what it has learned. The result's findings are complete.
func Settle(r layout.Request, read func(layout.Request) (Table, error)) (Table, error) {
	const mostReadings = 5 // each thing that can be learned takes one more at most
	for reading := 1; ; reading++ {
		t, err := read(r)
		if err != nil || t.LeftOut() {
			return t, err
		}
		c := checker{Table: &t, wish: r.Wish, learned: r.Learned}
		c.check()
		if !c.again || reading == mostReadings {
			return t, nil
		}
		r.Learned = c.learned
	}
}

// checker checks a whole table.
type checker struct {
	*Table
	wish    layout.Wish
	learned layout.Learned
	again   bool // it has learned something that changes how the table is read
}

func (c *checker) check() {
	c.settleOrder()
	c.settleMarks()
	c.settleMidnights()
	c.settleEquity()
	c.settleRepeats()
	if c.again {
		return
	}
	c.placeNameless()
	c.keepBestStatements()
	c.keepBestLabels()
	c.reportSkips()
	c.reportOwnAccounts()
	for _, item := range vocabulary.AllItems() {
		if c.Question() == nil {
			c.judge(item)
		}
	}
	if c.Question() == nil && c.Links == nil && !c.Holds(func(vocabulary.Item) bool { return true }) {
		c.lackRows()
	}
}

func (c *checker) settleOrder() {
	if c.Dates == nil {
		return
	}
	order := c.SettleOrder(c.Dates)
	differs := func(cell finding.Cell) bool {
		read, wasRead := layout.DayOf(cell.Text, c.ReadOrder, c.Dialect)
		day, isDate := layout.DayOf(cell.Text, order, c.Dialect)
		return wasRead != isDate || isDate && read != day
	}
	if c.Question() == nil && slices.ContainsFunc(c.Dates, differs) {
		c.learned.Order, c.again = order, true
	}
	c.Dates = nil
}

// settleMarks finds the decimal mark of numbers such as 1,234: that which their label's other cells show, or else the table's.
func (c *checker) settleMarks() {
	shown, inTable := map[string]numeral.Mark{}, c.Marks
	for _, t := range c.Tallies {
		shown[t.Label] |= t.Shown
		inTable |= t.Shown
	}
	c.learned.Marks = maps.Clone(c.learned.Marks)
	for _, t := range c.Tallies {
		if t.MarkGiven || t.Ambiguous.Text == "" || c.Question() != nil {
			continue
		}
		mark := cmp.Or(shown[t.Label], inTable)
		if mark == 0 && c.Dialect.Separator == ',' && c.Dialect.Sheet == "" && !strings.Contains(t.Ambiguous.Text, ",") {
			mark = numeral.Point
		}
		switch mark {
		case 0, numeral.Either:
			c.askMark(t.Ambiguous)
		case t.Mark:
		default:
			if c.learned.Marks == nil {
				c.learned.Marks = map[string]numeral.Mark{}
			}
			c.learned.Marks[t.Label], c.again = mark, true
		}
	}
}

func (c *checker) askMark(cell finding.Cell) {
	n, _ := numeral.Scan(cell.Text)
	withPoint, _ := n.Value(numeral.Point, 0)
	withComma, _ := n.Value(numeral.Comma, 0)
	c.Find(finding.Finding{Kind: finding.WhichMark, Cell: cell, Choices: []finding.Choice{
		{Value: "point", Label: number.Exact(withPoint) + " with a decimal point"}, {Value: "comma", Label: number.Exact(withComma) + " with a decimal comma"},
	}})
}

// settleMidnights finds the banks whose late times fall on Sundays and never on Fridays.
func (c *checker) settleMidnights() {
	var names, shown []string
	for _, b := range c.Banks {
		if b.LateSundays > 1 && b.LateFridays == 0 && !c.Source.KeepTimes {
			names, shown = append(names, b.Name), append(shown, cmp.Or(b.Name, "its bank"))
		}
	}
	if !slices.Equal(names, c.learned.NextDay) {
		c.learned.NextDay, c.again = names, true
	} else if names != nil {
		c.Find(finding.Finding{Kind: finding.Midnights, Detail: calc.Quoted(shown, 6)})
	}
}

// settleEquity takes "Equity" for the book value if other rows of the table have the market value.
func (c *checker) settleEquity() {
	has := func(mayBeBook bool) bool {
		return slices.ContainsFunc(c.Tallies, func(t Tally) bool { return t.Used() && t.Item == vocabulary.Equity && t.MayBeBook == mayBeBook })
	}
	if has(true) && has(false) && !c.learned.Book {
		c.learned.Book, c.again = true, true
	}
}

// settleRepeats has a table guessed from all of its text, if it has no banks and its dates come several times.
func (c *checker) settleRepeats() {
	if len(c.Banks) != 1 || c.Banks[0].Name != "" || c.Whole || c.wish.Alone {
		return
	}
	for _, s := range c.Longest(1, func(t *Tally) bool { return !t.Item.IsCommon() }) {
		days := slices.CompactFunc(s.Sorted(), func(a, b Observation) bool { return a.Day == b.Day })
		if 4*len(days) < 3*s.Count {
			c.learned.Whole, c.again = true, true
		}
	}
}

func (c *checker) reportSkips() {
	if c.Garbled != nil && !c.Found(finding.Garbled) {
		c.Find(finding.Finding{Kind: finding.Garbled, Message: c.Garbled})
	}
	for _, skip := range c.Skipped {
		f := finding.Finding{Kind: finding.RowsSkipped, Detail: skip.Reason, Count: skip.Count, Total: skip.Count + c.Rows, Cell: finding.Cell{Line: skip.Line}}
		if skip.Reason == cutInTwo && areTooMany(f.Count, f.Total) {
			f.Kind = finding.SplitRows
		}
		c.Find(f)
	}
}

// reportOwnAccounts says that accounts hold without a lag, if they have few dates and share their table with prices.
func (c *checker) reportOwnAccounts() {
	prices := c.Longest(1, func(t *Tally) bool { return t.Item.IsPrice() })
	accounts := c.Longest(1, func(t *Tally) bool { return t.Item.IsBalance() })
	if !c.wish.Alone && prices != nil && accounts != nil && 5*accounts[0].Count < prices[0].Count {
		c.Find(finding.Finding{Kind: finding.OwnAccounts})
	}
}

// areTooMany reports whether so many cells or rows are bad that the rest would not stand for all.
func areTooMany(bad, total int) bool { return 4*bad >= total && (bad >= 4 || bad == total) && bad > 0 }

// lackRows leaves out a table in which no number could be read.
func (c *checker) lackRows() {
	f := finding.Finding{Kind: finding.LacksRows}
	if len(c.Skipped) > 0 {
		f.Detail = ": its rows are " + strings.TrimSuffix(c.Skipped[0].Reason, ",")
	}
	if c.Tallies == nil && c.Link == nil {
		f = finding.Finding{Kind: finding.HoldsNothing, Detail: c.Seems}
	}
	if i := slices.IndexFunc(c.Findings, func(f finding.Finding) bool { return f.Kind == finding.ItemNotUsed }); i >= 0 {
		f.Detail = ": " + calc.Quote(c.Findings[i].Cell.Heading) + " cannot be “" + c.Findings[i].Item.Label() + "”, as " + c.Findings[i].Detail
	}
	c.Findings = nil
	c.Find(f)
}
