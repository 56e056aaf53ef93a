package e2e

import (
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"bankrisk/web/browsertest"
)

const fullRanExample = `document.getElementById("batch-status")?.textContent.startsWith("12 rows computed, 0 with")`

func fullIsAsked(url string) bool { return strings.HasPrefix(path.Base(url), "full-") }

// fullHosting answers the requests for the full program with a function, unless that reports false.
func fullHosting(answer func(http.ResponseWriter, *http.Request) bool) browsertest.Hosting {
	return browsertest.Hosting{Middleware: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if !fullIsAsked(r.URL.Path) || r.Method != http.MethodGet || !answer(w, r) {
				next.ServeHTTP(w, r)
			}
		})
	}}
}

// fullInHalves sends half of the full program, and the rest once the channel is closed.
func fullInHalves(t *testing.T, rest <-chan struct{}) browsertest.Hosting {
	return fullHosting(func(w http.ResponseWriter, r *http.Request) bool {
		content, err := fs.ReadFile(browsertest.Built(t), "assets/"+path.Base(r.URL.Path))
		if err != nil {
			return false
		}
		w.Header().Set("Content-Type", "application/wasm")
		_, _ = w.Write(content[:len(content)/2]) // the page shows any failure
		_ = http.NewResponseController(w).Flush()
		select {
		case <-rest:
			_, _ = w.Write(content[len(content)/2:])
		case <-r.Context().Done():
		}
		return true
	})
}

func TestTheFullProgramLoadsWithProgressAndKeepsWhatWasEntered(t *testing.T) {
	t.Parallel()
	rest := make(chan struct{})
	p := startCalcPage(t, "merton/?figure=explore&x=vol&y=assets", fullInHalves(t, rest), browsertest.Options{})
	p.settle()
	p.WaitFor(visitDrawnSurface)
	for _, section := range []string{"solve", "scenarios", "export"} {
		p.unfold(section)
	}
	p.fill(pageControl("seek-target"), "1")
	if slices.ContainsFunc(p.Requests(), fullIsAsked) {
		t.Fatalf("a page without a file has asked for the full program: %v", p.Requests())
	}

	p.Click("#batch > summary")
	p.WaitFor(`document.querySelector("#full-loading progress")?.value > 0.3`)
	p.Set("vol", "31,5") // the page goes on working
	p.WaitFor(`location.search.includes("vol=0.315")`)
	p.Click(pageControl("scenario-name"))
	p.Keys("Half a")
	p.Eval(`window.canvas = document.querySelector(".chart canvas"); window.steps = history.length`, nil)
	close(rest)
	p.WaitFor(`document.querySelector("#batch input[type=file]")`)
	p.wantState("ready")
	p.Keys(" name")
	p.Want(`document.activeElement.value === "Half a name" && document.querySelector("[data-action=seek-target]").value === "1"`)
	p.Want(`window.canvas.isConnected && history.length === window.steps`)
	p.wantFields("vol", "31,5")
	p.wantResults("merton", "vol=0.315")

	p.Click(pageControl("batch-example"))
	p.WaitFor(fullRanExample)
	p.Eval("history.back()", nil)
	p.WaitFor(`!location.search.includes("vol=0.315")`)
	p.settle()
	p.wantResults("merton", "")
}

func TestAFullProgramThatFailsToLoadIsTriedAgain(t *testing.T) {
	t.Parallel()
	for name, fail := range map[string]func(http.ResponseWriter){
		"refused": func(w http.ResponseWriter) { w.WriteHeader(http.StatusServiceUnavailable) },
		"damaged": func(w http.ResponseWriter) { fmt.Fprint(w, "<html>Log in to use this network</html>") },
	} {
		t.Run(name, func(t *testing.T) {
			var mended atomic.Bool
			site := browsertest.Serve(t, fullHosting(func(w http.ResponseWriter, _ *http.Request) bool {
				if mended.Load() {
					return false
				}
				fail(w)
				return true
			}))
			tab := browsertest.Open(t, site.URL+"merton/", visitOnline)
			tab.Ready()
			tab.Set("vol", "30")
			tab.Click("#batch > summary")
			tab.WaitFor(`document.querySelector("#full-failed [role=alert]")?.textContent.includes("could not be loaded")`)
			visitWantPD(t, tab.Frame, "vol=0.3")

			mended.Store(true)
			tab.Click(pageControl("load-full"))
			tab.Click(pageControl("batch-example"))
			tab.WaitFor(fullRanExample)
			visitWantPD(t, tab.Frame, "vol=0.3")
		})
	}
}

func TestAPageThatReadsAFileStartsWithTheFullProgramAlone(t *testing.T) {
	t.Parallel()
	rest := make(chan struct{})
	p := startCalcPage(t, "z-spread/", fullInHalves(t, rest), browsertest.Options{})
	p.WaitFor(`(bar => bar.checkVisibility({ visibilityProperty: true }) && bar.value > 0.3)(document.querySelector("#loading progress"))`)
	p.Set("price", "97")
	close(rest)
	p.WaitFor(`location.search.includes("price=97")`)
	p.wantState("ready")
	p.wantResults("z-spread", "price=97")
	p.Want(`!document.getElementById("loading").checkVisibility()`)
	if slices.ContainsFunc(p.Requests(), func(url string) bool { return strings.HasPrefix(path.Base(url), "light-") }) {
		t.Errorf("it has asked for the light program too: %v", p.Requests())
	}
}

func TestTheFullProgramLoadsOffline(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{})
	tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{})
	tab.WaitFor(offlineKept)
	site.Stop()
	tab.Click("#batch > summary")
	tab.Click(pageControl("batch-example"))
	tab.WaitFor(fullRanExample)
	tab.WantNoErrors()
}

func TestTheFullProgramLoadsInASandbox(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{}).URL
	frames := ""
	for id, page := range map[string]string{"whole": "merton/?vol=0.3", "embed": "price-history/?embed=1"} {
		frames += fmt.Sprintf(`<iframe id="%s" sandbox="allow-scripts" width="500" height="600" src="%s%s"></iframe>`, id, site, page)
	}
	course := browsertest.Serve(t, browsertest.Hosting{Files: fstest.MapFS{"index.html": {Data: []byte("<!doctype html><title>Course</title>" + frames)}}})
	tab := browsertest.Open(t, course.URL, browsertest.Options{})

	embed := tab.Iframe("#embed")
	embed.Ready()
	visitWantClose(t, "vol", embed.Output("vol"), visitNative(t, "price-history", "", "vol"))

	whole := tab.Iframe("#whole")
	whole.Ready()
	whole.Set("face", "110") // which no URL holds, as a sandboxed frame has no history
	whole.Eval(`document.getElementById("batch").open = true`, nil)
	whole.WaitFor(`document.querySelector("[data-action=batch-example]")`)
	whole.Eval(`document.querySelector("[data-action=batch-example]").click()`, nil)
	whole.WaitFor(fullRanExample)
	visitWantPD(t, whole, "vol=0.3&face=110")
}
