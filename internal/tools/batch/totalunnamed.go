package batch

import (
	"slices"

	"bankrisk/internal/calc"
)

// findUnnamedSums returns those of the first and the last case whose amounts are the sums of all the other cases.
// Their names do not make them totals, so they still count.
func (f *totalFinder) findUnnamedSums() []int {
	const fewest = 3 // other cases: with fewer, round amounts often add up by chance
	if f.fed == 0 || f.amounts[0].Unit != calc.Money {
		return nil
	}
	first, last := 0, f.table.Len()-1
	for first < last && f.isTotal(first) {
		first++
	}
	for last > first && (f.isTotal(last) || f.lacksAmounts(last)) { // a footnote may follow
		last--
	}
	if last-first < fewest {
		return nil
	}
	var rows []int
	for _, end := range []int{first, last} {
		others := f.sumOf(func(row int) bool { return row != end && !f.isTotal(row) })
		if others.rows >= fewest && f.agrees(end, others) {
			rows = append(rows, end)
		}
	}
	return rows
}

// totalDoubts warns of a case that may be a total, by its name or else by its amount.
func (j *Job) totalDoubts(row int) []calc.Note {
	if doubts := j.nameDoubts(row); doubts != nil || !slices.Contains(j.sums, row) {
		return doubts
	}
	return []calc.Note{calc.NewWarning("The row's amount is the sum of all the other rows. It is still computed like any other row, since its name does not say that it is a total. " +
		"If it is a total, every amount counts twice. Then name the row Total, or delete it from the file.")}
}
