package full

import (
	"context"
	"sync"

	"bankrisk/components"
	"bankrisk/components/widget"
	"bankrisk/internal/tools/replicate"
	"bankrisk/wasmworker"
	"bankrisk/web/app"
)

// replicateAll computes the rows of the replication page again, and shows them.
func replicateAll(browser app.Browser, claims []app.Claims) {
	screen, pool := app.NewScreen(browser), wasmworker.NewPool(browser.Surroundings().Cores, browser.SpawnModel)
	var jobs []wasmworker.ClaimArgs
	for _, c := range claims {
		for i := range c.Count {
			jobs = append(jobs, wasmworker.ClaimArgs{Calculator: c.Calculator, Index: i})
		}
	}
	var page components.Replication
	var mu sync.Mutex
	progress := app.Meter(func(change func()) {
		mu.Lock()
		defer mu.Unlock()
		change()
		screen.Patch(page.Status())
	}, &page.Progress)
	browser.SetState("busy", "", false, true)

	rows := make([]replicate.Row, len(jobs))
	err := pool.Each(context.Background(), len(jobs), app.Counted(len(jobs), progress, func(ctx context.Context, i int) (err error) {
		rows[i], err = wasmworker.CheckClaim.Do(ctx, pool, wasmworker.Subject{}, jobs[i])
		return err
	}))
	state := "ready"
	if err != nil {
		page.Problem, state = widget.Sentence(err.Error()), "error"
	} else {
		page.Rows, page.Live = rows, true
	}
	screen.Patch(page.Regions()...)
	browser.SetState(state, "", false, true)
}
