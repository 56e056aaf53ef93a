package batch

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// namedRow is a row that is called a total. A firm may be called Total too.
type namedRow struct {
	vocabulary.TotalName
	column       int  // that holds the name
	lacksFigures bool // that it would need as a case, so it cannot be a firm
	isAttribute  bool // the row has a name of its own, so the word may only describe it

	isTotal bool
	match   match // what its amounts are the sums of
	isCase  bool  // in spite of that: nothing else shows it to be a total
}

// findNames notes the rows that one column calls a total.
func (f *totalFinder) findNames(column int) {
	found, times := map[int]*namedRow{}, map[string]int{}
	for row := range f.table.Len() {
		cell := f.table.Cell(row, column)
		if cell == "" || numeral.IsDigit(cell[0]) && numeral.IsDigit(cell[len(cell)-1]) || f.named[row] != nil {
			continue
		}
		if name, ok := vocabulary.AsTotal(cell); ok {
			name.Certain = name.Certain || f.namesAmount(name.Of)
			found[row] = &namedRow{TotalName: name, column: column, lacksFigures: f.lacksFigures(row)}
			times[cell]++
		}
	}
	if len(found) == 0 || 4*len(found) > 3*f.table.Len() { // then the word describes the cases themselves
		return
	}
	if f.repeats(column, found) {
		f.dropAttributes(column, found, times)
	}
	maps.Copy(f.named, found)
}

// dropAttributes takes from the names in a column of repeated values those that describe a case, as "Lump sum" describes a loan's repayment.
func (f *totalFinder) dropAttributes(column int, found map[int]*namedRow, times map[string]int) {
	var identifiers []int
	for other := range column {
		if !f.isInput(other) && !f.repeats(other, found) {
			identifiers = append(identifiers, other)
		}
	}
	for row, name := range found {
		if name.lacksFigures || name.OfClass || f.namesRow(name, row-1) || f.namesRow(name, row+1) {
			continue
		}
		hasOwnName := slices.ContainsFunc(identifiers, func(other int) bool { return f.table.Cell(row, other) != "" })
		switch {
		case name.Certain && hasOwnName:
			name.Certain, name.isAttribute = false, true
		case !name.Certain && (hasOwnName || times[f.table.Cell(row, column)] > 1):
			delete(found, row)
		}
	}
}

// repeats reports whether a column's first cells have few different values, apart from some rows.
func (f *totalFinder) repeats(column int, apart map[int]*namedRow) bool {
	values, rows := map[string]bool{}, 0
	for row := range min(f.table.Len(), sampleCells) {
		if apart[row] == nil {
			values[f.table.Cell(row, column)] = true
			rows++
		}
	}
	return 3*len(values) <= 2*rows
}

func (f *totalFinder) isInput(column int) bool {
	return slices.ContainsFunc(f.table.Columns(), func(c *table.Column) bool { return c.Index == column })
}

// namesAmount reports whether a word is the heading of a column of amounts, as in "Total EAD".
func (f *totalFinder) namesAmount(word string) bool {
	return slices.ContainsFunc(f.amounts, func(c *table.Column) bool {
		return word == vocabulary.Normal(f.table.Header[c.Index]) || slices.Contains(vocabulary.NormalHeadings(c.Quantity), word)
	})
}

// namesRow reports whether a name such as "Total North" says what another row has in a cell.
func (f *totalFinder) namesRow(name *namedRow, row int) bool {
	if name.Of == "" || row < 0 || row >= f.table.Len() {
		return false
	}
	return slices.ContainsFunc(f.table.Row(row), func(cell string) bool { return vocabulary.Fold(cell) == name.Of })
}

// lacksFigures reports whether a row lacks a figure that it would need as a case. A mortgage needs no maturity.
func (f *totalFinder) lacksFigures(row int) bool {
	return slices.ContainsFunc(f.needed, func(c *table.Column) bool {
		if !math.IsNaN(c.Values[row]) {
			return false
		}
		in, faults := f.cases.readCells(row)
		return mayHaveEffect(in, in.Calculator().InputOf(c.Key).Key, faults)
	})
}

// isTotal reports whether a row is the total of others, and so no case.
func (j *Job) isTotal(row int) bool { return j.named[row] != nil && j.named[row].isTotal }

// nameDoubts warns of a case that is called a total.
func (j *Job) nameDoubts(row int) []calc.Note {
	name := j.named[row]
	if name == nil || name.isAttribute && !name.isCase {
		return nil
	}
	called := calc.Quote(j.table.Cell(row, name.column))
	switch {
	case name.isCase:
		return []calc.Note{calc.NewWarning("The row is called %s, and its amount is the sum of other rows. It is still computed like any other row, since the match may be a coincidence. "+
			"If it is a total, delete it from the file.", called)}
	case name.OfFirm:
		return nil
	}
	return []calc.Note{calc.NewWarning("The row is called %s, but is computed like any other row: its figures are not those of a total of other rows. "+
		"If it is a total, delete it from the file.", called)}
}

// totalRowNotes says which rows are left out as totals.
func (j *Job) totalRowNotes() []calc.Note {
	const most = 8
	var rows []string
	for _, row := range slices.Sorted(maps.Keys(j.named)) {
		if j.isTotal(row) {
			rows = append(rows, "line "+strconv.Itoa(j.table.Line(row))+" ("+j.table.Cell(row, j.named[row].column)+")")
		}
	}
	if rows == nil {
		return nil
	}
	return []calc.Note{calc.NewNote("Left out as the total of other rows: %s.", calc.Quoted(rows, most))}
}
