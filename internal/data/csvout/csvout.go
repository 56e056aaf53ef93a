// Package csvout writes CSV that spreadsheets open safely.
package csvout

import (
	"strings"

	"bankrisk/internal/data/numeral"
	"bankrisk/internal/number"
)

// AppendRow appends a line of CSV to dst, with every cell Inert.
func AppendRow(dst []byte, cells []string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = AppendCell(dst, cell)
	}
	return append(dst, '\n')
}

// AppendCell appends one cell, Inert and in quotes if it needs them.
func AppendCell(dst []byte, cell string) []byte {
	cell = Inert(cell)
	if needsQuotes(cell) {
		return AppendQuoted(dst, cell)
	}
	return append(dst, cell...)
}

// AppendQuoted appends a cell in quotes.
func AppendQuoted(dst []byte, cell string) []byte {
	dst = append(dst, '"')
	dst = append(dst, strings.ReplaceAll(cell, `"`, `""`)...)
	return append(dst, '"')
}

// needsQuotes counts semicolons and tabs too, at which a spreadsheet may split.
func needsQuotes(cell string) bool {
	for i := range len(cell) {
		if b := cell[i]; b < ' ' || b == '"' || b == ',' || b == ';' {
			return true
		}
	}
	return false
}

// Inert puts an apostrophe before a cell that a spreadsheet would take for a formula.
func Inert(cell string) string {
	if looksLikeFormula(cell) {
		return "'" + cell
	}
	return cell
}

func looksLikeFormula(cell string) bool {
	cell = numeral.Trim(cell)
	if cell == "" {
		return false
	}
	startsFormula := cell[0] == '=' || cell[0] == '+' || cell[0] == '-' || cell[0] == '@'
	return startsFormula && !numeral.IsNumber(cell) && !isList(cell)
}

// isList reports whether a cell is numbers with commas between them, as a link holds a curve that starts below zero.
func isList(cell string) bool {
	for entry := range strings.SplitSeq(cell, ",") {
		if _, err := number.ParseScaled(entry, 0); err != nil {
			return false
		}
	}
	return true
}
