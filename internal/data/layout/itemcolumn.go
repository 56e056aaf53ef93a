package layout

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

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

// takeItemColumn takes a table that names the item of each row.
func (g *guesser) takeItemColumn(column int) {
	g.Item, g.Labels.Column = Place{Column: column + 1}, column
	g.IsBook = g.IsBook || g.dateRow >= 0 && len(g.values) < 200 // a statement
	if g.Source.Bank != g.Item {
		g.IDs = slices.DeleteFunc(g.IDs, func(id IDColumn) bool { return id.Index == column })
		g.Bank = g.Source.Bank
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
	g.Columns = nil
	if g.Clock == Dates || g.Source.Item.Known() {
		g.Find(finding.Finding{Kind: finding.LacksPlace, Detail: "single column of values beside the names of its items"})
	}
}
