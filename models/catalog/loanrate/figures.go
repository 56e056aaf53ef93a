package loanrate

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/borrowing"
	"bankrisk/models/loanrate"
)

func drawReturns(in calc.Values) ([]calc.Plot, error) {
	b, err := borrowerOf(in)
	if err != nil {
		return nil, err
	}
	partial := in.Float("recovery")
	if partial == 1 {
		partial = 0.5
	}
	return calc.Plots(returnsPlot(in, b, 1), returnsPlot(in, b, partial))
}

func returnsPlot(in calc.Values, b loanrate.Borrower, recovery float64) calc.Plot {
	b.Cost = 1 - recovery
	capacity, _ := b.Capacity()
	least := 1 - capacity/b.Assets
	p := calc.Plot{
		Title: "Recovery of " + calc.Percent.Brief(recovery),
		X:     calc.Axis{Name: "Equity ratio", Unit: calc.Percent, Min: new(0.0), Max: new(1.0)},
		Y:     calc.Axis{Name: "Expected return", Unit: calc.Percent},
		Marks: []calc.Mark{{Label: "Now", X: new(in.Float("equity") / b.Assets), Current: true}},
	}
	if b.Cost > 0 {
		p.Marks = append(p.Marks, calc.AtX("Debt capacity", least))
	}
	var ratios, equity, debt, assets []float64
	paidIn := calc.Varied{Key: "equity"}
	for _, ratio := range calc.Linspace(max(least+1e-9, 0.01), 0.999, 100) {
		if loan, err := b.Borrow(ratio * b.Assets); err == nil && ratio < 1 {
			r := loan.Returns(in.Float("drift"))
			paidIn.Values = append(paidIn.Values, ratio*b.Assets)
			ratios = append(ratios, ratio)
			equity = append(equity, r.Equity)
			debt = append(debt, r.Debt)
			assets = append(assets, r.Assets)
		}
	}
	p.Series = []calc.Series{
		{Name: "Equity", X: ratios, Y: equity}, {Name: "Debt", X: ratios, Y: debt}, {Name: "Assets", Style: calc.Dashed, X: ratios, Y: assets},
	}
	for i, output := range []string{"equity_return", "debt_return", "asset_return"} {
		p.Series[i].Source = calc.Source{Output: output, Set: calc.Assign("recovery", recovery), Varied: []calc.Varied{paidIn}}
	}
	return p
}

func drawCapacity(in calc.Values) ([]calc.Plot, error) {
	b, err := borrowerOf(in)
	if err != nil {
		return nil, err
	}
	capacity, peak := b.Capacity()
	top := 2 * b.Assets * math.Exp(b.Rate*b.Maturity) // the highest face value drawn
	lent := b.Assets - in.Float("equity")
	marks := []calc.Mark{calc.AtY("To be borrowed", max(0, lent))}
	if borrowing.CheckEquity(in) == nil && lent < b.Assets {
		if loan, err := b.Borrow(in.Float("equity")); err == nil {
			top = max(top, 1.5*loan.Firm.Face)
			marks = append(marks, calc.At("The loan", loan.Firm.Face, lent))
		}
	}
	if b.Cost > 0 && peak < top {
		marks = append(marks, calc.At("Debt capacity", peak, capacity))
	}
	value := calc.Trace("Value of the loan", calc.Line, calc.Linspace(0, top, 161), func(face float64) float64 { return b.Owing(face).Debt() })
	return calc.Plots(calc.Plot{
		Title: "Value of the loan", X: calc.Axis{Name: "Face value", Unit: calc.Money}, Y: calc.Axis{Name: "Value today", Unit: calc.Money},
		Series: []calc.Series{value}, Marks: marks,
	}, calc.Titled("Loan rate", calc.Curves(calc.Span{Key: "equity", From: 0.01 * b.Assets, To: 0.99 * b.Assets, N: 99}, "loan_rate")))
}
