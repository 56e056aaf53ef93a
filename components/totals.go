package components

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/batch"
)

// TotalsChartID is the id of the element that holds the chart of a batch's totals.
const TotalsChartID = "chart-totals"

// TotalsChart returns the bars of the first few sums for the largest groups, while the page shows them.
func (p *Page) TotalsChart() (c chart.Chart, shown bool) {
	const most = 12
	t := p.Batch.Totals
	if t == nil || !p.Open["batch"] || len(t.Rows) < 3 || len(t.Columns) <= batch.FirstTotal {
		return c, false
	}
	rows := slices.Clone(t.Rows[:len(t.Rows)-1])
	slices.SortStableFunc(rows, func(a, b []calc.Value) int {
		return cmp.Compare(a[batch.FirstTotal].Number, b[batch.FirstTotal].Number)
	})
	plot := calc.Plot{X: calc.Axis{Name: "Sum", Unit: calc.Money}}
	if len(rows) > most {
		rows, plot.X.Name = rows[len(rows)-most:], fmt.Sprint("Sum, for the ", most, " largest groups")
	}
	for _, row := range rows {
		plot.Y.Categories = append(plot.Y.Categories, calc.Quote(row[0].Text))
	}
	for i, column := range t.Columns {
		s := calc.Series{Name: column.Name, Style: calc.Bars}
		for k, row := range rows {
			if row[i].Missing == "" {
				s.X, s.Y = append(s.X, row[i].Number), append(s.Y, float64(k))
			}
		}
		if column.Unit == calc.Money && len(plot.Series) < 4 {
			plot.Series = append(plot.Series, s)
		}
	}
	c = chart.Of([]calc.Plot{plot}, nil, true)[0]
	return c, c.Empty() == ""
}

func (p *Page) batchTotals() g.Node {
	b := p.Batch
	columns := []calc.Option{{Value: "0", Label: "Nothing"}}
	for i, column := range b.Plan.Columns[:len(b.Plan.Columns)-2] {
		if (column.Output == nil || column.Output.Kind != calc.Number) && len(columns) <= mostColumns {
			columns = append(columns, calc.Option{Value: strconv.Itoa(i + 1), Label: cmp.Or(calc.Quote(column.Name), "Column "+strconv.Itoa(i+1))})
		}
	}
	bars, shown := p.TotalsChart()
	return h.Div(h.ID("batch-totals"), h.H3(g.Text("Totals")),
		h.Div(h.Class("controls"), chooser("Grouped by", "group-batch", "", columns, strconv.Itoa(b.By)), g.If(b.Totals != nil, button("Save the totals", "save-totals", "", unavailable(p.BatchOutdated())))),
		g.If(b.Totals == nil, progress("Adding up", 0)),
		g.Iff(b.Totals != nil, func() g.Node {
			return g.Group{
				g.If(b.Results.Failed > 0, noteList([]calc.Note{{Warning: true, Text: fmt.Sprintf("The totals leave out the %d rows with an error.", b.Results.Failed)}})),
				p.dataTable("totals", "the totals", *b.Totals), hint("Amounts are sums. Means are weighted by the amount that they are a share of."),
			}
		}),
		g.Iff(shown, func() g.Node {
			return h.Div(h.ID(TotalsChartID), h.Class("chart"), h.Role("img"), h.Aria("label", bars.Summary()))
		}),
		h.H3(g.Text("Rows")))
}
