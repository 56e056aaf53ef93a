package loanportfolio

import (
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/loanportfolio"
)

var figures = []calc.Figure{
	{
		ID: "equity", Title: "Bank equity over two volatilities", Draw: drawEquity,
		Caption: "The bank's equity at each pair of volatilities of the first two borrowers. With two loans, the maximum is marked. Any further loans keep their initial volatility.",
	},
	{
		ID: "correlation", Title: "The optimum against correlation", Draw: drawCorrelation,
		Caption: "The bank's shareholders gain most from risk when both borrowers succeed together. At low correlation the bank may want risk from only one borrower, or from neither. From a sound borrower, it may want no risk at any correlation.",
	},
	{
		ID: "distress", Title: "The optimum against the other borrower's assets", Draw: drawDistress,
		Caption: "As the second borrower weakens, the bank wants that borrower to take more risk. The best volatility of the first borrower can change too, sometimes by a jump.",
		After:   cite.After(cite.PelegRaviv, "assets=35,40", "The table's insurance is not discounted, so it is 1 % higher than ours.", "Table 3"),
	},
}

func drawEquity(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	n := len(bank.Loans)
	highest := in.Calculator().Input("vol").Range.Max
	var best []loanportfolio.Estimate
	if n <= 2 {
		if optimum, err := bank.Best(loanportfolio.Sampling{}); err == nil {
			best = optimum.Vols
		}
	}
	inRange := best != nil
	for _, vol := range best {
		inRange = inRange && vol.Value <= highest
	}
	span := func(i int) calc.Span {
		s := calc.Span{Key: calc.Nth("vol", i), To: max(0.5, 1.2*bank.Loans[i].Vol)}
		if best != nil {
			s.To = max(s.To, 1.5*best[i].Value)
		}
		s.To = min(s.To, highest)
		if n > 8 {
			s.N = 25 // a cell of a large portfolio is costly
		}
		return s
	}
	if n == 1 {
		p := calc.Curves(span(0), "equity")
		if inRange {
			p.Marks = []calc.Mark{calc.AtX("Optimum", best[0].Value)}
		}
		return calc.Plots(p)
	}
	x, y := span(0), span(1)
	surface := calc.Titled("Surface", calc.Surface(x, y, "equity"))
	above := calc.Titled("From above", calc.Surface(x, y, "equity"))
	above.Field.Flat = true
	if inRange {
		top := calc.At("Optimum", best[0].Value, best[1].Value)
		surface.Marks, above.Marks = []calc.Mark{top}, []calc.Mark{top}
	}
	return calc.Plots(surface, above)
}

// optimumOf plots the first few loans' best volatilities along span, and beside them a result with and without them.
func optimumOf(bank loanportfolio.Bank, span calc.Span, title, output string) ([]calc.Plot, error) {
	span.N = 61
	if len(bank.Loans) > 2 {
		span.N = 21 // each point is a search on simulated paths
	}
	vols := calc.Plot{Title: "Best volatility", Y: calc.Axis{Name: "Best volatility"}}
	for i := range min(len(bank.Loans), 5) {
		curve := calc.Curve("Loan "+strconv.Itoa(i+1), span, calc.Nth("best_vol", i), "")
		if i%2 == 1 {
			curve.Style = calc.Dashed // equal loans share one curve
		}
		vols.Series = append(vols.Series, curve)
	}
	return calc.Plots(vols, calc.Plot{Title: title, Y: calc.Axis{Name: title}, Series: []calc.Series{
		calc.Curve("At the optimum", span, "best_"+output, ""), calc.Curve("At the initial volatilities", span, output, ""),
	}})
}

// bankOfSeveral is bankOf for a figure that needs two or more loans.
func bankOfSeveral(in calc.Values) (loanportfolio.Bank, error) {
	bank, err := bankOf(in)
	if err == nil && len(bank.Loans) < 2 {
		err = calc.Refuse("assets", "must list at least two loans for this figure")
	}
	return bank, err
}

func drawCorrelation(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOfSeveral(in)
	if err != nil {
		return nil, err
	}
	return optimumOf(bank, calc.Span{Key: "correlation", From: min(bank.MinCorrelation()/2, bank.Correlation), To: 1}, "Bank equity", "equity")
}

func drawDistress(in calc.Values) ([]calc.Plot, error) {
	bank, err := bankOfSeveral(in)
	if err != nil {
		return nil, err
	}
	other := bank.Loans[1]
	span := calc.Span{Key: "assets_2", From: min(0.375*other.Face, other.Assets), To: max(1.125*other.Face, other.Assets)}
	return optimumOf(bank, span, "Cost of deposit insurance", "insurance")
}
