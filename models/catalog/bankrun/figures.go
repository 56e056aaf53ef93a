package bankrun

import (
	"errors"
	"math"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/bankrun"
	"bankrisk/models/catalog/internal/runs"
)

var figures = []calc.Figure{
	{
		ID: "run", Title: "Equity against the run", Draw: drawRun,
		Caption: "Each deposit that leaves takes its franchise with it. Once the cash is gone the bank must sell assets, and any fire-sale discount adds a loss.",
	},
	{
		ID: "balance", Title: "Book and market value", Draw: drawBalance,
		Exempt:  "a balance sheet",
		Caption: "At market value the assets shrink by the loss, and the deposits by their franchise. Equity is what is left; below zero it is a shortfall.",
	},
	{
		ID: "map", Title: "Loss and uninsured share", Draw: drawMap,
		Caption: "Total deposits are held as they are. The larger the uninsured share, the wider the range of losses at which the bank fails only if depositors run.",
	},
	runs.AssumptionsFigure(),
}

func drawRun(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	shares := calc.Linspace(0, 1, 101)
	now := calc.At("Now", in.Float("running"), b.Equity(in.Float("running")))
	now.Current = true
	p := calc.Plot{
		X: calc.Axis{Name: "Share of uninsured deposits withdrawn", Unit: calc.Percent, Key: "running"}, Y: calc.Axis{Name: "Equity", Unit: calc.Money},
		Series: []calc.Series{calc.Trace("Equity", calc.Line, shares, b.Equity).Showing("equity", "")}, Marks: []calc.Mark{calc.AtY("Insolvent below", 0), now},
	}
	if b.Cash > 0 && b.Cash < b.Uninsured {
		p.Marks = append(p.Marks, calc.AtX("Cash is gone", b.Cash/b.Uninsured))
	}
	if b.State() == bankrun.Fragile {
		p.Marks[0].Label = "" // the threshold's own label stands on that line
		p.Marks = append(p.Marks, calc.At("Run threshold", b.Threshold(), 0))
	}
	if b.FireSale > 0 {
		b.FireSale = 0
		p.Series = append(p.Series, calc.Trace("Without a fire sale", calc.Dashed, shares, b.Equity).Showing("equity", "fire_sale=0"))
	}
	return calc.Plots(p)
}

func drawBalance(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	const asset, funding = 0, 1
	p := calc.Plot{X: calc.Axis{Categories: []string{"Assets, book", "Funding, book", "Assets, market", "Funding, market"}}, Y: calc.Axis{Name: "Amount", Unit: calc.Money}}
	add := func(name string, side int, book, market float64) {
		s := calc.Series{Name: name, Style: calc.Bars, Stacked: true, X: []float64{float64(side), float64(side + 2)}, Y: []float64{book, market}}
		if name == "Equity" {
			s.Labels = []string{calc.ShowAmount(book), calc.ShowAmount(market)}
		}
		p.Series = append(p.Series, s)
	}
	add("Loans and bonds", asset, b.Assets-b.Cash, b.MarkedAssets()-b.Cash)
	add("Cash", asset, b.Cash, b.Cash)
	add("Insured deposits", funding, b.Insured, (1-b.Franchise)*b.Insured)
	add("Uninsured deposits", funding, b.Uninsured, (1-b.Franchise)*b.Uninsured)
	add("Other debt", funding, b.OtherDebt, b.OtherDebt)
	add("Equity", funding, b.MarkedEquity()+b.Loss, b.Equity(0))
	return calc.Plots(p)
}

func drawMap(in calc.Values) ([]calc.Plot, error) {
	b, err := bankOf(in)
	if err != nil {
		return nil, err
	}
	deposits := b.Insured + b.Uninsured
	if deposits == 0 {
		return nil, errors.New("the bank has no deposits")
	}
	now := calc.At("This bank", b.Loss/b.Assets, b.Uninsured/deposits)
	now.Current, now.InPrint = true, true

	// The losses are shares of the assets. The axis runs a quarter past the largest of interest.
	const (
		headroom   = 1.25
		leastRange = 0.04
		columns    = 120 // so none lies exactly on insolventFrom, where rounding would decide
	)
	insolventFrom := (b.Equity(0) + b.Loss) / b.Assets
	largestLoss := min(1, headroom*max(insolventFrom, *now.X, leastRange))
	f := &calc.Field{
		Flat: true,
		X:    calc.Linspace(min(0, *now.X), largestLoss, columns),
		Y:    calc.Linspace(0, 1, 101),
		Z:    calc.Axis{Name: "Run test", Categories: runs.State().Legend},
	}
	fillMap(f, b)
	return calc.Plots(calc.Plot{
		X: calc.Axis{Name: "Loss, as a share of the assets", Unit: calc.Percent}, Y: calc.Axis{Name: "Uninsured share of deposits", Unit: calc.Percent},
		Field: f, Marks: []calc.Mark{now},
	})
}

// fillMap gives each cell the bank's state at the cell's loss and uninsured share. The total of the deposits stays.
func fillMap(f *calc.Field, b bankrun.Bank) {
	deposits := b.Insured + b.Uninsured
	cells := len(f.X) * len(f.Y)
	losses := make([]float64, cells)
	insured := make([]float64, cells)
	uninsured := make([]float64, cells)
	f.Values = make([]float64, cells)
	f.Notes = make([]string, cells)
	for cell := range cells {
		column, row := cell%len(f.X), cell/len(f.X)
		b.Loss = f.X[column] * b.Assets
		b.Uninsured = f.Y[row] * deposits
		b.Insured = (1 - f.Y[row]) * deposits
		losses[cell], insured[cell], uninsured[cell] = b.Loss, b.Insured, b.Uninsured
		f.Values[cell] = float64(b.State())
		if tie.Sum(b.Assets, -b.Cash, -b.Loss) < 0 {
			f.Values[cell] = math.NaN()
			f.Notes[cell] = "the loss is above the assets that are not cash"
		}
	}
	f.Source = calc.Source{Output: "state", Varied: []calc.Varied{{Key: "loss", Values: losses}, {Key: "insured", Values: insured}, {Key: "uninsured", Values: uninsured}}}
}
