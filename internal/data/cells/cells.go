// Package cells turns the text of a table into its cells, and tells what a cell is: a blank, a number or a date.
// It knows nothing of headings. Time and memory are linear in the size of the text.
package cells

import (
	"strings"

	"bankrisk/internal/data/numeral"
)

// The limits of a text that is read whole.
const (
	MaxBytes   = 100 << 20
	MaxRows    = 1_000_000
	MaxColumns = 16_384 // as in a workbook
)

// IsValue reports whether a cell is a number or a date.
func IsValue(cell string) bool { return numeral.IsNumber(cell) || IsDate(cell) }

// IsBlank reports whether a cell is empty or says that it has no value.
func IsBlank(cell string) bool {
	cell = strings.ToLower(cell)
	switch cell {
	case "", "-", "--", "–", "—", ".", "na", "n/a", "n.a.", "n.s.", "#na", "<na>", "..", "nan", "nat", "null", "none":
		return true
	}
	return strings.HasPrefix(cell, "#n/a") || strings.HasPrefix(cell, "$$er") // Bloomberg and Datastream say why
}

// IsDigits reports whether a text has digits, and nothing else.
func IsDigits(text string) bool {
	plain, points := numeral.CountPlain(text)
	return plain && points == 0 && text != ""
}
