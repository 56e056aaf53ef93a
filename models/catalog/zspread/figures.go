package zspread

import "bankrisk/internal/calc"

func drawCurves(in calc.Values) ([]calc.Plot, error) {
	q, err := solve(in)
	if err != nil {
		return nil, err
	}
	times, axis := q.Times, calc.Axis{Name: "Time", Unit: calc.Years}
	paid := calc.Series{Name: "Paid", Style: calc.Bars, Muted: true, X: times}
	present := calc.Series{Name: "Discounted", Style: calc.Bars, X: times}
	for _, flow := range q.Flows(q.curve, q.spread) {
		paid.Y = append(paid.Y, flow.Amount)
		present.Y = append(present.Y, flow.Present)
	}
	spread, yield := "Z-spread", "Yield"
	if q.isPerpetual {
		spread, yield = "Z-spread to the call", "Yield to the call"
	}
	var call []calc.Mark
	if !q.call.IsZero() && !q.callHasPassed() && !q.isPerpetual {
		call = []calc.Mark{calc.AtX("Call", q.yearsToCall())}
	}
	dates := append([]float64{0}, times...)
	return calc.Plots(
		calc.Plot{
			Title: "The shifted curve", X: axis, Y: calc.Axis{Name: "Zero rate", Unit: calc.Percent},
			Series: []calc.Series{
				calc.Trace("Curve", calc.Line, dates, q.curve.Rate),
				calc.Trace("Curve plus "+spread, calc.Line, dates, func(time float64) float64 { return q.curve.Rate(time) + q.spread }),
			},
			Marks: append(call, calc.AtY(yield, q.Yield(q.curve, q.spread))),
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
			calc.Cell(flow.Time), calc.Cell(flow.Amount), calc.Cell(rate), calc.Cell(q.Compounding.Discount(rate, flow.Time)), calc.Cell(rate + q.spread), calc.Cell(flow.Present),
		})
	}
	return calc.Plots(calc.Plot{Table: table})
}

// drawGivenCurve draws a table's curve even while the bond is refused.
func drawGivenCurve(in calc.Values) ([]calc.Plot, error) {
	q, err := bondOf(in)
	if err != nil && (!in.Has(calc.KeyFile) || q.given.Tenors == nil) {
		return nil, err
	}
	return q.given.Plots(in, in.Int("frequency"))
}
