package layout

import (
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
)

// Preview is the start of a table, as the file has it.
type Preview struct {
	Lines       []int      // of each row in the file, from 1
	Rows        [][]string // without the empty cells at their end
	Headings    []string   // of each column
	Above       int        // the number of rows above the numbers
	Width       int        // of the table; the preview may have fewer columns
	EmptyAtLeft int        // columns of a sheet, which the option columns does not count
	Dates       []int      // the columns of dates, from 0
}

// The size of a preview.
const previewCells, previewColumns, previewRows, previewLetters = 6000, 300, 8, 60

func (g *guesser) makePreview() {
	rows := min(g.rows, g.first+previewRows)
	if g.dateRow >= 0 || g.Labels.Column >= 0 || g.Clock == Undated {
		rows = min(g.rows, 200) // each row may be another item
	}
	width := min(g.width, previewColumns, max(previewCells/max(rows, 1), 12))
	p := Preview{Above: min(g.first, rows), Width: g.width, EmptyAtLeft: g.emptyAtLeft(), Dates: slices.Clone(g.dateColumns)}
	for row := range rows {
		line := make([]string, min(width, g.grid.Width(row)+g.shift))
		for column := range line {
			line[column] = shortened(g.cell(row, column))
		}
		p.Lines, p.Rows = append(p.Lines, g.grid.Line(row)), append(p.Rows, line)
	}
	for column := range width {
		p.Headings = append(p.Headings, shortened(g.nameOfColumn(column)))
	}
	g.Preview = p
}

// shortened returns a copy, so that the preview does not keep the table's text in memory.
func shortened(cell string) string {
	if len(cell) > 3*previewLetters {
		return strings.ToValidUTF8(cell[:3*previewLetters], "") + "…"
	}
	return strings.Clone(cell)
}

// Choices returns one for each column.
func (p Preview) Choices() []finding.Choice {
	columns := make([]int, len(p.Headings))
	for i := range columns {
		columns[i] = i
	}
	return p.choices(columns)
}

func (p Preview) choices(columns []int) (choices []finding.Choice) {
	for _, column := range columns {
		position := strconv.Itoa(column + 1)
		heading := "Column " + position
		if column < len(p.Headings) {
			heading = p.Headings[column]
		}
		choices = append(choices, finding.Choice{Value: heading, Label: calc.Quote(heading) + " (" + position + ")", Column: column + 1})
	}
	return choices
}
