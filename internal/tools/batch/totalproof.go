package batch

import (
	"math"
	"slices"

	"bankrisk/internal/data/vocabulary"
)

// match says which rows a total adds up.
type match struct {
	from, to int  // the block, up to but not including to; empty for scattered rows
	isBelow  bool // the total heads its block
	proof    proof
}

// proof is how far a name and a sum show that a row is a total. Amounts in a book are round, and often add up by chance.
type proof int

const (
	proven    proof = iota
	oneRow          // it only repeats the row above it
	mayBeFirm       // its name may be a firm's, and does not name its block
)

// rejectUnproven makes a case of each total that the rest of the table does not bear out, and reports whether there was one.
func (f *totalFinder) rejectUnproven() bool {
	nameOf := func(row int) string { return vocabulary.Fold(f.table.Cell(row, f.named[row].column)) }
	firms := map[string]bool{}
	for _, row := range f.order {
		firms[nameOf(row)] = firms[nameOf(row)] || !f.isTotal(row) && !f.named[row].lacksFigures
	}
	gaps := f.grandTotalGaps()
	partsAbove, partsBelow := f.subtotalsCoverAll(false), f.subtotalsCoverAll(true)
	rejected := false
	for _, row := range f.order {
		name := f.named[row]
		if !name.isTotal || name.match.proof == proven || f.exceeds(row, gaps) {
			continue
		}
		if name.match.proof == oneRow {
			name.isCase = firms[nameOf(row)]
		} else {
			name.isCase = name.match.isBelow && !partsBelow || !name.match.isBelow && !partsAbove
		}
		rejected = rejected || name.isCase
	}
	return rejected
}

// grandTotalGaps returns by how much a grand total differs from the sum of all cases in each column of amounts, or nil if there is none.
func (f *totalFinder) grandTotalGaps() []float64 {
	cases := f.sumOf(func(row int) bool { return !f.isTotal(row) })
	i := slices.IndexFunc(f.order, func(row int) bool {
		name := f.named[row]
		return name.isTotal && name.Certain && name.match.proof == proven && f.agrees(row, cases)
	})
	if i < 0 {
		return nil
	}
	var gaps []float64
	for k, c := range f.amounts[:f.fed] {
		gaps = append(gaps, math.Abs(c.Values[f.order[i]]-cases.amounts[k]))
	}
	return gaps
}

// exceeds reports whether a row is too large to be missing from the cases, if their sum has these gaps from the grand total.
func (f *totalFinder) exceeds(row int, gaps []float64) bool {
	for k, gap := range gaps {
		if math.Abs(f.amounts[k].Values[row]) > 2*gap {
			return true
		}
	}
	return false
}

// subtotalsCoverAll reports whether every case is in the block of a subtotal such as "Total North", with the blocks all on one side.
func (f *totalFinder) subtotalsCoverAll(below bool) bool {
	const fewest = 3 // cases
	opened := make([]int, f.table.Len()+1)
	for _, name := range f.named {
		if name.isTotal && !name.Certain && name.match.isBelow == below {
			opened[name.match.from]++
			opened[name.match.to]--
		}
	}
	blocks, cases := 0, 0
	for row := range f.table.Len() {
		blocks += opened[row]
		if f.isTotal(row) {
			continue
		}
		if blocks == 0 {
			return false
		}
		cases++
	}
	return cases >= fewest
}
