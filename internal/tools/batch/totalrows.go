package batch

import (
	"maps"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/data/vocabulary"
)

// sums describes some rows.
type sums struct {
	rows, first int
	amounts     []float64 // their sum in each column of amounts
	figures     []spread  // in each column of other numbers
}

type spread struct{ least, most, sum float64 }

// totalFinder tells the totals among a table's named rows.
type totalFinder struct {
	table   *table.Table
	cases   *Job            // reads a row as a case, by the file alone
	amounts []*table.Column // those that feed an input, and then any that are only copied
	fed     int             // the number of the former
	figures []*table.Column // the other numbers, such as default probabilities
	needed  []*table.Column // those of them that have no use for an empty cell
	named   map[int]*namedRow
	order   []int // the named rows, rising
}

// findTotals finds the rows that are called a total, and tells which of them are one.
func findTotals(c *calc.Calculator, t *table.Table) *totalFinder {
	f := &totalFinder{table: t, named: map[int]*namedRow{}}
	f.cases = &Job{reading: reading{table: t}, base: c.Defaults(), columns: t.Columns()}
	f.sortColumns(c)
	for column := range t.Header {
		f.findNames(column)
	}
	f.order = slices.Sorted(maps.Keys(f.named))
	if slices.ContainsFunc(f.order, f.lacksAmounts) {
		f.addCopiedAmounts()
	}
	if len(f.order) == 0 || len(f.amounts) == 0 {
		return f
	}
	// A row that proves to be a case changes the sums. The last round only rejects, so that the time stays linear.
	const rounds = 3
	for range rounds {
		for _, name := range f.named {
			name.isTotal = false
		}
		f.matchRowsAbove()
		f.matchRowsBelow()
		f.matchGroups()
		f.matchAllRows()
		if !f.rejectUnproven() {
			break
		}
	}
	for _, name := range f.named {
		name.isTotal = name.isTotal && !name.isCase
	}
	return f
}

// sortColumns tells amounts from figures. Where a table has no money, a total adds up its other numbers.
func (f *totalFinder) sortColumns(c *calc.Calculator) {
	for _, column := range f.table.Columns() {
		switch {
		case column.Kind != table.Number:
		case column.Unit == calc.Money:
			f.amounts = append(f.amounts, column)
		case c.InputOf(column.Key).Default != "":
			f.figures, f.needed = append(f.figures, column), append(f.needed, column)
		default:
			f.figures = append(f.figures, column)
		}
	}
	if f.amounts == nil {
		f.amounts, f.figures = f.figures, nil
	}
	f.fed = len(f.amounts)
}

// lacksAmounts reports whether a row has none of the amounts that feed an input.
func (f *totalFinder) lacksAmounts(row int) bool {
	return !slices.ContainsFunc(f.amounts[:f.fed], func(c *table.Column) bool { return !math.IsNaN(c.Values[row]) })
}

// addCopiedAmounts reads the numbers that feed no input. A total of bonds may add up nothing but their notionals.
func (f *totalFinder) addCopiedAmounts() {
	const most = 12
	for index := 0; index < len(f.table.Header) && len(f.amounts) < f.fed+most; index++ {
		if f.isInput(index) || !f.table.Holds(index, table.Number) {
			continue
		}
		column := &table.Column{Role: table.Role{Unit: calc.Money}, Index: index}
		values := slices.Repeat([]float64{math.NaN()}, f.table.Len())
		for row := range values {
			if x, ok := f.table.Number(row, column); ok {
				values[row] = x
			}
		}
		column.Values = values
		f.amounts = append(f.amounts, column)
	}
}

func (f *totalFinder) none() *sums {
	return &sums{amounts: make([]float64, len(f.amounts)), figures: slices.Repeat([]spread{{least: math.Inf(1), most: math.Inf(-1)}}, len(f.figures))}
}

func (f *totalFinder) add(s *sums, row int) {
	if s.rows == 0 {
		s.first = row
	}
	s.rows++
	for i, c := range f.amounts {
		if x := c.Values[row]; !math.IsNaN(x) {
			s.amounts[i] += x
		}
	}
	for i, c := range f.figures {
		if x := c.Values[row]; !math.IsNaN(x) {
			old := s.figures[i]
			s.figures[i] = spread{min(old.least, x), max(old.most, x), old.sum + x}
		}
	}
}

// sumOf describes the rows that pass a test.
func (f *totalFinder) sumOf(test func(row int) bool) *sums {
	s := f.none()
	for row := range f.table.Len() {
		if test(row) {
			f.add(s, row)
		}
	}
	return s
}

func (f *totalFinder) isTotal(row int) bool { return f.named[row] != nil && f.named[row].isTotal }

// accept takes a row for a total, unless it is known to be a case.
func (f *totalFinder) accept(row int, m match) bool {
	name := f.named[row]
	name.isTotal, name.match = !name.isCase, m
	return name.isTotal
}

// hasOwnFigures reports whether a row has a figure that is neither a mean nor the sum of those of some rows.
func (f *totalFinder) hasOwnFigures(row int, s *sums) bool {
	for i, c := range f.figures {
		x, others := c.Values[row], s.figures[i]
		rounding := 0.02 * math.Abs(x)
		if x != 0 && (x < others.least-rounding || x > others.most+rounding) && math.Abs(x-others.sum) > rounding {
			return true
		}
	}
	return false
}

// agrees reports whether most of a row's amounts are some sums, apart from rounding.
// Only in a row that has none do the copied columns count. They may hold any kind of number, so one sum will do.
func (f *totalFinder) agrees(row int, s *sums) bool {
	if f.lacksAmounts(row) {
		for i := f.fed; i < len(f.amounts); i++ {
			if isNear(f.amounts[i].Values[row], s.amounts[i]) {
				return true
			}
		}
		return false
	}
	balance := 0
	for i, c := range f.amounts[:f.fed] {
		switch x, sum := c.Values[row], s.amounts[i]; {
		case math.IsNaN(x) || x == 0 && sum == 0:
		case isNear(x, sum):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}

func isNear(x, sum float64) bool {
	const rounding = 1e-3
	return math.Abs(x-sum) < rounding*math.Abs(sum)
}

// covers takes a named row for the total of the block above or below it, if it can be.
func (f *totalFinder) covers(row int, block *sums) bool {
	if !f.agrees(row, block) {
		return false
	}
	name, neighbour, m := f.named[row], row-1, match{from: block.first, to: row}
	if block.first > row {
		neighbour, m = row+1, match{from: row + 1, to: row + 1 + block.rows, isBelow: true}
	}
	switch {
	case f.namesRow(name, neighbour), name.lacksFigures, name.Certain && block.rows > 1:
	case f.hasOwnFigures(row, block), name.OfFirm, name.Certain && (m.isBelow || f.named[block.first] != nil):
		return false
	case name.Certain:
		m.proof = oneRow
	case !name.OfClass:
		m.proof = mayBeFirm
	}
	return f.accept(row, m)
}

// matchRowsAbove finds the totals that follow their rows.
func (f *totalFinder) matchRowsAbove() {
	sinceName := f.none()
	sinceTotal := f.none()
	sinceOuterTotal := f.none()
	sinceStart := f.none()
	for row := range f.table.Len() {
		name := f.named[row]
		isInner := name != nil && (f.covers(row, sinceName) || f.covers(row, sinceTotal))
		if name != nil && !isInner && (f.covers(row, sinceOuterTotal) || f.covers(row, sinceStart)) {
			sinceOuterTotal = f.none()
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
		if name := f.named[row]; !name.isTotal || name.match.proof != proven && f.namesRow(name, row+1) {
			f.covers(row, block)
		}
	}
}

// matchGroups finds a total such as "Total North" of the rows that have "North" in one column, wherever they stand.
// The group's name may also stand in that column of the total's own row.
func (f *totalFinder) matchGroups() {
	open := slices.DeleteFunc(slices.Clone(f.order), func(row int) bool { return f.isTotal(row) && f.named[row].match.proof == proven })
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
			f.accept(row, match{})
		}
	}
}

// matchAllRows finds a total of all other cases, wherever it stands.
func (f *totalFinder) matchAllRows() {
	cases := f.sumOf(func(row int) bool { return !f.isTotal(row) })
	unnamed := f.sumOf(func(row int) bool { return f.named[row] == nil })
	for _, row := range f.order {
		name, others := f.named[row], f.none()
		f.add(others, row)
		for i := range others.amounts {
			others.amounts[i] = cases.amounts[i] - others.amounts[i]
		}
		switch {
		case name.isTotal || name.OfFirm || unnamed.rows < 2 || !f.agrees(row, others) && !f.agrees(row, unnamed):
		case name.Certain || name.lacksFigures:
			f.accept(row, match{})
		case f.hasOwnFigures(row, unnamed):
		case row == 0 || row == f.table.Len()-1:
			f.accept(row, match{to: f.table.Len(), isBelow: row == 0, proof: mayBeFirm})
		default:
			f.accept(row, match{proof: mayBeFirm})
		}
	}
}
