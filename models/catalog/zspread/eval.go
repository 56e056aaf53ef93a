package zspread

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

func eval(in calc.Values, out *calc.Result) error {
	q, err := solve(in)
	if err != nil {
		return err
	}
	out.Set("z_spread", q.spread)
	out.Set("maturity", q.Maturity())
	out.Set("accrued", q.Accrued)
	out.Set("riskless_price", q.Price(q.curve, 0))
	out.Set("price", q.price)
	q.setPoints(in, out)
	q.noteCurve(in, out)
	q.noteFloating(in, out)
	q.noteOddities(in, out)
	if !in.Has("call_date") && !out.Wants("yield", "duration", "modified_duration", "convexity", "street_yield", "yield_to_call", "spread_to_call", "yield_to_worst") {
		return nil
	}
	yield := q.Yield(q.curve, q.spread)
	out.Set("yield", yield)
	out.Set("street_yield", q.StreetYield(yield))
	out.Set("duration", q.Duration(yield))
	out.Set("modified_duration", q.ModifiedDuration(yield))
	out.Set("convexity", q.Convexity(yield))
	if q.isPerpetual {
		out.Omit("the bond is perpetual", "z_spread", "yield", "street_yield", "maturity")
	}
	return q.setCall(in, out, yield)
}

// noteOddities explains results that look wrong, and warns of a list's row that probably is.
func (q quote) noteOddities(in calc.Values, out *calc.Result) {
	isListed := in.Origin("price") == calc.FromFile || in.Origin("bid") == calc.FromFile
	switch {
	case in.Has("spread"):
	case q.price < 2 && q.spread > 0.5:
		out.Warnf("The price is per 100 of face value: write 103 for 103 %%.")
	case isListed && !curves.UsualSpreads.Contains(q.spread):
		out.Warnf("The Z-spread is below %s or above %s, which is rare. Check the price, the dates, and that the curve is in the bond's currency.",
			calc.BP.Brief(curves.UsualSpreads.Min), calc.BP.Brief(curves.UsualSpreads.Max))
	}
	if in.Text("coupon_type") == "other" {
		out.Warnf("The coupon is of another kind than fixed, resetting or floating. It is taken as fixed.")
	}
	if len(q.Times) == 1 && q.Coupon > 0 && q.Accrued >= bond.Face*q.Coupon/float64(q.Frequency)-1e-12 {
		out.Notef("By the day count, the whole last coupon has already accrued. The yield for the days that are left comes from the price alone.")
	}
}

func (q quote) noteFloating(in calc.Values, out *calc.Result) {
	if !isFloating(in) {
		return
	}
	out.Notef("This is a floating-rate note. Its later coupons are the curve's forward rates plus the margin. The Z-spread is its discount margin, and the durations measure the sensitivity to that spread.")
	if !in.Has(calc.KeyFile) && in.Origin("curve").IsExample() && !in.Origin("margin").IsExample() {
		out.Warnf("The floating coupons are projected from the example's curve, so the results say nothing of your note.%s",
			calc.Advise(" Give the curve of its reference rate under %s or %s.", calc.InputName("curve"), calc.InputName(calc.KeyFile)))
	}
	if slices.Min(q.Coupons) < 0 {
		out.Warnf("Some projected coupons are negative, and count as such. Most notes have a floor of zero, which is not valued here.")
	}
	if in.Origin("margin") == calc.FromFile && in.Text("coupon_type") == "auto" && in.Has("call_date") {
		out.Warnf("The coupon is taken to float only because the row has a margin. If it is fixed until the call, the results are wrong.%s",
			calc.Advise(" In that case %s, or give the list a column for it.", calc.SetInput("coupon_type", "reset")))
	}
	if in.Float("margin") == 0 && in.Text("coupon_type") == "auto" {
		out.Warnf("A margin of 0 makes the bond a floating-rate note. For a fixed coupon, leave the margin empty.")
	}
}

// setPoints sets the outputs that exist for each typed rate.
func (q quote) setPoints(in calc.Values, out *calc.Result) {
	if in.Has(calc.KeyFile) {
		return
	}
	present := make([]float64, len(q.given.Tenors))
	for _, flow := range q.Flows(q.curve, q.spread) {
		i, _ := slices.BinarySearch(q.given.Tenors, flow.Time-1e-9)
		present[min(i, len(q.given.Tenors)-1)] += flow.Present
	}
	for i, tenor := range q.given.Tenors {
		out.Set(calc.Nth("present_value", i), present[i])
		out.Set(calc.Nth("discount_factor", i), q.Compounding.Discount(q.curve.Rate(tenor), tenor))
	}
}
