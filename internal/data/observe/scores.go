package observe

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// score is value for the layout.Scores. Any number will do, of either sign.
func (r *reader) score(cell string, row int, c *column, t *Tally) (x float64, ok bool) {
	isGroup := r.Labels.Scores != nil && r.Labels.Scores.Group != ""
	switch {
	case isGroup:
		return r.admit(1, false, row, c, t)
	case t.Item == vocabulary.Flag:
		x, ok = r.flag(cell, row, c, t)
	default:
		x, ok = r.value(cell, row, c, t)
	}
	// A row of a bank and a date is a row of the sample, also if it lacks a number.
	if isOwnRow := r.IDs != nil && r.Date.Row == 0; !ok && isOwnRow {
		return math.NaN(), true
	}
	return x, ok
}

// flag reads yes as 1, and no as 0.
func (r *reader) flag(cell string, row int, c *column, t *Tally) (x float64, ok bool) {
	switch answer := vocabulary.Switch("failed", cell); {
	case answer == "true":
		return r.admit(1, false, row, c, t)
	case answer == "false":
		return r.admit(0, false, row, c, t)
	case !cells.IsBlank(cell):
		r.countBad(t, "is not yes or no", row, c)
	}
	return 0, false
}

// unitOfCell is UnitOf for one cell. A score may be a rate or an amount.
func unitOfCell(item vocabulary.Item, n numeral.Numeral) calc.Unit {
	if item == vocabulary.Score && numeral.RatePowers[n.Unit] != 0 {
		return calc.Percent
	}
	return UnitOf(item)
}
