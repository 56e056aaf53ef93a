// Package batchtool is the tool that runs a calculator on each row of a file. Only the full program has it.
package batchtool

import (
	"context"
	"fmt"
	"slices"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/batchview"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/batch"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/batchjob"
	"bankrisk/web/app"
	"bankrisk/web/app/files"
)

const exampleName = "simulated-example.csv"

type tool struct {
	page  *app.Calculator
	store *files.Store
	state batchview.Batch

	running, adding app.Lane
	rows            *batchRows // of the batch that is running
}

// New returns the tool.
func New(c *app.Calculator, store *files.Store) app.Tool {
	t := &tool{page: c, store: store, state: batchview.Batch{Page: c.Page}}
	store.Serve(t)
	return app.Tool{
		ID: components.BatchID, Body: t.state.Body, Chart: t.chart, Toggled: t.toggled, Refresh: t.refresh, TableChanged: t.withdraw,
		Actions: []action.Row{
			action.BatchExample.Runs(t.loadExample),
			action.RunBatch.Runs(t.start),
			action.AcceptExamples.Runs(t.acceptExamples),
			action.FillBatch.Runs(t.fill),
			action.StopBatch.Runs(t.cancel),
			action.SortBatch.Runs(t.sortBy),
			action.SaveBatch.Runs(t.save),
			action.GroupBatch.Runs(t.groupBy),
			action.SaveTotals.Runs(t.saveTotals),
		},
	}
}

// refresh leaves the page ready while the rows are computed: its own results are final.
func (t *tool) refresh() (busy bool) {
	t.state.Working = t.running.Busy()
	return t.adding.Busy()
}

func (t *tool) toggled() {
	if t.state.Totals != nil {
		t.page.Redraw()
	}
	if _, loaded := t.store.Get(batchjob.FileKey); t.page.Open[components.BatchID] && !loaded {
		t.rehearse()
	}
}

// withdraw marks the results as out of date. They start from the page's inputs, and so from its table.
func (t *tool) withdraw() {
	t.cancel()
	t.state.Basis = calc.Values{}
}

// rehearse runs a row of the example on the workers, and drops the answers.
// A browser compiles code on its first use: better while the user looks for a file.
func (t *tool) rehearse() {
	c := t.page
	about := c.Subject()
	file := wasmworker.File{Key: batchjob.FileKey, ID: c.Browser.KeepFile(exampleBatch(about.In))}
	about.Files = append(about.Files, file)
	go func() {
		defer c.Browser.ForgetFile(file.ID)
		_ = c.Pool.Each(context.Background(), 2, func(ctx context.Context, _ int) error {
			_, _ = batchjob.Open.Do(ctx, c.Pool, about, batch.Options{})
			_, err := batchjob.Run.Do(ctx, c.Pool, about, batchjob.Rows{To: 1})
			return err
		})
	}()
}

func (t *tool) loadExample() {
	content := exampleBatch(t.page.Form.In)
	t.store.Load(batchjob.FileKey, app.Offered{ID: t.page.Browser.KeepFile(content), Name: exampleName, Size: int64(len(content))}, "")
}

func (t *tool) acceptExamples() {
	t.state.Accepted = true
	t.start()
}

// fill runs the batch with or without the page's value of an input in the empty cells of its column.
func (t *tool) fill(key string, box action.Input) {
	keys := slices.DeleteFunc(slices.Clone(t.state.Options.Fill), func(other string) bool { return other == key })
	if box.On() {
		keys = append(keys, key)
	}
	t.state.Options.Fill = keys
	t.start()
}

func (t *tool) start() {
	t.running.Stop()
	c, b := t.page, &t.state
	b.Results, t.rows = nil, nil
	b.Problem = ""
	b.Progress = 0
	b.SortBy = 0
	b.Asking, b.Refused = false, false
	b.Basis = c.Form.In
	t.addUp()
	file, ok := t.store.Get(batchjob.FileKey)
	if !ok {
		return
	}
	if c.Invalid() {
		b.Problem = "Correct the page's inputs first. The batch uses them for every input that the file leaves out."
		return
	}
	about, options, accepted := c.Subject(), b.Options, b.Accepted
	options.Version, options.Sheet = c.Version, file.Sheet
	about.Files = append(about.Files, file.File)
	for _, named := range t.store.WithPrefix(batchjob.RowFilesKey) {
		about.Files = append(about.Files, named.File)
	}
	c.Run(&t.running, func(ctx context.Context, show func(func())) {
		plan, err := batchjob.Open.Do(ctx, c.Pool, about, options)
		if err == nil && plan.Examples != nil && !accepted {
			show(func() { b.Plan, b.Asking = &plan, true })
			return
		}
		rows := &batchRows{total: plan.Rows, size: 4, chunks: map[int]*batch.Chunk{}}
		if err == nil {
			show(func() { b.Plan, t.rows = &plan, rows })
			err = rows.compute(ctx, c.Pool, about, options, app.Meter(show, &b.Progress))
		}
		show(func() {
			t.rows = nil
			switch {
			case err != nil:
				b.Problem = widget.Sentence(b.Words().Error(err))
			case plan.Preview.Refusal != nil:
				b.Refused = true
			default:
				b.Results = rows.results()
				t.addUp()
			}
		})
	})
}

// cancel keeps the rows that are done.
func (t *tool) cancel() {
	t.running.Stop()
	if t.rows != nil {
		t.state.Results, t.rows = t.rows.results(), nil
		t.addUp()
	}
}

// sortBy sorts by a column, from 1. If the rows rise by that one already, they fall.
func (t *tool) sortBy(column int) {
	b := &t.state
	if b.Results == nil || column < 1 || column > len(b.Plan.Columns) {
		return
	}
	b.Falling = b.SortBy == column && !b.Falling
	b.SortBy = column
	b.Results = b.Results.Sorted(b.Plan.Columns, column-1, b.Falling)
	t.page.Pages[batchview.RowsID] = 0
}

// maySave reports whether the batch belongs to the page's inputs, and tells the user if it does not.
func (t *tool) maySave() bool {
	if t.state.Outdated() {
		t.page.Notify("The batch is out of date. To save it, run it again or restore the inputs.")
	}
	return !t.state.Outdated()
}

func (t *tool) save() {
	c, b := t.page, &t.state
	if b.Results == nil || !t.maySave() {
		return
	}
	name := c.Calc.ID + "-batch.csv"
	if !b.Whole() {
		name = fmt.Sprintf("%s-batch-first-%d-of-%d-rows.csv", c.Calc.ID, b.Results.Len(), b.Plan.Rows)
	}
	header, lines := b.Results.CSV(b.Plan.Header, b.Plan.Rows)
	c.Browser.Download(name, slices.Concat([][]byte{sheet.CSV([][]string{header})}, lines)...)
}
