package zspread

import (
	"bankrisk/internal/calc"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

// quote is a bond with its zero curve, its price and its spread.
type quote struct {
	bond.Stream // to maturity, or to the call if the bond is perpetual
	calendar
	given         curves.Given
	curve         bond.Curve
	price, spread float64

	yearly bool // the rates came without tenors, and are read as those of years 1, 2, …
}

// bondOf returns a quote without its price and its spread.
func bondOf(in calc.Values) (q quote, err error) {
	q.calendar, err = calendarOf(in)
	if err != nil {
		return q, err
	}
	q.given, err = givenCurve(in, q.day())
	if err != nil {
		return q, err
	}
	q.Stream, err = q.payments(in)
	if err != nil {
		return q, err
	}
	if q.given.Tenors == nil {
		q.given.Tenors, err = q.tenorsFor(len(q.given.Rates))
		if err != nil {
			return q, err
		}
	}
	q.curve, err = q.given.Zero(in, q.Frequency)
	if err != nil {
		return q, err
	}
	if in.Text("coupon_type") == "floating" && !in.Has("margin") {
		return q, calc.Refuse("margin", "must be given for a floating-rate note: it is what the note pays above its reference rate")
	}
	q.Stream = q.onCurve(in, q.Stream)
	return q, q.checkCoupons()
}

// isFloating reports whether the bond is a floating-rate note. A list that does not say so may have a margin of 0 for its fixed coupons.
func isFloating(in calc.Values) bool {
	fillsGap := in.Origin("margin") == calc.FromFile && in.Float("margin") == 0 && in.Text("coupon_type") == "auto"
	return in.Has("margin") && in.Holds(mayFloat) && !fillsGap
}

// onCurve gives payments the curve's compounding and, if they float, its forward rates.
func (q quote) onCurve(in calc.Values, s bond.Stream) bond.Stream {
	s.Compounding = curves.Compounding(in, s.Frequency)
	if isFloating(in) {
		return s.Floating(q.curve, in.Float("margin"))
	}
	return s
}

// checkCoupons refuses a floating note whose coupons are far outside all experience. With large negative ones, a price may have no yield or several.
func (q quote) checkCoupons() error {
	const lowest, highest = -0.05, 2
	for k, coupon := range q.Coupons {
		if coupon < lowest || coupon > highest {
			return calc.Refuse("margin", "must give coupons from %s to %s, but with the curve's forward rate the one in %s is %s",
				calc.Percent.Brief(lowest), calc.Percent.Brief(highest), calc.Years.Brief(q.Times[k]), calc.Percent.Show(coupon))
		}
	}
	return nil
}

// payments returns those of the bond. Without dates or a maturity, it ends with the curve.
func (q quote) payments(in calc.Values) (bond.Stream, error) {
	switch {
	case q.isPerpetual:
		return q.paymentsTo(in, "call_date", q.call, in.Float("call_price"))
	case !q.maturity.IsZero():
		return q.paymentsTo(in, "maturity_date", q.maturity, bond.Face)
	}
	end := float64(len(q.given.Rates)) / in.Float("frequency")
	if q.given.Tenors != nil {
		end = q.given.LastTenor()
	}
	b := bond.Bond{Coupon: in.Float("coupon"), Frequency: in.Int("frequency"), Maturity: in.Or("maturity", end)}
	switch {
	case in.Has(calc.KeyFile) && !in.Has("maturity"):
		return bond.Stream{}, calc.Refuse("maturity_date", "must be given with a settlement date, or else a maturity in years, as the curve comes from a table")
	case b.Maturity < 0.001:
		return bond.Stream{}, calc.Refuse("tenors", "must end at 0.001 years or later, unless a maturity is given")
	case b.Maturity > curves.MaxYears:
		return bond.Stream{}, calc.Refuse("curve", "must have at most %d rates at this frequency: the limit is %d years", curves.MaxYears*b.Frequency, curves.MaxYears)
	}
	return b.Stream(), nil
}

func solve(in calc.Values) (quote, error) {
	q, err := bondOf(in)
	if err != nil {
		return q, err
	}
	q.price, err = priceOf(in)
	if err != nil {
		return q, err
	}
	if in.Has("spread") {
		q.spread = in.Float("spread")
		q.price = q.Price(q.curve, q.spread)
		if q.price <= 0 {
			return q, calc.Refuse("spread", "must be lower: it leaves the bond worth less than its accrued interest")
		}
		return q, nil
	}
	lo, hi := curves.SpreadRange.Min, curves.SpreadRange.Max
	spread, ok := q.ZSpread(q.curve, q.price, lo, hi)
	q.spread = spread
	if !ok {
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
