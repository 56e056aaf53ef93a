package riskshifting

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/riskshifting"
)

var figures = []calc.Figure{
	{
		ID: "hump", Title: "Who gains from risk", Draw: drawing(scenario.equities),
		Caption: "The borrower always gains from risk. If the borrower's assets are below V*, the bank's equity first rises with volatility and then falls. The bank lets the volatility rise to that peak.",
		After: []calc.Original{
			{Paper: cite.PelegRaviv, Names: []string{"Figure 4"}, Query: lessDebt + "&assets=70&compared_assets=50,100", Remark: "It is the second plot."},
			{Paper: cite.PelegRaviv, Names: []string{"Figure 5"}, Query: lessDebt + "&assets=90&compared_assets=80,100", Remark: "It is the first plot."},
			{Paper: cite.PelegRaviv, Names: []string{"Figure 6"}, Query: lessDebt + "&assets=66&compared_assets=65,67", Remark: "It is the first plot."},
		},
		Unfolds: []string{"compared_assets"},
	},
	{
		ID: "risk", Title: "The cost of risk shifting", Draw: drawing(scenario.risk),
		Caption: "Risk shifting starts when the borrower's assets are below V**. It raises the cost of insuring deposits. It can lower the default probability of a bank that is likely to fail, since a risky bet may save that bank.",
		After:   cite.After(cite.PelegRaviv, lessDebt+"&assets=66", "", "Figure 2", "Figure 3"),
	},
	{
		ID: "volatility", Title: "The chosen volatility", Draw: drawing(scenario.volatility),
		Caption: "The deeper the borrower's distress, the more risk the bank wants. A bank with more capital wants less risk, and only in deeper distress.",
		After: []calc.Original{
			{Paper: cite.PelegRaviv, Names: []string{"Figure 7"}, Query: lessDebt + "&assets=66", Remark: "It is the first plot."},
			{Paper: cite.PelegRaviv, Names: []string{"Figure 8"}, Remark: "It is the second plot, without the curve for 75 %."},
		},
	},
	{
		ID: "payoffs", Title: "Payoffs at maturity", Draw: drawing(scenario.payoffs),
		Exempt:  "payoffs",
		Caption: "The bank never receives more than the loan's face value, so its equity is capped too.",
		After:   cite.After(cite.PelegRaviv, lessDebt+"&assets=66", "", "Figure 1"),
	},
	{
		ID: "stress", Title: "Stress test", Draw: drawStress,
		Exempt:  "the insurance after a fall if risk did not shift",
		Caption: "A stress test that holds volatility fixed misses the risk that a distressed bank then allows.",
		After:   cite.After(cite.PelegRaviv, stressTest, "", "Section 5.2"),
	},
}

var assetsAxis = calc.Axis{Name: "Borrower's assets", Unit: calc.Money, Key: "assets"}

func drawing(draw func(scenario) []calc.Plot) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		c, err := newScenario(in)
		if err != nil {
			return nil, err
		}
		return draw(c), nil
	}
}

// equities plots the bank's equity and the borrower's against the volatility.
func (c scenario) equities() []calc.Plot {
	shifted := c.Shifted(c.maxVol)
	vols := calc.Linspace(0, max(0.6, 1.6*c.Vol, 1.6*c.BestVol()), 121)
	plot := func(title, output string, claim func(riskshifting.Bank) float64) calc.Plot {
		p := calc.Plot{
			Title: title, X: calc.Axis{Name: "Borrower's volatility", Unit: calc.Percent, Key: "vol"}, Y: calc.Axis{Name: title, Unit: calc.Money},
			Marks: []calc.Mark{calc.At("Initial", c.Vol, claim(c.Bank))},
		}
		p.Marks[0].Current, p.Marks[0].InPrint = true, true
		if shifted.Vol > c.Vol {
			p.Marks = append(p.Marks, calc.At("Equilibrium", shifted.Vol, claim(shifted)))
		}
		add := func(name string, style calc.Style, assets float64) {
			curve := calc.Trace(name, style, vols, func(vol float64) float64 {
				b := c.unshiftedAt(assets)
				b.Vol = vol
				return claim(b)
			})
			p.Series = append(p.Series, curve.Showing(output, calc.Assign("assets", assets)))
		}
		add("Assets today", calc.Line, c.Assets)
		for _, assets := range c.otherAssets {
			add("Assets of "+calc.Money.Brief(assets), calc.Dashed, assets)
		}
		if c.otherAssets == nil {
			add("Assets 5 % above V*", calc.Dashed, 1.05*c.HumpThreshold())
			add("Assets 5 % below V*", calc.Dashed, 0.95*c.HumpThreshold())
		}
		return p
	}
	return []calc.Plot{plot("Bank equity", "equity", riskshifting.Bank.Equity), plot("Borrower's equity", "borrower_equity", riskshifting.Bank.BorrowerEquity)}
}

// overAssets returns an empty plot against the borrower's assets, and points that include both thresholds.
func (c scenario) overAssets(title, name string) (calc.Plot, []float64) {
	hump, shift := c.HumpThreshold(), c.ShiftThreshold()
	points := append(calc.Linspace(min(0.6*hump, 0.9*c.Assets), max(1.35*hump, 1.05*c.Assets), 160), hump)
	p := calc.Plot{
		Title: title, X: assetsAxis, Y: calc.Axis{Name: name, Unit: calc.Percent},
		Marks: []calc.Mark{calc.AtX("V*", hump), {Label: "Now", X: &c.Assets, Current: true}},
	}
	if shift > points[0] {
		points = append(points, shift)
		p.Marks = append(p.Marks, calc.AtX("V**", shift))
	}
	slices.Sort(points)
	return p, points
}

// compared returns a result with and without shifting, where x gives the borrower's assets.
func (c scenario) compared(x []float64, assets func(float64) float64, result func(riskshifting.Bank) float64) (with, without calc.Series) {
	with = calc.Trace("With shifting", calc.Line, x, func(x float64) float64 { return result(c.shiftedAt(assets(x))) })
	without = calc.Trace("Without shifting", calc.Dashed, x, func(x float64) float64 { return result(c.unshiftedAt(assets(x))) })
	return with, without
}

func (c scenario) risk() []calc.Plot {
	plot := func(title, output string, result func(riskshifting.Bank) float64) calc.Plot {
		p, points := c.overAssets(title, title)
		with, without := c.compared(points, func(assets float64) float64 { return assets }, result)
		p.Series = []calc.Series{with.Showing("shifted_"+output, ""), without.Showing(output, "")}
		return p
	}
	return []calc.Plot{plot("Default probability", "pd", riskshifting.Bank.DefaultProbability), plot("Cost of deposit insurance", "insurance", riskshifting.Bank.Insurance)}
}

func (c scenario) volatility() []calc.Plot {
	equilibrium := func(name string, c scenario, points []float64) calc.Series {
		curve := calc.Trace(name, calc.Line, points, func(assets float64) float64 { return c.shiftedAt(assets).Vol })
		return curve.Showing("equilibrium_vol", calc.Assign("debt_face", c.DebtFace))
	}
	chosen, points := c.overAssets("Best and equilibrium volatility", "Volatility")
	chosen.Series = []calc.Series{
		equilibrium("Equilibrium", c, points),
		calc.Trace("Bank's best", calc.Dashed, points, func(assets float64) float64 { return c.unshiftedAt(assets).BestVol() }).Showing("best_vol", ""),
	}
	leverage := calc.Plot{Title: "By the ratio of deposits to the loan, at face value", X: chosen.X, Y: calc.Axis{Name: "Equilibrium volatility", Unit: calc.Percent}}
	for _, ratio := range []float64{0.92, 0.85, 0.75} {
		other := c
		other.DebtFace = ratio * c.LoanFace
		leverage.Series = append(leverage.Series, equilibrium(calc.Percent.Brief(ratio), other, points))
	}
	return []calc.Plot{chosen, leverage}
}

func (c scenario) payoffs() []calc.Plot {
	debt, loan := c.DebtFace, c.LoanFace
	x := []float64{0, debt, loan, max(1.4*loan, 1.05*c.Assets)}
	return []calc.Plot{{
		X: calc.Axis{Name: "Borrower's assets at maturity", Unit: calc.Money}, Y: calc.Axis{Name: "Payoff", Unit: calc.Money},
		Series: []calc.Series{
			{Name: "Bank assets", X: x, Y: []float64{0, debt, loan, loan}},
			{Name: "Bank debt", Style: calc.Dashed, X: x, Y: []float64{0, debt, debt, debt}},
			{Name: "Bank equity", X: x, Y: []float64{0, 0, loan - debt, loan - debt}},
		},
		Marks: []calc.Mark{calc.AtX("Assets today", c.Assets)},
	}}
}

func drawStress(in calc.Values) ([]calc.Plot, error) {
	c, err := newScenario(in)
	if err != nil {
		return nil, err
	}
	stress := in.Float("stress")
	after := func(fall float64) float64 { return c.Assets * (1 - fall) }
	with, without := c.compared(calc.Linspace(0, max(0.6, stress), 121), after, riskshifting.Bank.Insurance)
	curves := calc.Plot{
		Title: "Deposit insurance after a fall",
		X:     calc.Axis{Name: "Fall in the borrower's assets", Unit: calc.Percent, Key: "stress"}, Y: calc.Axis{Name: "Cost of deposit insurance", Unit: calc.Percent},
		Series: []calc.Series{with.Showing("stressed_insurance", ""), without},
		Marks:  []calc.Mark{{Label: "Stress", X: &stress, Current: true, InPrint: true}},
	}
	table := &calc.Table{Columns: []calc.Axis{
		{Name: "Case"}, {Name: "Volatility", Unit: calc.Percent}, {Name: "Equity", Unit: calc.Money}, {Name: "Debt", Unit: calc.Money},
		{Name: "Risk-neutral default probability", Unit: calc.Percent}, {Name: "Insurance", Unit: calc.Percent},
	}}
	fixed, shifted := c.unshiftedAt(after(stress)), c.shiftedAt(after(stress))
	cases := []calc.Varied{
		{Key: "assets", Values: []float64{c.Assets, fixed.Assets, shifted.Assets}}, {Key: "vol", Values: []float64{c.Vol, fixed.Vol, shifted.Vol}},
	}
	table.Sources = make([]calc.Source, 2) // the first two columns are no outputs
	for _, output := range []string{"equity", "debt", "pd", "insurance"} {
		table.Sources = append(table.Sources, calc.Source{Output: output, Varied: cases})
	}
	names := []string{"Today, before shifting", "After the fall", "After fall and shifting"}
	for i, b := range []riskshifting.Bank{c.Bank, fixed, shifted} {
		row := []calc.Value{{Text: names[i]}, calc.Cell(b.Vol)}
		for _, x := range []float64{b.Equity(), b.Debt(), b.DefaultProbability(), b.Insurance()} {
			cell := calc.Cell(x)
			if x < calc.Tiny && b.Vol > 0 {
				cell = calc.Value{Number: calc.Tiny, Bound: true}
			}
			row = append(row, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return calc.Plots(curves, calc.Plot{Title: "The bank under stress", Table: table})
}
