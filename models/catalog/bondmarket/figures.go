package bondmarket

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/layers"
	"bankrisk/models/catalog/internal/source"
)

const (
	asThesis     = "convention=thesis"
	notItsQuotes = "The thesis's quotes are not public. Ours are simulated, unless you load your own."
)

var figures = []calc.Figure{
	{
		ID: "spreads", Title: "Spreads by class", Draw: drawing(market.drawSpreads),
		Exempt:  "a history",
		Caption: "Daily means within the band of durations. The dashed lines are the bail-in model's spreads.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, notItsQuotes, "Graph 1"),
	},
	{
		ID: "ratio", Title: "The SNP/senior ratio", Draw: drawing(market.drawRatio),
		Exempt:  "a history",
		Caption: "The thesis's rule of thumb for Norway is a ratio from 1.5 to 2.5.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, notItsQuotes, "Graph 3"),
	},
	{
		ID: "implied", Title: "Implied asset volatility", Draw: drawing(market.drawImplied),
		Exempt:  "a history",
		Caption: "The volatility at which the model gives each day's spread. If the model were right, the three classes would agree.",
	},
	{
		ID: "regression", Title: "Spread against duration", Draw: drawing(market.drawRegression),
		Exempt:  "quotes",
		Caption: "The chosen class's quotes (at most 2,000 are drawn) and the line fitted to all of them.",
		After:   cite.After(cite.KallandOlsenReiersen, asThesis, notItsQuotes, "Regression 1"),
	},
}

func drawing(draw func(market) (calc.Plot, error)) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		m, err := newMarket(in)
		if err != nil {
			return nil, err
		}
		p, err := draw(m)
		if err != nil {
			return nil, err
		}
		if source.IsExample(in) {
			p.Title = "Simulated quotes"
		}
		return calc.Plots(p)
	}
}

var dates = calc.Axis{Name: "Date", Unit: calc.Date}

// lineOf draws a daily series; a few days get dots, since one day makes no line.
func lineOf(name string, s bondmarket.Series) calc.Series {
	line := calc.Series{Name: name, X: s.Days, Y: s.Values}
	if len(s.Days) < 5 {
		line.Style = calc.Dots
	}
	return line
}

// drawClasses draws a function of each class's daily means.
func (m market) drawClasses(y calc.Axis, f func(bailin.Layer, float64) float64) (calc.Plot, error) {
	p := calc.Plot{X: dates, Y: y}
	for l, daily := range m.daily {
		values := calc.Trace("", calc.Line, daily.Values, func(spread float64) float64 { return f(bailin.Layer(l), spread) }).Y
		if slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) }) {
			p.Series = append(p.Series, lineOf(layers.All[l].Label, bondmarket.Series{Days: daily.Days, Values: values}))
		}
	}
	if len(p.Series) == 0 {
		return p, calc.Refuse("max_duration", "leaves nothing to draw: no quote lies within the band of durations, or the model cannot reach its spread")
	}
	return p, nil
}

func (m market) drawSpreads() (calc.Plot, error) {
	p, err := m.drawClasses(calc.Axis{Name: "Spread", Unit: calc.BP}, func(_ bailin.Layer, spread float64) float64 { return spread })
	period := []float64{m.quotes[0].Day, max(m.quotes[len(m.quotes)-1].Day, m.quotes[0].Day+1)}
	for l, bond := range m.model(m.bank.Vol).Bonds {
		p.Series = append(p.Series, calc.Series{Name: layers.All[l].Label + ", model", Like: layers.All[l].Label, Style: calc.Dashed, X: period, Y: []float64{bond.Spread, bond.Spread}})
	}
	return p, err
}

func (m market) drawRatio() (calc.Plot, error) {
	ratio := m.ratio()
	if len(ratio.Days) == 0 {
		return calc.Plot{}, calc.Refuse("max_duration", "leaves nothing to draw: %s", noRatio)
	}
	return calc.Plot{
		X: dates, Y: calc.Axis{Name: "SNP/senior ratio"},
		Series: []calc.Series{lineOf("", ratio)}, Marks: []calc.Mark{calc.AtY("Mean", ratio.Mean())},
	}, nil
}

func (m market) drawImplied() (calc.Plot, error) {
	if m.bank.Trigger > m.bank.Equity {
		return calc.Plot{}, m.in.RefuseAgainst("trigger", calc.BeAtMost, "equity", ", or this figure cannot be drawn: "+triggered)
	}
	p, err := m.drawClasses(calc.Axis{Name: "Asset volatility", Unit: calc.Percent}, bondmarket.Model(m.model).Tabulate())
	p.Marks = []calc.Mark{calc.AtY("Model", m.bank.Vol)}
	return p, err
}

func (m market) drawRegression() (calc.Plot, error) {
	quotes := m.regressed()
	r, ok := bondmarket.Regress(quotes)
	if !ok {
		return calc.Plot{}, calc.Refuse("regress", "leaves nothing to draw: %s", noLine)
	}
	dots, shown := calc.Series{Name: "Quotes", Style: calc.Dots, Muted: true}, min(len(quotes), 2000)
	for i := range shown {
		// An even stride could pick the same bond every day, so each step is jittered.
		_, jitter := math.Modf(float64(i) * math.Phi)
		q := quotes[i*len(quotes)/shown+int(jitter*float64(len(quotes)/shown))]
		dots.X, dots.Y = append(dots.X, q.Duration), append(dots.Y, q.Spread)
	}
	line := calc.Trace("Fitted line", calc.Line, []float64{slices.Min(dots.X), slices.Max(dots.X)}, func(x float64) float64 { return r.Intercept + r.Slope*x })
	return calc.Plot{X: calc.Axis{Name: "Duration", Unit: calc.Years}, Y: calc.Axis{Name: "Spread", Unit: calc.BP}, Series: []calc.Series{dots, line}}, nil
}
