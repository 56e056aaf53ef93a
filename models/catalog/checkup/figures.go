package checkup

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/catalog/internal/onebank"
	"bankrisk/models/catalog/internal/runs"
)

var figures = []calc.Figure{
	{
		ID: "stack", Title: "The capital stack", Draw: drawStack,
		Exempt:  "a balance sheet",
		Caption: "Equity absorbs losses first, and then each layer to its left. The rows differ only in how their equity is measured.",
	},
	{
		ID: "shares", Title: "If the shares fall", Draw: drawShares,
		Caption: "The volatility is held as it is, though it rises when a bank's shares fall. Both results cover one year.",
	},
	assumptionsFigure(),
	{
		ID: "peers", Title: "Among other banks", Draw: drawPeers, Exempt: "other banks' accounts",
		Caption: "The other banks in the files on the same date, ranked by each measure. All have the same franchise, discount and shift in rates.",
	},
	{
		ID: "quarters", Title: "Through time", Draw: drawQuarters, Exempt: "accounts of other dates",
		Caption: "The bank's accounts as they were filed. Every date has the same franchise, discount and shift in rates.",
	},
}

// assumptionsFigure is that of the run, or says what the run lacks.
func assumptionsFigure() calc.Figure {
	figure := runs.AssumptionsFigure()
	draw := figure.Draw
	figure.Exempt = "nothing, without a run test"
	figure.Draw = func(in calc.Values) ([]calc.Plot, error) {
		if _, err := onebank.Of(in).Run(); err != nil {
			return absent("There is no run test: " + err.Error() + ".")
		}
		return draw(in)
	}
	return figure
}

func absent(why string) ([]calc.Plot, error) { return calc.Plots(calc.Plot{Absent: why}) }

func drawStack(in calc.Values) ([]calc.Plot, error) {
	bank := onebank.Of(in)
	liabilities := bank.Liabilities.Value
	other := tie.Sum(liabilities, -bank.Deposits(), -bank.Bonds())
	switch {
	case !bank.Liabilities.Given || !bank.Assets.Given && !bank.Equity.Given:
		return absent("This figure needs the liabilities, with the book assets or the equity.")
	case other < 0:
		return absent("The deposits and bonds are above the liabilities, of which they are a part.")
	}
	p := calc.Plot{X: calc.Axis{Name: "Amount, in the unit of the inputs", Unit: calc.Money}}
	equity := calc.Series{Name: "Equity", Style: calc.Bars, Stacked: true}
	row := func(name string, amount float64) {
		equity.X = append(equity.X, amount)
		equity.Y = append(equity.Y, float64(len(p.Y.Categories)))
		p.Y.Categories = append(p.Y.Categories, name+": "+calc.ShowAmount(amount))
	}
	if bank.Assets.Given {
		book := bank.Assets.Value - liabilities
		if loss := bank.WholeLoss(); loss.Given {
			row("Book equity less the loss", book-loss.Value)
		}
		row("Book equity", book)
	}
	if bank.Equity.Given {
		row("Market equity", bank.Equity.Value)
	}
	layer := func(name string, amount float64) {
		if amount > 0 {
			p.Series = append(p.Series, calc.Series{Name: name, Style: calc.Bars, Stacked: true, X: slices.Repeat([]float64{amount}, len(equity.Y)), Y: equity.Y})
		}
	}
	inputLayers := func(keys ...string) {
		for _, key := range keys {
			layer(in.Calculator().Input(key).Label, in.Or(key, 0))
		}
	}
	inputLayers("insured", "uninsured")
	if other == liabilities {
		layer("Liabilities", other)
	} else {
		layer("Other liabilities", other)
	}
	inputLayers("senior", "snp", "tier2")
	p.Series = append(p.Series, equity)
	return calc.Plots(p)
}

func drawShares(in calc.Values) ([]calc.Plot, error) {
	if !hasMarket(onebank.Of(in)) {
		return absent("This figure needs the equity, its volatility and the liabilities.")
	}
	equity := in.Float("equity")
	span := calc.Span{Key: "equity", From: max(equity/10, 1e-9), To: min(1.5*equity, 1e18)}
	return calc.Plots(calc.Titled("Merton's default probability", calc.Curves(span, "merton_pd")), calc.Titled("The fair deposit premium", calc.Curves(span, "premium")))
}
