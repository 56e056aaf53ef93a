package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/data/finding"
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
	case inColumn.sure > inRow.sure && !g.Source.choosesColumnFor(isBanks):
		g.takeItemColumn(column)
	case row >= 0 || g.Source.choosesColumnFor(isBanks):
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
	}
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

// columnLabels returns the different cells of a column. It looks past the sample, since a table may be sorted by them.
func (g *guesser) columnLabels(column int) (labels []string) {
	const mostRows = 50_000
	seen := map[string]bool{}
	for row := g.first; row < min(g.grid.Len(), mostRows) && len(labels) < sampleRows; row++ {
		if cell := g.grid.Cell(row, column); !seen[cell] {
			seen[cell], labels = true, append(labels, cell)
		}
	}
	return labels
}

// bestItemColumn returns the column of text that names the most items of banks, or -1.
func (g *guesser) bestItemColumn() (best int, most survey) {
	best = -1
	for _, column := range g.labels {
		_, isChosen := g.Source.Columns[column+1]
		if isChosen || g.Role == RatesRole || len(g.values) > 1 && g.dateRow < 0 && g.isIDColumn(column) {
			continue
		}
		s := g.surveyOf(g.columnLabels(column))
		if s.sure == 0 && s.unknown <= s.weak && !g.isIDColumn(column) {
			s.sure = s.weak // codes such as MV
		}
		isBanksNames := g.isIDColumn(column) && !s.shared && 2*s.sure < s.unknown && len(g.labels) > 1
		if s.sure > most.sure && !isBanksNames {
			best, most = column, s
		}
	}
	return best, most
}

func (g *guesser) isIDColumn(column int) bool {
	return slices.ContainsFunc(g.IDs, func(id IDColumn) bool { return id.Index == column })
}

// takeItemColumn takes a table that names the item of each row.
func (g *guesser) takeItemColumn(column int) {
	g.Item, g.Labels.Column = Place{Column: column + 1}, column
	g.IsBook = g.IsBook || g.dateRow >= 0 && len(g.values) < 200 // a statement
	if g.Source.Bank != g.Item {
		g.IDs, g.Bank = slices.DeleteFunc(g.IDs, func(id IDColumn) bool { return id.Index == column }), g.Source.Bank
	}
	switch {
	case g.Source.Bank == g.Item, !g.Source.Bank.Known() && g.surveyOf(g.columnLabels(column)).shared:
		g.Bank, g.IDs, g.Labels.Shared = g.Item, nil, true
	case len(g.IDs) > 0:
		g.takeBankColumn()
	default:
		g.IDs = nil
		g.findUnheadedBanks()
	}
	if len(g.Columns) == 1 {
		g.Labels.Titles = slices.Insert(g.Labels.Titles, 0, g.Columns[0].Heading)
	}
	hasOneBank := len(g.Columns) == 1 || g.dateRow >= 0 && (!g.repeatsDatesAcross() || g.findLesserColumns())
	if !g.Bank.Known() && !hasOneBank || g.Bank.Row > 0 {
		for i := range g.Columns {
			g.Columns[i].Item = vocabulary.Equity // any of a bank's, so that the headings must tell the columns apart
		}
		g.findBankRow(-1)
	}
	if g.Bank.Row == 0 && g.dateRow < 0 && len(g.Columns) > 1 {
		g.keepColumnOfValues()
	}
}

// repeatsDatesAcross reports whether most dates in the row of dates stand there several times.
func (g *guesser) repeatsDatesAcross() bool {
	dates := g.spread(g.dateRow, true)
	return 2*countDistinct(dates) <= len(dates)
}

// findLesserColumns marks the columns that are headed as a parent company's statement. It reports whether there are any.
func (g *guesser) findLesserColumns() (found bool) {
	for i := range g.Columns {
		c := &g.Columns[i]
		c.Lesser = g.heading(c.Index, func(cell string) bool { return len(cell) > len("FS") && IsLesser(cell) }) != ""
		found = found || c.Lesser
	}
	return found
}

// keepColumnOfValues keeps the one column whose numbers the labels of the rows are about.
func (g *guesser) keepColumnOfValues() {
	isChosen := func(c Column) bool { return g.Source.Columns[c.Index+1].Item != vocabulary.NoItem }
	isValues := func(c Column) bool {
		return g.headedBy(c.Index, "value", "obsvalue", "amount", "val", "wert", "valeur")
	}
	open := slices.DeleteFunc(slices.Clone(g.Columns), func(c Column) bool {
		_, isSaid := g.Source.Columns[c.Index+1]
		return isSaid && !isChosen(c)
	})
	for _, test := range []func(Column) bool{isChosen, isValues, func(Column) bool { return len(open) == 1 }} {
		if i := slices.IndexFunc(open, test); i >= 0 {
			g.Columns = open[i : i+1]
			return
		}
	}
	if g.Columns = nil; g.Clock == Dates || g.Source.Item.Known() {
		g.Find(finding.Finding{Kind: finding.LacksPlace, Detail: "single column of values beside the names of its items"})
	}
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
		c.Chosen, c.MayBeBook, c.Grade, c.Rank = true, false, vocabulary.Exact, -1
	default:
		c.Reading = Reading{Item: use.Item, Label: c.Heading, Rank: -1, Chosen: true}
		m := vocabulary.Mean(c.Heading, g.Labels.Vendors)
		if !m.Item.IsBalance() || !use.Item.IsBalance() { // a vendor's unit holds for all of a balance sheet
			m = vocabulary.Meaning{}
		}
		g.giveUnit(&c.Reading, m, c.Heading)
	}
}

// keepBest keeps, of each bank's columns for one item, that with the best heading. Between equal ones it asks.
func (g *guesser) keepBest() {
	type slot struct {
		bank, date string
		item       vocabulary.Item
	}
	slotOf := func(c *Column, byDate bool) slot {
		s := slot{item: c.Item}
		if c.Bank != nil {
			s.bank = c.Bank[0].Value
		}
		if byDate && g.dateRow >= 0 {
			s.date = strconv.Itoa(c.Index)
		}
		return s
	}
	g.resolveEquity()
	best := map[slot]int{}
	for i := range g.Columns {
		c := &g.Columns[i]
		if rank, seen := best[slotOf(c, false)]; !seen || c.Rank < rank {
			best[slotOf(c, false)] = c.Rank
		}
	}
	rivals := map[slot][]int{}
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.Rank > best[slotOf(c, false)] {
			c.Item = vocabulary.NoItem
		} else if c.Item != vocabulary.NoItem {
			rivals[slotOf(c, true)] = append(rivals[slotOf(c, true)], c.Index)
		}
	}
	for i := range g.Columns {
		c := &g.Columns[i]
		if columns := rivals[slotOf(c, true)]; len(columns) > 1 && g.Question() == nil && !g.areBlocksOfOne(columns) {
			g.askColumn(c.Item, columns)
		}
	}
}

// areBlocksOfOne reports whether some columns of one bank and item each have their own dates, as years set side by side do.
func (g *guesser) areBlocksOfOne(columns []int) bool {
	return len(g.dateColumns) >= len(columns) && g.Title != ""
}

func (g *guesser) askColumn(item vocabulary.Item, columns []int) {
	g.makePreview()
	g.Find(finding.Finding{Kind: finding.WhichColumn, Item: item, Role: item.Key(), Choices: g.Preview.choices(columns)})
}

// resolveEquity takes "Equity" beside a market value for the book value, and keeps one of market value and share price.
func (g *guesser) resolveEquity() {
	has := func(item vocabulary.Item, test func(Column) bool) bool {
		return slices.ContainsFunc(g.Columns, func(c Column) bool { return c.Item == item && test(c) })
	}
	hasValue := has(vocabulary.Equity, func(c Column) bool { return !c.MayBeBook && c.Grade != vocabulary.Loose })
	for i := range g.Columns {
		c := &g.Columns[i]
		if c.MayBeBook && hasValue {
			c.Item, c.MayBeBook = vocabulary.BookEquity, false
			c.Rank += 500
			g.giveUsersUnit(&c.Reading)
		}
		isLoose := c.Grade == vocabulary.Loose && !c.Chosen
		if !g.Labels.Wanted[c.Item] && !c.Chosen || isLoose && g.wish.Liabilities && c.Item == vocabulary.Liabilities {
			c.Item = vocabulary.NoItem
		}
	}
	isChosen, always := func(c Column) bool { return c.Chosen && c.Rank < 0 }, func(Column) bool { return true }
	dropped := vocabulary.NoItem
	switch {
	case g.Bank.Row > 0 && !g.wish.Alone: // the banks may differ in what they have
	case has(vocabulary.Equity, isChosen):
		dropped = vocabulary.Close
	case has(vocabulary.Close, isChosen), g.wish.PricePerShare && has(vocabulary.Close, always):
		dropped = vocabulary.Equity
	case has(vocabulary.Equity, func(c Column) bool { return !c.MayBeBook }):
		dropped = vocabulary.Close
	}
	for i := range g.Columns {
		if g.Columns[i].Item == dropped {
			g.Columns[i].Item = vocabulary.NoItem
		}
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
