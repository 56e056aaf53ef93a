package cells

import "bankrisk/internal/calc"

// Dialect is how a text is cut into cells.
type Dialect struct {
	Separator rune
	Sheet     string // which sheet of a workbook it is; empty for a text file
	From1904  bool   // the workbook counts its days from then
}

var separatorNames = map[rune]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars"}

// Describe says what kind of file it is, such as "UTF-8, separated by commas".
func (f Dialect) Describe(encoding string) string {
	switch name := separatorNames[f.Separator]; {
	case f.Sheet != "":
		return "workbook, " + f.Sheet
	case name != "":
		return encoding + ", separated by " + name
	}
	return encoding
}

// Grid holds the cells end to end in one string, at four bytes a cell.
type Grid struct {
	Dialect
	Lines int       // of the text
	Empty calc.Skip // counts those without a cell, which are no rows

	text string
	ends []uint32 // where each cell ends in text, after a leading zero; typedBit may be set
	rows []span
}

// span is a row's cells in Grid.ends.
type span struct {
	first, line    int32
	count, written int16 // without and with the empty cells at its end
}

// typedBit marks a cell that a workbook stores as a number or date.
const typedBit = 1 << 31

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// Line returns the line of the file, or the row of the sheet, on which a row starts.
func (g *Grid) Line(row int) int { return int(g.rows[row].line) }

// Cell returns a cell's text, without the space around it.
func (g *Grid) Cell(row, column int) string {
	if column >= g.Width(row) {
		return ""
	}
	i := int(g.rows[row].first) + column
	return g.text[g.ends[i-1]&^typedBit : g.ends[i]&^typedBit]
}

// Width returns the number of a row's cells, without the empty ones at its end.
func (g *Grid) Width(row int) int { return int(g.rows[row].count) }

// Written is Width with the empty cells at the end.
func (g *Grid) Written(row int) int { return int(g.rows[row].written) }

// Typed reports whether a workbook stores a cell as a number or a date. Its decimal mark is then a point.
func (g *Grid) Typed(row, column int) bool {
	return column < g.Width(row) && g.ends[int(g.rows[row].first)+column]&typedBit != 0
}

// Row returns the cells of a row.
func (g *Grid) Row(row int) []string {
	cells := make([]string, g.Width(row))
	for i := range cells {
		cells[i] = g.Cell(row, i)
	}
	return cells
}

// DropFirst takes away the first rows.
func (g *Grid) DropFirst(rows int) { g.rows = g.rows[rows:] }

// Drop takes away the rows that are marked.
func (g *Grid) Drop(marked []bool) {
	kept := g.rows[:0]
	for i, row := range g.rows {
		if !marked[i] {
			kept = append(kept, row)
		}
	}
	g.rows = kept
}
