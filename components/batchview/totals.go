package batchview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/batch"
	"bankrisk/internal/tools/wording"
)

// TotalsChartID is the id of the element that holds the chart of a batch's totals.
const TotalsChartID = "chart-totals"

// Totals are those of a batch, with what the page shows of them.
type Totals struct {
	Sums     *batch.Totals
	Table    calc.Table
	Warnings []calc.Note
}

// TotalsChart returns the bars of the first few sums for the largest groups, while the page shows them.
func (b *Batch) TotalsChart() (c chart.Chart, shown bool) {
	const most, mostSeries = 12, 4
	if b.Totals == nil || !b.Page.Open[components.BatchID] || len(b.Totals.Table.Rows) < 3 || !b.Totals.Sums.HasSums() {
		return c, false
	}
	t := b.labelledTotals()
	rows := t.Rows[:len(t.Rows)-1]
	slices.SortStableFunc(rows, func(a, b []calc.Value) int {
		return cmp.Compare(a[batch.FirstTotal].Number, b[batch.FirstTotal].Number)
	})
	plot := calc.Plot{X: calc.Axis{Name: "Sum", Unit: calc.Money}}
	if len(rows) > most {
		rows = rows[len(rows)-most:]
		plot.X.Name = fmt.Sprint("Sum, for the ", most, " largest groups")
	}
	plot.X.Name = b.withScale(plot.X.Name, calc.Money)
	for _, row := range rows {
		plot.Y.Categories = append(plot.Y.Categories, calc.Quote(row[0].Text))
	}
	for i, column := range t.Columns {
		s := calc.Series{Name: column.Name, Style: calc.Bars}
		for k, row := range rows {
			if row[i].Missing == "" {
				s.X = append(s.X, row[i].Number)
				s.Y = append(s.Y, float64(k))
			}
		}
		if column.Unit == calc.Money && len(plot.Series) < mostSeries {
			plot.Series = append(plot.Series, s)
		}
	}
	c = chart.Of([]calc.Plot{plot}, nil, true)[0]
	return c, c.Empty() == ""
}

func (b *Batch) totals() g.Node {
	columns := []calc.Option{{Value: "0", Label: "Nothing"}}
	for i, column := range b.Plan.Columns {
		isCategory := column.Holds == batch.Result && !isNumber(column)
		if (column.Holds == batch.Copied || isCategory) && len(columns) <= widget.MostColumns {
			columns = append(columns, calc.Option{Value: strconv.Itoa(i + 1), Label: calc.Quote(b.columnName(i))})
		}
	}
	bars, shown := b.TotalsChart()
	return h.Div(h.ID("batch-totals"), h.H3(g.Text("Totals")),
		h.Div(h.Class("controls"), widget.Chooser("Grouped by", action.GroupBatch.Source(), columns, strconv.Itoa(b.By)), g.If(b.Totals != nil, widget.Button("Save the totals", action.SaveTotals, widget.Unavailable(b.Outdated())))),
		widget.Problem(b.TotalsProblem), g.If(b.Totals == nil && b.TotalsProblem == "", widget.Progress("Adding up", 0)),
		g.Iff(b.Totals != nil, func() g.Node {
			return g.Group{
				g.If(b.Results.Failed > 0, widget.Warning("The totals leave out "+calc.CountRows(b.Results.Failed)+" with an error.")),
				widget.Notes(b.Words(), b.Totals.Warnings),
				b.Page.Pages.Table(TotalsID, "the totals", b.scaledTotals()), widget.Hint("Amounts are added up. Each mean is weighted: a result that is a share of an amount has that amount as its weight."),
			}
		}),
		g.Iff(shown, func() g.Node {
			return h.Div(h.ID(TotalsChartID), h.Class("chart"), h.Role("img"), h.Aria("label", bars.Summary()))
		}),
		h.H3(g.Text("Rows")))
}

// scaledTotals returns the labelledTotals with their scale in each heading of money. The chart has it on its axis.
func (b *Batch) scaledTotals() calc.Table {
	t := b.labelledTotals()
	for i, column := range t.Columns {
		t.Columns[i].Name = b.withScale(column.Name, column.Unit)
	}
	return t
}

// labelledTotals returns a copy of the totals. If they are grouped by a result, it has the labels of that result and its values.
func (b *Batch) labelledTotals() calc.Table {
	t := calc.Table{Columns: slices.Clone(b.Totals.Table.Columns), Rows: slices.Clone(b.Totals.Table.Rows)}
	if b.By == 0 {
		t.Columns[0].Name = "Group"
		return t
	}
	output := b.Plan.Columns[b.By-1].Output
	if output == nil {
		return t
	}
	t.Columns[0].Name = output.Label
	for i, row := range t.Rows {
		t.Rows[i] = slices.Clone(row)
		t.Rows[i][0].Text = wording.Value(calc.Input{Kind: output.Kind, Options: output.Options}, row[0].Text)
	}
	return t
}
