package replicate

import (
	"math"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// Cells are the numbers of a row, written for reading. Those that it lacks are empty.
type Cells struct {
	Published, Ours, Difference, Tolerance string
	Error                                  string // the standard error of ours
}

// Cells writes the row's numbers.
func (r Row) Cells() Cells {
	if r.Proposition {
		cells := Cells{Published: "holds", Ours: "holds"}
		if r.Ours == nil {
			cells.Ours = "none"
		} else if *r.Ours != 1 {
			cells.Ours = "does not hold"
		}
		return cells
	}
	cells := Cells{Published: r.Unit.Brief(r.Published), Ours: "none", Tolerance: "±\u00a0" + Gap(r.Tolerance, r.Unit)}
	if r.Ours == nil {
		return cells
	}
	ours := calc.Value{Number: *r.Ours, SE: r.SE, Bound: r.Bound}
	cells.Ours = ours.Show(r.Unit)
	cells.Error = ours.ShowError(r.Unit)
	cells.Difference = Gap(*r.Difference, r.Unit)
	if ours.SE == 0 && !ours.Bound && r.Published != number.Round(r.Published, 4) { // as many digits as the source has
		cells.Ours = r.Unit.Brief(ours.Number)
	}
	return cells
}

// Gap writes a difference to two digits. That of two percentages is in points.
func Gap(x float64, unit calc.Unit) string {
	shifted := number.Round(number.Shift(x, unit.Power()), 2)
	digits, sign := number.Display(shifted, 2), unit.Sign()
	if strings.Contains(digits, ".") && !strings.Contains(digits, "e") {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	switch {
	case x == 0 || sign == "":
		return digits
	case unit == calc.Percent && math.Abs(shifted) == 1:
		sign = "point"
	case unit == calc.Percent:
		sign = "points"
	}
	return digits + "\u00a0" + sign
}
