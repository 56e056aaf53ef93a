// Package borrowing declares a firm that borrows what its shareholders do not pay in, for the calculators that set its loan's rate.
package borrowing

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
)

// minEquityRatio keeps equity clear of the rounding in assets less debt.
const minEquityRatio = 1e-6

// EquityInput returns the input of the sum that shareholders pay in.
func EquityInput(value string) calc.Input {
	in := field.Amount("equity", "Equity", "E", "What shareholders pay in. The rest of the assets is borrowed.", value, 100)
	in.Range.Min, in.Slider = 0, calc.Slider{Min: 1, Max: 99, Step: 0.5}
	return in
}

// CheckEquity refuses an equity that the other inputs rule out.
func CheckEquity(in calc.Values) error {
	assets, equity := in.Float("assets"), in.Float("equity")
	switch {
	case equity >= assets:
		return in.RefuseAgainst("equity", calc.BeBelow, "assets", ", or there is nothing to borrow")
	case equity > 0 && tie.Below(equity, minEquityRatio*assets):
		return calc.Refuse("equity", "must be at least a millionth of %s, or it is lost in rounding", in.Mention("assets", "the assets"))
	}
	return nil
}

// SetAnnual sets a continuous rate, compounded yearly. If positive, it is above zero in theory.
func SetAnnual(out *calc.Result, key string, rate float64, positive bool) {
	if annual := math.Expm1(rate); math.IsInf(annual, 0) {
		out.Omit("compounded over a year, it is too large to represent", key)
	} else {
		out.Tail(key, annual, positive)
	}
}

// Example returns a row of Capiński and Zastawniak's examples.
func Example(example, item, query, output string, published, tolerance float64) calc.Claim {
	return calc.Claim{Paper: cite.CapinskiZastawniak, Table: example, Item: item, Query: query, Output: output, Published: published, Tolerance: tolerance}
}
