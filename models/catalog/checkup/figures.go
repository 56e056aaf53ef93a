package checkup

import (
	"errors"
	"slices"

	"bankrisk/internal/calc"
)

var figures = []calc.Figure{
	{
		ID: "stack", Title: "The capital stack", Draw: drawStack,
		Exempt:  "a balance sheet",
		Caption: "Losses eat their way in from the right. Book assets add a row, and a loss one more: the rows differ only in their equity.",
	},
	{
		ID: "shares", Title: "If the shares fall", Draw: drawShares,
		Caption: "The volatility is held as it is, though it rises when a bank's shares fall. Both results cover one year.",
	},
}

func drawStack(in calc.Values) ([]calc.Plot, error) {
	liabilities := in.Float("liabilities")
	other := liabilities - deposits(in) - bonds(in)
	if other < -1e-12*liabilities {
		return nil, errors.New("the deposits and bonds are above the liabilities, of which they are a part")
	}
	p, equity := calc.Plot{X: calc.Axis{Name: "Amount", Unit: calc.Money}}, calc.Series{Name: "Equity", Style: calc.Bars, Stacked: true}
	row := func(name string, amount float64) {
		equity.X, equity.Y = append(equity.X, amount), append(equity.Y, float64(len(p.Y.Categories)))
		p.Y.Categories = append(p.Y.Categories, name+": "+calc.Money.Show(amount))
	}
	if book := in.Float("assets") - liabilities; in.Has("assets") {
		if in.Has("loss") {
			row("Book equity less the loss", book-in.Float("loss"))
		}
		row("Book equity", book)
	}
	row("Market equity", in.Float("equity"))
	layer := func(name string, amount float64) {
		if amount > 0 {
			p.Series = append(p.Series, calc.Series{Name: name, Style: calc.Bars, Stacked: true, X: slices.Repeat([]float64{amount}, len(equity.Y)), Y: equity.Y})
		}
	}
	for _, key := range []string{"insured", "uninsured", "", "senior", "snp", "tier2"} {
		switch {
		case key != "":
			layer(in.Calculator().Input(key).Label, in.Or(key, 0))
		case other == liabilities:
			layer("Liabilities", other)
		default:
			layer("Other liabilities", other)
		}
	}
	p.Series = append(p.Series, equity)
	return calc.Plots(p)
}

func drawShares(in calc.Values) ([]calc.Plot, error) {
	equity := in.Float("equity")
	span := calc.Span{Key: "equity", From: max(equity/10, 1e-9), To: min(1.5*equity, 1e18)}
	return calc.Plots(calc.Titled("Merton's default probability", calc.Curves(span, "merton_pd")), calc.Titled("The fair deposit premium", calc.Curves(span, "premium")))
}
