package leland

import (
	"bankrisk/internal/calc"
	"bankrisk/models/leland"
)

// belowLimit is the share of the highest coupon at which a curve ends. The limit itself may have no funding.
const belowLimit = 0.999

// curve returns an output, which y gives, against x. The coupon runs from zero to the given share of its limit.
func curve(debt contract, name, output string, upTo float64, x, y func(leland.Funding) float64) calc.Series {
	coupons := calc.Linspace(0, upTo*debt.MaxCoupon(), 201)
	s := calc.Series{Name: name, Source: calc.Source{Output: output, Varied: []calc.Varied{{Key: "coupon", Values: coupons}}}}
	for _, coupon := range coupons {
		f := debt.WithCoupon(coupon)
		s.X = append(s.X, x(f))
		s.Y = append(s.Y, y(f))
	}
	return s
}

// marksOf marks the optimum and the given coupon, where they exist.
func marksOf(in calc.Values, debt contract, x, y func(leland.Funding) float64) (marks []calc.Mark) {
	if in.Float("tax") > 0 {
		marks = append(marks, calc.At("Optimum", x(debt.Optimal()), y(debt.Optimal())))
	}
	if in.Has("coupon") && debt.Allows(in.Float("coupon")) {
		f := debt.WithCoupon(in.Float("coupon"))
		marks = append(marks, calc.Mark{Label: "Now", X: new(x(f)), Y: new(y(f)), Current: true})
	}
	return marks
}

func drawValue(in calc.Values) ([]calc.Plot, error) {
	firm, err := firmOf(in)
	if err != nil {
		return nil, err
	}
	debt := contractOf(in, firm)
	against := func(name, output string, unit calc.Unit, upTo float64, y func(leland.Funding) float64) calc.Plot {
		return calc.Plot{
			Title: name, X: calc.Axis{Name: "Leverage", Unit: calc.Percent}, Y: calc.Axis{Name: name, Unit: unit},
			Series: []calc.Series{curve(debt, name, output, upTo, leland.Funding.Leverage, y)},
			Marks:  marksOf(in, debt, leland.Funding.Leverage, y),
		}
	}
	value := against("Firm value", "firm_value", calc.Money, belowLimit, leland.Funding.Value)
	value.Marks = append(value.Marks, calc.AtY("Without debt", firm.Assets))
	// The spread soars near the limit, so its curve stops soon after the marks.
	reach := max(0.8, in.Float("coupon")/debt.MaxCoupon())
	if firm.Tax > 0 {
		reach = max(reach, debt.Optimal().Coupon/debt.MaxCoupon())
	}
	reach = min(belowLimit, reach+(1-reach)/4)
	spread := against("Credit spread", "spread", calc.BP, reach, func(f leland.Funding) float64 { return f.Spread })
	return calc.Plots(value, spread)
}

func drawClaims(in calc.Values) ([]calc.Plot, error) {
	firm, err := firmOf(in)
	if err != nil {
		return nil, err
	}
	debt := contractOf(in, firm)
	coupon := func(f leland.Funding) float64 { return f.Coupon }
	claim := func(name, output string, y func(leland.Funding) float64) calc.Series {
		s := curve(debt, name, output, belowLimit, coupon, y)
		s.X = s.Source.Varied[0].Values // as given: a Funding's own coupon can differ in its last digit
		s.Source.Varied = nil
		return s
	}
	return calc.Plots(calc.Plot{
		X: calc.Axis{Name: "Coupon", Unit: calc.Money, Key: "coupon"}, Y: calc.Axis{Name: "Value", Unit: calc.Money},
		Series: []calc.Series{
			claim("Firm value", "firm_value", leland.Funding.Value),
			claim("Debt", "debt", func(f leland.Funding) float64 { return f.Debt }),
			claim("Equity", "equity", func(f leland.Funding) float64 { return f.Equity }),
		},
		Marks: append(marksOf(in, debt, coupon, leland.Funding.Value), calc.AtY("Debt capacity", debt.DebtCapacity())),
	})
}
