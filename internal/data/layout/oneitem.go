package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// takeOneItem takes a table whose headings name no item of a bank. Its title or its name may, or else it may hold rates.
func (g *guesser) takeOneItem() {
	reading, place, isOther := g.namedItem()
	if reading.Item.IsCommon() || g.Role == RatesRole || reading.Item == vocabulary.NoItem && g.IDs == nil {
		g.findRates(reading, place)
	}
	g.findCommonColumns(reading.Item != vocabulary.NoItem || isOther)
	open := g.columnsFor(reading)
	switch {
	case reading.Item.IsCommon() || g.Role == RatesRole:
	case reading.Item.IsOwn() && len(open) > 0:
		g.giveItem(open, reading, place)
	case isOther:
		g.Seems = "other numbers than prices, accounts or rates"
	case g.holdsItems() && !g.wish.Alone:
	default:
		g.findPriceByContent()
		if open = g.unnamed(); len(open) > 1 && !g.holdsItems() && g.Clock == Dates && g.Question() == nil {
			g.lackItem(open)
		}
	}
	if !slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item.IsOwn() }) && g.holdsItems() {
		g.takeAsCommon()
	}
}

// columnsFor returns the columns that have the table's one item.
func (g *guesser) columnsFor(r Reading) []*Column {
	var free, akin []*Column // akin ones are headed as the item, or as another of its kind
	for i := range g.Columns {
		c := &g.Columns[i]
		if _, isChosen := g.Source.Columns[c.Index+1]; isChosen || c.Item != vocabulary.NoItem {
			continue
		}
		free = append(free, c)
		if m := vocabulary.Mean(c.Heading, g.Labels.Vendors); m.Item.IsOwn() && !m.Weak && m.Item.IsPrice() == r.Item.IsPrice() {
			akin = append(akin, c)
		}
	}
	isStated, filled := g.Source.Item.Known(), g.unnamed()
	switch {
	case g.Source.Bank.Row > 0:
		return free
	case isStated && akin != nil && g.dateRow < 0:
		return g.bestHeaded(akin, r.Item)
	case isStated && len(filled) == 0:
		return free
	case g.IDs == nil && (len(filled) > 1 || len(filled) == 1 && vocabulary.BankInName(filled[0].Heading) != "" && g.rows == sampleRows):
		return g.unnamedOrEmpty()
	}
	return filled
}

// bestHeaded returns those of some columns that are best headed as an item, or all if none is headed as that.
func (g *guesser) bestHeaded(columns []*Column, item vocabulary.Item) []*Column {
	rank := func(c *Column) int {
		if m := vocabulary.Mean(c.Heading, g.Labels.Vendors); m.Item == item || m.Item.IsPrice() {
			return m.Rank
		}
		return math.MaxInt
	}
	best := rank(slices.MinFunc(columns, func(a, b *Column) int { return cmp.Compare(rank(a), rank(b)) }))
	return slices.DeleteFunc(columns, func(c *Column) bool { return rank(c) > best })
}

// namedItem returns the item that the user, a title or a name gives the whole table. It reports whether a name speaks of something else.
func (g *guesser) namedItem() (r Reading, place Place, isOther bool) {
	stated := g.Source.Item
	var m vocabulary.Meaning
	switch {
	case stated.Is != "":
		r.Item, _ = vocabulary.ItemOf(stated.Is)
		r.Label, r.Chosen, place = r.Item.Label(), true, stated
	case stated.Name != NoName:
		r.Label, place = g.NameOf(stated.Name), stated
		m = vocabulary.InName(r.Label)
		r.Item, r.FromName = m.Item, true
		if g.Source.Items != nil {
			r.Item, r.Chosen = g.Source.Items[r.Label], true
		}
	default:
		r.Label, m, place = g.nameWithItem()
		r.Item, r.FromName = m.Item, true
	}
	r.MayBeBook = r.Item == vocabulary.Equity && !r.Chosen && !vocabulary.SpeaksOfMarket(r.Label)
	wide := g.options.Wide
	switch isWide := wide != vocabulary.NoItem && g.Role == AnyRole && g.IDs == nil; {
	case r.Chosen:
	case isWide && (g.options.HasAccounts || g.learned.Prices || r.Item == vocabulary.NoItem && !m.Other || r.Item.IsPrice() && !r.MayBeBook || r.Item == vocabulary.Market && len(g.values) > 1):
		r, place = Reading{Item: wide, Label: wide.Label(), Chosen: true}, Place{Is: wide.Key()}
	case g.learned.Prices && r.Item == vocabulary.Shares:
		r.Item, place = vocabulary.Close, Place{Is: vocabulary.Close.Key()}
		g.Find(finding.Finding{Kind: finding.PricesUnderName, Item: r.Item, Detail: r.Label})
	case r.MayBeBook && (g.Role == AccountsRole || g.IsBook):
		r.Item, r.MayBeBook = vocabulary.BookEquity, false
	}
	if !g.Labels.Wanted[r.Item] {
		return Reading{}, Place{}, m.Other
	}
	if m.Item != r.Item {
		m = vocabulary.Meaning{}
	}
	r.Grade = min(m.Grade, vocabulary.SecondChoice)
	g.giveUnit(&r, m, "")
	return r, place, false
}

func (g *guesser) isNamedAfterItem() bool {
	_, m, _ := g.nameWithItem()
	return m.Item.IsOwn() && len(g.values) > 2
}

// nameWithItem returns the first of the table's titles and names that speaks of an item, or of something else that is known.
func (g *guesser) nameWithItem() (name string, m vocabulary.Meaning, place Place) {
	for _, title := range g.titles {
		if m = vocabulary.InName(title); m.Item != vocabulary.NoItem && (!m.Weak || len(g.titles) == 1) {
			return title, m, Place{Is: m.Item.Key()}
		}
	}
	for _, kind := range []Name{SheetName, FileName, FolderName} {
		name = g.NameOf(kind)
		m = vocabulary.InName(name)
		isTicker := m.Weak && len(g.values) == 1 && g.IDs == nil && m.Item != vocabulary.Market
		if (m.Item != vocabulary.NoItem || m.Other) && !isTicker {
			return name, m, Place{Name: kind}
		}
	}
	return "", vocabulary.Meaning{}, Place{}
}

// giveItem gives some columns the table's one item, and finds their banks.
func (g *guesser) giveItem(columns []*Column, reading Reading, place Place) {
	g.Item = place
	g.findUnheadedBanks()
	if g.Bank.Column > 0 && g.dateRow < 0 && len(columns) > 1 {
		g.lackItem(columns)
		return
	}
	for _, c := range columns {
		c.Reading = reading
		g.addUnitBelow(c, -1)
	}
	g.findBankRow(-1)
	for _, c := range columns {
		if g.Bank.Row == 0 && c.Unit.By == ByNobody {
			g.giveUnit(&c.Reading, vocabulary.Meaning{}, c.Heading)
		}
	}
	switch {
	case g.Bank.Row > 0 || g.dateRow >= 0:
	case len(columns) > 1 && g.Bank.Column == 0:
		g.askColumn(reading.Item, indexesOf(columns))
	case !g.Bank.Known() && !strings.HasPrefix(columns[0].Heading, "Column "):
		g.Title = vocabulary.BankInName(columns[0].Heading)
	}
}

func indexesOf(columns []*Column) (indexes []int) {
	for _, c := range columns {
		indexes = append(indexes, c.Index)
	}
	return indexes
}

// lackItem leaves out a table of numbers of which nothing says what they are.
func (g *guesser) lackItem(columns []*Column) {
	var names []string
	for _, c := range columns {
		names = append(names, c.Heading)
	}
	g.findUnheadedBanks()
	if g.dateRow >= 0 && g.IDs != nil {
		names = slices.Compact(g.columnLabels(g.IDs[0].Index))
	}
	if g.dateRow >= 0 || !g.Bank.Known() && g.first > 0 {
		g.Bank = cmp.Or(g.Bank, Place{Row: g.grid.Line(g.first - 1)})
		if g.Bank == g.Date {
			g.Bank = Place{}
		}
	}
	g.Find(finding.Finding{Kind: finding.LacksItem, Detail: calc.Quoted(names, 4)})
}

// findPriceByContent takes the one column without a known heading for the closing price, in a table of days that has none.
func (g *guesser) findPriceByContent() {
	hasPrice := slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item.IsPrice() })
	open := slices.DeleteFunc(g.unnamed(), func(c *Column) bool { return vocabulary.Mean(c.Heading, nil).Other && vocabulary.IsKnown(c.Heading) })
	isForeign := g.IsCommon || g.headed(vocabulary.NormalHeadings("return")...) >= 0 || g.headed(vocabulary.NormalHeadings("tenor")...) >= 0 || g.headed("sd", "coupon", "mktrf") >= 0
	if hasPrice || isForeign || len(open) == 0 || !g.Labels.Wanted[vocabulary.Close] || g.dateRow >= 0 || g.Source.Items != nil {
		return
	}
	if len(open) > 1 {
		if g.wish.Alone {
			g.askColumn(vocabulary.Close, indexesOf(open))
		}
		return
	}
	longestGap := 35
	if g.holdsItems() {
		longestGap = 8
	}
	if !g.wish.Alone && (g.usualGap() > longestGap || 2*g.count(g.dateColumns[0], g.first)[blank] > g.rows-g.first) {
		return
	}
	c := open[0]
	c.Reading = Reading{Item: vocabulary.Close, Label: c.Heading, Grade: vocabulary.Loose}
	g.giveUnit(&c.Reading, vocabulary.Meaning{}, "")
	g.Item = cmp.Or(g.Item, Place{Is: c.Item.Key()})
	g.findUnheadedBanks()
	if !g.wish.Alone {
		g.Find(finding.Finding{Kind: finding.ItemInDoubt, Item: c.Item, Cell: finding.Cell{Heading: c.Heading}, Detail: "its heading does not say so"})
	}
}

// usualGap returns the usual number of days between the dates of the sample. It is large if there are too few.
func (g *guesser) usualGap() int {
	best := 1000
	for _, order := range []string{"dmy", "mdy", "ymd"} {
		var days []int
		for row := g.first; row < g.rows && g.Clock == Dates && g.dateRow < 0; row++ {
			if day, ok := DayOf(g.grid.Cell(row, g.dateColumns[0]), order, g.Dialect); ok {
				days = append(days, day)
			}
		}
		slices.Sort(days)
		if days = slices.Compact(days); len(days) > 2 {
			best = min(best, calendar.UsualGap(days))
		}
	}
	return best
}
