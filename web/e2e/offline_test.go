package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/xuri/excelize/v2"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
	"bankrisk/web/browsertest"
	"bankrisk/web/export"
)

// offlineKept is true once the offline copy is whole and serves the page.
const offlineKept = `navigator.serviceWorker.controller?.state === "activated"`

func TestOneExportWorksAtAnyPathOfAPlainFileServer(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	if _, err := export.Write(dir, browsertest.Built(t)); err != nil {
		t.Fatal(err)
	}
	for name, base := range map[string]string{"root": "/", "sub-path": "/courses/risk%20lab/"} {
		t.Run(name, func(t *testing.T) {
			// No compression, no CORS, and no knowledge of WebAssembly's type.
			mux, files := http.NewServeMux(), http.FileServerFS(os.DirFS(dir))
			mux.HandleFunc(base+"{file...}", func(w http.ResponseWriter, r *http.Request) {
				if r.URL.Path = "/" + r.PathValue("file"); filepath.Ext(r.URL.Path) == ".wasm" {
					w.Header().Set("Content-Type", "application/octet-stream")
				}
				files.ServeHTTP(w, r)
			})
			server := httptest.NewServer(mux)
			defer server.Close()
			site := server.URL + base

			tab := browsertest.Open(t, site+"merton/?vol=0.3", browsertest.Options{})
			visitWantPD(t, tab.Frame, "vol=0.3")
			tab.Want(visitDrawn)
			tab.WaitFor(offlineKept)
			server.Close()
			tab.Navigate(site + "merton?vol=0.4")
			visitWantPD(t, tab.Frame, "vol=0.4")
			visitWantOnly(t, tab, site)
			tab.WantNoErrors()
		})
	}
}

func TestAfterOneVisitEverythingWorksOffline(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{Prefix: "/course/lab"})
	tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{})
	tab.WaitFor(offlineKept)
	site.Stop()

	for _, c := range catalog.All() {
		// With a query, the page withdraws its pre-rendered results.
		tab.Navigate(site.URL + c.ID + "/?plot=heat")
		tab.Ready()
		outputs := c.Defaults().Outputs()
		key := outputs[slices.IndexFunc(outputs, func(o calc.Output) bool { return o.Kind == calc.Number })].Key
		visitWantClose(t, c.ID+" "+key, tab.Output(key), visitNative(t, c.ID, "", key))
		tab.Want(visitDrawn + ` || document.querySelector("#stage table")`)
	}

	tab.Navigate(site.URL + visitSurface)
	tab.Ready()
	tab.Want(visitDrawnSurface)

	tab.Navigate(site.URL + "merton/")
	tab.Click("#batch summary")
	tab.Upload("#batch input[type=file]", offlineWorkbook(t))
	tab.WaitFor(`document.querySelectorAll("#batch-results tbody tr").length === 2`)
	tab.Want(`document.getElementById("batch-status").textContent === "2 rows computed, 0 with an error."`)

	for _, path := range []string{"lesson/", "replication/", "manual/", "manual/files/", ""} {
		tab.Navigate(site.URL + path)
		tab.Want(`document.querySelector("h1") && document.title.includes("Bank Risk Lab")`)
	}
	visitWantOnly(t, tab, site.URL)
	tab.WantNoErrors()
}

func offlineWorkbook(t *testing.T) string {
	t.Helper()
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "cases.xlsx")
	for cell, row := range map[string][]any{"A1": {"assets", "vol", "face"}, "A2": {120, 0.2, 90}, "A3": {130, 0.3, 90}} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTheSiteCanBeInstalled(t *testing.T) {
	t.Parallel()
	site := browsertest.Serve(t, browsertest.Hosting{Prefix: "/course/lab"})
	tab := browsertest.Open(t, site.URL+"merton/", visitOnline)
	app := browsertest.Call(tab, page.GetAppManifest, page.GetAppManifestParams{})
	if len(app.Errors) > 0 || app.Manifest.StartURL != site.URL || app.Manifest.Scope != site.URL {
		t.Errorf("manifest %+v, errors %v", app.Manifest, app.Errors)
	}
	for _, problem := range browsertest.Call(tab, page.GetInstallabilityErrors, cdp.Empty{}).InstallabilityErrors {
		if problem.ErrorID != "in-incognito" { // as every test's profile is
			t.Errorf("not installable: %s", problem.ErrorID)
		}
	}
	tab.Want(`fetch("../manifest.webmanifest").then(response => response.json()).then(async ({ icons }) => {
		const sizes = await Promise.all(icons.map(async ({ src }) => {
			const { width, height } = await createImageBitmap(await (await fetch("../" + src)).blob());
			return width + "x" + height;
		}));
		return sizes.join() === "192x192,512x512" && sizes.join() === icons.map(icon => icon.sizes).join();
	})`)
}

func TestTheOfflineCopyFetchesNothingTwiceAndMendsItself(t *testing.T) {
	t.Parallel()
	const promised = `document.getElementById("offline").checkVisibility()`
	const files = `caches.keys().then(async ([name]) => name ? (await (await caches.open(name)).keys()).length : 0)`
	for _, host := range browsertest.Hosts {
		var mu sync.Mutex
		var fetched []string
		var broken atomic.Bool
		site := browsertest.Serve(t, browsertest.Hosting{Middleware: func(next http.Handler) http.Handler {
			return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				mu.Lock()
				if r.Method == http.MethodGet && r.URL.Path != "/sw.js" && r.Header.Get("If-None-Match") == "" {
					fetched = append(fetched, strings.TrimSuffix(r.URL.Path, ".gz"))
				}
				mu.Unlock()
				if broken.Load() && strings.Contains(r.URL.Path, "/irb/") {
					http.NotFound(w, r)
				} else {
					host.Middleware(next).ServeHTTP(w, r)
				}
			})
		}})
		tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{})
		tab.WaitFor(promised)
		mu.Lock()
		if once := slices.Compact(slices.Sorted(slices.Values(fetched))); len(once) < len(fetched) || !strings.Contains(fetched[len(fetched)-1], "workbook-") {
			t.Errorf("from %s it fetches %v", host.Name, fetched)
		}
		mu.Unlock()
		if host.Encodings != "" {
			continue
		}
		var whole int
		tab.Eval(files, &whole)
		tab.Eval(`caches.keys().then(names => Promise.all(names.map(name => caches.delete(name))))`, nil)
		browsertest.Call(tab, network.ClearBrowserCache, cdp.Empty{})
		broken.Store(true)
		tab.Navigate(site.URL + "merton/")
		tab.WaitFor(files + `.then(n => n > 20)`)
		tab.Want("!" + promised)
		broken.Store(false)
		tab.WaitFor(`dispatchEvent(new Event("online")) && ` + promised)
		tab.Want(files + fmt.Sprint(`.then(n => n === `, whole, ")"))
		site.Stop()
		tab.Navigate(site.URL + "merton/?vol=0.3")
		visitWantPD(t, tab.Frame, "vol=0.3")
	}
}
