package app

import (
	"context"
	"sync"

	"bankrisk/components"
	"bankrisk/internal/tools/replicate"
	"bankrisk/wasmworker"
)

// replicateAll computes the rows of the replication page again, and shows them.
func replicateAll(s screen, pool *wasmworker.Pool, claims []Claims) {
	var jobs []wasmworker.ClaimArgs
	for _, c := range claims {
		for i := range c.Count {
			jobs = append(jobs, wasmworker.ClaimArgs{Calculator: c.Calculator, Index: i})
		}
	}
	var page components.Replication
	var mu sync.Mutex
	progress := meter(func(change func()) {
		mu.Lock()
		defer mu.Unlock()
		change()
		s.patch(page.Status())
	}, &page.Progress)
	s.browser.SetState("busy", "", false, true)

	rows := make([]replicate.Row, len(jobs))
	err := pool.Each(context.Background(), len(jobs), counted(len(jobs), progress, func(ctx context.Context, i int) (err error) {
		rows[i], err = wasmworker.CheckClaim.Do(ctx, pool, wasmworker.Subject{}, jobs[i])
		return err
	}))
	state := "ready"
	if err != nil {
		page.Problem, state = components.Sentence(err.Error()), "error"
	} else {
		page.Rows, page.Live = rows, true
	}
	s.patch(page.Regions()...)
	s.browser.SetState(state, "", false, true)
}
