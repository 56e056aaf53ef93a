package layout

import (
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// applyUnits adds the entries of the option units to what the user has said of this table alone.
func (g *guesser) applyUnits() {
	own := g.Source.Clone().Units
	for _, scoped := range []bool{false, true} {
		for _, e := range g.options.Units {
			item, _ := vocabulary.ItemOf(e.Role)
			if own[item] == "" && (e.Scope != "") == scoped && (!scoped || g.options.Names(e, g.Origin) || g.options.namesItem(e.Scope, item)) {
				g.Source.SetUnit(item, e.Value)
			}
		}
	}
}

// applyColumns does the same for the option columns. Plain is the table's layout without that option.
func (g *guesser) applyColumns(plain *Layout) {
	latest := map[string]Entry{}
	var roles []string
	for _, e := range g.options.Columns {
		if g.options.Concerns(e, g.Origin) {
			latest[e.Role], roles = e, append(roles, e.Role)
		}
	}
	slices.Sort(roles)
	for _, role := range slices.Compact(roles) {
		e := latest[role]
		if e.Value == "" || strings.EqualFold(e.Value, "none") {
			g.without[role], g.Applied = true, append(g.Applied, role)
		} else if column, found := g.columnOf(e, plain); found {
			g.choose(role, column)
		}
	}
}

// columnOf returns the column that an entry names by its position or its heading.
func (g *guesser) columnOf(e Entry, plain *Layout) (column int, found bool) {
	item, _ := vocabulary.ItemOf(e.Role)
	onlyForIt := g.wish.Alone || g.Role != AnyRole || g.wish.Scores != nil
	position, err := strconv.Atoi(e.Value)
	if column = position - 1 + g.emptyAtLeft(); err == nil && position >= 1 && column < g.width {
		return column, onlyForIt || e.Scope != "" && e.Scope != "prices" || suits(item, column, plain)
	}
	headed := g.headedAs(e.Value)
	switch {
	case len(headed) == 1:
		return headed[0], true
	case len(headed) > 1:
		g.Find(finding.Finding{Kind: finding.WhichColumn, Role: e.Role, Choices: plain.Preview.choices(headed)})
	case item.IsCommon() && !g.wish.Alone:
		g.Source.Series = e.Value
	case onlyForIt:
		g.Find(finding.Finding{Kind: finding.NoSuchColumn, Role: e.Role, Detail: e.Value, Choices: plain.Preview.Choices()})
	}
	return 0, false
}

// suits reports whether a position that is given for all tables can be meant for this one.
// It is not for a price in a table of accounts or rates, nor for another item in a column of prices.
func suits(item vocabulary.Item, column int, plain *Layout) bool {
	holdsPrices := func(c Column) bool { return c.Item.IsPrice() }
	if item.IsAccounts() || item.IsCommon() {
		return !slices.ContainsFunc(plain.Columns, func(c Column) bool { return c.Index == column && holdsPrices(c) && c.Grade == vocabulary.Exact })
	}
	return plain.LeftOut() || plain.Question() != nil || slices.ContainsFunc(plain.Columns, holdsPrices)
}

// emptyAtLeft counts the columns of a sheet that the option columns does not count.
func (g *guesser) emptyAtLeft() (count int) {
	isEmpty := func(column int) bool {
		for row := range g.rows {
			if g.grid.Cell(row, column) != "" {
				return false
			}
		}
		return true
	}
	for g.Dialect.Sheet != "" && count < g.width && isEmpty(count) {
		count++
	}
	return count
}

// headedAs returns the columns that have a heading, in the first row that has it.
func (g *guesser) headedAs(heading string) (columns []int) {
	normal := vocabulary.Normal(heading)
	for _, same := range []func(string) bool{
		func(cell string) bool { return strings.EqualFold(strings.Join(strings.Fields(cell), " "), heading) },
		func(cell string) bool { return normal != "" && vocabulary.Normal(cell) == normal },
	} {
		for row := 0; row < min(g.rows, mostHeadingRows) && columns == nil; row++ {
			for column := range g.grid.Width(row) {
				if row < g.first && same(g.cell(row, column)) {
					columns = append(columns, column)
				}
			}
		}
	}
	return columns
}

// choose gives a role its column.
func (g *guesser) choose(role string, column int) {
	g.Applied = append(g.Applied, role)
	place := Place{Column: column + 1}
	switch item, isItem := vocabulary.ItemOf(role); {
	case isItem:
		g.Source.SetColumn(place.Column, Use{Item: item})
	case role == "bank" && (!g.Source.Bank.Known() || g.Source.Bank == place):
		g.Source.Bank, g.onlyID = place, true
		g.Source.SetColumn(place.Column, Use{ID: true})
	case role != "bank" && !g.Source.Date.Known():
		g.Source.Date, g.hasTimes = place, role == "time"
	}
}
