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

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Z-spread", Authors: cite.KallandOlsenReiersen,
		Question: "How far above the riskless curve does a bond's price put it?",
		Words:    "yield to maturity duration convexity accrued interest day count bootstrap par curve", Next: []string{"bond-market", "callable", "rate-risk"},
		Sources: []calc.Work{cite.KallandOlsenReiersen2021},
		Inputs:  inputs(),
		Outputs: []calc.Output{
			{Key: "z_spread", Label: "Z-spread", Symbol: "z", Help: "The shift of the whole curve that gives the price.", Unit: calc.BP, Headline: true},
			{Key: "yield", Label: "Yield", Symbol: "y", Help: "To maturity, compounded as often as the coupon is paid.", Unit: calc.Percent, Headline: true},
			{Key: "duration", Label: "Duration", Help: "Macaulay's, at the yield.", Unit: calc.Years, Headline: true},
			{Key: "price", Label: "Price", Symbol: "P", Help: "Per 100 of face value, without accrued interest.", Headline: true},
			{Key: "maturity", Label: "Maturity", Symbol: "T", Help: "Of the bond that was priced: as given, or the end of the curve.", Unit: calc.Years, Headline: true},
			{Key: "modified_duration", Label: "Modified duration", Help: "The full price's fall in per cent when the yield rises by one point.", Unit: calc.Years},
			{Key: "convexity", Label: "Convexity", Help: "The full price's second derivative in the yield, over that price."},
			{Key: "accrued", Label: "Accrued interest", Help: "Per 100 of face value; the buyer pays it on top of the price."},
			{Key: "riskless_price", Label: "Riskless price", Help: "Of the same cash flows on the curve itself."},
			{Key: "present_value", Label: "Discounted cash flow", Help: "Of the payments up to this point of the curve and after the one before; the last takes the rest.", Each: "curve", When: calc.Empty(calc.KeyFile)},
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
		},
		Own:       []string{"price|spread|bid", "coupon", "frequency", "maturity|maturity_date", "curve|file"},
		Explore:   calc.Exploration{Output: "z_spread", X: "price", Y: "coupon"},
		Published: published(),
		Eval:      eval,
	}
}

func solve(in calc.Values) (quote, error) {
	q, err := bondOf(in)
	if err != nil {
		return q, err
	}
	if q.price, err = priceOf(in); err != nil {
		return q, err
	}
	if in.Has("spread") {
		if q.spread = in.Float("spread"); q.Price(q.curve, q.spread) <= 0 {
			return q, calc.Refuse("spread", "must be lower: it leaves the bond worth less than its accrued interest")
		}
		return q, nil
	}
	lo, hi, ok := curves.SpreadRange.Min, curves.SpreadRange.Max, false
	if q.spread, ok = q.ZSpread(q.curve, q.price, lo, hi); !ok {
		return q, calc.Refuse("price", "must be from %s to %s per 100 of face value: any other needs a spread below %s or above %s",
			calc.Plain.Brief(max(q.Price(q.curve, hi), 0)), calc.Plain.Brief(q.Price(q.curve, lo)), calc.Percent.Brief(lo), calc.Percent.Brief(hi))
	}
	return q, nil
}

func priceOf(in calc.Values) (float64, error) {
	switch bid, ask := in.Float("bid"), in.Float("ask"); {
	case in.Has("bid") && !in.Has("ask"):
		return 0, calc.Refuse("ask", "must be given with the bid")
	case in.Has("bid") && ask < bid:
		return 0, in.RefuseAgainst("ask", calc.BeAtLeast, "bid", ": a dealer does not sell for less than the price at which it buys")
	case in.Has("bid"):
		return (bid + ask) / 2, nil
	case in.Has("ask"):
		return 0, calc.Refuse("bid", "must be given with the ask")
	}
	return in.Float("price"), nil
}

func eval(in calc.Values, out *calc.Result) error {
	q, err := solve(in)
	if err != nil {
		return err
	}
	out.Set("z_spread", q.spread)
	out.Set("maturity", q.Maturity())
	q.noteReading(in, out)
	out.Set("accrued", q.Accrued)
	out.Set("riskless_price", q.Price(q.curve, 0))
	if out.Set("price", q.price); in.Has("spread") {
		out.Set("price", q.Price(q.curve, q.spread))
	}
	if out.Wants("yield", "duration", "modified_duration", "convexity") {
		yield := q.Yield(q.curve, q.spread)
		out.Set("yield", yield)
		out.Set("duration", q.Duration(yield))
		out.Set("modified_duration", q.ModifiedDuration(yield))
		out.Set("convexity", q.Convexity(yield))
	}
	q.setPoints(in, out)
	tenors := q.points
	if last := tenors[len(tenors)-1]; len(tenors) > 1 && q.Maturity() > last+1e-9 {
		out.Warnf("The curve ends at %s, before the bond matures. Its last rate is used from there on.", calc.Years.Brief(last))
	}
	if !in.Has("spread") && q.price < 2 && q.spread > 0.5 {
		out.Warnf("The price is per 100 of face value: write 103 for 103 %%.")
	}
	return nil
}

// setPoints sets the outputs that exist for each typed rate.
func (q quote) setPoints(in calc.Values, out *calc.Result) {
	if in.Has(calc.KeyFile) {
		return
	}
	present := make([]float64, len(q.points))
	for _, flow := range q.Flows(q.curve, q.spread) {
		i, _ := slices.BinarySearch(q.points, flow.Time-1e-9)
		present[min(i, len(q.points)-1)] += flow.Present
	}
	for i, tenor := range q.points {
		out.Set(calc.Nth("present_value", i), present[i])
		out.Set(calc.Nth("discount_factor", i), q.Compounding.Discount(q.curve.Rate(tenor), tenor))
	}
}

func published() []calc.Claim {
	var factors, values []calc.Claim
	for i, row := range []struct{ factor, present float64 }{{0.9775, 4.84}, {0.9500, 4.66}, {0.9151, 93.49}} {
		factors = append(factors, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 10", Item: fmt.Sprint("Discount factor, year ", i+1), Output: calc.Nth("discount_factor", i), Published: row.factor, Tolerance: 0.00005,
		})
		values = append(values, calc.Claim{
			Paper: cite.KallandOlsenReiersen, Table: "Table 11", Item: fmt.Sprint("Present value, year ", i+1), Output: calc.Nth("present_value", i), Published: row.present, Tolerance: 0.005,
		})
	}
	return append(slices.Concat(factors, values), calc.Claim{Paper: cite.KallandOlsenReiersen, Table: "Table 11", Item: "Z-spread", Output: "z_spread", Published: 0.0094, Tolerance: 0.00005})
}
