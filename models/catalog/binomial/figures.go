package binomial

import (
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// drawnSteps is the most steps that the figure of the tree shows.
const drawnSteps = 4

func drawTree(in calc.Values) ([]calc.Plot, error) {
	loan, err := loanOf(in)
	if err != nil {
		return nil, err
	}
	last := min(loan.Tree.Steps, drawnSteps)
	debts := loan.Values(last)
	var marks []calc.Mark
	if last == loan.Tree.Steps {
		marks = []calc.Mark{calc.AtY("Face value", loan.Face)}
	}
	// The axes leave room for the labels of the outer nodes.
	steps := calc.Axis{Name: "Step"}
	for step := range last + 1 {
		steps.Categories = append(steps.Categories, strconv.Itoa(step))
	}
	reach := slices.Concat(loan.Tree.Nodes(0), loan.Tree.Nodes(last))
	for _, m := range marks {
		reach = append(reach, *m.Y)
	}
	lo, hi := slices.Min(reach), slices.Max(reach)
	room := math.Pow(hi/lo, 0.1)
	height := calc.Axis{Name: "Assets", Unit: calc.Money, Log: true, Min: new(lo / room), Max: new(hi * room)}
	draw := func(title string, label func(assets, debt float64) string) calc.Plot {
		p := calc.Plot{Title: title, X: steps, Y: height, Marks: marks}
		dots := calc.Series{Legend: "Possible state", Style: calc.Dots}
		for step := range last + 1 {
			x := float64(step)
			next := loan.Tree.Nodes(step + 1)
			for j, assets := range loan.Tree.Nodes(step) {
				dots.X = append(dots.X, x)
				dots.Y = append(dots.Y, assets)
				dots.Labels = append(dots.Labels, label(assets, debts[step][j]))
				if step < last {
					p.Series = append(p.Series, calc.Series{
						Legend: "Move up or down", Style: calc.Thin, Muted: true,
						X: []float64{x + 1, x, x + 1}, Y: []float64{next[j], assets, next[j+1]},
					})
				}
			}
		}
		p.Series = append(p.Series, dots)
		return p
	}
	return calc.Plots(
		draw("Assets", func(assets, _ float64) string { return number.Display(assets, 4) }),
		draw("Debt + equity", func(assets, debt float64) string {
			equity := assets - debt
			if equity < 1e-12*assets { // rounding
				equity = 0
			}
			return number.Display(debt, 3) + " + " + number.Display(equity, 3)
		}),
	)
}

func drawReturns(in calc.Values) ([]calc.Plot, error) {
	x := calc.Span{Key: "equity", From: 0.01 * in.Float("assets"), To: 0.99 * in.Float("assets"), N: 99}
	along := func(name, suffix string) calc.Plot {
		return calc.Plot{Title: name, Y: calc.Axis{Name: name}, Series: []calc.Series{
			calc.Curve("Equity", x, "equity_return"+suffix, ""), calc.Curve("Debt", x, "debt_return"+suffix, ""), calc.Curve("Assets", x, "asset_return"+suffix, ""),
		}}
	}
	return calc.Plots(along("Expected return", ""), along("Standard deviation", "_sd"))
}
