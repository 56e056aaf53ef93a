package layout

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// findItems finds where the items stand, and with them the banks that have no heading.
func (g *guesser) findItems() {
	g.prepareLabels()
	g.Columns = make([]Column, len(g.values))
	for i, column := range g.values {
		g.Columns[i] = Column{Index: column, Heading: g.nameOfColumn(column)}
	}
	row, inRow := g.bestItemRow()
	column, inColumn := g.bestItemColumn()
	switch stated := g.Source.Item; {
	case len(g.values) == 0:
	case stated.Row > 0:
		g.takeItemRow(g.rowOf(stated.Row))
	case stated.Column > 0:
		g.takeItemColumn(stated.Column - 1)
	case stated.Known():
		g.takeOneItem()
	case inColumn.sure > inRow.sure && !g.Source.choosesColumnFor(vocabulary.Item.IsOwn):
		g.takeItemColumn(column)
	case row >= 0 || g.Source.choosesColumnFor(vocabulary.Item.IsOwn):
		g.takeItemRow(row)
	default:
		g.takeOneItem()
	}
	g.findTitle()
	g.findSections()
	g.Columns = slices.DeleteFunc(g.Columns, func(c Column) bool {
		use, isChosen := g.Source.Columns[c.Index+1]
		lacksBank := g.Bank.Row > 0 && c.Bank == nil && !c.Item.IsCommon()
		return isChosen && use.Item == vocabulary.NoItem || lacksBank || g.Labels.Column < 0 && c.Item == vocabulary.NoItem
	})
}

func (g *guesser) prepareLabels() {
	labels := &g.Labels
	g.IsBook = g.learned.Book || g.Clock == Undated || g.Clock == OneDate
	for _, column := range g.dateColumns {
		labels.Vendors = append(labels.Vendors, vocabulary.VendorOf(g.nameOfColumn(column)))
	}
	for _, id := range g.IDs {
		labels.Vendors = append(labels.Vendors, vocabulary.VendorOf(g.nameOfColumn(id.Index)))
	}
	labels.Vendors = slices.Compact(labels.Vendors)
	for _, column := range g.labels {
		if g.headedBy(column, "unit", "units", "unitmeasure", "unitofmeasure", "scale", "magnitude", "einheit", "单位") {
			labels.Unit = column
		}
		if g.headedBy(column, "typrep", "indfmt", "industryformat", "报表类型", "consolidation", "consolidationcode", "conscode") {
			labels.Statement = column
		}
		g.noteCurrencyColumn(column)
	}
	labels.IsCRSP = g.headed("permno", "priceorbidaskaverage") >= 0
	labels.Titles = slices.Clone(g.titles[:min(len(g.titles), 30)])
	for _, name := range []string{g.Sheet, g.NameOf(FileName)} {
		if vocabulary.InName(name).Item != vocabulary.NoItem || vocabulary.SpeaksOfRates(name) || g.dateRow >= 0 { // any other name may have such a word by chance
			labels.Titles = append(labels.Titles, name)
		}
	}
	for _, item := range vocabulary.AllItems() {
		isWanted := !g.without[item.Key()]
		switch {
		case g.wish.Alone:
			isWanted = isWanted && !slices.Contains([]vocabulary.Item{vocabulary.ShortDebt, vocabulary.LongDebt, vocabulary.OtherLiabilities, vocabulary.Market}, item)
			isPartial := item == vocabulary.Debt || item == vocabulary.BookEquity
			isWanted = isWanted && (!isPartial || !g.wish.Liabilities && !g.without["liabilities"])
		case g.Role == AccountsRole:
			isWanted = isWanted && item.IsAccounts()
		case g.Role == RatesRole:
			isWanted = isWanted && item.IsCommon()
		}
		labels.Wanted[item] = isWanted
	}
}

// itemLabels returns a row's headings of the columns of numbers, without the dates that they may have.
func (g *guesser) itemLabels(row int, fill bool) []string {
	labels := g.spread(row, fill)
	for i := 0; i < len(labels) && row == g.dateRow; i++ {
		_, labels[i], _ = DateInHeading(labels[i], g.Dialect)
	}
	return labels
}

// bestItemRow returns the row of headings that names the most items of banks, or -1.
func (g *guesser) bestItemRow() (best int, most survey) {
	best = -1
	if g.Role == RatesRole || g.Source.Bank.Row > 0 && g.first == 1 && g.dateRow < 0 && !g.surveyOf(g.spread(0, false)).shared {
		return best, most
	}
	for _, row := range g.headingRows() {
		labels := g.itemLabels(row, false)
		s := g.surveyOf(labels)
		seemsBanks := g.IDs == nil && s.unknown > s.weak && s.unknown >= 2 && s.other < 2 || g.options.Wide != vocabulary.NoItem && g.IDs == nil && s.other < 2
		seemsBanks = seemsBanks || g.IDs == nil && s.unknown > 0 && s.other == 0 && g.isNamedAfterItem()
		isTitle := len(g.values) > 2 && countDistinct(labels) == 1 && labels[len(labels)-1] == "" && row < g.first-1
		if (s.sure > 0 || s.weak > 0 && !seemsBanks) && 2*s.sure+s.weak > 2*most.sure+most.weak && !isTitle {
			best, most = row, s
		}
	}
	return best, most
}

func (g *guesser) isIDColumn(column int) bool {
	return slices.ContainsFunc(g.IDs, func(id IDColumn) bool { return id.Index == column })
}

// takeItemRow takes a table whose headings name the items. The row is -1 if only the user does.
func (g *guesser) takeItemRow(row int) {
	if row < 0 {
		row = g.first - 1
	}
	labels := make([]string, len(g.values))
	if row >= 0 {
		g.Item, labels = Place{Row: g.grid.Line(row)}, g.itemLabels(row, g.isMerged(row))
	}
	mayBeShared := !g.Bank.Known() && !g.without["bank"] && g.surveyOf(labels).shared
	g.Labels.Shared = mayBeShared || g.Bank.Known() && g.Bank == g.Item
	for i, label := range labels {
		c := &g.Columns[i]
		reading, bank := g.ReadLabel(cmp.Or(label, c.Heading))
		c.Reading = reading
		if g.Labels.Shared && bank != "" {
			c.Bank = []ID{{Value: bank}}
		} else if c.Item != vocabulary.NoItem {
			g.Title = cmp.Or(g.Title, bank)
		}
		if c.Item.IsCommon() && c.Grade == vocabulary.Loose && g.Labels.Shared {
			c.Item = vocabulary.NoItem
		}
		g.takeChoice(c)
		g.addUnitBelow(c, row)
	}
	if g.Labels.Shared {
		g.Bank = g.Item
	} else {
		g.findUnheadedBanks()
		g.findBankRow(row)
	}
	g.readPricesAsNamed()
	g.findPriceByContent()
	g.keepBest()
}

// isMerged reports whether a row's empty cells belong to the heading at their left: another row then repeats its headings under each.
func (g *guesser) isMerged(row int) bool {
	if !slices.Contains(g.spread(row, false), "") || g.IDs != nil && g.dateRow < 0 {
		return false
	}
	if g.dateRow > row {
		return true
	}
	return slices.ContainsFunc(g.headingRows(), func(other int) bool {
		labels := g.spread(other, false)
		isMergedTitle := countDistinct(g.spread(row, false)) == 1 && other > row
		return other != row && !slices.Contains(labels, "") && (countDistinct(labels) < len(labels) || isMergedTitle)
	})
}

// takeChoice gives a column the item that the user has chosen for it.
func (g *guesser) takeChoice(c *Column) {
	use, isChosen := g.Source.Columns[c.Index+1]
	switch {
	case !isChosen:
	case use.Item == vocabulary.NoItem:
		c.Item = vocabulary.NoItem
	case use.Item == c.Item:
		c.Chosen = true
		c.MayBeBook = false
		c.Grade = vocabulary.Exact
		c.Rank = -1
	default:
		c.Reading = Reading{Item: use.Item, Label: c.Heading, Rank: -1, Chosen: true}
		m := vocabulary.Mean(c.Heading, g.Labels.Vendors)
		if !m.Item.IsBalance() || !use.Item.IsBalance() { // a vendor's unit holds for all of a balance sheet
			m = vocabulary.Meaning{}
		}
		g.giveUnit(&c.Reading, m, c.Heading)
	}
}

// unnamed returns the columns whose headings mean nothing that is known, and that have a number in the sample.
func (g *guesser) unnamed() []*Column {
	return slices.DeleteFunc(g.unnamedOrEmpty(), func(c *Column) bool { return g.count(c.Index, g.first)[number] == 0 })
}

// unnamedOrEmpty is unnamed with the columns whose numbers may start later, as those of a bank that is listed later do.
func (g *guesser) unnamedOrEmpty() (columns []*Column) {
	for i := range g.Columns {
		c := &g.Columns[i]
		_, isChosen := g.Source.Columns[c.Index+1]
		m := vocabulary.Mean(c.Heading, g.Labels.Vendors)
		isKnown := (m.Other || m.Item != vocabulary.NoItem) && !m.Weak || slices.Contains(yearHeadings, strings.ToLower(c.Heading))
		if c.Item == vocabulary.NoItem && !isChosen && !isKnown {
			columns = append(columns, c)
		}
	}
	return columns
}
