package zspread

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bond"
)

const maxYears = 100

// quote is a bond with its curve and its spread.
type quote struct {
	bond.Bond
	curve  bond.Curve
	spread float64
	yearly bool // the rates came without tenors, and are read as those of years 1, 2, …
}

func bondOf(in calc.Values) (quote, error) {
	rates, tenors := in.List("curve"), in.List("tenors")
	b := bond.Bond{Coupon: in.Float("coupon"), Frequency: in.Int("frequency")}
	if tenors == nil {
		return withoutTenors(in, b, rates)
	}
	switch b.Maturity = in.Or("maturity", slices.Max(tenors)); {
	case len(tenors) != len(rates):
		return quote{}, calc.Refuse("tenors", "must have as many entries as curve (%d), but has %d", len(rates), len(tenors))
	case !slices.IsSorted(tenors) || len(slices.Compact(slices.Clone(tenors))) < len(tenors):
		return quote{}, calc.Refuse("tenors", "must rise from each entry to the next")
	case b.Maturity < 0.001:
		return quote{}, calc.Refuse("tenors", "must end at 0.001 years or later, unless a maturity is given")
	}
	return quote{Bond: b, curve: bond.Curve{Tenors: tenors, Rates: rates}}, nil
}

// withoutTenors reads the rates as one for each coupon date or, where
// a given maturity has another number of dates, as one for each year.
func withoutTenors(in calc.Values, b bond.Bond, rates []float64) (quote, error) {
	if b.Maturity = in.Or("maturity", float64(len(rates))/float64(b.Frequency)); b.Maturity > maxYears {
		return quote{}, calc.Refuse("curve", "must have at most %d rates at this frequency: the limit is %d years", maxYears*b.Frequency, maxYears)
	}
	q := quote{Bond: b, curve: bond.Curve{Tenors: b.Times(), Rates: rates}}
	switch dates := len(q.curve.Tenors); {
	case len(rates) == 1:
		q.curve.Tenors = []float64{b.Maturity}
	case len(rates) == dates:
	case len(rates) > maxYears:
		return q, calc.Refuse("curve", "must have one rate for each of the %d coupon dates, or at most %d yearly rates, but has %d; or give tenors", dates, maxYears, len(rates))
	default:
		q.yearly, q.curve.Tenors = true, make([]float64, len(rates))
		for i := range rates {
			q.curve.Tenors[i] = float64(i + 1)
		}
	}
	return q, nil
}

// noteReading says how a curve without tenors was read, unless that is plain.
func (q quote) noteReading(in calc.Values, out *calc.Result) {
	if in.Has("tenors") {
		return
	}
	rates, years := len(q.curve.Rates), calc.Years.Brief
	switch {
	case !in.Has("maturity") && q.Frequency > 1:
		out.Warnf("The bond matures in %s, because each zero rate is read as one coupon date and there are %d a year. For another term, set “Maturity”.",
			years(q.Maturity), q.Frequency)
	case q.yearly:
		say := out.Notef
		if q.Frequency > 1 && float64(rates) > math.Ceil(q.Maturity) { // they may have been meant for coupon dates
			say = out.Warnf
		}
		say("The %d zero rates are read as one a year, from 1 to %d years, and interpolated. For other times, fill in “Tenor”.", rates, rates)
	case in.Has("maturity") && rates > 1:
		out.Notef("The %d zero rates are read as one for each coupon date, from %s to %s. For other times, fill in “Tenor”.",
			rates, years(q.curve.Tenors[0]), years(q.Maturity))
	}
}
