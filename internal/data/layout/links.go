package layout

import (
	"cmp"
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// findLinks takes a table that has no items and several ids in each row for one that links those.
func (g *guesser) findLinks() bool {
	if g.wish.Alone || g.Role == RatesRole {
		return false
	}
	ids := slices.Concat(g.IDs, g.looseIDs())
	if len(ids) < 2 {
		return false
	}
	link := LinkColumns{
		From:  g.headed("linkdt", "from", "start", "startdate", "validfrom", "namedt", "begin", "firstdate"),
		Until: g.headed("linkenddt", "until", "to", "end", "enddate", "validto", "validuntil", "nameenddt", "nameendt", "lastdate"),
		Type:  g.headed("linktype"),
	}
	if g.Clock == Dates && link.From < 0 && link.Until < 0 && vocabulary.DateRank(g.nameOfColumn(max(g.Date.Column-1, 0))) > 0 {
		return false // it has numbers through time that are not needed
	}
	g.IDs = ids
	g.first = max(g.rowBelowHeadings(), 1)
	g.Link = &link
	g.Columns = nil
	g.Findings = slices.DeleteFunc(g.Findings, finding.Finding.LeavesOut)
	g.FillDown = false
	g.First = g.grid.Line(min(g.first, g.rows-1))
	g.Date = NoDates
	g.Clock = Undated
	g.dateColumns = nil
	g.Whole = true
	g.DateOrder = cmp.Or(g.Source.DateOrder, g.options.DateOrder)
	g.DateParts = DateParts{-1, -1, -1}
	g.HasYears = true
	g.ReadOrder = cmp.Or(g.learned.Order, g.DateOrder)
	g.DateHeading = "the dates of the links"
	return true
}

// looseIDs returns the columns, beside the IDs, whose headings end as those of ids do: "Yahoo ticker", "accounts_id".
func (g *guesser) looseIDs() (ids []IDColumn) {
	for column := 0; column < g.width && g.Clock == Undated; column++ {
		words := vocabulary.Words(g.grid.Cell(max(g.first-1, 0), column))
		_, isChosen := g.Source.Columns[column+1]
		endsAsID := len(words) > 1 && slices.Contains([]string{"id", "name", "ticker", "code", "symbol"}, words[len(words)-1])
		if endsAsID && !isChosen && !g.isIDColumn(column) && 10*g.distinct(column) >= 9*(g.rows-g.first) {
			ids = append(ids, IDColumn{Index: column})
		}
	}
	return ids
}
