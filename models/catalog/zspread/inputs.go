package zspread

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/curves"
	"bankrisk/models/catalog/internal/field"
)

// mayFloat holds if a margin makes the bond a floating-rate note. Lists also give a margin for a fixed coupon that resets.
var mayFloat = calc.When("coupon_type", "auto", "floating")

func inputs() []calc.Input {
	typed, fromFile := calc.Empty(calc.KeyFile), calc.Given(calc.KeyFile)
	dayCount := field.When(calc.AnyOf(calc.Given("maturity_date"), calc.Given("call_date")), curves.DayCountInput())
	reading := field.ReadingOptions("date=1", fromFile)
	for i := range reading {
		if reading[i].Key == calc.KeyDateOrder { // it settles the typed dates too
			reading[i].When = calc.AnyOf(fromFile, calc.Given("settlement"))
		}
	}
	side := func(key, label string) calc.Input {
		return calc.Input{
			Key: key, Label: label, Help: "The mean of bid and ask replaces the price.", Unset: "the price above is used",
			Magnitude: -2, Range: calc.Closed(0.01, 1e4), Rare: true, InsteadOf: "price", When: calc.Empty("spread"),
		}
	}
	return slices.Concat([]calc.Input{
		{
			Key: "price", Label: "Price", Symbol: "P", Help: "Per 100 of face value, without accrued interest.", Default: "103",
			Magnitude: -2, Range: calc.Closed(0.01, 1e4), Slider: calc.Slider{Min: 80, Max: 120, Step: 0.05}, When: calc.AllOf(calc.Empty("spread"), calc.Empty("bid")),
		},
		{
			Key: "coupon", Label: "Coupon", Symbol: "c", Help: "Per year, as a share of the face value.", Unit: calc.Percent, Default: "0.05",
			Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 0.12, Step: 0.00125},
		},
		field.Frequency(),
		curves.DateInput("settlement", "Settlement date", "When the price is paid; as 2024-06-15, 15 Jun 2024 or most other forms.", "the maturity in years is used"),
		curves.DateInput("maturity_date", "Maturity date", "With the settlement date it replaces the maturity in years.", "the maturity in years is used"),
		curves.DateInput("call_date", "Call date", "The next day on which the issuer may repay the bond. Without a maturity, the bond is perpetual.", "no call"),
		dayCount,
		{
			Key: "margin", Label: "Floating margin", Help: "Makes the bond a floating-rate note, which pays this above the curve's forward rates after its next coupon.",
			Unset: "a fixed coupon", Unit: calc.BP, Range: curves.MarginRange, Slider: calc.Slider{Max: 0.05, Step: 0.0001}, When: mayFloat,
		},
		{
			Key: "curve", Label: "Curve", When: typed, Help: "Riskless rates. Give one for each coupon date, or for each tenor. A single rate is a flat curve.",
			Kind: calc.List, MaxLen: 360, Unit: calc.Percent, Default: "0.023,0.026,0.03", Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Min: -0.01, Max: 0.08, Step: 0.0005},
		},
		{
			Key: "tenors", Label: "Tenor", When: typed, Help: "The time to which each rate runs, shortest first. Rates in between are interpolated.", Unset: "the coupon dates, or else years 1, 2, 3…",
			Kind: calc.List, MaxLen: 360, Unit: calc.Years, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 30, Step: 0.25},
		},
		{
			Key: "maturity", Label: "Maturity", Symbol: "T", When: calc.Empty("maturity_date"), Help: "Time until the bond is repaid. If you leave this empty, the bond ends at the last tenor, or has one coupon for each zero rate.", Unset: "the end of the curve",
			Unit: calc.Years, Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 30, Step: 0.25},
		},
		{
			Key: "spread", Label: "Given spread", Symbol: "z", Help: "Fill this in to find the price from a Z-spread instead.", Unset: "found from the price",
			Unit: calc.BP, Range: curves.SpreadRange, Slider: calc.Slider{Max: 0.05, Step: 0.0001},
		},
		side("bid", "Bid"), side("ask", "Ask"),
		{
			Key: "call_price", Label: "Call price", Help: "What the issuer pays at the call, per 100 of face value.", Default: "100",
			Magnitude: -2, Range: curves.CallPriceRange, Rare: true, MayBeBlank: true, When: calc.Given("call_date"),
		},
		{
			Key: "coupon_type", Label: "Kind of coupon", Help: "Use this if a list also gives margins for bonds that are not floating-rate notes.", Kind: calc.Choice, Default: "auto", Rare: true, MayBeBlank: true,
			Options: []calc.Option{
				{Value: "auto", Label: "Floating if there is a margin"}, {Value: "fixed", Label: "Fixed"},
				{Value: "reset", Label: "Fixed until it resets at the call"}, {Value: "floating", Label: "Floating"}, {Value: "other", Label: "Another, taken as fixed"},
			},
		},
		curves.CompoundingInput(),
	}, curves.KindInputs(calc.KeyFile), []calc.Input{curves.FileInput(calc.KeyFile, "the curve as typed")}, curves.TableInputs(calc.KeyFile), reading)
}
