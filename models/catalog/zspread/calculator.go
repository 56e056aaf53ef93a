// Package zspread declares the calculator z-spread: “Z-spread”.
package zspread

import (
	"fmt"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/field"
)

var spreadRange = calc.Closed(-0.5, 5)

// Calculator is the declaration. Its text is this folder's README.md.
var Calculator = calc.Declare("z-spread", declare)

func declare() *calc.Calculator {
	return &calc.Calculator{
		Title: "Z-spread", Authors: cite.KallandOlsenReiersen,
		Question: "How far above the riskless curve does a bond's price put it?",
		Words:    "yield to maturity duration convexity accrued interest day count bootstrap par curve", Next: []string{"bond-market", "callable", "rate-risk"},
		Inputs: []calc.Input{
			{
				Key: "price", Label: "Price", Symbol: "P", Help: "Per 100 of face value, without accrued interest.", Default: "103",
				Range: calc.Closed(0.01, 1e4), Slider: calc.Slider{Min: 80, Max: 120, Step: 0.05}, When: calc.When("spread", ""),
			},
			{
				Key: "coupon", Label: "Coupon", Symbol: "c", Help: "Per year, as a share of the face value.", Unit: calc.Percent, Default: "0.05",
				Range: calc.Closed(0, 1), Slider: calc.Slider{Max: 0.12, Step: 0.00125},
			},
			field.Frequency(),
			{
				Key: "curve", Label: "Zero rate", Help: "Riskless, compounded as often as the coupon is paid. Give one for each coupon date, or for each tenor. A single rate is a flat curve.",
				Kind: calc.List, MaxLen: 360, Unit: calc.Percent, Default: "0.023,0.026,0.03", Range: calc.Closed(-0.2, 1), Slider: calc.Slider{Min: -0.01, Max: 0.08, Step: 0.0005},
			},
			{
				Key: "tenors", Label: "Tenor", Help: "The time to which each zero rate runs, shortest first. Rates in between are interpolated.", Unset: "the coupon dates, or else years 1, 2, 3…",
				Kind: calc.List, MaxLen: 360, Unit: calc.Years, Range: calc.Closed(0, 100), Slider: calc.Slider{Max: 30, Step: 0.25},
			},
			{
				Key: "maturity", Label: "Maturity", Symbol: "T", Help: "Time until the bond is repaid. If empty, it ends at the last tenor, or has one coupon for each zero rate.", Unset: "the end of the curve",
				Unit: calc.Years, Range: calc.Closed(0.001, 100), Slider: calc.Slider{Min: 0.25, Max: 30, Step: 0.25},
			},
			{
				Key: "spread", Label: "Given spread", Symbol: "z", Help: "Fill this in to find the price from a Z-spread instead.", Unset: "found from the price",
				Unit: calc.BP, Range: spreadRange, Slider: calc.Slider{Max: 0.05, Step: 0.0001},
			},
		},
		Outputs: []calc.Output{
			{Key: "z_spread", Label: "Z-spread", Symbol: "z", Help: "The shift of the whole curve that gives the price.", Unit: calc.BP, Headline: true},
			{Key: "yield", Label: "Yield", Symbol: "y", Help: "To maturity, compounded as often as the coupon is paid.", Unit: calc.Percent, Headline: true},
			{Key: "duration", Label: "Duration", Help: "Macaulay's, at the yield.", Unit: calc.Years, Headline: true},
			{Key: "price", Label: "Price", Symbol: "P", Help: "Per 100 of face value, without accrued interest.", Headline: true},
			{Key: "maturity", Label: "Maturity", Symbol: "T", Help: "Of the bond that was priced: as given, or the end of the curve.", Unit: calc.Years, Headline: true},
			{Key: "modified_duration", Label: "Modified duration", Help: "The full price's fall in per cent when the yield rises by one point.", Unit: calc.Years},
			{Key: "accrued", Label: "Accrued interest", Help: "Per 100 of face value; the buyer pays it on top of the price."},
			{Key: "riskless_price", Label: "Riskless price", Help: "Of the same cash flows on the curve itself."},
			{Key: "present_value", Label: "Discounted cash flow", Help: "Of the payments up to this point of the curve and after the one before; the last takes the rest.", Each: "curve"},
			{Key: "discount_factor", Label: "Discount factor", Help: "At this point of the curve, without the spread.", Each: "curve"},
		},
		Presets: []calc.Preset{
			{Name: "A bank bond (Tables 10 and 11)"},
			{Name: "Half-yearly, with tenors", Query: "price=98.5&coupon=0.04&frequency=2&tenors=1,2,5,10&curve=0.028,0.03,0.033,0.036&maturity=6.3"},
			{Name: "Price at a 150 bp spread", Query: "spread=0.015"},
		},
		Figures: []calc.Figure{
			{
				ID: "shift", Title: "The shifted curve and the cash flows", Draw: drawCurves,
				Caption: "The curve is lifted by the same amount at every date, until the discounted payments add up to the price with accrued interest.",
			},
			{ID: "flows", Title: "Payment by payment", Draw: drawTable, Caption: "Per 100 of face value. After Kalland-Olsen and Reiersen's Tables 10 and 11."},
		},
		Own:       []string{"price|spread", "coupon", "curve"},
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
	if in.Has("spread") {
		if q.spread = in.Float("spread"); q.Price(q.curve, q.spread) <= 0 {
			return q, calc.Refuse("spread", "must be lower: it leaves the bond worth less than its accrued interest")
		}
		return q, nil
	}
	lo, hi, ok := spreadRange.Min, spreadRange.Max, false
	if q.spread, ok = q.ZSpread(q.curve, in.Float("price"), lo, hi); !ok {
		return q, calc.Refuse("price", "must be from %s to %s per 100 of face value: any other needs a spread below %s or above %s",
			calc.Plain.Brief(max(q.Price(q.curve, hi), 0)), calc.Plain.Brief(q.Price(q.curve, lo)), calc.Percent.Brief(lo), calc.Percent.Brief(hi))
	}
	return q, nil
}

func eval(in calc.Values, out *calc.Result) error {
	q, err := solve(in)
	if err != nil {
		return err
	}
	out.Set("z_spread", q.spread)
	out.Set("maturity", q.Maturity)
	q.noteReading(in, out)
	out.Set("accrued", q.Accrued())
	out.Set("riskless_price", q.Price(q.curve, 0))
	if out.Set("price", in.Float("price")); in.Has("spread") {
		out.Set("price", q.Price(q.curve, q.spread))
	}
	if out.Wants("yield", "duration", "modified_duration") {
		yield := q.Yield(q.curve, q.spread)
		out.Set("yield", yield)
		out.Set("duration", q.Duration(yield))
		out.Set("modified_duration", q.Duration(yield)/(1+yield/float64(q.Frequency)))
	}
	tenors := q.curve.Tenors
	present := make([]float64, len(tenors))
	for _, flow := range q.Flows(q.curve, q.spread) {
		i, _ := slices.BinarySearch(tenors, flow.Time-1e-9)
		present[min(i, len(tenors)-1)] += flow.Present
	}
	for i, tenor := range tenors {
		out.Set(calc.Nth("present_value", i), present[i])
		out.Set(calc.Nth("discount_factor", i), q.Discount(q.curve.Rates[i], tenor))
	}
	if last := tenors[len(tenors)-1]; len(tenors) > 1 && q.Maturity > last+1e-9 {
		out.Warnf("The curve ends at %s, before the bond matures. Its last rate is used from there on.", calc.Years.Brief(last))
	}
	if !in.Has("spread") && in.Float("price") < 2 && q.spread > 0.5 {
		out.Warnf("The price is per 100 of face value: write 103 for 103 %%.")
	}
	return nil
}

func drawCurves(in calc.Values) ([]calc.Plot, error) {
	q, err := solve(in)
	if err != nil {
		return nil, err
	}
	times, axis := q.Times(), calc.Axis{Name: "Time", Unit: calc.Years}
	paid, present := calc.Series{Name: "Paid", Style: calc.Bars, Muted: true, X: times}, calc.Series{Name: "Discounted", Style: calc.Bars, X: times}
	for _, flow := range q.Flows(q.curve, q.spread) {
		paid.Y, present.Y = append(paid.Y, flow.Amount), append(present.Y, flow.Present)
	}
	dates := append([]float64{0}, times...)
	return calc.Plots(
		calc.Plot{
			Title: "The shifted curve", X: axis, Y: calc.Axis{Name: "Zero rate", Unit: calc.Percent},
			Series: []calc.Series{
				calc.Trace("Curve", calc.Line, dates, q.curve.Rate),
				calc.Trace("Curve plus Z-spread", calc.Line, dates, func(time float64) float64 { return q.curve.Rate(time) + q.spread }),
			},
			Marks: []calc.Mark{calc.AtY("Yield", q.Yield(q.curve, q.spread))},
		},
		calc.Plot{Title: "Cash flows", X: axis, Y: calc.Axis{Name: "Per 100 of face value"}, Series: []calc.Series{paid, present}},
	)
}

func drawTable(in calc.Values) ([]calc.Plot, error) {
	q, err := solve(in)
	if err != nil {
		return nil, err
	}
	table := &calc.Table{Columns: []calc.Axis{
		{Name: "Time", Unit: calc.Years}, {Name: "Cash flow"}, {Name: "Zero rate", Unit: calc.Percent},
		{Name: "Discount factor"}, {Name: "Rate plus Z-spread", Unit: calc.Percent}, {Name: "Present value"},
	}}
	for _, flow := range q.Flows(q.curve, q.spread) {
		rate := q.curve.Rate(flow.Time)
		table.Rows = append(table.Rows, []calc.Value{
			calc.Cell(flow.Time), calc.Cell(flow.Amount), calc.Cell(rate), calc.Cell(q.Discount(rate, flow.Time)), calc.Cell(rate + q.spread), calc.Cell(flow.Present),
		})
	}
	return calc.Plots(calc.Plot{Table: table})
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
