package e2e

import (
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"bankrisk/web/browsertest"
)

func TestALinkRestoresTheWholeView(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	p.Set("face", "90")
	p.Set("drift", "8")
	p.press("figure", "explore")
	p.fill(pageControl("axis", "y"), "none")
	p.fill(pageControl("axis", "x"), "rate")
	p.fill(pageControl("axis-end", "x to"), "7.5")
	p.fill(pageControl("explore"), "spread")
	p.unfold("export")
	view := func() string {
		return p.value(`[...document.querySelectorAll("#inputs [name], #stage :is(select, input), #tabs [aria-pressed=true], .chart")].map(e => e.value || e.ariaLabel || e.textContent)`)
	}
	want, shared := view(), p.value(`document.getElementById("snippet-link").value`)
	pageWantIn(t, "the view", want, "Explore,spread,rate,", ",7.5,none,Chart of Credit spread over")
	for _, again := range []func(){func() { p.Do(chromedp.Reload()) }, func() { p.Navigate(shared) }} {
		again()
		p.wantResults("merton", "face=90&drift=0.08")
		if got := view(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestBackUndoesOneGesture(t *testing.T) {
	p := openCalcPage(t, "merton/")
	p.Click("[name=face]")
	p.Keys(kb.End + kb.Backspace + kb.Backspace)
	p.settle()
	p.Keys("15" + kb.Tab)
	p.settle()
	p.press("figure", "term-structure")
	p.Set("vol", "oops")
	p.wantOutOfDate()
	for _, step := range []struct {
		by           int
		face, figure string
	}{{-1, "115", "Term structures"}, {-1, "115", "Payoffs"}, {-1, "100", "Payoffs"}, {2, "115", "Term structures"}} {
		p.Eval(pageJS(`new Promise(resolve => { addEventListener("popstate", () => setTimeout(resolve)); history.go(%v) })`, step.by), nil)
		p.wantResults("merton", "face="+step.face)
		p.wantFields("face", step.face, "vol", "20")
		p.wantText("#tabs [aria-pressed=true]", step.figure)
	}
}

// pageWatcher notes each default probability that a frame has shown.
const pageWatcher = `window.shown = new Set();
(function watch() {
	const output = document.querySelector("output[data-key=pd]");
	if (output?.checkVisibility({visibilityProperty: true})) shown.add(output.textContent);
	requestAnimationFrame(watch);
})()`

const pageTwoFrames = `new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)))`

// openWithoutWASM opens a page whose programs arrive only when release is called.
func openWithoutWASM(t *testing.T, path string) (p calcPage, release func()) {
	gate := make(chan struct{})
	hosting := browsertest.Hosting{Middleware: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, ".wasm") {
				select {
				case <-gate:
				case <-r.Context().Done():
				}
			}
			next.ServeHTTP(w, r)
		})
	}}
	p = startCalcPage(t, path, hosting, browsertest.Options{InitScript: pageWatcher})
	p.Eval(pageTwoFrames, nil)
	return p, sync.OnceFunc(func() { close(gate) })
}

func TestDefaultNumbersNeverShowUnderAnotherLink(t *testing.T) {
	t.Parallel()
	p, release := openWithoutWASM(t, "merton/?vol=0.3")
	if got := p.OutputText("pd"); got != "" || p.count("main[data-state=busy]") != 1 {
		t.Errorf("before the program arrives, pd = %q", got)
	}
	release()
	p.wantResults("merton", "vol=0.3")
	p.Eval(pageTwoFrames, nil)
	var shown []string
	p.Eval(`[...shown].filter(text => text !== "…")`, &shown)
	if !slices.Equal(shown, []string{p.Text("output[data-key=pd]")}) {
		t.Errorf("the page has shown %q", shown)
	}
}

func TestTextTypedBeforeTheProgramArrivesIsKept(t *testing.T) {
	p, release := openWithoutWASM(t, "merton/")
	p.wantText("output[data-key=pd]", "3.345")
	p.Click("[name=vol]")
	p.Keys(kb.Home + kb.Delete + "3")
	if got := p.Text("output[data-key=pd]"); got != "…" {
		t.Errorf("the default result %s stands beside another input", got)
	}
	release()
	p.wantResults("merton", "vol=0.3")
	p.Keys("5,")
	p.wantResults("merton", "vol=0.35")
	p.wantFields("vol", "35,0")
}
