// Package zspread declares the calculator z-spread: “Z-spread”.
package zspread

import (
	"fmt"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/curves"
)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("z-spread", declare)

const madeUpCurve = "&tenors=0.25,1,2,5,10&curve=0.02,0.019,0.0195,0.022,0.0255"

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Z-spread", Authors: cite.KallandOlsenReiersen,
		Question: "What spread over the riskless curve does a bond's price imply?",
		Words:    "yield to maturity duration convexity accrued interest day count bootstrap par curve call worst perpetual floating FRN discount margin", Next: []string{"bond-market", "callable", "rate-risk"},
		Sources: []calc.Work{cite.KallandOlsenReiersen2021},
		Inputs:  inputs(),
		Outputs: []calc.Output{
			{
				Key: "spread_to_call", Label: "Z-spread to the call", Help: "The Z-spread if the bond is repaid on the call date, at the call price.",
				Unit: calc.BP, Needs: "call_date", Appended: true, Headline: true,
			},
			{Key: "yield_to_call", Label: "Yield to the call", Help: "The yield if the bond is repaid on the call date, at the call price.", Unit: calc.Percent, Needs: "call_date", Appended: true, Headline: true},
			{Key: "z_spread", Label: "Z-spread", Symbol: "z", Help: "The shift of the whole curve that gives the price, with the payments to maturity.", Unit: calc.BP, Headline: true},
			{Key: "yield", Label: "Yield", Symbol: "y", Help: "To maturity, compounded as often as the coupon is paid.", Unit: calc.Percent, Headline: true},
			{Key: "duration", Label: "Duration", Help: "Macaulay's duration, at the bond's yield.", Unit: calc.Years, Headline: true},
			{Key: "price", Label: "Price", Symbol: "P", Help: "Per 100 of face value, without accrued interest.", Headline: true},
			{Key: "maturity", Label: "Maturity", Symbol: "T", Help: "Of the bond that was priced: as given, or the end of the curve.", Unit: calc.Years, Headline: true},
			{Key: "yield_to_worst", Label: "Yield to worst", Help: "The lower of the yields to the call and to maturity.", Unit: calc.Percent, Needs: "call_date", Appended: true},
			{Key: "street_yield", Label: "Street yield", Help: "The yield as the market quotes it: with simple interest in the last coupon period.", Unit: calc.Percent, Appended: true},
			{Key: "modified_duration", Label: "Modified duration", Help: "The price with accrued interest falls by about this many per cent if the yield rises by one percentage point.", Unit: calc.Years},
			{Key: "convexity", Label: "Convexity", Help: "The second derivative of the price in the yield, divided by the price. The price includes accrued interest."},
			{Key: "accrued", Label: "Accrued interest", Help: "Per 100 of face value; the buyer pays it on top of the price."},
			{Key: "riskless_price", Label: "Riskless price", Help: "The price of the same payments on the riskless curve, with no spread."},
			{Key: "present_value", Label: "Discounted cash flow", Help: "The value of the payments between the previous point of the curve and this one. The last point includes all later payments.", Each: "curve", When: calc.Empty(calc.KeyFile)},
			{Key: "discount_factor", Label: "Discount factor", Help: "At this point of the curve, without the spread.", Each: "curve", When: calc.Empty(calc.KeyFile)},
		},
		Presets: []calc.Preset{
			{Name: "A bank bond (Tables 10 and 11)"},
			{Name: "Half-yearly, with tenors", Query: "price=98.5&coupon=0.04&frequency=2&tenors=1,2,5,10&curve=0.028,0.03,0.033,0.036&maturity=6.3"},
			{Name: "Price at a 150 bp spread", Query: "spread=0.015"},
			{
				Name: "With dates, on a par curve", Query: "price=98.4&coupon=0.0547&frequency=2&settlement=2023-03-08&maturity_date=2035-01-23&day_count=30/360&curve_kind=par" +
					"&tenors=0.5,1,2,3,5,7,10,20,30&curve=0.0534,0.0525,0.0505,0.0471,0.0434,0.0419,0.0398,0.0411,0.0388",
				Filed: "The US Treasury's par yields for 8 March 2023.", Assumed: "The bond and its price are made up.",
			},
			{Name: "A callable Tier 2 bond", Query: "price=101.2&coupon=0.042&settlement=2025-06-02&maturity_date=2035-03-12&call_date=2030-03-12" + madeUpCurve},
			{Name: "A perpetual bond", Query: "price=104&coupon=0.07&frequency=2&settlement=2025-06-02&call_date=2029-11-15" + madeUpCurve},
			{Name: "A floating-rate note", Query: "price=101&coupon=0.032&margin=0.012&frequency=4&settlement=2025-06-02&maturity_date=2029-04-17" + madeUpCurve},
		},
		Figures: []calc.Figure{
			{
				ID: "shift", Title: "The shifted curve and the cash flows", Draw: drawCurves,
				Exempt:  "the curve and the cash flows",
				Caption: "The curve is lifted by the same amount at every date, until the discounted payments add up to the price with accrued interest.",
			},
			{
				ID: "flows", Title: "Payment by payment", Draw: drawTable,
				Exempt:  "the cash flows",
				Caption: "Per 100 of face value.",
				After:   cite.After(cite.KallandOlsenReiersen, "", "", "Table 10", "Table 11"),
			},
			curves.Figure(drawGivenCurve),
		},
		Own:       []string{"price|spread|bid", "coupon", "frequency", "maturity|maturity_date|call_date", "curve|file"},
		Explore:   calc.Exploration{Output: "z_spread", X: "price", Y: "coupon"},
		Published: published(),
		Eval:      eval,
	}
}

func published() []calc.Claim {
	var factors, values []calc.Claim
	years := []struct{ factor, present float64 }{{0.9775, 4.84}, {0.9500, 4.66}, {0.9151, 93.49}}
	for i, row := range years {
		factors = append(factors, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 10", Item: fmt.Sprint("Discount factor, year ", i+1), Output: calc.Nth("discount_factor", i), Published: row.factor, Tolerance: 0.00005,
		})
		values = append(values, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 11", Item: fmt.Sprint("Present value, year ", i+1), Output: calc.Nth("present_value", i), Published: row.present, Tolerance: 0.005,
		})
	}
	return append(slices.Concat(factors, values), calc.Claim{Paper: cite.KallandOlsenReiersen, Table: "Table 11", Item: "Z-spread", Output: "z_spread", Published: 0.0094, Tolerance: 0.00005})
}
