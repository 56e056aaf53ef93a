package app

import (
	"context"
	"strconv"
	"time"

	"bankrisk/components/sheet"
	"bankrisk/internal/tools/batch"
)

func (a *app) actOnTotals(e Event) {
	switch b := &a.Batch; {
	case e.Action == "group-batch" && e.Final:
		b.By, _ = strconv.Atoi(e.Value)
		b.ByChosen = true
		a.addUp()
	case e.Action == "save-totals" && b.Totals != nil && a.maySaveBatch():
		a.browser.Download(a.Calc.ID+"-totals.csv", sheet.CSV(batch.Records(*b.Totals, b.Plan.Origin.Totalled(b.Plan.Columns, b.By-1))))
	case e.Action == "toggle" && e.Arg == "batch":
		a.board.dirty = a.board.dirty || b.Totals != nil
	}
}

// addUp totals a batch that has all its rows. A long one leaves the browser its turns.
func (a *app) addUp() {
	b := &a.Batch
	a.totals.stop()
	if b.Totals = nil; !b.Whole() || !batch.HasTotals(a.Calc) {
		return
	}
	if !b.ByChosen || b.By > len(b.Plan.Columns) {
		column, _ := batch.FindColumn(b.Plan.Columns, a.Calc.GroupBy)
		b.By = column + 1
	}
	totals, results := batch.NewTotals(b.Plan.Columns, b.By-1), b.Results.Chunks()
	a.run(&a.totals, func(ctx context.Context, show func(func())) {
		for i := 0; i < len(results) && ctx.Err() == nil; i++ {
			if totals.Add(results[i]); i%5 == 4 {
				time.Sleep(time.Millisecond)
			}
		}
		table := totals.Table()
		show(func() { b.Totals, a.board.dirty, a.Sheets["totals"] = &table, true, 0 })
	})
}
