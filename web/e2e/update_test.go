package e2e

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"path"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"bankrisk/web/browsertest"
)

// updateReleases returns the built site, and a next release in which every
// asset has another name, one that ends in "-next".
func updateReleases(t *testing.T) (first, next fstest.MapFS) {
	t.Helper()
	built := browsertest.Built(t)
	first, next = fstest.MapFS{}, fstest.MapFS{}
	var changes []string
	err := fs.WalkDir(built, ".", func(name string, entry fs.DirEntry, err error) error {
		ext := path.Ext(name)
		if err != nil || entry.IsDir() || ext == ".br" || ext == ".gz" {
			return err
		}
		if asset, ok := strings.CutPrefix(name, "assets/"); ok {
			changes = append(changes, asset, strings.TrimSuffix(asset, ext)+"-next"+ext)
		}
		data, err := fs.ReadFile(built, name)
		first[name] = &fstest.MapFile{Data: data}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	rename := strings.NewReplacer(changes...)
	for name, file := range first {
		if ext := path.Ext(name); ext == ".js" || ext == ".html" || ext == ".css" {
			data := []byte(rename.Replace(string(file.Data)))
			was, is := sha256.Sum256(file.Data), sha256.Sum256(data)
			changes = append(changes, base64.StdEncoding.EncodeToString(was[:]), base64.StdEncoding.EncodeToString(is[:]),
				fmt.Sprintf("%.6x", was), fmt.Sprintf("%.6x", is))
			file = &fstest.MapFile{Data: data}
		}
		next[rename.Replace(name)] = file
	}
	next["sw.js"] = &fstest.MapFile{Data: []byte(strings.NewReplacer(changes...).Replace(string(first["sw.js"].Data)))}
	return first, next
}

// updateHost is a folder on a server, whose content can be replaced.
type updateHost struct{ files atomic.Pointer[fstest.MapFS] }

func (h *updateHost) Open(name string) (fs.File, error) { return h.files.Load().Open(name) }
func (h *updateHost) publish(files fstest.MapFS)        { h.files.Store(&files) }

func updateServe(t *testing.T, files fstest.MapFS) (*updateHost, *browsertest.Site) {
	t.Helper()
	host := &updateHost{}
	host.publish(files)
	return host, browsertest.Serve(t, browsertest.Hosting{Files: host, Prefix: "/lab"})
}

// updateHalved returns the files with the second half cut off those that match a pattern.
func updateHalved(files fstest.MapFS, pattern string) fstest.MapFS {
	files = maps.Clone(files)
	for name, file := range files {
		if matches, _ := path.Match(pattern, name); matches {
			files[name] = &fstest.MapFile{Data: file.Data[:len(file.Data)/2]}
		}
	}
	return files
}

const (
	updateOffered = `document.getElementById("update").checkVisibility()`
	updateAssets  = `performance.getEntriesByType("resource").map(entry => entry.name).filter(name => name.includes("/assets/"))`
	updateIsFirst = updateAssets + `.length > 3 && ` + updateAssets + `.every(name => !name.includes("-next."))`
	updateIsNext  = updateAssets + `.length > 3 && ` + updateAssets + `.every(name => name.includes("-next."))`

	// updateFails looks for a release, and is true if its installation is given up.
	updateFails = `navigator.serviceWorker.ready.then(registration => registration.update()).then(({ installing }) =>
		new Promise(resolve => installing.onstatechange = () => resolve(installing.state === "redundant")))`
)

// updatePack adds to both releases the .gz copies of their programs, which the page asks for.
func updatePack(t *testing.T, first, next fstest.MapFS) {
	t.Helper()
	built := browsertest.Built(t)
	names, err := fs.Glob(built, "assets/*.wasm.gz")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		data, err := fs.ReadFile(built, name)
		if err != nil {
			t.Fatal(err)
		}
		first[name] = &fstest.MapFile{Data: data}
		next[strings.TrimSuffix(name, ".wasm.gz")+"-next.wasm.gz"] = first[name]
	}
}

func TestAnUpdateIsOfferedAndKeepsTheInputs(t *testing.T) {
	first, next := updateReleases(t)
	updatePack(t, first, next)
	host, site := updateServe(t, first)
	tab := browsertest.Open(t, site.URL+"licences.txt", browsertest.Options{})
	const others = `["other-course", "workbox-precache-v2-" + origin + "/other/", "workbox-precache-v2-" + origin + "/lab/old/"]`
	tab.Eval(`Promise.all(`+others+`.map(async name => (await caches.open(name)).put("/notes", new Response(name))))`, nil)
	tab.Navigate(site.URL + "merton/")
	tab.WaitFor(offlineKept)
	tab.Want("!" + updateOffered)

	// A visit after the release still gets the old one, whole, and the offer.
	host.publish(next)
	other := tab.Beside(site.URL + "merton/?vol=0.25")
	visitWantPD(t, other.Frame, "vol=0.25")
	other.Eval(`window.untouched = true`, nil)
	other.WaitFor(updateOffered)
	other.Want(updateIsFirst)

	tab.Front()
	tab.Eval(`window.untouched = true`, nil)
	tab.WaitFor(updateOffered)
	tab.Set("vol", "30")
	visitWantPD(t, tab.Frame, "vol=0.3")
	tab.Want(`untouched && ` + updateIsFirst)

	// The click follows the last keys at once, before they have reached the address.
	site.Stop()
	tab.Set("vol", "35")
	tab.Set("assets", "120")
	tab.Eval(`document.querySelector("#update button").click()`, nil)
	tab.WaitFor(`!window.untouched`)
	visitWantPD(t, tab.Frame, "vol=0.35&assets=120")
	tab.Want(updateIsNext + " && !" + updateOffered)
	tab.Want(`Promise.all(` + others + `.map(async name => await (await caches.match("/notes", { cacheName: name })).text() === name))
		.then(kept => kept.every(Boolean))`)
	tab.Want(`caches.open("workbox-precache-v2-" + origin + "/lab/").then(cache => cache.keys()).then(kept =>
		kept.length > 20 && kept.every(({ url }) => !url.includes("/assets/") || url.includes("-next.")))`)
	tab.WantNoErrors()

	// The other tab goes on until its user agrees too.
	other.Front()
	other.Set("vol", "45")
	visitWantPD(t, other.Frame, "vol=0.45")
	other.Want(`untouched && ` + updateIsFirst)
	other.Click("#update button")
	other.WaitFor(`!window.untouched`)
	visitWantPD(t, other.Frame, "vol=0.45")
	other.Want(updateIsNext)
}

func TestAHalfUploadedReleaseIsNeverUsed(t *testing.T) {
	t.Parallel()
	first, next := updateReleases(t)
	host, site := updateServe(t, first)
	tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{})
	tab.WaitFor(offlineKept)

	stalePage, noAssets := maps.Clone(next), maps.Clone(next)
	stalePage["irb/index.html"] = first["irb/index.html"]
	maps.DeleteFunc(noAssets, func(name string, _ *fstest.MapFile) bool { return strings.HasPrefix(name, "assets/") })
	for _, partial := range []fstest.MapFS{noAssets, updateHalved(next, "assets/light-*"), stalePage} {
		host.publish(partial)
		tab.Want(updateFails)
		tab.Want("!" + updateOffered)
	}
	tab.Navigate(site.URL + "merton/?vol=0.3")
	visitWantPD(t, tab.Frame, "vol=0.3")
	tab.Want(updateIsFirst + " && !" + updateOffered)

	// The half file was sent as never changing, yet it must not bar the finished release.
	host.publish(next)
	tab.WaitFor(`document.dispatchEvent(new Event("visibilitychange")) && ` + updateOffered)
	tab.Click("#update button")
	tab.WaitFor(updateIsNext)
	visitWantPD(t, tab.Frame, "vol=0.3")
}

func TestAVisitDuringAHalfFinishedDownload(t *testing.T) {
	t.Parallel()
	var cut atomic.Bool
	reached, resume := make(chan struct{}), make(chan struct{})
	site := browsertest.Serve(t, browsertest.Hosting{Middleware: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if !strings.Contains(r.URL.Path, "workbook-") || cut.Load() {
				next.ServeHTTP(w, r)
				return
			}
			select {
			case reached <- struct{}{}:
			case <-resume:
			}
			<-resume
			panic(http.ErrAbortHandler)
		})
	}})
	tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{})
	func() {
		defer close(resume)
		tab.WaitFor(`navigator.serviceWorker.getRegistration().then(registration => registration.installing)`)
		<-reached
		tab.Navigate(site.URL + "merton/?vol=0.3")
		visitWantPD(t, tab.Frame, "vol=0.3")
		tab.Want(`!navigator.serviceWorker.controller`)
	}()
	tab.WaitFor(`navigator.serviceWorker.getRegistration().then(registration => !registration?.installing)`)
	tab.Want(`!navigator.serviceWorker.controller`)

	cut.Store(true)
	tab.Navigate(site.URL + "merton/")
	tab.WaitFor(offlineKept)
	site.Stop()
	tab.Navigate(site.URL + "merton/?vol=0.4")
	visitWantPD(t, tab.Frame, "vol=0.4")
	tab.Want("!" + updateOffered)
}
