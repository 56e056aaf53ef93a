package study

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
)

// Compute has the crew compute the banks' rows. It calls done with each part, one at a time but in any order.
func Compute(ctx context.Context, crew Crew, banks []dataset.Bank, ask RowsAsked, done func(bank int, part Part) error) error {
	askFor := func(bank int) RowsAsked {
		own := ask
		own.Bank = banks[bank]
		return own
	}
	return computeEach(ctx, crew, len(banks), askFor, done)
}

// computeEach is Compute for any request of each bank. It adds what the parts so far have learned.
func computeEach(ctx context.Context, crew Crew, banks int, askFor func(bank int) RowsAsked, done func(bank int, part Part) error) error {
	var mu sync.Mutex
	var learned []byte
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(2 * crew.Size()) // a worker finds its next bank waiting, while the page takes its last answer
	for bank := 0; bank < banks && inner.Err() == nil; bank++ {
		group.Go(func() error {
			ask := askFor(bank)
			mu.Lock()
			ask.Learned = learned
			mu.Unlock()
			part, err := crew.Rows(inner, ask)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			learned = append(learned, part.Learned...)
			part.Learned = nil
			return done(bank, part)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Whole computes all banks of the data that the crew has loaded last.
func Whole(ctx context.Context, crew Crew, t *calc.Tabular, data *Data, ask RowsAsked) (*Results, error) {
	results := NewResults(t, data.Banks, ask.Outputs)
	return results, Compute(ctx, crew, data.Banks, ask, func(i int, part Part) error {
		results.Add(i, ask.Outputs, part)
		return nil
	})
}
