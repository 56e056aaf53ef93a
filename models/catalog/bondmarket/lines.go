package bondmarket

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"bankrisk/internal/calc"
	"bankrisk/models/bondmarket"
	"bankrisk/models/catalog/internal/layers"
)

const (
	mostDots     = 2000
	mostFurthest = 8 // of each class
)

var durations = calc.Axis{Name: "Duration", Unit: calc.Years}

// scatter draws at most some number of quotes, evenly through their days, and their line over all their durations.
func scatter(quotes []bondmarket.Quote, line bondmarket.Regression, most int) (dots, fitted calc.Series) {
	dots.Style = calc.Dots
	shown := min(len(quotes), most)
	stride := float64(len(quotes)) / float64(shown)
	for i := range shown {
		// An even stride could pick the same bond every day, so each step is jittered.
		_, jitter := math.Modf(float64(i) * math.Phi)
		q := quotes[int(float64(i)*stride+jitter*math.Floor(stride))]
		dots.X = append(dots.X, q.Duration)
		dots.Y = append(dots.Y, q.Spread)
	}
	return dots, calc.Trace("", calc.Line, []float64{slices.Min(dots.X), slices.Max(dots.X)}, line.At)
}

func (m market) drawRegression() ([]calc.Plot, error) {
	quotes := m.byClass[m.chosenClass()].quotes
	line, ok := bondmarket.Regress(quotes)
	if !ok {
		return nil, calc.Refuse("regress", "leaves nothing to draw: %s", noLine)
	}
	dots, fitted := scatter(quotes, line, mostDots)
	dots.Name, dots.Muted, fitted.Name = "Quotes", true, "Fitted line"
	chart := calc.Plot{Title: layers.All[m.chosenClass()].Label, X: durations, Y: spreads, Series: []calc.Series{dots, fitted}}
	r, err := m.regression()
	switch {
	case err != nil:
		return nil, err
	case !r.ok:
		return calc.Plots(chart, calc.Plot{Title: "Coefficients", Absent: "There are none: " + r.whyNot() + "."})
	case r.names != nil || r.absorbed != "":
		chart.Remark = "The line is fitted without the controls. The table has the regression with them."
	}
	return calc.Plots(chart, r.table())
}

func (m market) drawLines() ([]calc.Plot, error) {
	chart := calc.Plot{Title: "Quotes and lines", X: durations, Y: spreads}
	lines := &calc.Table{Columns: []calc.Axis{
		{Name: "Class"}, {Name: "Quotes", Unit: calc.Count}, {Name: "Intercept", Unit: calc.BP}, {Name: "Per year of duration", Unit: calc.BP}, {Name: "Residual standard error", Unit: calc.BP},
	}}
	furthest := m.newFurthestTable()
	for class, layer := range layers.All {
		part := m.byClass[class]
		line, ok := bondmarket.Regress(part.quotes)
		if !ok {
			continue
		}
		dots, fitted := scatter(part.quotes, line, mostDots/2)
		dots.Name, fitted.Name = layer.Label, layer.Label
		chart.Series = append(chart.Series, dots, fitted)
		lines.Rows = append(lines.Rows, []calc.Value{{Text: layer.Label}, calc.Cell(float64(line.Observations)), calc.Cell(line.Intercept), calc.Cell(line.Slope), calc.Cell(line.ResidualSE)})
		for _, b := range m.furthest(part, line) {
			furthest.Rows = append(furthest.Rows, m.furthestRow(layer.Label, b, line))
		}
	}
	if chart.Series == nil {
		return calc.Plots(calc.Plot{Absent: "No class has a line, which needs at least three quotes with different durations."})
	}
	remark := "A positive distance is a spread above the line."
	if m.first < m.last && m.attribute("bond") != nil {
		remark += " Each row has the means of one bond's quotes. A bond that traded only while all spreads were high lies above the line for that reason."
	}
	return calc.Plots(chart, calc.Plot{Title: "The lines", Table: lines}, calc.Plot{Title: "Furthest from the lines", Table: furthest, Remark: remark})
}

// meanQuote is the mean of one bond's quotes.
type meanQuote struct {
	row              int32 // the first
	quotes           int
	duration, spread float64
}

// furthest returns the bonds that lie furthest from their line, on average. If the file does not identify the bonds, each quote stands alone.
func (m market) furthest(class subset, line bondmarket.Regression) []meanQuote {
	var means []meanQuote
	bonds, places := m.bondNumbers(class.rows), map[int]int{}
	for i, q := range class.quotes {
		place, isKnown := len(means), false
		if bonds != nil {
			if _, isKnown = places[bonds[i]]; !isKnown {
				places[bonds[i]] = place
			}
			place = places[bonds[i]]
		}
		if !isKnown {
			means = append(means, meanQuote{row: class.rows[i]})
		}
		b := &means[place]
		b.quotes++
		b.duration += (q.Duration - b.duration) / float64(b.quotes)
		b.spread += (q.Spread - b.spread) / float64(b.quotes)
	}
	distance := func(b meanQuote) float64 { return math.Abs(b.spread - line.At(b.duration)) }
	slices.SortFunc(means, func(a, b meanQuote) int {
		return cmp.Or(cmp.Compare(distance(b), distance(a)), cmp.Compare(a.row, b.row))
	})
	return means[:min(len(means), mostFurthest)]
}

func (m market) newFurthestTable() *calc.Table {
	t := &calc.Table{Columns: []calc.Axis{{Name: "Class"}, {Name: "Bond"}}}
	if m.attribute("issuer") != nil {
		t.Columns = append(t.Columns, calc.Axis{Name: "Issuer"})
	}
	t.Columns = append(t.Columns, durations, spreads, calc.Axis{Name: "On the line", Unit: calc.BP}, calc.Axis{Name: "Distance", Unit: calc.BP})
	return t
}

func (m market) furthestRow(class string, b meanQuote, line bondmarket.Regression) []calc.Value {
	name := "Line " + strconv.Itoa(m.table.Line(int(b.row)))
	if bonds := m.attribute("bond"); bonds != nil && bonds.at(b.row) != emptyLevel {
		name = bonds.at(b.row)
	}
	row := []calc.Value{{Text: class}, {Text: name}}
	if issuers := m.attribute("issuer"); issuers != nil {
		row = append(row, calc.Value{Text: issuers.at(b.row)})
	}
	fitted := line.At(b.duration)
	return append(row, calc.Cell(b.duration), calc.Cell(b.spread), calc.Cell(fitted), calc.Cell(b.spread-fitted))
}
