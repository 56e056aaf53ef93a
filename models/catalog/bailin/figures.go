package bailin

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
)

const (
	asThesis      = "convention=thesis"
	reconstructed = "The convention is our reconstruction of the thesis's tables."
)

var figures = []calc.Figure{
	{
		ID: "volatility", Title: "Spreads against volatility", Draw: along("vol"),
		Caption: "Spreads rise with the volatility. A lower rank never pays less than a higher one.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, reconstructed, "Graph 2"),
	},
	{
		ID: "waterfall", Title: "The creditor waterfall", Draw: drawWaterfall,
		Exempt:  "payoffs",
		Caption: "The assets, less the cost of resolution, are paid out by rank. A layer loses nothing until the layers below it have lost everything.",
		After:   cite.After(cite.KallandOlsenReiersen, "", "The table has two classes of debt, and we draw four.", "Table 8"),
	},
	{
		ID: "paths", Title: "Asset paths against the layers", Draw: drawPaths,
		Exempt:  "simulated paths",
		Caption: "Simulated paths, seen at each audit. The lines show where each layer starts to lose principal, the cost of resolution included.",
		After:   cite.After(cite.KallandOlsenReiersen, "", "The thesis draws 100 paths, and we draw 40.", "Appendix 11.1"),
	},
	{
		ID: "maturity", Title: "Spreads against maturity", Draw: drawMaturity,
		Caption: "Assets cannot jump, so short bonds are almost safe, unless the bank starts close to its trigger. The bars show what each further year adds.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, reconstructed, "Graph 5", "Graph 6"),
	},
	{
		ID: "mrel", Title: "Spreads against MREL", Draw: along("mrel"),
		Caption: "A higher MREL means more SNP bonds. If they take a loss in resolution, more bonds share that loss, and senior bonds are better protected. Tier 2 is not affected.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, reconstructed, "Graph 4", "Graph 7", "Graph 8"),
	},
	{
		ID: "equity", Title: "Spreads against equity", Draw: along("equity"),
		Caption: "Equity that replaces deposits protects every layer.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, reconstructed, "Graph 9"),
	},
	{
		ID: "sampling", Title: "Sampling error", Draw: drawSampling,
		Exempt:  "the error that any number of paths would have",
		Caption: "Ten simulations scatter around the exact spreads, and it takes four times as many paths to halve the error. Set the number at “Simulated paths”. “Data” lists the ten runs.",
		Unfolds: []string{"paths"},
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, reconstructed+" Table 9 does not state its inputs.", "Table 9", "Table 15"),
	},
}

// curves returns a plot of one output for each layer, in the layers' names.
func curves(title, axis string, x calc.Span, outputs []string, style calc.Style) calc.Plot {
	p := calc.Curves(x, outputs...)
	p.Title, p.Y.Name = title, axis
	for l := range p.Series {
		p.Series[l].Name, p.Series[l].Style = layers.All[l].Label, style
	}
	return p
}

func along(key string) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		ratio := calc.Titled("SNP/senior ratio", calc.Curves(calc.Over(key), "snp_senior_ratio"))
		if in.Holds(layers.Resolves) {
			ratio.Remark = "The thesis finds a ratio of 1.5 to 3.5. For its own bank, our reconstruction of its convention gives 1.3 to 3.4. " +
				"Here the bank is resolved at the first audit that it fails. " +
				"Losses then seldom reach senior bonds, which lose little more than one coupon. So wherever SNP takes losses, the ratio is far higher."
		}
		return calc.Plots(curves("Spreads", "Spread", calc.Over(key), spreads, calc.Line), ratio)
	}
}

func drawMaturity(in calc.Values) ([]calc.Plot, error) {
	years := max(10, math.Ceil(in.Float("maturity")))
	return calc.Plots(
		curves("Spreads", "Spread", calc.Span{Key: "maturity", From: 0.25, To: years, N: 40}, spreads, calc.Line),
		curves("Spread added by each year", "Change in spread", calc.Span{Key: "maturity", From: 1, To: years, N: int(years)}, marginals, calc.Bars),
	)
}

func drawWaterfall(in calc.Values) ([]calc.Plot, error) {
	b, err := bank(in)
	if err != nil {
		return nil, err
	}
	axis := calc.Axis{Name: "Payout, share of today's assets", Unit: calc.Percent}
	stack := calc.Plot{Title: "Payout to each class", X: axis, Y: calc.Axis{Name: "Received, share of today's assets", Unit: calc.Percent}}
	kinks := []float64{0, b.Deposits(), b.Attachment(bailin.Senior), b.Attachment(bailin.SNP), b.Liabilities(), 1}
	names := []string{"Deposits", "Senior", "SNP", "Tier 2", "Equity"}
	for i, name := range names {
		received := func(payout float64) float64 { return min(max(payout, kinks[i]), kinks[i+1]) - kinks[i] }
		layer := calc.Trace(name, calc.Area, kinks, received)
		layer.Stacked = true
		stack.Series = append(stack.Series, layer)
	}
	losses := calc.Plot{Title: "Write-downs", X: axis, Y: calc.Axis{Name: "Principal lost", Unit: calc.Percent}}
	for l, layer := range layers.All {
		top, bottom := b.Attachment(bailin.Layer(l)), b.Attachment(bailin.Layer(l+1))
		if bailin.Layer(l) == bailin.Senior && !in.Holds(layers.Resolves) {
			bottom = top // it loses everything once touched
		}
		losses.Series = append(losses.Series, calc.Series{Name: layer.Label, X: []float64{0.9 * b.Deposits(), bottom, top, 1}, Y: []float64{1, 1, 0, 0}})
	}
	losses.X.Min = new(max(0.9*b.Deposits(), 2*b.Attachment(bailin.Senior)-1)) // the thin layers are near the top
	losses.Marks = []calc.Mark{calc.AtX("Highest payout in resolution", (1-b.Cost)*min(b.Barrier(), 1))}
	return calc.Plots(stack, losses)
}

func drawPaths(in calc.Values) ([]calc.Plot, error) {
	b, err := bank(in)
	if err != nil {
		return nil, err
	}
	p := calc.Plot{X: calc.Axis{Name: "Time", Unit: calc.Years}, Y: calc.Axis{Name: "Assets, share of today's", Unit: calc.Percent}}
	walker := b
	if !in.Holds(layers.Resolves) {
		// Discounted assets, which no audit stops before maturity.
		walker.Rate, walker.Equity = 0, 1
		p.Y.Name = "Discounted assets, share of today's"
	}
	times := make([]float64, b.Audits()+1)
	for k := range b.Audits() {
		times[k+1] = b.AuditTime(k)
	}
	random := randomOf(in)
	const fewestPaths, mostPaths, mostPoints = 3, 40, 2000
	for range min(mostPaths, max(fewestPaths, mostPoints/len(times))) {
		assets, _ := walker.Path(random)
		path := calc.Series{Name: "Survives", Style: calc.Thin, Muted: true, X: times[:len(assets)], Y: assets}
		if assets[len(assets)-1] < b.Barrier() {
			path.Name, path.Muted = "Resolved", false
		}
		p.Series = append(p.Series, path)
	}
	level := func(name string, style calc.Style, y float64) {
		p.Series = append(p.Series, calc.Series{Name: name, Style: style, X: []float64{0, b.Maturity}, Y: []float64{y, y}})
	}
	level("Barrier", calc.Line, b.Barrier())
	for l, layer := range layers.All {
		if attachment := b.Attachment(bailin.Layer(l)); attachment > 0 {
			level(layer.Label, calc.Dashed, min(b.Barrier(), attachment/(1-b.Cost)))
		}
	}
	return calc.Plots(p)
}

func drawSampling(in calc.Values) ([]calc.Plot, error) {
	b, err := bank(in)
	if err != nil {
		return nil, err
	}
	runs := curves("Ten runs (dots) and the exact spreads", "Spread", tenSeeds, simulated, calc.Dots)
	runs.Series = append(runs.Series, curves("", "", tenSeeds, spreads, calc.Dashed).Series...)
	if in.Holds(layers.Resolves) && b.Audits() > 200 { // too slow to price while drawing
		return calc.Plots(runs)
	}
	pd := layers.Prices(in, b).PD
	if pd < 1e-12 {
		return calc.Plots(runs)
	}
	relative := func(paths float64) float64 { return math.Sqrt((1 - pd) / (pd * paths)) }
	paths := calc.Linspace(3, 6, 31)
	for i, power := range paths {
		paths[i] = math.Pow(10, power)
	}
	now := calc.At("Now", in.Float("paths"), relative(in.Float("paths")))
	now.Current = true
	return calc.Plots(runs, calc.Plot{
		Title: "Error of the simulated probability",
		X:     calc.Axis{Name: "Simulated paths", Unit: calc.Count, Log: true}, Y: calc.Axis{Name: "Standard error, relative to the mean", Unit: calc.Percent},
		Series: []calc.Series{calc.Trace("", calc.Line, paths, relative)}, Marks: []calc.Mark{now},
	})
}
