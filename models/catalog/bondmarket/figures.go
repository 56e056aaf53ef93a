package bondmarket

import (
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
	"bankrisk/models/bailin"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/cite"
	"bankrisk/models/catalog/internal/curves"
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
		Caption: "Daily means within the band of durations. Beside them are the bail-in model's spreads.",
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
		Unfolds: []string{"controls"},
	},
	{
		ID: "lines", Title: "Each class's line", Draw: drawing(market.drawLines),
		Exempt:  "quotes",
		Caption: "Each class's quotes (at most 1,000 are drawn) and the line fitted to all of them. A bond far from its line may be mispriced, riskier or safer than the others, or wrongly described in the file.",
	},
	{
		ID: "groups", Title: "By issuer or group", Draw: drawing(market.drawGroups),
		Exempt:  "the means of parts of the quotes",
		Caption: "Mean spreads within the band of durations. Each day has the same weight.",
		After:   cite.After(cite.KallandOlsenReiersen, secondExampleQuery, notItsQuotes, "Table 5"),
		Unfolds: []string{"split", "groups"},
	},
	{
		ID: "calls", Title: "Callable against bullet", Draw: drawing(market.drawCalls),
		Exempt:  "a history",
		Caption: "Daily means within the band of durations. The break-even is the extra spread at which a callable bond costs the bank as much as a bullet that it must buy back. The two kinds may also differ by issuer: controls in the regression allow for that.",
		After:   cite.After(cite.KallandOlsenReiersen, secondExampleQuery, notItsQuotes, "Graph 10"),
		Unfolds: []string{"years_to_call", "repurchase_premium"},
	},
	{
		ID: "counts", Title: "Count of bonds", Draw: drawing(market.drawCounts),
		Exempt:  "counts",
		Caption: "Bonds of all durations are counted. Those that were left out or skipped are not.",
		After:   cite.After(cite.KallandOlsenReiersen, secondExampleQuery, notItsQuotes, "Table 6"),
	},
	curves.Figure(drawing(market.drawCurve)),
}

// drawing returns the function that draws a figure of the market. It marks each plot of an example as simulated.
func drawing(draw func(market) ([]calc.Plot, error)) func(calc.Values) ([]calc.Plot, error) {
	return func(in calc.Values) ([]calc.Plot, error) {
		m, err := newMarket(in)
		if err != nil {
			return nil, err
		}
		plots, err := draw(m)
		if err != nil {
			return nil, err
		}
		for i := range plots {
			switch p := &plots[i]; {
			case !source.IsExample(in) || p.Absent != "":
			case p.Title == "":
				p.Title = "Simulated quotes"
			default:
				p.Title += " (simulated)"
			}
		}
		return plots, nil
	}
}

var (
	dates   = calc.Axis{Name: "Date", Unit: calc.Date}
	spreads = calc.Axis{Name: "Spread", Unit: calc.BP}
)

// lineOf draws a daily series; a few days get dots, since one day makes no line.
func lineOf(name string, s bondmarket.Series) calc.Series {
	line := calc.Series{Name: name, X: s.Days, Y: s.Values}
	if len(s.Days) < 5 {
		line.Style = calc.Dots
	}
	return line
}

// drawClasses draws a function of each class's daily means: through time, or as bars if the quotes are of one day.
func (m market) drawClasses(y calc.Axis, f func(bailin.Layer, float64) float64) (calc.Plot, error) {
	p := calc.Plot{X: dates, Y: y}
	bars := calc.Series{Name: "Market, " + cells.FormatDate(m.last), Style: calc.Bars}
	for class, daily := range m.daily {
		values := calc.Trace("", calc.Line, daily.Values, func(spread float64) float64 { return f(bailin.Layer(class), spread) }).Y
		if slices.ContainsFunc(values, func(x float64) bool { return !math.IsNaN(x) }) {
			p.Series = append(p.Series, lineOf(layers.All[class].Label, bondmarket.Series{Days: daily.Days, Values: values}))
			bars.X = append(bars.X, float64(class))
			bars.Y = append(bars.Y, values[0])
		}
	}
	if len(p.Series) == 0 {
		return p, calc.Refuse("max_duration", "leaves nothing to draw: no quote lies within the band of durations, or the model cannot reach its spread")
	}
	if m.first == m.last {
		p.X, p.Series = calc.Axis{}, []calc.Series{bars}
		for _, layer := range layers.All {
			p.X.Categories = append(p.X.Categories, layer.Label)
		}
	}
	return p, nil
}

func (m market) drawSpreads() ([]calc.Plot, error) {
	p, err := m.drawClasses(spreads, func(_ bailin.Layer, spread float64) float64 { return spread })
	model := m.model(m.bank.Vol).Bonds
	if m.first == m.last {
		ofModel := calc.Series{Name: "Model", Style: calc.Bars, Muted: true}
		for class, bond := range model {
			ofModel.X = append(ofModel.X, float64(class))
			ofModel.Y = append(ofModel.Y, bond.Spread)
		}
		p.Series = append(p.Series, ofModel)
		return []calc.Plot{p}, err
	}
	for class, bond := range model {
		label := layers.All[class].Label
		p.Series = append(p.Series, calc.Series{Name: label + ", model", Like: label, Style: calc.Dashed, X: []float64{m.first, m.last}, Y: []float64{bond.Spread, bond.Spread}})
	}
	return []calc.Plot{p}, err
}

func (m market) drawRatio() ([]calc.Plot, error) {
	ratio := m.ratio()
	if len(ratio.Days) == 0 {
		return nil, calc.Refuse("max_duration", "leaves nothing to draw: %s", noRatio)
	}
	if m.first == m.last {
		return calc.Plots(calc.Plot{
			X: calc.Axis{Categories: []string{cells.FormatDate(m.last)}}, Y: calc.Axis{Name: "SNP/senior ratio"},
			Series: []calc.Series{{Style: calc.Bars, X: []float64{0}, Y: ratio.Values}},
			Marks:  []calc.Mark{calc.AtY("Rule of thumb, from", 1.5), calc.AtY("Rule of thumb, to", 2.5)},
		})
	}
	return calc.Plots(calc.Plot{
		X: dates, Y: calc.Axis{Name: "SNP/senior ratio"},
		Series: []calc.Series{lineOf("", ratio)}, Marks: []calc.Mark{calc.AtY("Mean", ratio.Mean())},
	})
}

func (m market) drawImplied() ([]calc.Plot, error) {
	if m.bank.Trigger > m.bank.Equity {
		return nil, m.in.RefuseAgainst("trigger", calc.BeAtMost, "equity", ", or this figure cannot be drawn: "+triggered)
	}
	p, err := m.drawClasses(calc.Axis{Name: "Asset volatility", Unit: calc.Percent}, bondmarket.Model(m.model).Tabulate())
	p.Marks = []calc.Mark{calc.AtY("Model", m.bank.Vol)}
	return []calc.Plot{p}, err
}

func (m market) drawCurve() ([]calc.Plot, error) {
	if m.pricing == nil {
		return calc.Plots(calc.Plot{Absent: "These quotes come with their spreads, so no curve is used. " + trySecondExample(m.in)})
	}
	r := m.pricing.riskless
	curve, frequency := r.lastUsed(m.last)
	return curve.given.Plots(r.in, frequency)
}

// absent is a figure for which the file does not say something.
func (m market) absent(what string) ([]calc.Plot, error) {
	if source.IsExample(m.in) {
		return calc.Plots(calc.Plot{Absent: "This example does not say " + what + ". " + trySecondExample(m.in)})
	}
	return calc.Plots(calc.Plot{Absent: "No column was found that says " + what + ". If the file has one, choose it in the file's preview."})
}

func trySecondExample(in calc.Values) string {
	if !source.IsExample(in) {
		return ""
	}
	return "Choose the preset “" + secondExample + "”, or load your own list."
}

// meanCell is the mean of some daily means, in a table.
func meanCell(s bondmarket.Series) calc.Value {
	if s.Days == nil {
		return calc.Value{Missing: "no day has the quotes that it needs within the band of durations"}
	}
	return calc.Cell(s.Mean())
}
