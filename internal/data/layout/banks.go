package layout

import (
	"cmp"
	"slices"
	"strings"

	"bankrisk/internal/data/vocabulary"
)

// findIDColumns finds the columns that are headed as a bank's names or ids. The best of them names the bank.
func (g *guesser) findIDColumns() {
	type candidate struct {
		IDColumn
		rank int
	}
	var found []candidate
	stated := g.Source.Bank
	for _, column := range slices.Concat(g.labels, g.values) {
		heading := g.heading(column, func(cell string) bool { return vocabulary.BankRank(cell) > 0 })
		use, isChosen := g.Source.Columns[column+1]
		c := candidate{IDColumn{column, vocabulary.KindOfID(heading)}, cmp.Or(vocabulary.BankRank(heading), unknownRank)}
		if use.ID {
			c.Kind = ""
		}
		switch {
		case column+1 == stated.Column:
			c.rank = 0
		case isChosen && !use.ID, column+1 == g.Source.Item.Column:
			continue
		case use.ID:
		case heading != "" && g.grid.Cell(g.first, column) == "NA" && g.distinct(column) == 1: // a bank's ticker, unless another column says more
			c.rank += unknownRank
		case heading == "" || !g.mayHoldIDs(column):
			continue
		}
		found = append(found, c)
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.rank, b.rank) })
	g.IDs, g.Bank = nil, stated
	for i, c := range found {
		g.values = slices.DeleteFunc(g.values, func(column int) bool { return column == c.Index })
		isBanks := !g.without["bank"] && (stated.Column > 0 || !stated.Known())
		if isBanks && (i == 0 || !g.onlyID) {
			g.IDs = append(g.IDs, c.IDColumn)
		}
	}
	if g.IDs != nil {
		g.takeBankColumn()
	}
}

// mayHoldIDs reports whether a column with a heading such as "id" holds those of banks, and not amounts or the ids of rows.
func (g *guesser) mayHoldIDs(column int) bool {
	counts := g.count(column, g.first)
	isStrong := slices.Contains(StrongKinds, vocabulary.KindOfID(g.nameOfColumn(column))) // a spreadsheet may have set off its thousands
	if counts[text] == 0 && !g.isWhole(column) && !isStrong || counts[blank] == g.rows-g.first {
		return false
	}
	if len(g.dateColumns) == 0 || counts[text] > 0 && counts[text] < 20 {
		return true
	}
	names, days := g.distinct(column), g.distinct(g.dateColumns[0])
	return names <= 2 || 2*names <= g.rows-g.first || days < names || vocabulary.KindOfID(g.nameOfColumn(column)) != ""
}

// distinct counts the different cells of a column.
func (g *guesser) distinct(column int) int {
	seen := map[string]bool{}
	for row := g.first; row < g.rows; row++ {
		seen[g.grid.Cell(row, column)] = true
	}
	delete(seen, "")
	return len(seen)
}

// takeBankColumn makes the first of the IDs the place of the banks. If most of its cells are empty, a name holds until the next.
func (g *guesser) takeBankColumn() {
	column := g.IDs[0].Index
	g.Bank = Place{Column: column + 1}
	empty := 0
	for row := g.first; row < g.rows; row++ {
		if g.grid.Cell(row, column) == "" {
			empty++
		}
	}
	g.FillDown = g.grid.Cell(g.first, column) != "" && 2*empty >= g.rows-g.first
	g.Whole = g.Whole || g.FillDown
}

// findUnheadedBanks takes a column of text for the banks if it tells apart rows that would otherwise have the same date and item.
func (g *guesser) findUnheadedBanks() {
	if g.Bank.Known() || g.without["bank"] {
		return
	}
	repeats := func(column int) (count int) {
		seen := map[[3]string]bool{}
		name := ""
		for row := g.first; row < g.grid.Len(); row++ {
			var key [3]string
			if len(g.dateColumns) > 0 {
				key[0] = g.grid.Cell(row, g.dateColumns[0])
			}
			if g.Labels.Column >= 0 {
				key[1] = g.grid.Cell(row, g.Labels.Column)
			}
			if column >= 0 {
				name = cmp.Or(g.grid.Cell(row, column), name)
			}
			key[2] = name
			if seen[key] {
				count++
			}
			seen[key] = true
		}
		return count
	}
	candidates := slices.DeleteFunc(slices.Clone(g.labels), func(column int) bool {
		_, isChosen := g.Source.Columns[column+1]
		return isChosen || column == g.Labels.Column || slices.Contains(g.Labels.Qualifiers(), column)
	})
	if len(candidates) == 0 {
		return
	}
	before := repeats(-1)
	isOneRow := g.dateRow >= 0 && g.Labels.Column < 0 && g.grid.Len() == g.first+1
	for _, column := range candidates {
		if isOneRow || 5*before >= g.grid.Len()-g.first && 10*repeats(column) < before {
			g.IDs = []IDColumn{{Index: column}}
			g.takeBankColumn()
			return
		}
	}
}

// spread returns a row's heading of each column of numbers. With fill, an empty cell takes the one at its left, as a merged heading means.
func (g *guesser) spread(row int, fill bool) []string {
	labels, last, next := make([]string, len(g.values)), "", 0
	for column := 0; next < len(g.values); column++ {
		cell, isValues := g.cell(row, column), column == g.values[next]
		startsBlock := len(g.dateColumns) > 1 && slices.Contains(g.dateColumns, column)
		if startsBlock || isValues && (cell != "" || !fill) {
			last = cell
		}
		if isValues {
			labels[next] = strings.Join(strings.Fields(last), " ")
			next++
		}
	}
	return labels
}

func countDistinct(labels []string) int {
	seen := map[string]bool{}
	for _, label := range labels {
		seen[label] = true
	}
	delete(seen, "")
	return len(seen)
}

// cornerOf returns the cell that says what a row of headings holds, such as "Ticker".
func (g *guesser) cornerOf(row int) string {
	if len(g.values) == 0 || g.values[0] == 0 {
		return ""
	}
	return cmp.Or(g.cell(row, 0), g.cell(row, g.values[0]-1))
}

// findBankRow gives each column its bank from a row of headings, if one has several. The row of items is not among them.
// A row must tell apart the columns that have the same item.
func (g *guesser) findBankRow(itemRow int) {
	if g.Bank.Known() && g.Bank.Row == 0 || g.without["bank"] {
		return
	}
	best, bestScore := -1, 0
	for _, row := range g.headingRows() {
		if score := g.bankRowScore(row); row != itemRow && row != g.dateRow && score > bestScore && !g.headsCurrencies(row) {
			best, bestScore = row, score
		}
	}
	if g.Bank.Row > 0 {
		best = g.rowOf(g.Bank.Row)
	}
	if best < 0 {
		return
	}
	g.Bank = Place{Row: g.grid.Line(best)}
	fill := itemRow >= 0 || len(g.dateColumns) > 1 || g.dateRow >= 0
	names := g.spread(best, fill)
	g.addBanks(best, names)
	for _, row := range g.headingRows() {
		if ids := g.spread(row, fill); row != best && row != itemRow && !g.isCurrencyRow(row) && countDistinct(ids) == countDistinct(names) && countDistinct(ids) > 1 {
			g.addBanks(row, ids)
		}
	}
}

func (g *guesser) addBanks(row int, names []string) {
	kind := vocabulary.KindOfID(g.cornerOf(row))
	if kind == "name" { // as Datastream heads whatever it has
		kind = ""
	}
	for i, name := range names {
		if c := &g.Columns[i]; name != "" && (c.Bank != nil || g.grid.Line(row) == g.Bank.Row) {
			c.Bank = append(c.Bank, ID{kind, name})
			g.takeCurrencyAfterName(c, ID{kind, name})
		}
	}
}

// bankRowScore says how well a row of headings serves for the banks. It is 0 if it does not.
func (g *guesser) bankRowScore(row int) int {
	names := g.spread(row, true)
	pairs, labels, columns := map[[2]string]bool{}, map[string]bool{}, 0
	for i, c := range g.Columns {
		if c.Item != vocabulary.NoItem && !c.Item.IsCommon() {
			pairs[[2]string{names[i], c.Label}], labels[c.Label], columns = true, true, columns+1
		}
	}
	distinct, isHeaded := countDistinct(names), vocabulary.BankRank(g.cornerOf(row)) > 0
	tellsApart := len(pairs) > len(labels)
	if distinct < 2 || !tellsApart && !isHeaded || isUnit(names[0]) && isUnit(names[len(names)-1]) {
		return 0
	}
	if isHeaded {
		return 2*len(pairs) + 1
	}
	return 2 * len(pairs)
}

// findTitle finds the bank that the headings name for the whole table.
func (g *guesser) findTitle() {
	for _, row := range g.headingRows() {
		filled := slices.Compact(slices.DeleteFunc(g.grid.Row(row), func(cell string) bool { return cell == "" }))
		switch {
		case g.Title != "" || g.Bank.Known() || len(filled) == 0:
		case len(filled) == 2 && vocabulary.BankRank(filled[0]) > 0 && row < g.first-1 && !vocabulary.IsKnown(filled[1]):
			g.Title = filled[1]
		case len(filled) == 1 && vocabulary.WithoutMarket(filled[0]) != filled[0]:
			g.Title = filled[0]
		}
	}
}
