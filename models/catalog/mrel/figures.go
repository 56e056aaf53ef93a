package mrel

import (
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/models/mrel"
)

func drawStack(in calc.Values) ([]calc.Plot, error) {
	b, err := bank(in)
	if err != nil {
		return nil, err
	}
	total, rwa := b.Assets()
	bar := func(name string, x []float64, y ...float64) calc.Series {
		return calc.Series{Name: name, Style: calc.Bars, Stacked: true, X: x, Y: y}
	}
	limits := []float64{0, 1} // the positions of the two bars
	pillars := b.Pillar1 + b.Pillar2
	stack := calc.Plot{
		Title: "The formula",
		X:     calc.Axis{Categories: []string{"Buffers once", "Buffers twice"}}, Y: calc.Axis{Name: "Share of risk-weighted assets", Unit: calc.Percent},
		Series: []calc.Series{
			bar("Pillars: absorb losses", limits, pillars, pillars),
			bar("Pillars: recapitalise", limits, pillars, pillars),
			bar("Buffers", limits, b.Buffers, b.Buffers),
			bar("Buffers, counted again", limits, 0, b.Buffers-b.Countercyclical),
		},
	}
	if floor := mrel.FloorShare * total / rwa; floor < 10 {
		stack.Marks = []calc.Mark{calc.AtY("8 % of assets", floor)}
	}
	return calc.Plots(stack, calc.Plot{
		Title: "How the cap would be met", X: stack.X, Y: calc.Axis{Name: "Amount", Unit: calc.Money},
		Series: []calc.Series{
			bar("Own funds", limits, b.OwnFunds*rwa, b.OwnFunds*rwa),
			bar("SNP issued", limits, b.Issued, b.Issued),
			bar("SNP to issue", limits, b.Shortfall(b.LowLimit()), b.Shortfall(b.HighLimit())),
		},
		Marks: []calc.Mark{calc.AtY("8 % of assets", mrel.FloorShare*total)},
	})
}

func drawAssets(in calc.Values) ([]calc.Plot, error) {
	b, err := bank(in)
	if err != nil {
		return nil, err
	}
	p := calc.Plot{X: calc.Axis{Name: "Asset class"}, Y: calc.Axis{Name: "Amount", Unit: calc.Money}}
	for i := range b.Exposures {
		p.X.Categories = append(p.X.Categories, strconv.Itoa(i+1))
	}
	classes := calc.Linspace(0, float64(len(b.Exposures)-1), len(b.Exposures))
	exposure := func(class float64) mrel.Exposure { return b.Exposures[int(class+0.5)] }
	p.Series = []calc.Series{
		calc.Trace("Book value", calc.Bars, classes, func(class float64) float64 { return exposure(class).Amount }),
		calc.Trace("Risk-weighted", calc.Bars, classes, func(class float64) float64 { return exposure(class).Amount * exposure(class).Weight }),
	}
	return calc.Plots(p)
}
