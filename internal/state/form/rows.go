package form

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Columns returns the lists that form the table with the given Row.
func (f *Form) Columns(row string) []calc.Input {
	return slices.DeleteFunc(slices.Clone(f.c.Inputs), func(in calc.Input) bool { return in.Row != row })
}

// Rows returns how many rows a table shows, and how many it may have.
func (f *Form) Rows(row string) (n, limit int) {
	for _, in := range f.Columns(row) {
		n = max(n, len(f.entries(in.Key)))
		limit = in.MaxLen
	}
	return min(max(n, 1), limit), limit
}

// holdsForAll reports whether a list has one entry that stands for every row.
func (f *Form) holdsForAll(in *calc.Input) bool { return in.OneForAll && len(f.entries(in.Key)) == 1 }

// column returns the entries of a list, row by row.
func (f *Form) column(in *calc.Input) []string {
	if !f.holdsForAll(in) {
		return f.entries(in.Key)
	}
	n, _ := f.Rows(in.Row)
	return slices.Repeat(f.entries(in.Key), n)
}

// AddRow repeats the last row of a table. A sum of money starts at zero if it may, so that the new row changes no result.
func (f *Form) AddRow(row string) {
	n, _ := f.Rows(row)
	for _, in := range f.Columns(row) {
		entries := f.entries(in.Key)
		switch {
		case entries == nil || f.holdsForAll(&in):
		case in.Unit == calc.Money && in.Range.Contains(0):
			f.Set(calc.Nth(in.Key, n), "0")
		default:
			f.Set(calc.Nth(in.Key, n), entries[len(entries)-1])
		}
	}
}

// RemoveRow removes row i of a table.
func (f *Form) RemoveRow(row string, i int) {
	for _, in := range f.Columns(row) {
		if entries := f.entries(in.Key); i >= 0 && i < len(entries) && !f.holdsForAll(&in) {
			f.Set(in.Key, strings.Join(slices.Delete(entries, i, i+1), ","))
		}
	}
}

// RefusedRows returns the rows of a table whose entries in one column are no numbers in its range.
func (f *Form) RefusedRows(in *calc.Input) (rows []int) {
	for i, entry := range f.entries(in.Key) {
		if x, err := number.Parse(entry); err != nil || !in.Range.Contains(x) {
			rows = append(rows, i)
		}
	}
	return rows
}
