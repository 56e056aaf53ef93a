package e2e

import (
	"io/fs"
	"maps"
	"path"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/chromedp/cdproto/input"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
	"bankrisk/wasmworker"
	"bankrisk/web/browsertest"
)

// faultyWorkers is an InitScript. While window.fault is set, it is called in place of each job's delivery.
const faultyWorkers = browsertest.NoServiceWorker + visitWorkers + `{
	const post = Worker.prototype.postMessage;
	Worker.prototype.postMessage = function (message, transfer) {
		if (message.job && window.fault) fault(this, message => post.call(this, message), message);
		else post.call(this, message, transfer);
	};
}`

func TestADeadWorkerIsReplacedAndItsJobRunAgain(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{})
	tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{InitScript: faultyWorkers})
	tab.Ready()

	// Ended from outside, with no last word.
	tab.Eval(`window.fault = worker => { fault = null; worker.terminate() }`, nil)
	tab.Set("vol", "30")
	visitWantPD(t, tab.Frame, "vol=0.3")
	tab.Want(`fault === null && workers.length > 1`)

	// A job that names a file which was never sent makes the Go program panic.
	job, err := wasmworker.Evaluate.Message(wasmworker.Subject{Files: []wasmworker.File{{Key: "lost"}}}, calc.Request{})
	if err != nil {
		t.Fatal(err)
	}
	crash := `post({ job: ` + browsertest.Bytes(job) + `, files: [] })`
	tab.Eval(`fault = (_, post) => { fault = null; `+crash+` }`, nil)
	tab.Set("vol", "35")
	visitWantPD(t, tab.Frame, "vol=0.35")
	tab.Want(`fault === null`)

	// Workers that keep dying end in a message, not in a loop.
	tab.Eval(`fault = worker => worker.terminate()`, nil)
	tab.Set("vol", "40")
	tab.WaitFor(visitError)
	tab.Want(`document.querySelector("#headline.stale [role=alert]").textContent.includes("stopped unexpectedly")`)
	tab.Eval(`fault = null`, nil)
	tab.Click("[data-action=recompute]")
	visitWantPD(t, tab.Frame, "vol=0.4")
	tab.Want(visitDrawn)
}

func TestAFailedDownloadGivesAMessageAndARetry(t *testing.T) {
	t.Parallel()
	whole, _ := updateReleases(t)
	without := func(pattern string) fstest.MapFS {
		files := maps.Clone(whole)
		maps.DeleteFunc(files, func(name string, _ *fstest.MapFile) bool {
			matches, _ := path.Match(pattern, name)
			return matches
		})
		return files
	}
	for name, test := range map[string]struct {
		files       fstest.MapFS
		page, drawn string
		computes    bool // in spite of the failure
	}{
		"no program":          {without("assets/light-*"), "merton/?", visitDrawn, false},
		"half the program":    {updateHalved(whole, "assets/light-*"), "merton/?", visitDrawn, false},
		"no main script":      {without("assets/main-*"), "merton/?", visitDrawn, false},
		"half a main script":  {updateHalved(whole, "assets/main-*"), "merton/?", visitDrawn, false},
		"no chart script":     {without("assets/board-*"), "merton/?", visitDrawn, true},
		"half a chart script": {updateHalved(whole, "assets/board-*"), "merton/?", visitDrawn, true},
		"no 3-D script":       {without("assets/solid-*"), visitSurface + "&", visitDrawnSurface, true},
	} {
		t.Run(name, func(t *testing.T) {
			host, site := updateServe(t, test.files)
			tab := browsertest.Open(t, site.URL+test.page+"vol=0.3", visitOnline)
			tab.WaitFor(`document.getElementById("failure").checkVisibility()`)
			tab.Want(`document.querySelector("#failure[role=alert]").textContent.includes("could not be loaded")`)
			query := "vol=0.3"
			if test.computes {
				tab.Set("assets", "120")
				query += "&assets=120"
				tab.WaitFor(`location.search.includes("assets=120") && ` + visitError)
				visitWantClose(t, "pd", tab.Output("pd"), visitNative(t, "merton", query, "pd"))
			} else {
				tab.Want(visitError + ` && !document.querySelector("output").checkVisibility({ visibilityProperty: true })`)
			}

			host.publish(whole)
			tab.Click("#failure button")
			visitWantPD(t, tab.Frame, query)
			tab.Want(test.drawn + ` && document.getElementById("failure").hidden`)
		})
	}
}

func TestALostWebGLContextRecovers(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{})
	tab := browsertest.Open(t, site.URL+visitSurface, visitOnline)
	tab.Ready()
	const context = `[...document.querySelectorAll(".chart canvas")].map(canvas => canvas.getContext("webgl")).find(Boolean)`
	tab.Eval(`window.lost = `+context+`; lost.getExtension("WEBGL_lose_context").loseContext()`, nil)
	tab.WaitFor(context + `?.isContextLost() === false`)
	tab.Ready()
	tab.WaitFor(`(gl => gl !== lost && gl.getParameter(gl.CURRENT_PROGRAM))(` + context + `)`) // it has drawn
	tab.Set("maturity", "2")
	visitWantPD(t, tab.Frame, "maturity=2")
	tab.Want(visitDrawnSurface)
	tab.WantNoErrors()
}

func TestEveryPageCarriesAStrictPolicy(t *testing.T) {
	t.Parallel()
	built := browsertest.Built(t)
	top, _ := fs.Glob(built, "*.html")
	below, _ := fs.Glob(built, "*/*.html")
	if len(top)+len(below) < len(catalog.All())+4 {
		t.Errorf("found only %v and %v", top, below)
	}
	first := regexp.MustCompile(`<head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="(default-src &#39;none[^"]*)"`)
	for _, name := range append(top, below...) {
		html, err := fs.ReadFile(built, name)
		found := first.FindSubmatch(html)
		if err != nil || found == nil {
			t.Errorf("%s does not start with a policy (%v)", name, err)
			continue
		}
		for _, loose := range []string{"&#39;unsafe-", "*", "data:"} {
			if strings.Contains(string(found[1]), loose) {
				t.Errorf("%s allows %s: %s", name, loose, found[1])
			}
		}
	}
}

// The other tests' WantNoErrors hears of every violation. This one adds the
// libraries' rarer paths, and shows that a violation would be heard.
func TestThePolicyIsKeptAndEnforced(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{})
	tab := browsertest.Open(t, site.URL+"merton/", visitOnline)
	tab.Ready()
	var middle struct{ X, Y float64 }
	tab.Eval(`(box => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 }))(document.querySelector(".chart").getBoundingClientRect())`, &middle)
	browsertest.Call(tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseMoved", X: middle.X, Y: middle.Y})
	tab.WaitFor(`document.querySelector(".tooltip")?.textContent`)
	for _, format := range []string{"svg", "png"} {
		tab.Click("[data-action=save-" + format + "]")
		tab.Download()
	}
	tab.WantNoErrors()

	// The same server under another name is another host.
	tab.Want(`fetch(location.href.replace("127.0.0.1", "localhost")).then(() => false, () => true)`)
	tab.Want(`new Promise(resolve => {
		addEventListener("securitypolicyviolation", () => resolve(!window.ran));
		document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
	})`)
	if !strings.Contains(strings.Join(tab.Errors(), ""), "Content Security Policy") {
		t.Errorf("the violation is not among %q", tab.Errors())
	}
}
