package table

import (
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/numeral"
)

// placeExtraCell gives the header one more column if nearly every row has one
// more cell. Euronext leaves the last column unnamed, and R the first. It is
// neither if the extra cell may be the second half of 1,234.5 or of 39,14.
func (t *Table) placeExtraCell(room int) {
	if !t.hasExtraCell(room) {
		return
	}
	index, side := len(t.Header), "last"
	ifLast := t.countAgreeing(0)
	ifFirst := t.countAgreeing(1)
	if ifFirst > ifLast || ifFirst == ifLast && t.heads(0, "bank") == nil && t.isRowNames() {
		index, side = 0, "first"
	}
	t.insertBlankHeading(index)
	t.Notef("The rows have one more cell than the header. Their %s cell is taken to have no heading.", side)
}

// hasExtraCell reports whether nearly every row of a text file has one more cell than the header has room for.
func (t *Table) hasExtraCell(room int) bool {
	headings := len(t.Header)
	if t.Sheet != "" || headings == 0 || room > headings || t.Len() < 2 {
		return false
	}
	longer := 0
	for row := range t.Len() {
		if t.Width(row) == headings+1 {
			longer++
		}
	}
	if !isNearlyAll(longer, t.Len()) {
		return false
	}
	return t.Separator != ',' || !t.maySplitNumbers()
}

// isNearlyAll reports whether a part is at least nine tenths of the whole.
func isNearlyAll(part, whole int) bool { return 10*part >= 9*whole }

// countAgreeing returns how many headings have content of their kind, if the cells lie shift columns to their right.
func (t *Table) countAgreeing(shift int) int {
	count := 0
	for role, names := range t.roleNames {
		for i := range t.Header {
			isNamed := slices.ContainsFunc(names, func(n name) bool { return n.text == t.names[i] })
			if isNamed && t.fits(i+shift, t.roles[role].Kind, true) {
				count++
			}
		}
	}
	return count
}

// isRowNames reports whether the first column counts the rows, or has dates under a heading of something else.
func (t *Table) isRowNames() bool {
	return t.isCounter(0) || t.fits(0, Date, false) && t.heads(0, "date") == nil && t.isKnown(0)
}

// isCounter reports whether a column's first cells rise by one.
func (t *Table) isCounter(index int) bool {
	first, err := strconv.Atoi(t.Cell(0, index))
	for row := range min(t.Len(), sampleRows) {
		if err != nil || t.Cell(row, index) != strconv.Itoa(first+row) {
			return false
		}
	}
	return first <= 1 && t.Len() > 2
}

// maySplitNumbers reports whether nearly every row has a whole number followed by what may be its other half.
func (t *Table) maySplitNumbers() bool {
	start := 1
	if t.isCounter(0) {
		start = 2
	}
	rows := min(t.Len(), sampleRows)
	split := 0
	for row := range rows {
		for i := start; i < t.Width(row); i++ {
			if mayBeHalves(t.Cell(row, i-1), t.Cell(row, i)) {
				split++
				break
			}
		}
	}
	return isNearlyAll(split, rows)
}

// mayBeHalves reports whether two cells may be one number that was cut at its comma.
func mayBeHalves(left, right string) bool {
	left = strings.TrimLeft(left, "-$€£")
	right = strings.TrimRight(right, "% ")
	if cells.IsDigits(right) { // 39,14 or 1.239,14
		return cells.IsDigits(left) || isGrouped(left)
	}
	whole, _, _ := strings.Cut(right, ".") // 1,234.5
	return cells.IsDigits(left) && len(left) <= 3 && cells.IsDigits(whole) && len(whole) == 3
}

// isGrouped reports whether text is a whole number with points between its thousands.
func isGrouped(text string) bool {
	return strings.Contains(text, ".") && numeral.ValidDigits(text, ',')
}
