package e2e

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"bankrisk/web/browsertest"
)

// visitOnline is a visitor who keeps no offline copy.
var visitOnline = browsertest.Options{InitScript: browsertest.NoServiceWorker}

const (
	// visitSurface is the cheapest page with a 3-D surface.
	visitSurface = "merton/?figure=explore&explore=pd&x=vol&y=assets"

	// visitWorkers is an InitScript that lists a document's workers.
	visitWorkers = `window.workers = [];
		window.Worker = class extends Worker { constructor(...args) { super(...args); workers.push(this) } };`

	visitDrawn        = `document.querySelector(".chart[data-drawn=flat] canvas")`
	visitDrawnSurface = `document.querySelector(".chart[data-drawn=surface] canvas")`
	visitError        = `document.querySelector("main[data-state=error]")`
)

// visitNative returns an output as the native program computes it.
func visitNative(t *testing.T, id, query, key string) float64 {
	t.Helper()
	_, result := pageNative(t, id, query)
	return result.Values[key].Number
}

func visitWantClose(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*math.Abs(want)) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// visitWantPD waits for Merton's calculator, and wants the default probability of a query.
func visitWantPD(t *testing.T, frame browsertest.Frame, query string) {
	t.Helper()
	frame.Ready()
	visitWantClose(t, "pd at "+query, frame.Output("pd"), visitNative(t, "merton", query, "pd"))
}

// visitWantOnly fails the test if the tab has asked for anything outside the site.
func visitWantOnly(t *testing.T, tab *browsertest.Tab, site string) {
	t.Helper()
	for _, url := range tab.Requests() {
		if !strings.HasPrefix(url, site) && !strings.HasPrefix(url, "blob:") {
			t.Errorf("asked for %s", url)
		}
	}
}

// visitCourse opens a course page with the given content, on an origin of its own.
func visitCourse(t *testing.T, content string, options browsertest.Options) *browsertest.Tab {
	t.Helper()
	page := `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><body style="margin: 0">` + content
	host := browsertest.Serve(t, browsertest.Hosting{Files: fstest.MapFS{"index.html": {Data: []byte(page)}}})
	return browsertest.Open(t, host.URL, options)
}

// visitStrictFrame returns an iframe with an opaque origin.
func visitStrictFrame(url string) string {
	return fmt.Sprintf(`<iframe sandbox="allow-scripts" src="%s" width="800" height="850"></iframe>`, url)
}
