package zspread

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/curves"
)

// givenCurve returns the typed curve, or the table's for a day.
func givenCurve(in calc.Values, day float64) (curves.Given, error) {
	if !in.Has(calc.KeyFile) {
		return curves.Typed(in)
	}
	file, err := curves.Read(in, calc.KeyFile)
	if err != nil {
		return curves.Given{}, err
	}
	return file.On(day)
}

// tenorsFor reads rates without tenors as one for each coupon date or, where the bond
// has another number of dates, as one for each year. A bond with a calendar always takes years.
func (q *quote) tenorsFor(rates int) ([]float64, error) {
	switch dates := len(q.Times); {
	case rates == 1:
		return []float64{q.Maturity()}, nil
	case rates == dates && !q.isDated():
		return q.Times, nil
	case rates > curves.MaxYears:
		return nil, calc.Refuse("curve", "must have one rate for each of the %d coupon dates, or at most %d yearly rates, but has %d%s",
			dates, curves.MaxYears, rates, calc.Advise("; or give %s", calc.InputName("tenors")))
	}
	tenors := make([]float64, rates)
	for i := range tenors {
		tenors[i] = float64(i + 1)
	}
	q.yearly = true
	return tenors, nil
}

var fillInTenors = calc.Advise(" For other times, fill in %s.", calc.InputCalled("tenors", "“Tenor”"))

// noteCurve says how the curve was read, unless that is plain.
func (q quote) noteCurve(in calc.Values, out *calc.Result) {
	rates, years := len(q.given.Rates), calc.Years.Brief
	q.given.Note(in, out)
	switch {
	case q.given.Age > curves.StaleAfter:
		out.Warnf("The curve is %d days older than the settlement.", q.given.Age)
	case in.Has(calc.KeyFile) || in.Has("tenors"):
	case !in.Has("maturity") && !q.isDated() && q.Frequency > 1:
		out.Warnf("The bond matures in %s, because each zero rate is read as one coupon date and there are %d a year.%s",
			years(q.Maturity()), q.Frequency, calc.Advise(" For another term, set %s.", calc.InputCalled("maturity", "“Maturity”")))
	case q.yearly:
		say := out.Notef
		if q.Frequency > 1 && float64(rates) > math.Ceil(q.Maturity()) { // they may have been meant for coupon dates
			say = out.Warnf
		}
		say("The %d zero rates are read as one a year, from 1 to %d years, and interpolated.%s", rates, rates, fillInTenors)
	case in.Has("maturity") && rates > 1:
		out.Notef("The %d zero rates are read as one for each coupon date, from %s to %s.%s",
			rates, years(q.given.Tenors[0]), years(q.Maturity()), fillInTenors)
	}
	if last := q.given.LastTenor(); (rates > 1 || in.Has(calc.KeyFile)) && q.Maturity() > last+1e-9 {
		out.Warnf("The curve ends at %s, before the bond matures. The curve's last rate is used from there on.", years(last))
	}
}
