package zspread

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

const maxYears = 100

// quote is a bond with its zero curve, its price and its spread.
type quote struct {
	bond.Stream
	calendar
	curve         bond.Curve
	points        []float64 // the tenors of the rates as they were given
	price, spread float64

	yearly bool    // the rates came without tenors, and are read as those of years 1, 2, …
	day    float64 // of a table's curve
	age    int     // of that, in days
}

func bondOf(in calc.Values) (q quote, err error) {
	if q.calendar, err = calendarOf(in); err != nil {
		return q, err
	}
	given, key := bond.Curve{Rates: in.List("curve")}, "curve"
	if in.Has(calc.KeyFile) {
		history, err := curves.Read(in, calc.KeyFile)
		if key = calc.KeyFile; err == nil {
			given, q.day, q.age, err = history.On(q.settlement)
		}
		if err != nil {
			return q, err
		}
	} else if in.Has("tenors") {
		if given, err = curves.Typed(in); err != nil {
			return q, err
		}
	}
	if q.Stream, err = q.streamOf(in, given); err != nil {
		return q, err
	}
	if given.Tenors == nil {
		if given.Tenors, err = q.tenorsFor(len(given.Rates)); err != nil {
			return q, err
		}
	}
	if q.points = given.Tenors; in.Text("compounding") == "continuous" {
		q.Compounding = bond.Continuous
	}
	q.curve, err = curves.Zero(in, key, given, q.Stream)
	return q, err
}

// streamOf returns the bond's payments. Without dates or a maturity, it ends with the curve.
func (q quote) streamOf(in calc.Values, given bond.Curve) (bond.Stream, error) {
	if q.dated != nil {
		return q.stream()
	}
	b := bond.Bond{Coupon: in.Float("coupon"), Frequency: in.Int("frequency"), Maturity: float64(len(given.Rates)) / in.Float("frequency")}
	if given.Tenors != nil {
		b.Maturity = slices.Max(given.Tenors)
	}
	switch b.Maturity = in.Or("maturity", b.Maturity); {
	case in.Has(calc.KeyFile) && !in.Has("maturity"):
		return bond.Stream{}, calc.Refuse("maturity_date", "must be given with a settlement date, or else a maturity in years, as the curve comes from a table")
	case b.Maturity < 0.001:
		return bond.Stream{}, calc.Refuse("tenors", "must end at 0.001 years or later, unless a maturity is given")
	case b.Maturity > maxYears:
		return bond.Stream{}, calc.Refuse("curve", "must have at most %d rates at this frequency: the limit is %d years", maxYears*b.Frequency, maxYears)
	}
	return b.Stream(), nil
}

// tenorsFor reads rates without tenors as one for each coupon date or, where the bond
// has another number of dates, as one for each year. A bond with a calendar always takes years.
func (q *quote) tenorsFor(rates int) ([]float64, error) {
	switch dates := len(q.Times); {
	case rates == 1:
		return []float64{q.Maturity()}, nil
	case rates == dates && q.dated == nil:
		return q.Times, nil
	case rates > maxYears:
		return nil, calc.Refuse("curve", "must have one rate for each of the %d coupon dates, or at most %d yearly rates, but has %d%s",
			dates, maxYears, rates, calc.Advise("; or give %s", calc.InputName("tenors")))
	}
	tenors := make([]float64, rates)
	for i := range tenors {
		tenors[i] = float64(i + 1)
	}
	q.yearly = true
	return tenors, nil
}

// noteTable says which of a table's curves was taken.
func (q quote) noteTable(in calc.Values, out *calc.Result) {
	row, kind := "The table's rates", "zero rates"
	if !math.IsNaN(q.day) {
		row += " of " + cells.FormatDate(q.day)
	}
	if curves.IsPar(in, calc.KeyFile) {
		kind = "par yields"
	}
	if out.Notef("%s are %s, up to %s.", row, kind, calc.Years.Brief(q.points[len(q.points)-1])); q.age > curves.StaleAfter {
		out.Warnf("That curve is %d days older than the settlement.", q.age)
	}
}

var fillInTenors = calc.Advise(" For other times, fill in %s.", calc.InputCalled("tenors", "“Tenor”"))

// noteReading says how a curve without tenors was read, unless that is plain.
func (q quote) noteReading(in calc.Values, out *calc.Result) {
	rates, years := len(q.points), calc.Years.Brief
	switch {
	case in.Has(calc.KeyFile):
		q.noteTable(in, out)
	case in.Has("tenors"):
	case !in.Has("maturity") && q.dated == nil && q.Frequency > 1:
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
			rates, years(q.points[0]), years(q.Maturity()), fillInTenors)
	}
}
