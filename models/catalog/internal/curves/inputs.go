// Package curves declares a bond's dates and its riskless curve, typed or from a file, for the calculators that price bonds.
package curves

import (
	"errors"
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bond"
)

// SpreadRange holds the Z-spreads that are sought.
var SpreadRange = calc.Closed(-0.5, 5)

// dayCounts is in the order of bond.DayCount.
var dayCounts = []calc.Option{{Value: "act/act", Label: "Actual/actual (ICMA)"}, {Value: "30/360", Label: "30/360 (bond basis)"}, {Value: "30e/360", Label: "30E/360"}}

// DayCountInput returns the input that DayCount reads.
func DayCountInput() calc.Input {
	return calc.Input{Key: "day_count", Label: "Day count", Help: "For the share of the present coupon period that has run.", Kind: calc.Choice, Default: "act/act", Options: dayCounts}
}

// DayCount returns the chosen one.
func DayCount(in calc.Values) bond.DayCount {
	return bond.DayCount(slices.IndexFunc(dayCounts, func(o calc.Option) bool { return o.Value == in.Text("day_count") }))
}

// DateInput returns an optional input that Date reads.
func DateInput(key, label, help, unset string) calc.Input {
	return calc.Input{Key: key, Label: label, Help: help, Kind: calc.Text, Unit: calc.Date, Unset: unset}
}

// Date returns an input's date, in any form that a table may have.
func Date(in calc.Values, key string) (time.Time, error) {
	day, refusal := cells.ReadDate(in.Text(key), in.Text(calc.KeyDateOrder), key == "maturity_date")
	if refusal != nil {
		refusal.Key = key
		return time.Time{}, refusal
	}
	return cells.DateOf(day), nil
}

// FileInput returns the input that Read reads.
func FileInput(key, unset string) calc.Input {
	return calc.Input{
		Key: key, Label: "Curve from a table", Kind: calc.File, Unset: unset,
		Help:    "As the US Treasury's: a date, and a column for each tenor, such as 3 Mo and 10 Yr. The last row on or before settlement is used.",
		Preview: func(in calc.Values) calc.Preview { return preview(in, key) },
	}
}

// KindInputs returns the inputs that Zero reads. A table of curves comes in the File input fileKey.
func KindInputs(fileKey string) []calc.Input {
	par := calc.AnyOf(calc.When("curve_kind", "par"), calc.AllOf(calc.When("curve_kind", "auto"), calc.Given(fileKey)))
	return []calc.Input{
		{
			Key: "curve_kind", Label: "The curve's rates are", Help: "Par yields, such as swap rates, are bootstrapped into zero rates.", Kind: calc.Choice, Default: "auto",
			Options: []calc.Option{{Value: "auto", Label: "Zero if typed, par from a table"}, {Value: "zero", Label: "Zero rates"}, {Value: "par", Label: "Par yields"}},
		},
		{
			Key: "curve_frequency", Label: "Coupons of the par bonds", Help: "Per year.", Unset: "the bond's own, or 2 for a table",
			Unit: calc.Count, Range: calc.Closed(1, 12), Rare: true, When: par,
		},
	}
}

// Typed returns the curve of the lists curve and tenors.
func Typed(in calc.Values) (bond.Curve, error) {
	c := bond.Curve{Tenors: in.List("tenors"), Rates: in.List("curve")}
	switch {
	case len(c.Tenors) != len(c.Rates):
		return c, calc.Refuse("tenors", "must have as many entries as %s (%d), but has %d", calc.InputName("curve"), len(c.Rates), len(c.Tenors))
	case !slices.IsSorted(c.Tenors) || len(slices.Compact(slices.Clone(c.Tenors))) < len(c.Tenors):
		return c, calc.Refuse("tenors", "must rise from each entry to the next")
	}
	return c, nil
}

// IsPar reports whether the rates of the input key, which is the list or a file, are par yields.
func IsPar(in calc.Values, key string) bool {
	return in.Text("curve_kind") == "par" || in.Text("curve_kind") == "auto" && key != "curve"
}

// Zero returns the zero curve for a bond, from the rates that the input key gives.
func Zero(in calc.Values, key string, rates bond.Curve, s bond.Stream) (bond.Curve, error) {
	if !IsPar(in, key) {
		return rates, nil
	}
	frequency := 2
	if key == "curve" {
		frequency = s.Frequency
	}
	zero, err := rates.Bootstrap(int(in.Or("curve_frequency", float64(frequency))), s.Compounding)
	if e, ok := errors.AsType[*bond.NoDiscountError](err); ok {
		return zero, calc.Refuse(key, "must rise less steeply for par yields: they give a discount factor of %s at %s, and it must be above zero",
			calc.Plain.Show(e.Discount), calc.Years.Brief(e.Time))
	}
	if lo, hi := slices.Min(zero.Rates), slices.Max(zero.Rates); lo < -0.4 || hi > 5 {
		return zero, calc.Refuse(key, "must be smoother for par yields: they give zero rates from %s to %s", calc.Percent.Show(lo), calc.Percent.Show(hi))
	}
	return zero, nil
}
