package raterisk

import (
	"sort"

	"bankrisk/internal/calc"
	"bankrisk/models/raterisk"
)

var figures = []calc.Figure{
	{
		ID: "shift", Title: "Equity against the shift", Draw: drawShift,
		Exempt:  "the equity itself, of which the output is the change",
		Caption: "The duration gap gives the slope at zero. The exact curve bends away from that straight line, because of convexity.",
	},
	{
		ID: "ladder", Title: "Repricing ladder", Draw: drawLadder,
		Exempt:  "a balance sheet by term",
		Caption: "Where the cumulative gap is below zero, more liabilities than assets have repriced by then, so a rise in rates lowers income.",
	},
	{
		ID: "shocks", Title: "Basel's six shocks", Draw: drawShocks,
		Exempt:  "the shocks by term, and the changes in equity as losses",
		Caption: "A bank is an outlier if any loss is above 15 % of its Tier 1 capital. If you give no Tier 1 capital, the line uses the assets minus the liabilities.",
	},
}

func drawShift(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	span, _ := in.Complete(calc.Over("shift"))
	shifts := calc.Linspace(span.From, span.To, 101)
	equity := b.Assets.Total() - b.Liabilities.Total()
	exact := func(shift float64) float64 { return equity + b.EquityChange(raterisk.Parallel(shift)) }
	now := calc.At("Now", in.Float("shift"), exact(in.Float("shift")))
	now.Current = true
	p := calc.Plot{
		X: calc.Axis{Name: "Shift in all rates", Unit: calc.Percent, Key: "shift"}, Y: calc.Axis{Name: "Economic value of equity", Unit: calc.Money},
		Series: []calc.Series{
			calc.Trace("Exact", calc.Line, shifts, exact),
			calc.Trace("By the duration gap", calc.Dashed, shifts, func(shift float64) float64 { return equity + b.LinearChange(shift, 0) }),
		},
		Marks: []calc.Mark{calc.AtY("Equity is gone", 0), now},
	}
	if yield := in.Float("yield"); yield != 0 {
		p.Series[0].Name, p.Series[1].Name = "Exact, with continuous compounding", "By the duration gap, without 1 + yield"
		textbook := func(shift float64) float64 { return equity + b.LinearChange(shift, yield) }
		p.Series = append(p.Series, calc.Trace("Textbook: divided by 1 + yield", calc.Dashed, shifts, textbook))
	}
	return calc.Plots(p)
}

func drawLadder(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	ends := []float64{0.25, 1, 3, 5, 10} // of the buckets, in years
	names := []string{"0–¼", "¼–1", "1–3", "3–5", "5–10", "over 10"}
	buckets := calc.Linspace(0, float64(len(ends)), len(names))
	bars := func(name string, book raterisk.Book, sign float64) calc.Series {
		s := calc.Series{Name: name, Style: calc.Bars, Stacked: true, X: buckets, Y: make([]float64, len(buckets))}
		for _, p := range book {
			bucket := sort.SearchFloat64s(ends, p.Term)
			s.Y[bucket] += sign * p.Amount
		}
		return s
	}
	assets := bars("Assets", b.Assets, 1)
	liabilities := bars("Liabilities", b.Liabilities, -1)
	gap := 0.0
	cumulative := calc.Trace("Cumulative gap", calc.Line, buckets, func(bucket float64) float64 {
		gap += assets.Y[int(bucket)] + liabilities.Y[int(bucket)]
		return gap
	})
	return calc.Plots(calc.Plot{
		X: calc.Axis{Name: "Term", Unit: calc.Years, Categories: names}, Y: calc.Axis{Name: "Amount", Unit: calc.Money},
		Series: []calc.Series{assets, liabilities, cumulative},
	})
}

func drawShocks(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	curves := calc.Plot{Title: "The shocks", X: calc.Axis{Name: "Term", Unit: calc.Years}, Y: calc.Axis{Name: "Change in the rate", Unit: calc.BP}}
	losses := calc.Plot{Title: "Loss under each shock", X: calc.Axis{Name: "Loss of equity", Unit: calc.Money}}
	bars := calc.Series{Style: calc.Bars}
	sizes := sizesOf(in)
	for s := range raterisk.Scenarios {
		curves.Series = append(curves.Series, calc.Trace(scenarios[s].Label, calc.Line, calc.Linspace(0, 20, 81), sizes.Shock(s)))
		last := raterisk.Scenarios - 1 - s // rows count from the bottom
		losses.Y.Categories = append(losses.Y.Categories, scenarios[last].Label)
		bars.X = append(bars.X, -b.EquityChange(sizes.Shock(last)))
		bars.Y = append(bars.Y, float64(s))
	}
	losses.Series = []calc.Series{bars}
	equity := b.Assets.Total() - b.Liabilities.Total()
	if in.Has("tier1") {
		losses.Marks = []calc.Mark{calc.AtX("15 % of Tier 1", raterisk.OutlierShare*in.Float("tier1"))}
	} else if equity > 0 {
		losses.Marks = []calc.Mark{calc.AtX("15 % of equity", raterisk.OutlierShare*equity)}
	}
	return calc.Plots(curves, losses)
}
