package zspread

import (
	"errors"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/models/bond"
	"bankrisk/models/catalog/internal/curves"
)

// calendar is the dates that the inputs give, if any.
type calendar struct {
	settlement time.Time
	dated      *bond.Dated
}

func calendarOf(in calc.Values) (c calendar, err error) {
	switch settles, matures := in.Has("settlement"), in.Has("maturity_date"); {
	case matures && !settles:
		return c, calc.Refuse("settlement", "must be given with a maturity date: it is the day on which the price is paid")
	case settles && !matures && (!in.Has(calc.KeyFile) || !in.Has("maturity")):
		return c, calc.Refuse("maturity_date", "must be given with a settlement date")
	case !settles:
		return c, nil
	}
	if c.settlement, err = curves.Date(in, "settlement"); err != nil || !in.Has("maturity_date") {
		return c, err
	}
	c.dated = &bond.Dated{Schedule: bond.Schedule{Frequency: in.Int("frequency")}, Coupon: in.Float("coupon"), DayCount: curves.DayCount(in)}
	c.dated.Maturity, err = curves.Date(in, "maturity_date")
	return c, err
}

func (c calendar) stream() (bond.Stream, error) {
	s, err := c.dated.On(c.settlement)
	switch settles, matures := c.settlement.Format(time.DateOnly), c.dated.Maturity.Format(time.DateOnly); {
	case errors.Is(err, bond.ErrFrequency):
		return s, calc.Refuse("frequency", "must be 1, 2, 3, 4, 6 or 12 for a bond with dates, so that its periods are whole months")
	case err != nil && c.dated.Maturity.After(c.settlement):
		return s, calc.Refuse("maturity_date", "must be later: by the day count, no time is left from the settlement on %s", settles)
	case err != nil:
		return s, calc.Refuse("maturity_date", "must be after the settlement on %s, but is %s: the bond has matured", settles, matures)
	case s.Maturity() > maxYears:
		return s, calc.Refuse("maturity_date", "must be within %d years of the settlement on %s, but is %s", maxYears, settles, matures)
	}
	return s, nil
}
