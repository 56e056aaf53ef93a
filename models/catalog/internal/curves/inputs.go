// Package curves declares a bond's dates and its riskless curve, typed or from a file, for the calculators that price bonds.
package curves

import (
	"slices"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/curvetable"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/models/bond"
)

// SpreadRange holds the Z-spreads that are sought.
var SpreadRange = calc.Closed(-0.5, 5)

// UsualSpreads holds those of nearly all bonds that are not in default. One outside it suggests a mistake.
var UsualSpreads = calc.Closed(-0.01, 0.3)

// MarginRange holds the margins that a floating-rate note may have.
var MarginRange = calc.Closed(-0.02, 0.5)

// CallPriceRange holds the prices at which a bond may be called, per 100 of face value.
var CallPriceRange = calc.Closed(10, 1000)

// MaxYears is the longest time to a bond's last payment.
const MaxYears = 100

// dayCounts is in the order of bond.DayCount.
var dayCounts = []calc.Option{
	{Value: "act/act", Label: "Actual/actual (ICMA)"}, {Value: "30/360", Label: "30/360 (bond basis)"},
	{Value: "30e/360", Label: "30E/360"}, {Value: "30/360us", Label: "30/360 US"},
}

// DayCountInput returns the input whose values ParseDayCount reads.
func DayCountInput() calc.Input {
	return calc.Input{
		Key: "day_count", Label: "Day count", Help: "How the days are counted for the accrued interest.", Kind: calc.Choice, Default: "act/act", Options: dayCounts,
		Spellings: map[string]string{"30u/360": "30/360us", "30/360 us": "30/360us"},
	}
}

// ParseDayCount returns the day count that a value of the input, or a usual name, stands for.
func ParseDayCount(name string) (count bond.DayCount, ok bool) {
	value := vocabulary.Choice("day_count", name)
	i := slices.IndexFunc(dayCounts, func(o calc.Option) bool { return o.Value == value })
	return bond.DayCount(i), i >= 0
}

// DayCount returns the chosen one.
func DayCount(in calc.Values) bond.DayCount {
	return bond.DayCount(slices.IndexFunc(dayCounts, func(o calc.Option) bool { return o.Value == in.Text("day_count") }))
}

// CompoundingInput returns the input that Compounding reads.
func CompoundingInput() calc.Input {
	return calc.Input{
		Key: "compounding", Label: "Compounding of curve and spread", Help: "The yield always compounds as the coupon is paid.", Kind: calc.Choice, Default: "coupon", Rare: true,
		Options: []calc.Option{{Value: "coupon", Label: "As the coupon is paid"}, {Value: "continuous", Label: "Continuously"}},
	}
}

// CompoundsAsCoupon reports whether the curve and the spread compound as often as the coupon is paid.
func CompoundsAsCoupon(in calc.Values) bool { return in.Text("compounding") == "coupon" }

// Compounding returns how the curve and the spread compound, for a bond with some coupons a year.
func Compounding(in calc.Values, frequency int) bond.Compounding {
	if CompoundsAsCoupon(in) {
		return bond.Compounding(frequency)
	}
	return bond.Continuous
}

// DateInput returns an optional input that Date reads.
func DateInput(key, label, help, unset string) calc.Input {
	return calc.Input{Key: key, Label: label, Help: help, Kind: calc.Text, Unit: calc.Date, Unset: unset}
}

// Date returns an input's date, in any form that a table may have.
func Date(in calc.Values, key string) (time.Time, error) {
	day, refusal := cells.ReadDate(in.Text(key), in.Text(calc.KeyDateOrder), vocabulary.LiesAhead(key))
	if refusal != nil {
		refusal.Key = key
		return time.Time{}, refusal
	}
	return cells.DateOf(day), nil
}

// sheetWords prefers a whole zero curve to its short end and to par yields, and those to anything else.
var sheetWords = map[string]int{
	"zero": 4, "spot": 4, "par": 2, "swap": 2, "curve": 1, "curves": 1, "short": -1, "real": -2, "inflation": -2,
	"forward": -8, "forwards": -8, "fwd": -8, "fwds": -8, "discount": -8,
}

// FileInput returns the input that Read reads.
func FileInput(key, unset string) calc.Input {
	return calc.Input{
		Key: key, Label: "Curve from a table", Kind: calc.File, Unset: unset, SheetWords: sheetWords, ReadWith: []string{curvetable.KeySeries, curvetable.KeyUnit},
		Help: "Such as a central bank's download, with the tenors across the top or in a column. The last curve on or before settlement is used.",
		Preview: func(in calc.Values) calc.Preview {
			file, err := Read(in, key)
			return file.Preview(in.Text(key), err)
		},
	}
}

// KindInputs returns the inputs that say what a curve's rates are. A table of curves comes in the File input fileKey.
func KindInputs(fileKey string) []calc.Input {
	par := calc.AnyOf(calc.When("curve_kind", "par"), calc.AllOf(calc.When("curve_kind", "auto"), calc.Given(fileKey)))
	return []calc.Input{
		{
			Key: "curve_kind", Label: "The curve's rates are", Kind: calc.Choice, Default: "auto",
			Help:    "Typed rates count as zero rates. A table's rates count as par yields, unless the table says zero or spot. Par yields, such as swap rates, are bootstrapped.",
			Options: []calc.Option{{Value: "auto", Label: "Found automatically"}, {Value: "zero", Label: "Zero rates"}, {Value: "par", Label: "Par yields"}},
		},
		{
			Key: "curve_frequency", Label: "Coupons a year of the par bonds", Help: "How often the bonds behind the par yields pay a coupon.", Unset: "the bond's own, or 2 for a table",
			Unit: calc.Count, Range: calc.Closed(1, 12), Rare: true, When: par,
		},
	}
}

// TableInputs returns the inputs that say how to read the table of curves in the File input fileKey.
func TableInputs(fileKey string) []calc.Input {
	return []calc.Input{
		{
			Key: curvetable.KeySeries, Label: "Series of the curve", Kind: calc.Text, Unset: "the only one, or the zero rates", Rare: true, When: calc.Given(fileKey),
			Help: "For a table with several curves: a text, such as EUR, from the heading or the rows of the curve that you want.",
		},
		{
			Key: curvetable.KeyUnit, Label: "Unit of the curve's table", Help: "For rates that are bare numbers.", Kind: calc.Choice, Default: "auto", Rare: true, When: calc.Given(fileKey),
			Options: []calc.Option{{Value: "auto", Label: "As it says, or else %"}, {Value: "%", Label: "Per cent"}, {Value: "decimal", Label: "Decimals"}, {Value: "bp", Label: "Basis points"}},
		},
	}
}
