package bubblebank

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/root"
	"bankrisk/models/bubblebank"
	"bankrisk/models/catalog/internal/cite"
)

var figures = []calc.Figure{
	{
		ID: "zones", Title: "Zones of the banker's choice", Draw: drawZones,
		Caption: "Without regulation, a wide margin and a small discount make a bubble. Left of the Basel curve the bank meets Basel without regulation. " +
			"Along each dashed curve the default probability p is constant. To add a curve, fill in “Default probability for your own curve”.",
		After: []calc.Original{
			cite.Original(cite.OsadchiySidorov, figure3, "Figure 3"),
			cite.Original(cite.OsadchiySidorov, figure4, "Figure 4", "Figure 5"),
		},
	},
	{
		ID: "objective", Title: "The banker's objective", Draw: drawObjective,
		Exempt:  "the objective at amounts of loans that the banker does not choose",
		Caption: "Each loan adds its margin, and adds to the expected cost of a fire sale. If the discount is too small, the curve never turns down.",
	},
	{
		ID: "capital", Title: "Capital ratio against correlation", Draw: drawCapital,
		Caption: "At low correlation the bank hardly ever fails. At high correlation it has little to sell when it fails. So the discount restrains the bank most at middle correlations. Where a curve is flat, the bank holds no more capital than it must.",
		After:   cite.After(cite.OsadchiySidorov, "", "For its second plot the text gives a default probability of 7.5 %, and the caption 7 %. We follow the caption.", "Figure 1"),
	},
	{
		ID: "default", Title: "Default probability against correlation", Draw: drawDefault,
		Caption: "Without a discount, the banker holds no more capital than the rules ask. Any further capital lowers the probability. The curves coincide where the banker holds no capital.",
		After:   cite.After(cite.OsadchiySidorov, figure2, "", "Figure 2"),
	},
}

var correlations = calc.Span{Key: "correlation", To: 1, N: 201}

// aboveMap returns how far a discount is above 100 %. It is capped, since a discount can be infinite.
func aboveMap(discount float64) float64 { return min(discount, 2) - 1 }

func drawZones(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	at := func(rate float64) bubblebank.Bank {
		b := bank
		b.LoanRate = rate
		return b
	}
	// The map reaches a little past the rate from which every discount leaves a bubble.
	start := min(bank.BreakEvenRate(), maxRate)
	end, err := root.Find(func(rate float64) float64 {
		if d := at(rate).BubbleDiscount(); !math.IsNaN(d) {
			return aboveMap(d)
		}
		return -1
	}, start, maxRate, 1e-7)
	if err != nil {
		end = maxRate
	}
	width := max(end-start, 1e-3)
	if end-start < 1e-6 { // there is no self-constrained zone to frame
		width = 0.05
	}
	// The map also holds the present loan rate.
	lowest := min(start-width/4, bank.LoanRate-width/20)
	highest := max(start+1.25*width, bank.LoanRate+width/20)
	rates := calc.Span{Key: "loan_rate", From: max(-0.5, lowest), To: min(maxRate, highest)}
	p := calc.Surface(rates, calc.Span{Key: "discount", To: 1}, "zone")
	p.Field.Flat = true

	// curve follows a discount from the common origin until it leaves the map, or ends at the rate last.
	curve := func(name string, style calc.Style, last float64, discount func(bubblebank.Bank) float64) {
		last = min(last, end)
		above := func(rate float64) float64 { return aboveMap(discount(at(rate))) }
		if top, err := root.Find(above, start+1e-12, last, 1e-12); err == nil {
			last = top
		}
		if last <= start || discount(at(last)) > 1.001 {
			return
		}
		s := calc.Trace(name, style, calc.Linspace(start, last, 40), func(rate float64) float64 { return min(discount(at(rate)), 1) })
		s.Y[0] = 0
		p.Series = append(p.Series, s)
	}
	// equal adds the curve along which the banker chooses a default probability.
	equal := func(name string, style calc.Style, probability float64) (drawn bool) {
		target := bubblebank.NewTarget(bank.Losses, probability)
		before := len(p.Series)
		curve(name, style, bank.RateToAbsorb(target.ValueAtRisk())-1e-12, target.Discount)
		return len(p.Series) > before
	}
	curve("Bubble border", calc.Line, end, bubblebank.Bank.BubbleDiscount)
	equal("Basel", calc.Line, 1-in.Float("confidence"))
	for _, probability := range []float64{0.02, 0.05, 0.25} {
		equal("p = "+calc.Percent.Brief(probability), calc.Dashed, probability)
	}
	if in.Has("curve_pd") {
		own := calc.Percent.Brief(in.Float("curve_pd"))
		if !equal("Your own: p = "+own, calc.Line, in.Float("curve_pd")) {
			p.Remark = "Your own curve is not on the map: no self-constrained bank on it has a default probability of " + own + "."
		}
	}
	return calc.Plots(p)
}

func drawObjective(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	free, held, err := choices(in, bank)
	if err != nil {
		return nil, err
	}
	capital := in.Float("capital")
	leverage := 20.0 // loans over capital, at the end of the axis
	if held.Ratio > 0 {
		leverage = max(4, 2.5/held.Ratio)
	}
	loans := calc.Linspace(capital, leverage*capital, 100)
	objective := func(name string, style calc.Style, b bubblebank.Bank) calc.Series {
		return calc.Trace(name, style, loans, func(loans float64) float64 { return capital * b.ExpectedCapital(b.Hold(capital/loans)) })
	}
	costless := bank
	costless.Discount = 0
	p := calc.Plot{
		X: calc.Axis{Name: "Loans", Unit: calc.Money}, Y: calc.Axis{Name: "Expected final capital", Unit: calc.Money},
		Series: []calc.Series{objective("With the discount", calc.Line, bank), objective("Without a discount", calc.Dashed, costless).Showing("", "discount=0")},
	}
	if held.Ratio > 0 {
		label := "Optimum"
		if held != free {
			label = "Regulatory limit"
		}
		p.Marks = []calc.Mark{calc.At(label, capital/held.Ratio, capital*bank.ExpectedCapital(held))}
	}
	return calc.Plots(p)
}

func drawCapital(in calc.Values) ([]calc.Plot, error) {
	// family varies one input about its value, within its range.
	family := func(title, key, symbol string, factors ...float64) calc.Plot {
		p := calc.Plot{Title: title}
		for _, factor := range factors {
			x := number.Round(factor*in.Float(key), 2)
			if factor == 1 {
				x = in.Float(key)
			} else if x == in.Float(key) || !in.Calculator().Input(key).Range.Contains(x) {
				continue
			}
			p.Series = append(p.Series, calc.Curve(symbol+" = "+calc.Percent.Brief(x), correlations, "capital_ratio", calc.Assign(key, x)))
		}
		return p
	}
	return calc.Plots(family("By borrower's default probability", "borrower_pd", "PD", 6.0/7, 1, 8.0/7), family("By discount", "discount", "d", 0.6, 1, 1.5))
}

func drawDefault(calc.Values) ([]calc.Plot, error) {
	border := calc.Curve("Without a discount", correlations, "pd", "discount=0&min_capital_ratio=")
	border.Style = calc.Dashed
	return calc.Plots(calc.Plot{Series: []calc.Series{calc.Curve("At the chosen capital ratio", correlations, "pd", ""), border}})
}
