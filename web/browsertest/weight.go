package browsertest

import (
	"io/fs"
	"net/http"
	"path"
	"slices"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
)

// PageBudget is the most that a page may download to be read, in bytes as sent.
const PageBudget = 60_000

// Host is a kind of server, with the most that a first live surface may cost from it, and the aim.
type Host struct {
	Name, Encodings string
	Budget, Aim     int
}

// Hosts are those that the site must suit.
var Hosts = []Host{{"a host with Brotli", "br, gzip", 2_100_000, 1_500_000}, {"a host with gzip", "gzip", 2_850_000, 2_500_000}, {"a host that compresses nothing", "", 3_600_000, 2_500_000}}

// Middleware makes a server use only the host's encodings.
func (h Host) Middleware(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.Header.Set("Accept-Encoding", h.Encodings)
		next.ServeHTTP(w, r)
	})
}

// Weight is what the server sent for one page.
type Weight struct {
	Page  string // "" or a folder, such as "merton/"
	Bytes int
	Files map[string]int
}

// ToReadablePages returns what each page of the site needs to be read: all that it loads with scripts off,
// but for icons and the formulas' font, which the browser fetches when it likes, and frames, which are pages of their own.
func ToReadablePages(tb testing.TB) []Weight {
	tb.Helper()
	folders, err := fs.Glob(Built(tb), "*/index.html")
	if err != nil {
		tb.Fatal(err)
	}
	chapters, _ := fs.Glob(Built(tb), "*/*/index.html") // the pattern is sound
	folders = append(folders, chapters...)
	sent := &scales{ignored: []string{"iframe", "image", "manifest", "font"}}
	site := Serve(tb, Hosting{Middleware: sent.weigh})
	tab := Open(tb, "about:blank", Options{})
	Call(tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	Call(tab, network.SetCacheDisabled, network.SetCacheDisabledParams{CacheDisabled: true})
	var pages []Weight
	for _, file := range append(folders, "index.html") {
		page, _ := path.Split(file)
		tab.Navigate(site.URL + page)
		pages = append(pages, sent.take(page))
	}
	return pages
}

// ToFirstSurfaces returns what a first visit to the home page, and one to
// cohort-bank, download until the surfaces are final. The offline copy follows later.
func ToFirstSurfaces(tb testing.TB, host Host) []Weight {
	tb.Helper()
	var pages []Weight
	for _, page := range []string{"", "cohort-bank/"} {
		sent := &scales{}
		site := Serve(tb, Hosting{Middleware: func(next http.Handler) http.Handler { return sent.weigh(host.Middleware(next)) }})
		tab := Open(tb, site.URL+page, Options{InitScript: NoServiceWorker})
		tab.WaitFor(query("[data-drawn=surface]"))
		tab.Ready()
		pages = append(pages, sent.take(page))
		tab.Navigate("about:blank")
	}
	return pages
}

// scales count the bytes of the bodies that a server sends.
type scales struct {
	ignored []string // values of Sec-Fetch-Dest

	mu    sync.Mutex
	files map[string]int
}

func (s *scales) weigh(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !slices.Contains(s.ignored, r.Header.Get("Sec-Fetch-Dest")) {
			w = &weighed{ResponseWriter: w, scales: s, name: r.URL.Path}
		}
		next.ServeHTTP(w, r)
	})
}

// take returns what was sent since the last call.
func (s *scales) take(page string) Weight {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := Weight{Page: page, Files: s.files}
	for _, bytes := range d.Files {
		d.Bytes += bytes
	}
	s.files = nil
	return d
}

type weighed struct {
	http.ResponseWriter
	scales *scales
	name   string
}

func (w *weighed) Write(body []byte) (int, error) {
	w.scales.mu.Lock()
	if w.scales.files == nil {
		w.scales.files = map[string]int{}
	}
	w.scales.files[w.name] += len(body)
	w.scales.mu.Unlock()
	return w.ResponseWriter.Write(body)
}
