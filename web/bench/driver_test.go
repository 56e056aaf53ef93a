package bench

import (
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/state/wire"
	"bankrisk/models/catalog"
	"bankrisk/web/browsertest"
	"bankrisk/web/site/wasmedit"
)

// program builds the benchmark program, once.
var program = sync.OnceValues(func() (string, error) {
	built := filepath.Join("..", "..", ".cache", "bench.wasm")
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", built, "./program")
	build.Env, build.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	if err := build.Run(); err != nil {
		return "", err
	}
	// Like the site's programs, for the plain methods as for ours.
	linked, err := os.ReadFile(built)
	if err != nil {
		return "", err
	}
	shortened, err := wasmedit.ShortenJumps(linked)
	if err != nil {
		return "", err
	}
	edited := built + ".edited"
	return edited, os.WriteFile(edited, shortened, 0o600)
})

// driver is an emptied page of the site that runs the benchmark program.
type driver struct {
	b   *testing.B
	tab *browsertest.Tab
}

// withSiteWorker returns a driver whose workers run the full program that the site ships.
func withSiteWorker(b *testing.B) driver {
	d := withBaselines(b)
	d.tab.Eval(`WebAssembly.compileStreaming(fetch("/shipped.wasm")).then((module) => {
		bankriskBrowser.spawn(module, () => {}).terminate(); // the one that has started early
		bankriskBrowser.model = module;
	})`, nil)
	return d
}

// withBaselines returns a driver whose workers run the benchmark program, which links the plain methods beside the site's job handlers.
func withBaselines(b *testing.B) driver {
	shipped, _ := fs.Glob(browsertest.Built(b), "assets/full-*.wasm")
	built, err := program()
	if err != nil {
		b.Fatal(err)
	}
	site := browsertest.Serve(b, browsertest.Hosting{Middleware: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			switch name := path.Base(r.URL.Path); {
			case name == "shipped.wasm":
				http.ServeFileFS(w, r, browsertest.Built(b), shipped[0])
			case !strings.HasPrefix(name, "light-"):
				next.ServeHTTP(w, r)
			case path.Ext(name) == ".wasm":
				http.ServeFile(w, r, built)
			default: // its compressed copy
				http.NotFound(w, r)
			}
		})
	}})
	tab := open(b, site.URL+"merton/", browsertest.NoServiceWorker)
	tab.WaitFor("globalThis.bankriskTime")
	tab.Eval("document.body.replaceChildren()", nil) // its progress bar would keep a core busy
	return driver{b, tab}
}

func (d driver) once(task Task) (timing Timing) {
	d.b.Helper()
	message, err := wire.Append(nil, &task)
	if err != nil {
		d.b.Fatal(err)
	}
	d.tab.Eval(fmt.Sprintf("new Promise((resolve, reject) => bankriskTime(%s, resolve, reject)).then(JSON.parse)", browsertest.Bytes(message)), &timing)
	return timing
}

// time returns the median of a few runs.
func (d driver) time(task Task) Timing {
	d.b.Helper()
	return medianRun(d.runs(task))
}

func (d driver) runs(task Task) []Timing { return sample(func() Timing { return d.once(task) }) }

func medianRun(runs []Timing) Timing {
	return median(runs, func(t Timing) time.Duration { return t.Total })
}

// newTask returns a task for outputs of a calculator, or of its plain simulation.
func newTask(b *testing.B, kind Kind, id, query string, outputs ...string) Task {
	b.Helper()
	c, err := catalog.Lookup(strings.TrimPrefix(id, Plain))
	if err != nil {
		b.Fatal(err)
	}
	named := *c
	named.ID = id
	task := Task{Kind: kind, Calculator: &named, Query: query, Request: calc.Request{Outputs: outputs}, Workers: 1}
	if kind != Results && kind != Repeat {
		task.Workers = workers
	}
	return task
}

// over returns the task on a grid of n points along the slider of each key; y may be empty.
func (t Task) over(x, y string, n int) Task {
	if t.X = (calc.Span{Key: x, N: n}); y != "" {
		t.Y = calc.Span{Key: y, N: n}
	}
	return t
}
