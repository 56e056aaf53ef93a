package app

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"

	"bankrisk/components"
	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/batch"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/batchjob"
)

const exampleBatchName = "simulated-example.csv"

func (a *app) actOnBatch(e Event, n int) {
	b := &a.Batch
	switch e.Action {
	case "batch-example":
		content := exampleBatch(a.Form.In)
		a.load(batchjob.FileKey, offered{a.browser.KeepFile(content), exampleBatchName, int64(len(content))}, "")
	case "toggle":
		if _, loaded := a.files[batchjob.FileKey]; e.Arg == "batch" && a.Open[e.Arg] && !loaded {
			a.rehearseBatch()
		}
	case "run-batch":
		a.startBatch()
	case "accept-examples":
		b.Accepted = true
		a.startBatch()
	case "stop-batch":
		if a.batch.stop(); b.Results == nil && a.rows != nil {
			b.Results = a.rows.results()
		}
	case "sort-batch":
		if b.Results != nil {
			b.Results, a.Sheets["batch"] = b.Results.Sorted(b.Plan.Columns, n-1, b.Sort == n), 0
			b.Sort = map[bool]int{false: n, true: -n}[b.Sort == n]
		}
	case "save-batch":
		if b.Results != nil && a.maySaveBatch() {
			a.saveBatch()
		}
	}
}

// maySaveBatch reports whether the batch belongs to the page's inputs, and tells the user if it does not.
func (a *app) maySaveBatch() bool {
	if a.BatchOutdated() {
		a.notify("The batch is out of date. To save it, run it again or restore the inputs.")
	}
	return !a.BatchOutdated()
}

func (a *app) saveBatch() {
	b := &a.Batch
	name := a.Calc.ID + "-batch.csv"
	header, lines := b.Results.CSV(b.Plan.Header, b.Plan.Rows)
	if !b.Whole() {
		name = fmt.Sprintf("%s-batch-first-%d-of-%d-rows.csv", a.Calc.ID, b.Results.Len(), b.Plan.Rows)
	}
	a.browser.Download(name, slices.Concat([][]byte{sheet.CSV([][]string{header})}, lines)...)
}

// rehearseBatch runs a row of the example on the workers, and drops the answers.
// A browser compiles code on its first use: better while the user looks for a file.
func (a *app) rehearseBatch() {
	about := a.subject(a.Form.In)
	file := wasmworker.File{Key: batchjob.FileKey, ID: a.browser.KeepFile(exampleBatch(about.In))}
	about.Files = append(about.Files, file)
	go func() {
		defer a.browser.ForgetFile(file.ID)
		_ = a.pool.Each(context.Background(), 2, func(ctx context.Context, _ int) error {
			_, _ = batchjob.Open.Do(ctx, a.pool, about, batch.Options{})
			_, err := batchjob.Run.Do(ctx, a.pool, about, batchjob.Rows{To: 1})
			return err
		})
	}()
}

// exampleBatch returns a small file in which Explore's inputs are drawn at random around their values.
func exampleBatch(in calc.Values) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	rows := [][]string{{"case"}}
	for i := range 12 {
		rows = append(rows, []string{"simulated " + strconv.Itoa(i+1)})
	}
	explore := in.Calculator().Explore
	for _, v := range in.Variables() {
		if v.Key != explore.X && v.Key != explore.Y {
			continue
		}
		span, _ := in.Complete(calc.Over(v.Key))
		if !v.Given {
			v.Value = (span.From + span.To) / 2
		}
		rows[0] = append(rows[0], v.Key)
		for i := 1; i < len(rows); i++ {
			x := number.Round((2*v.Value+span.From+(span.To-span.From)*random.Float64())/3, 3)
			if v.Unit == calc.Count {
				x = math.Round(x)
			}
			rows[i] = append(rows[i], number.Exact(x))
		}
	}
	return sheet.CSV(rows)
}

func (a *app) startBatch() {
	a.batch.stop()
	b := &a.Batch
	b.Results, b.Problem, b.Progress, b.Sort, b.Basis, a.rows = nil, "", 0, 0, a.Form.In, nil
	b.Asking = false
	a.addUp()
	file, ok := a.files[batchjob.FileKey]
	if !ok {
		return
	}
	if a.Invalid() {
		b.Problem = "Correct the page's inputs first: the rows take from them what the file leaves out."
		return
	}
	about, options, accepted := a.subject(a.Form.In), b.Options, b.Accepted
	about.Files = append(about.Files, file.File)
	options.Version, options.Sheet = a.Version, a.Files[batchjob.FileKey].Sheet
	for _, key := range slices.Sorted(maps.Keys(a.files)) {
		if strings.HasPrefix(key, batchjob.RowFilesKey) {
			about.Files = append(about.Files, a.files[key].File)
		}
	}
	a.run(&a.batch, func(ctx context.Context, show func(func())) {
		plan, err := batchjob.Open.Do(ctx, a.pool, about, options)
		if err == nil && plan.Examples != nil && !accepted {
			show(func() { b.Plan, b.Asking = &plan, true })
			return
		}
		rows := &batchRows{total: plan.Rows, size: 4, chunks: map[int]*batch.Chunk{}}
		if err == nil {
			show(func() { b.Plan, a.rows = &plan, rows })
			err = rows.compute(ctx, a.pool, about, options, meter(show, &b.Progress))
		}
		show(func() {
			if err != nil {
				b.Problem = components.Sentence(err.Error())
			} else if plan.Preview.Refusal == nil {
				b.Results = rows.results()
				a.addUp()
			}
			a.rows = nil
		})
	})
}

// batchRows hands out a batch's rows in chunks, and collects the answers.
type batchRows struct {
	mu                      sync.Mutex
	total, next, size, done int
	chunks                  map[int]*batch.Chunk // by their first row
}

func (r *batchRows) compute(ctx context.Context, pool *wasmworker.Pool, about wasmworker.Subject, options batch.Options, progress func(float64)) error {
	return pool.Each(ctx, wasmworker.MaxWorkers, func(ctx context.Context, _ int) error {
		for from, to := r.take(); from < to; {
			rows, err := batchjob.Run.Do(ctx, pool, about, batchjob.Rows{Options: options, From: from, To: to})
			if err != nil {
				return err
			}
			progress(r.store(from, to, rows))
			if from += rows.Len(); from == to {
				from, to = r.take()
			}
		}
		return nil
	})
}

func (r *batchRows) take() (from, to int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	from, r.next = r.next, min(r.next+r.size, r.total)
	return from, r.next
}

// store keeps an answer, fits the chunks' size to it, and returns the share of rows done.
func (r *batchRows) store(from, to int, rows *batch.Chunk) float64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	n := rows.Len()
	if r.chunks[from], r.done = rows, r.done+n; n < to-from {
		r.size = n
	} else if n >= r.size {
		r.size = 2 * n
	}
	return float64(r.done) / float64(r.total)
}

// results returns the rows from the first up to the first that is missing.
func (r *batchRows) results() *batch.Results {
	r.mu.Lock()
	defer r.mu.Unlock()
	results := &batch.Results{}
	for rows, ok := r.chunks[0]; ok; rows, ok = r.chunks[results.Len()] {
		results.Append(rows)
	}
	return results
}
