package table

import "strings"

// AppendRow appends a line of CSV to dst. A cell that a spreadsheet would take
// for a formula gets an apostrophe before it, and so stays text.
func AppendRow(dst []byte, cells []string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, ',')
		}
		if looksLikeFormula(cell) {
			cell = "'" + cell
		}
		// A spreadsheet may split at semicolons and tabs too.
		if strings.ContainsAny(cell, ",;\t\"\r\n") {
			dst = AppendQuoted(dst, cell)
		} else {
			dst = append(dst, cell...)
		}
	}
	return append(dst, '\n')
}

// AppendQuoted appends a cell in quotes.
func AppendQuoted(dst []byte, cell string) []byte {
	dst = append(dst, '"')
	dst = append(dst, strings.ReplaceAll(cell, `"`, `""`)...)
	return append(dst, '"')
}

func looksLikeFormula(cell string) bool {
	cell = trim(cell)
	return cell != "" && strings.IndexByte("=+-@", cell[0]) >= 0 && !isNumber(cell)
}
