package batchtool

import (
	"context"
	"sync"

	"bankrisk/internal/tools/batch"
	"bankrisk/wasmworker"
	"bankrisk/wasmworker/batchjob"
)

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
			from += rows.Len()
			if from == to {
				from, to = r.take()
			}
		}
		return nil
	})
}

func (r *batchRows) take() (from, to int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	from = r.next
	r.next = min(r.next+r.size, r.total)
	return from, r.next
}

// store keeps an answer, fits the chunks' size to it, and returns the share of rows done.
func (r *batchRows) store(from, to int, rows *batch.Chunk) float64 {
	r.mu.Lock()
	defer r.mu.Unlock()
	n := rows.Len()
	r.chunks[from] = rows
	r.done += n
	if n < to-from {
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
