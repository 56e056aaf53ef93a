package layout

import (
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// Scores asks for numbers by their labels, in place of the items that the vocabulary knows.
// Each is read as a vocabulary.Score whose Label is the one that was asked for.
type Scores struct {
	Labels []string // headings, or the cells of a column that names each row's number
	Flag   string   // the heading of a column of yes and no

	// Sole labels the numbers of a table that has only one kind of them, such as one with a column for each bank.
	Sole string
	// SoleWords, if it is set, finds those numbers in a table with a row for each bank and date too.
	// They are in its only column of numbers, or in those whose headings have one of the words.
	SoleWords []string

	// Group, in place of all the above, heads a column whose cells name a group. Each row gets the number 1, with that name as its Label.
	Group string
}

// findScores is findItems for a table of which Scores are wanted.
func (g *guesser) findScores() {
	wanted := g.wish.Scores
	g.Columns, g.Numbers = nil, g.namesOf(g.values)
	if wanted.Group != "" {
		g.takeGroups(wanted.Group)
		return
	}
	g.Columns = g.headedScores()
	if g.Columns == nil {
		g.findScoreColumn()
	}
	g.findUnheadedBanks()
	switch {
	case g.Labels.Column >= 0 && g.dateRow < 0:
		g.Columns = g.soleColumns(g.values)
		g.keepColumnOfValues()
	case g.Labels.Column >= 0 || g.dateRow >= 0:
		g.Columns = g.soleColumns(g.values)
	case g.Columns != nil:
	case g.IDs == nil:
		g.Columns = g.soleColumns(g.values)
		g.findBankRow(-1)
		g.Columns = slices.DeleteFunc(g.Columns, func(c Column) bool { return c.Bank == nil })
	case wanted.SoleWords != nil:
		g.Columns = g.soleColumns(g.likeliestSole())
	}
	if g.Columns == nil || !g.Bank.Known() {
		g.Find(finding.Finding{Kind: finding.HoldsNothing})
	}
}

// namesOf returns the headings of some columns, but for the columns of the banks' ids.
func (g *guesser) namesOf(columns []int) (headings []string) {
	for _, column := range columns {
		if !g.isIDColumn(column) {
			headings = append(headings, strings.Clone(g.nameOfColumn(column)))
		}
	}
	return headings
}

// headedScores returns the columns that are headed by a label or by the flag.
func (g *guesser) headedScores() (columns []Column) {
	add := func(item vocabulary.Item, label string) {
		for _, column := range g.headedAs(label) {
			reading := Reading{Item: item, Label: label}
			columns = append(columns, Column{Index: column, Heading: strings.Clone(g.nameOfColumn(column)), Reading: reading})
		}
	}
	for _, label := range g.wish.Scores.Labels {
		add(vocabulary.Score, label)
	}
	if flag := g.wish.Scores.Flag; flag != "" {
		add(vocabulary.Flag, flag)
	}
	return columns
}

// findScoreColumn finds a column of text whose cells say which score each row has.
func (g *guesser) findScoreColumn() {
	g.Labels.Scores = g.wish.Scores
	isWanted := func(cell string) bool { return g.readScoreLabel(cell).Item != vocabulary.NoItem }
	for _, column := range g.labels {
		if g.isIDColumn(column) {
			continue
		}
		labels := g.columnLabels(column)
		if slices.ContainsFunc(labels, isWanted) || g.wish.Scores.SoleWords == nil && g.headedBy(column, "measure", "variable", "indicator", "item", "series") {
			g.Item, g.Labels.Column, g.Numbers = Place{Column: column + 1}, column, nil
			for _, label := range labels {
				g.Numbers = append(g.Numbers, strings.Clone(label))
			}
			return
		}
	}
}

// readScoreLabel is ReadLabel for such a column.
func (l *Layout) readScoreLabel(cell string) Reading {
	wanted := l.Labels.Scores
	isCell := func(label string) bool { return strings.EqualFold(label, cell) }
	switch i := slices.IndexFunc(wanted.Labels, isCell); {
	case wanted.Group != "" && cell != "": // NA may be North America
		return Reading{Item: vocabulary.Score, Label: cell}
	case cells.IsBlank(cell):
	case i >= 0:
		return Reading{Item: vocabulary.Score, Label: wanted.Labels[i]}
	case isCell(wanted.Flag):
		return Reading{Item: vocabulary.Flag, Label: wanted.Flag}
	}
	return Reading{}
}

func (g *guesser) soleColumns(indexes []int) (columns []Column) {
	reading := Reading{Item: vocabulary.Score, Label: g.wish.Scores.Sole}
	for _, column := range indexes {
		columns = append(columns, Column{Index: column, Heading: strings.Clone(g.nameOfColumn(column)), Reading: reading})
	}
	return columns
}

// likeliestSole returns the columns of numbers whose headings have one of the SoleWords, or else all.
func (g *guesser) likeliestSole() []int {
	headed := slices.DeleteFunc(slices.Clone(g.values), func(column int) bool {
		heading := strings.ToLower(g.nameOfColumn(column))
		return !slices.ContainsFunc(g.wish.Scores.SoleWords, func(word string) bool { return strings.Contains(heading, word) })
	})
	if len(headed) == 0 {
		return g.values
	}
	return headed
}

func (g *guesser) takeGroups(heading string) {
	headed := g.headedAs(heading)
	if headed == nil {
		g.Find(finding.Finding{Kind: finding.HoldsNothing})
		return
	}
	if g.dateRow >= 0 { // the dates are those of other columns
		g.Clock, g.Date, g.dateRow = Undated, NoDates, -1
	}
	g.Labels.Scores, g.Labels.Column = g.wish.Scores, headed[0]
	g.Columns = g.soleColumns(headed[:1])
	g.findUnheadedBanks()
}

// namesBanksByRow reports whether a column that holds no dates is headed as a bank's names are.
func (g *guesser) namesBanksByRow() bool {
	for column := range g.width {
		isHeaded := g.heading(column, func(cell string) bool { return vocabulary.BankRank(cell) > 0 }) != ""
		if isHeaded && g.kindAt(g.first, column) != date {
			return true
		}
	}
	return false
}

// namesMonthsOnly reports whether the dates name months or longer periods, and no days or weeks.
func (g *guesser) namesMonthsOnly() bool {
	cell := g.grid.Cell(g.first, g.dateColumns[0])
	return cells.LacksDay(cell) && !strings.ContainsAny(cell, "wW")
}
