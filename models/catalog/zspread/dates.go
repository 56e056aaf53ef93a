package zspread

import (
	"errors"
	"math"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

// calendar is the dates that the inputs give. One that they do not give is zero.
type calendar struct {
	settlement, maturity, call time.Time

	// isPerpetual is set for a bond with a call date and no maturity, or a maturity past the limit.
	isPerpetual bool
}

func calendarOf(in calc.Values) (c calendar, err error) {
	switch settles := in.Has("settlement"); {
	case !settles && in.Has("maturity_date"):
		return c, calc.Refuse("settlement", "must be given with a maturity date: it is the day on which the price is paid")
	case !settles && in.Has("call_date") && !in.Has("maturity"):
		return c, calc.Refuse("settlement", "must be given with a call date: it is the day on which the price is paid")
	case !settles:
		return c, nil
	case !in.Has("maturity_date") && !in.Has("call_date") && !in.Has("maturity"):
		return c, calc.Refuse("maturity_date", "must be given with a settlement date, unless the bond is perpetual and has a call date")
	}
	for _, field := range []struct {
		key  string
		date *time.Time
	}{{"settlement", &c.settlement}, {"maturity_date", &c.maturity}, {"call_date", &c.call}} {
		if !in.Has(field.key) {
			continue
		}
		*field.date, err = curves.Date(in, field.key)
		if err != nil {
			return c, err
		}
	}
	if !in.Has("call_date") {
		return c, nil
	}
	c.isPerpetual = c.maturity.IsZero() && !in.Has("maturity") || c.maturity.After(c.settlement.AddDate(curves.MaxYears, 0, 0))
	return c, c.checkCall(in)
}

// callLeeway is the years by which a call may lie after a maturity in years, which is seldom exact.
const callLeeway = 0.02

func (c calendar) checkCall(in calc.Values) error {
	switch {
	case !c.maturity.IsZero() && c.call.After(c.maturity):
		return calc.Refuse("call_date", "must not be after the maturity on %s: a bond that is repaid cannot be called", written(c.maturity))
	case c.maturity.IsZero() && in.Has("maturity") && c.yearsToCall() > in.Float("maturity")+callLeeway:
		return calc.Refuse("call_date", "must not be after the maturity in %s: a bond that is repaid cannot be called", calc.Years.Brief(in.Float("maturity")))
	case c.isPerpetual && c.callHasPassed():
		return calc.Refuse("call_date", "must be after the settlement on %s for a perpetual bond: give the next call date", written(c.settlement))
	}
	return nil
}

func (c calendar) yearsToCall() float64 {
	return (cells.DaysOf(c.call) - cells.DaysOf(c.settlement)) / 365.25
}

// isDated reports whether the payments follow from dates, and not from a maturity in years.
func (c calendar) isDated() bool { return !c.maturity.IsZero() || c.isPerpetual }

func (c calendar) callHasPassed() bool { return !c.call.IsZero() && !c.call.After(c.settlement) }

// day returns the settlement in days since 1970-01-01, or NaN if there is none.
func (c calendar) day() float64 {
	if c.settlement.IsZero() {
		return math.NaN()
	}
	return cells.DaysOf(c.settlement)
}

func written(date time.Time) string { return date.Format(time.DateOnly) }

// paymentsTo returns the payments up to the date of the input key, on which the bond is repaid at a price.
func (c calendar) paymentsTo(in calc.Values, key string, end time.Time, price float64) (bond.Stream, error) {
	terms := bond.Dated{Schedule: bond.Schedule{Frequency: in.Int("frequency")}, Coupon: in.Float("coupon"), DayCount: curves.DayCount(in)}
	s, err := terms.ToCall(c.settlement, end, price)
	switch {
	case errors.Is(err, bond.ErrFrequency):
		return s, calc.Refuse("frequency", "must be 1, 2, 3, 4, 6 or 12 for a bond with dates, so that its periods are whole months")
	case err != nil:
		return s, calc.Refuse(key, "must be after the settlement on %s, but is %s: the bond has matured", written(c.settlement), written(end))
	case s.Maturity() > curves.MaxYears:
		return s, calc.Refuse(key, "must be within %d years of the settlement on %s, but is %s", curves.MaxYears, written(c.settlement), written(end))
	}
	return s, nil
}
