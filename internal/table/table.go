// Package table reads tables as people really save them, finds the columns
// that a calculator wants, and writes CSV that spreadsheets open safely.
//
// What is ambiguous is refused, as a *calc.FieldError of the option that
// settles it. Time and memory are linear in the size of the file.
package table

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
)

// The limits of a table.
const (
	MaxBytes   = 50 << 20
	MaxRows    = 1_000_000
	MaxColumns = 16_384 // as in a workbook
)

// Kind is the type of a column's cells.
type Kind int

// The kinds.
const (
	Number Kind = iota
	Date        // read as days since 1970-01-01
	Text
)

// Role is a column that a caller wants.
type Role struct {
	Key   string
	Label string
	Names []string // usual headings after Key and Label, best first; case and punctuation do not count
	Kind  Kind
	Unit  calc.Unit // of a Number: Money admits 1.5bn, Years 5y, and neither admits %

	Required  bool   // if no heading fits, it takes the only column whose content does
	InsteadOf string // an earlier role that it stands in for: only one of the two gets a column
	Positive  bool   // a cell that is not above zero cannot be used
	Sparse    bool   // a row is complete without it
}

// Options settle what a file leaves open. They are written as the inputs
// calc.KeyColumns and its neighbours are; the zero value detects everything.
type Options struct{ Columns, Units, DateOrder, Decimal string }

// Table is a file's rows below its header, and the columns that got a role.
// It is safe for concurrent use.
type Table struct {
	Header []string

	grid
	encoding  string
	separator byte
	sheet     string   // which sheet of a workbook it is; empty for a text file
	names     []string // Header in the form in which it is matched
	units     []string // a row of units below the header
	roles     []Role
	columns   []*Column // for each role, or nil
	fileMark  mark      // the decimal mark, if the file shows one
	skipped   []calc.Skip
}

// Column is a column that has a role.
type Column struct {
	Role
	Index  int
	Values []float64 // of a Number or Date, for each row; NaN where the cell cannot be used

	by      string
	mark    mark // the decimal mark that the user chose
	settled mark // that of its ambiguous cells, from the others
	power   int  // of ten, for cells that name no unit
}

// Read reads a text table, or a workbook's canonical text. With a refusal it
// still returns what it has read, for the Preview.
func Read(data []byte, roles []Role, options Options) (*Table, error) {
	t := &Table{roles: roles, columns: make([]*Column, len(roles))}
	text, err := t.decode(data)
	if err != nil {
		return t, err
	}
	choices, choiceErr := t.settings(calc.KeyColumns, options.Columns)
	known := t.knownNames(choices)
	if err := t.split(text, known); err != nil {
		return t, err
	}
	if err := t.findHeader(known); err != nil {
		return t, err
	}
	if choiceErr != nil {
		return t, choiceErr
	}
	if err := t.assign(choices); err != nil {
		return t, err
	}
	return t, t.parse(options)
}

// Column returns the column with the role key, or nil.
func (t *Table) Column(key string) *Column {
	if i := t.roleIndex(key); i >= 0 {
		return t.columns[i]
	}
	return nil
}

// Columns returns the columns that have a role, in the order of the roles.
func (t *Table) Columns() []*Column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *Column) bool { return c == nil })
}

func (t *Table) roleIndex(key string) int {
	return slices.IndexFunc(t.roles, func(r Role) bool { return r.Key == key })
}

// Overflows reports whether a row has more cells than the header, so that
// none of them can be trusted to stand in its column.
func (t *Table) Overflows(row int) bool { return t.width(row) > len(t.Header) }

// Fault says why a cell of a column cannot be used, such as "is empty", or returns "".
func (t *Table) Fault(row int, c *Column) string {
	cell := t.Cell(row, c.Index)
	switch {
	case cell == "":
		return "is empty"
	case c.Kind == Text || !math.IsNaN(c.Values[row]):
		return ""
	case c.Kind == Date:
		return "is not a date"
	}
	if _, ok := t.number(row, c); ok {
		return "is not above zero"
	}
	return "is not a number"
}

// KeepComplete drops and counts the rows that lack a usable cell for one of
// their roles. It refuses a table that has no row left. Call it before the
// table is shared.
func (t *Table) KeepComplete() error {
	columns := t.Columns()
	faults := make([]bool, t.Len())
	var first string
	for row := range faults {
		if reason := t.rowFault(row, columns); reason != "" {
			faults[row] = true
			t.skip(reason, t.Line(row), true)
			if row == 0 {
				first = reason
			}
		}
	}
	if !slices.Contains(faults, false) {
		t.skipped = slices.DeleteFunc(t.skipped, func(s calc.Skip) bool { return s.Data })
		return calc.Refuse(calc.KeyFile, "has no row that can be used: the first, on line %d, is one %s", t.Line(0), first)
	}
	t.rows = without(t.rows, faults)
	for _, c := range columns {
		c.Values = without(c.Values, faults)
	}
	return nil
}

func (t *Table) rowFault(row int, columns []*Column) string {
	if t.Overflows(row) {
		return "with more cells than the header"
	}
	for _, c := range columns {
		if fault := t.Fault(row, c); fault != "" && (!c.Sparse || !isBlank(t.Cell(row, c.Index))) {
			return "where " + calc.Quote(t.Header[c.Index]) + " " + fault
		}
	}
	return ""
}

func without[T any](all []T, dropped []bool) []T {
	kept := all[:0]
	for i, x := range all {
		if !dropped[i] {
			kept = append(kept, x)
		}
	}
	return kept
}

func (t *Table) skip(reason string, line int, data bool) {
	i := slices.IndexFunc(t.skipped, func(s calc.Skip) bool { return s.Reason == reason })
	if i < 0 {
		i, t.skipped = len(t.skipped), append(t.skipped, calc.Skip{Reason: reason, Line: line, Data: data})
	}
	t.skipped[i].Count++
}
