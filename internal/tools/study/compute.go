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
	var mu sync.Mutex
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(crew.Size())
	for i := 0; i < len(banks) && inner.Err() == nil; i++ {
		group.Go(func() error {
			mu.Lock()
			own := ask
			mu.Unlock()
			own.Bank = banks[i]
			part, err := crew.Rows(inner, own)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			ask.Learned, part.Learned = append(ask.Learned, part.Learned...), nil
			return done(i, part)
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
