package batchtool

import (
	"context"
	"slices"
	"strconv"
	"time"

	"bankrisk/components/action"
	"bankrisk/components/batchview"
	"bankrisk/components/chart"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/tools/batch"
)

func (t *tool) chart() (id string, c chart.Chart, shown bool) {
	c, shown = t.state.TotalsChart()
	return batchview.TotalsChartID, c, shown
}

func (t *tool) groupBy(in action.Input) {
	if column, err := strconv.Atoi(in.Value); err == nil && column >= 0 && in.Final {
		t.state.By, t.state.ByChosen = column, true
		t.addUp()
	}
}

func (t *tool) saveTotals() {
	b := &t.state
	if b.Totals != nil && t.maySave() {
		records := slices.Collect(b.Totals.Sums.Records(b.Plan.Origin.Totalled(b.Plan.Columns, b.By-1)))
		t.page.Browser.Download(t.page.Calc.ID+"-totals.csv", sheet.CSV(records))
	}
}

// rowsPerTurn is how many rows are added up before the browser gets a turn.
const rowsPerTurn = 20_000

// addUp totals a batch that has all its rows.
func (t *tool) addUp() {
	c, b := t.page, &t.state
	t.adding.Stop()
	b.Totals, b.TotalsProblem = nil, ""
	if !b.Whole() || !batch.HasTotals(c.Calc) {
		return
	}
	if !b.ByChosen || b.By > len(b.Plan.Columns) {
		column, _ := batch.FindColumn(b.Plan.Columns, c.Calc.GroupBy)
		b.By = column + 1
	}
	totals, chunks := batch.NewTotals(b.Plan.Columns, b.By-1), b.Results.Chunks()
	c.Run(&t.adding, func(ctx context.Context, show func(func())) {
		rows := 0
		for i := 0; i < len(chunks) && ctx.Err() == nil; i++ {
			if err := totals.Add(chunks[i]); err != nil {
				show(func() { b.TotalsProblem = widget.Sentence(b.Words().Error(err)) })
				return
			}
			rows += chunks[i].Len()
			if rows >= rowsPerTurn {
				rows = 0
				time.Sleep(time.Millisecond)
			}
		}
		shown := &batchview.Totals{Sums: totals, Table: totals.Table(), Warnings: totals.Warnings()}
		show(func() {
			b.Totals, c.Pages[batchview.TotalsID] = shown, 0
			c.Redraw()
		})
	})
}
