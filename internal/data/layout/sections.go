package layout

import (
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/vocabulary"
)

// Sections says how a table that repeats its headings for each bank names those.
type Sections int

// The ways.
const (
	NoSections Sections = iota
	ByTitleRow          // a row with one cell stands above each repeat
	ByCorner            // the first cell of each repeat
)

// HeadsSection reports whether a row of a grid repeats the headings of another, which are dates if those run across the top.
func (l *Layout) HeadsSection(grid *cells.Grid, row, heading int) bool {
	matches := 0
	for column := 1; column < grid.Width(row); column++ {
		cell := grid.Cell(row, column)
		switch {
		case cell == "":
		case cell == grid.Cell(heading, column), l.Date.Row > 0 && cells.IsDate(cell):
			matches++
		default:
			return false
		}
	}
	return matches > 0
}

// SectionName returns the bank of the section that a row heads, or "".
func (l *Layout) SectionName(grid *cells.Grid, row int) string {
	if l.Sections == ByCorner {
		return grid.Cell(row, 0)
	}
	name := ""
	for above := row - 1; above >= 0; above-- {
		filled := slices.DeleteFunc(grid.Row(above), func(cell string) bool { return cell == "" })
		if len(filled) != 1 {
			break
		}
		if vocabulary.BankInName(filled[0]) != "" && !isUnit(filled[0]) {
			name = filled[0]
		}
		if above > 0 && grid.Line(above) > grid.Line(above-1)+1 && name != "" {
			break
		}
	}
	return name
}

// InSection returns a reading with the scale that the section under a row of headings states, if it states one.
func (l *Layout) InSection(r Reading, grid *cells.Grid, row int) Reading {
	titles := []string{grid.Cell(row, 0)}
	for above := row - 1; above >= 0 && grid.Width(above) == 1; above-- {
		titles = append(titles, grid.Cell(above, 0))
	}
	own := r.Unit
	if own.By == ByUser {
		own = r.OwnUnit
	}
	for _, title := range titles {
		r = l.WithCurrency(r, vocabulary.TitleCurrency(title), InTitle)
	}
	for _, title := range titles {
		if unit := unitInTitle(title, r.Item); unit.By != ByNobody && (own.By == ByNobody || own.By == ByTitle) {
			r.Unit, r.OwnUnit = unit, Unit{}
			l.giveUsersUnit(&r)
			break
		}
	}
	return r
}

// findSections finds the banks of a table that has one below another, each under its own headings.
func (g *guesser) findSections() {
	if g.Bank.Known() || g.without["bank"] || g.first == 0 || g.IsCommon || g.Clock != Dates || len(g.dateColumns) > 1 {
		return
	}
	heading := g.first - 1
	if g.dateRow >= 0 {
		heading = g.dateRow
	}
	var starts []int
	for row := heading; row < g.grid.Len(); row++ {
		if g.HeadsSection(g.grid, row, heading) {
			starts = append(starts, row)
		}
	}
	if len(starts) < 2 || !g.repeatsItem(starts) {
		return
	}
	for _, g.Sections = range []Sections{ByCorner, ByTitleRow} {
		first, second := g.SectionName(g.grid, starts[0]), g.SectionName(g.grid, starts[1])
		if first != second && !isUnit(first) && !isUnit(second) && vocabulary.BankInName(first) != "" && vocabulary.BankInName(second) != "" {
			g.SectionLine, g.Title, g.Whole = g.grid.Line(heading), "", true
			return
		}
	}
	g.Sections = NoSections
}

// repeatsItem reports whether the first two sections have an item in common, as those of two banks have, and two statements of one bank do not.
func (g *guesser) repeatsItem(starts []int) bool {
	if g.Labels.Column < 0 {
		return true
	}
	ends := slices.Concat(starts[1:], []int{g.grid.Len()})
	labelsOf := func(section int) (labels []string) {
		for row := starts[section]; row < ends[section]; row++ {
			label := g.grid.Cell(row, g.Labels.Column)
			if reading, _ := g.ReadLabel(label); reading.Item != vocabulary.NoItem {
				labels = append(labels, strings.ToLower(label))
			}
		}
		return labels
	}
	second := labelsOf(1)
	return slices.ContainsFunc(labelsOf(0), func(label string) bool { return slices.Contains(second, label) })
}
