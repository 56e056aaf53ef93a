package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// kind is what a cell looks like.
type kind uint8

const (
	blank kind = iota
	number
	date
	text
)

func kindOf(cell string) kind {
	switch {
	case cell == "":
		return blank
	case numeral.IsNumber(cell):
		return number
	case cells.IsBlank(cell):
		return blank
	}
	if _, ok := cells.ScanPeriodEnd(cell); ok {
		return date
	}
	return text
}

func (g *guesser) classify() {
	g.kinds = make([][]kind, g.rows)
	for row := range g.kinds {
		g.kinds[row] = make([]kind, g.grid.Width(row))
		for column := range g.kinds[row] {
			g.kinds[row][column] = kindOf(g.grid.Cell(row, column))
		}
	}
}

func (g *guesser) kindAt(row, column int) kind {
	if row >= g.rows || column >= len(g.kinds[row]) {
		return blank
	}
	return g.kinds[row][column]
}

// cell returns the cell of a column in a row. Above the numbers it is the one that heads the column.
func (g *guesser) cell(row, column int) string {
	if row < g.first {
		column -= g.shift
	}
	if column < 0 {
		return ""
	}
	return g.grid.Cell(row, column)
}

// count returns the number of cells of each kind in a column, from a row on.
func (g *guesser) count(column, from int) (counts [text + 1]int) {
	for row := from; row < g.rows; row++ {
		counts[g.kindAt(row, column)]++
	}
	return counts
}

// headingRows returns the rows that may head the columns, the lowest first.
func (g *guesser) headingRows() (rows []int) {
	const most = 20
	for row := g.first - 1; row >= 0 && len(rows) < most; row-- {
		rows = append(rows, row)
	}
	return rows
}

// heading returns the lowest heading of a column that passes a test, or "".
func (g *guesser) heading(column int, test func(string) bool) string {
	for _, row := range g.headingRows() {
		if cell := g.cell(row, column); cell != "" && test(cell) {
			return cell
		}
	}
	return ""
}

// headedBy reports whether a column has one of some headings, which are in their normal form.
func (g *guesser) headedBy(column int, headings ...string) bool {
	return g.heading(column, func(cell string) bool { return slices.Contains(headings, vocabulary.Normal(cell)) }) != ""
}

// headed returns the first column that has one of some headings, or -1.
func (g *guesser) headed(headings ...string) int {
	for column := range g.width {
		if g.headedBy(column, headings...) {
			return column
		}
	}
	return -1
}

// nameOfColumn returns a column's heading for the user.
func (g *guesser) nameOfColumn(column int) string {
	isName := func(cell string) bool { return !isUnit(cell) }
	if heading := cmp.Or(g.heading(column, vocabulary.IsKnown), g.heading(column, isName)); heading != "" {
		return strings.Join(strings.Fields(heading), " ")
	}
	return "Column " + strconv.Itoa(column+1)
}

// isCounter reports whether a column only counts the rows.
func (g *guesser) isCounter(column int) bool {
	at := func(row int) string { return strings.TrimSuffix(g.grid.Cell(row, column), ".") }
	start, err := strconv.Atoi(at(g.first))
	for row := g.first; row < g.rows; row++ {
		if err != nil || at(row) != strconv.Itoa(start+row-g.first) {
			return false
		}
	}
	return start <= 1 && g.rows-g.first > 2
}

// startsWithDigits reports whether some cell of a column starts as a number does, as "0.41 Mrd." does.
func (g *guesser) startsWithDigits(column int) bool {
	for row := g.first; row < g.rows; row++ {
		if cell := strings.TrimLeft(g.grid.Cell(row, column), "-($€£ "); cell != "" && numeral.IsDigit(cell[0]) {
			return true
		}
	}
	return false
}

// countNumbers returns that of the cells of the sample below the headings.
func (g *guesser) countNumbers() (count int) {
	for _, column := range g.values {
		count += g.count(column, g.first)[number]
	}
	return count
}

// isWhole reports whether a column's numbers are all whole, as ids are.
func (g *guesser) isWhole(column int) bool {
	for row := g.first; row < g.rows; row++ {
		if g.kindAt(row, column) == number && !cells.IsDigits(strings.TrimSuffix(g.grid.Cell(row, column), ".0")) && !strings.ContainsAny(g.grid.Cell(row, column), "eEbBkKmMtT") {
			return false
		}
	}
	return true
}

// alignHeadings finds how many cells a row should have. If nearly every row has more than the header,
// either the last cells lack a heading, as at Euronext, or the first does, as in R.
func (g *guesser) alignHeadings() {
	headed := 0
	for _, row := range g.headingRows() {
		headed = max(headed, g.grid.Written(row))
	}
	widths := map[int]int{}
	usual := 0
	for row := g.first; row < g.rows; row++ {
		width := g.grid.Width(row)
		widths[width]++
		if widths[width] > widths[usual] {
			usual = width
		}
	}
	g.Width = headed
	rows := g.rows - g.first
	switch {
	case g.Dialect.Sheet != "":
		g.Width = cells.MaxColumns
	case headed == 0:
		g.Width = usual
	case usual > headed && rows > 1 && 10*widths[usual] >= 9*rows && !g.maySplitNumbers():
		g.Width = usual
		which := "last"
		if usual == headed+1 && g.lacksFirstHeading() {
			g.shift, which = 1, "first"
		}
		if usual == headed+1 {
			g.Find(finding.Finding{Kind: finding.UnnamedCells, Detail: which})
		}
	}
}

func (g *guesser) lacksFirstHeading() bool {
	isDates := func(cell string) bool { return vocabulary.DateRank(cell) > 0 }
	if len(g.dateColumns) > 0 && g.heading(g.dateColumns[0], isDates) != "" {
		return false
	}
	if len(g.dateColumns) > 0 && (g.dateColumns[0] == 0 || g.heading(g.dateColumns[0]-1, isDates) != "") {
		return g.dateColumns[0] > 0 || !g.headedBy(0, "index", "name", "code")
	}
	return g.isCounter(0) && g.heading(0, func(cell string) bool { return vocabulary.BankRank(cell) > 0 }) == ""
}

// maySplitNumbers reports whether nearly every row has a whole number followed by what may be its other half.
func (g *guesser) maySplitNumbers() bool {
	split := 0
	for row := g.first; row < g.rows && g.Dialect.Separator == ','; row++ {
		for column := 1; column < g.grid.Width(row); column++ {
			left := column - 1
			isAmount := !slices.Contains(g.dateColumns, left) && (left > 0 || !g.isCounter(0))
			if isAmount && MayBeHalves(g.grid.Cell(row, left), g.grid.Cell(row, column), true) {
				split++
				break
			}
		}
	}
	return 10*split >= 9*(g.rows-g.first)
}

// MayBeHalves reports whether two cells may be one number that a comma has cut in two: 1,234.5, or with decimal commas also 39,14.
func MayBeHalves(left, right string, decimalCommas bool) bool {
	left, right = strings.TrimLeft(left, "-$€£"), strings.TrimRight(right, "% ")
	whole, _, _ := strings.Cut(right, ".")
	if cells.IsDigits(left) && len(left) <= 3 && len(whole) == 3 && cells.IsDigits(whole) {
		return true
	}
	isGrouped := strings.Contains(left, ".") && numeral.ValidDigits(left, ',')
	return decimalCommas && (cells.IsDigits(left) || isGrouped) && cells.IsDigits(right)
}

// sortColumns tells the columns of numbers from those of text, and gathers the titles above them.
func (g *guesser) sortColumns() {
	g.values, g.labels, g.Numeric = nil, nil, make([]bool, min(g.Width, g.width))
	parts := []int{g.DateParts.Quarter, g.DateParts.Month, g.DateParts.Day}
	for column := range max(len(g.Numeric), min(g.Width, g.width+g.shift)) {
		counts := g.count(column, g.first)
		isPlace := column+1 == g.Source.Bank.Column || column+1 == g.Source.Item.Column || g.Source.Columns[column+1].ID
		isItem := g.Source.Columns[column+1].Item != vocabulary.NoItem
		namesItem := func(cell string) bool {
			m := vocabulary.Mean(cell, nil)
			return m.Item != vocabulary.NoItem && len(cell) > 3 && (m.Grade == vocabulary.Exact && g.wish.Alone || g.startsWithDigits(column))
		}
		switch {
		case slices.Contains(g.dateColumns, column) || slices.Contains(parts, column):
		case isPlace:
			g.labels = append(g.labels, column)
		case isItem:
			g.values = append(g.values, column)
		case counts[date] > counts[number]:
		case counts[text] > counts[number] && (g.dateRow >= 0 && !g.hasDayAbove(column) || g.dateRow < 0 && g.heading(column, namesItem) == ""):
			g.labels = append(g.labels, column)
		case counts[number]+counts[text] == 0 && g.heading(column, func(string) bool { return true }) == "":
		case !g.isCounter(column) || g.heading(column, vocabulary.IsKnown) != "" && !g.headedBy(column, "index"):
			g.values = append(g.values, column)
		}
		if column < len(g.Numeric) {
			g.Numeric[column] = counts[number] > 9*counts[text]
		}
	}
	g.titles = nil
	for _, row := range g.headingRows() {
		filled := slices.DeleteFunc(g.grid.Row(row), func(cell string) bool { return cell == "" })
		isTitle := len(slices.Compact(slices.Clone(filled))) <= 2 && (row < g.first-1 || len(filled) < 2)
		if isTitle {
			g.titles = append(g.titles, slices.Compact(filled)...)
		} else if corner := g.cell(row, 0); corner != "" && !slices.Contains(g.values, 0) {
			g.titles = append(g.titles, corner)
		}
	}
}
