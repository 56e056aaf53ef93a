package full

import (
	"context"
	"slices"
	"sync"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/replicationview"
	"bankrisk/components/widget"
	"bankrisk/internal/tools/replicate"
	"bankrisk/wasmworker"
	"bankrisk/web/app"
)

// replication is the event loop of the replication page.
type replication struct {
	browser app.Browser
	screen  app.Screen

	mu   sync.Mutex
	page replicationview.Page
}

// startReplication computes the page's rows and verdicts again, and shows them.
func startReplication(browser app.Browser, data app.Data) {
	r := &replication{browser: browser, screen: app.NewScreen(browser)}
	r.page = replicationview.Page{Papers: data.Replication.Papers, Version: data.Version, Open: map[string]bool{}}
	browser.SetState("busy", "", false, true)
	actions := action.Table{}
	actions.Add(action.ShowData.Runs(r.toggle), action.Copy.Runs(r.copySnippet))
	act := func(e action.Event) { _ = actions.Run(e) } // the scripts also send events for which this page has no use
	for _, e := range browser.Surroundings().Early {
		act(e)
	}
	browser.Listen(act)
	go r.compute(data.Replication)
}

// update changes the page, and shows it. Until the rows are computed it shows only the status, as the rest is pre-rendered.
func (r *replication) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	if r.page.Live {
		r.screen.Patch(r.page.Regions()...)
	} else {
		r.screen.Patch(r.page.Status())
	}
}

func (r *replication) toggle(id string) { r.update(func() { r.page.Open[id] = !r.page.Open[id] }) }

// copySnippet puts a table's LaTeX on the clipboard, and selects it: that shows what was copied, and serves where the page has no clipboard.
func (r *replication) copySnippet(id string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	snippets := r.page.Snippets()
	if i := slices.IndexFunc(snippets, func(s components.Snippet) bool { return s.ID == id }); i >= 0 {
		r.browser.Select(components.SnippetID(id))
		go r.browser.Copy(snippets[i].Text())
	}
}

func (r *replication) compute(asked app.Replication) {
	pool := wasmworker.NewPool(r.browser.Surroundings().Cores, r.browser.SpawnModel)
	var claims []wasmworker.ClaimArgs
	for _, c := range asked.Claims {
		for i := range c.Count {
			claims = append(claims, wasmworker.ClaimArgs{Calculator: c.Calculator, Index: i})
		}
	}
	rows := make([]replicate.Row, len(claims))
	judged := make([]replicate.Judged, asked.Conclusions)
	jobs := len(rows) + len(judged)
	err := pool.Each(context.Background(), jobs, app.Counted(jobs, app.Meter(r.update, &r.page.Progress), func(ctx context.Context, i int) (err error) {
		if i < len(judged) {
			judged[i], err = wasmworker.Judge.Do(ctx, pool, wasmworker.Subject{}, i)
		} else {
			rows[i-len(judged)], err = wasmworker.CheckClaim.Do(ctx, pool, wasmworker.Subject{}, claims[i-len(judged)])
		}
		return err
	}))
	state := "ready"
	r.update(func() {
		if err != nil {
			r.page.Problem, state = widget.Sentence(err.Error()), "error"
			return
		}
		r.page.Rows, r.page.Judged, r.page.Live = rows, judged, true
	})
	r.browser.SetState(state, "", false, true)
}
