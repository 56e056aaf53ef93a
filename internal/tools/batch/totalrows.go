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
	column  int  // that holds the name
	isTotal bool // its amounts are the sums of the rows that it covers
}

// sums holds the number of some rows, and their sum in each column of amounts.
type sums struct {
	rows    int
	amounts []float64
}

// totalFinder tells the totals among a table's named rows.
type totalFinder struct {
	table   *table.Table
	amounts []*table.Column
	named   map[int]*namedRow
	order   []int // the named rows, rising
}

// findNamedRows returns the rows that are called a total.
func findNamedRows(t *table.Table) map[int]*namedRow {
	f := totalFinder{table: t, named: map[int]*namedRow{}}
	for column := range t.Header {
		f.findNames(column)
	}
	f.amounts = amountColumns(t)
	f.order = slices.Sorted(maps.Keys(f.named))
	if len(f.order) > 0 && len(f.amounts) > 0 {
		f.matchRowsAbove()
		f.matchRowsBelow()
		f.matchGroups()
		f.matchAllRows()
	}
	return f.named
}

// amountColumns returns the columns of money. Where a table has none, a total adds up its other numbers.
func amountColumns(t *table.Table) []*table.Column {
	numbers := slices.DeleteFunc(t.Columns(), func(c *table.Column) bool { return c.Kind != table.Number })
	money := slices.DeleteFunc(slices.Clone(numbers), func(c *table.Column) bool { return c.Unit != calc.Money })
	if len(money) == 0 {
		return numbers
	}
	return money
}

// findNames notes the rows that one column calls a total.
func (f *totalFinder) findNames(column int) {
	found := map[int]*namedRow{}
	for row := range f.table.Len() {
		cell := f.table.Cell(row, column)
		if cell == "" || numeral.IsDigit(cell[0]) && numeral.IsDigit(cell[len(cell)-1]) || f.named[row] != nil {
			continue
		}
		if name, ok := vocabulary.AsTotal(cell); ok {
			found[row] = &namedRow{TotalName: name, column: column}
		}
	}
	if 4*len(found) <= 3*f.table.Len() { // otherwise the word describes the cases themselves
		maps.Copy(f.named, found)
	}
}

func (f *totalFinder) none() *sums { return &sums{amounts: make([]float64, len(f.amounts))} }

func (f *totalFinder) add(s *sums, row int) {
	s.rows++
	for i, c := range f.amounts {
		if x := c.Values[row]; !math.IsNaN(x) {
			s.amounts[i] += x
		}
	}
}

func (f *totalFinder) isTotal(row int) bool { return f.named[row] != nil && f.named[row].isTotal }

// agrees reports whether most of a row's amounts are some sums, apart from rounding.
func (f *totalFinder) agrees(row int, s *sums) bool {
	const rounding = 1e-3
	balance := 0
	for i, c := range f.amounts {
		switch x, sum := c.Values[row], s.amounts[i]; {
		case math.IsNaN(x) || x == 0 && sum == 0:
		case math.Abs(x-sum) < rounding*math.Abs(sum):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}

// covers reports whether a named row is the total of a block of rows, of which one is its neighbour.
// Two amounts are often equal by chance, so a block of one row needs a clearer name.
func (f *totalFinder) covers(row int, block *sums, neighbour int) bool {
	if !f.agrees(row, block) {
		return false
	}
	name := f.named[row]
	namesBlock := name.Of != "" && slices.ContainsFunc(f.table.Row(neighbour), func(cell string) bool { return vocabulary.Fold(cell) == name.Of })
	return namesBlock || block.rows > 1 && !name.OfFirm || name.Certain && neighbour < row
}

// matchRowsAbove finds the totals that follow their rows.
func (f *totalFinder) matchRowsAbove() {
	sinceName, sinceTotal, sinceOuterTotal, sinceStart := f.none(), f.none(), f.none(), f.none()
	for row := range f.table.Len() {
		name := f.named[row]
		if name != nil && row > 0 {
			inner := f.covers(row, sinceName, row-1) || f.covers(row, sinceTotal, row-1)
			outer := !inner && (f.covers(row, sinceOuterTotal, row-1) || f.covers(row, sinceStart, row-1))
			name.isTotal = inner || outer
			if outer {
				sinceOuterTotal = f.none()
			}
		}
		if f.isTotal(row) {
			sinceTotal = f.none()
		} else {
			for _, block := range []*sums{sinceName, sinceTotal, sinceOuterTotal, sinceStart} {
				f.add(block, row)
			}
		}
		if name != nil {
			sinceName = f.none()
		}
	}
}

// matchRowsBelow finds the totals that head their rows.
func (f *totalFinder) matchRowsBelow() {
	for _, row := range f.order {
		block := f.none()
		for below := row + 1; below < f.table.Len() && f.named[below] == nil; below++ {
			f.add(block, below)
		}
		if block.rows > 0 && f.covers(row, block, row+1) {
			f.named[row].isTotal = true
		}
	}
}

// matchGroups finds a total such as "Total North" of the rows that have "North" in one column, wherever they stand.
// The group's name may also stand in that column of the total's own row.
func (f *totalFinder) matchGroups() {
	open := slices.DeleteFunc(slices.Clone(f.order), f.isTotal)
	for column := 0; column < len(f.table.Header) && len(open) > 0; column++ {
		if f.table.Holds(column, table.Text) {
			f.matchGroupsOf(column, open)
		}
	}
}

func (f *totalFinder) matchGroupsOf(column int, open []int) {
	label := func(row int) string { return vocabulary.Fold(f.table.Cell(row, column)) }
	groups := map[string]*sums{}
	for _, row := range open {
		groups[f.named[row].Of], groups[label(row)] = f.none(), f.none()
	}
	for row := range f.table.Len() {
		if name := label(row); groups[name] != nil && name != "" && f.named[row] == nil {
			f.add(groups[name], row)
		}
	}
	for _, row := range open {
		name, own := f.named[row], groups[label(row)]
		if f.agrees(row, groups[name.Of]) || name.Certain && own.rows > 1 && f.agrees(row, own) {
			name.isTotal = true
		}
	}
}

// matchAllRows finds a total of all other cases, wherever it stands.
func (f *totalFinder) matchAllRows() {
	cases, unnamed := f.none(), f.none()
	for row := range f.table.Len() {
		if !f.isTotal(row) {
			f.add(cases, row)
		}
		if f.named[row] == nil {
			f.add(unnamed, row)
		}
	}
	for _, row := range f.order {
		others := f.none()
		f.add(others, row)
		for i := range others.amounts {
			others.amounts[i] = cases.amounts[i] - others.amounts[i]
		}
		if name := f.named[row]; !name.OfFirm && unnamed.rows > 1 && (f.agrees(row, others) || f.agrees(row, unnamed)) {
			name.isTotal = true
		}
	}
}

// isTotal reports whether a row is the total of others, and so no case.
func (j *Job) isTotal(row int) bool { return j.named[row] != nil && j.named[row].isTotal }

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
