package server

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
)

func testSite() fstest.MapFS {
	site := fstest.MapFS{"assets/big-1.wasm": {Data: []byte(strings.Repeat("wasm", 1<<16))}}
	for _, name := range strings.Fields(`index.html index.html.br index.html.gz merton/index.html 404.html sw.js sw.js.gz
		manifest.webmanifest assets/ui-1.wasm assets/ui-1.wasm.br .placeholder`) {
		site[name] = &fstest.MapFile{Data: []byte(name)}
	}
	return site
}

func request(h http.Handler, method, target string, header ...string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(method, target, nil), httptest.NewRecorder()
	for i := 0; i < len(header); i += 2 {
		r.Header.Set(header[i], header[i+1])
	}
	h.ServeHTTP(w, r)
	return w
}

func TestFilesHaveTheirTypeEncodingAndCaching(t *testing.T) {
	for _, tc := range []struct{ path, accept, file, encoding, kind, cache string }{
		{"/", "", "index.html", "", "text/html", "no-cache"},
		{"/", "gzip, deflate, br", "index.html.br", "br", "text/html", "no-cache"},
		{"/", "br;q=0, *", "index.html.gz", "gzip", "text/html", "no-cache"},
		{"/", "br;q=0.5, GZIP", "index.html.gz", "gzip", "text/html", "no-cache"},
		{"/merton/?vol=20%", "br", "merton/index.html", "", "text/html", "no-cache"},
		{"/sw.js", "br, gzip", "sw.js.gz", "gzip", "text/javascript", "no-cache"},
		{"/manifest.webmanifest", "", "manifest.webmanifest", "", "application/manifest+json", "no-cache"},
		{"/assets/ui-1.wasm", "br", "assets/ui-1.wasm.br", "br", "application/wasm", "immutable"},
		{"/assets/ui-1.wasm", "gzip", "assets/ui-1.wasm", "", "application/wasm", "immutable"},
	} {
		for method, body := range map[string]string{"GET": tc.file, "HEAD": ""} {
			w := request(Handler(testSite()), method, tc.path, "Accept-Encoding", tc.accept)
			get := w.Header().Get
			if w.Code != http.StatusOK || w.Body.String() != body || get("Content-Length") != strconv.Itoa(len(tc.file)) ||
				get("Content-Encoding") != tc.encoding || !strings.HasPrefix(get("Content-Type"), tc.kind) ||
				!strings.HasSuffix(get("Cache-Control"), tc.cache) || get("Vary") != "Accept-Encoding" ||
				get("Access-Control-Allow-Origin") != "*" || get("X-Content-Type-Options") != "nosniff" || get("X-Frame-Options") != "" {
				t.Errorf("%s %+v: %d %q %v", method, tc, w.Code, w.Body, w.Header())
			}
		}
	}
}

func TestETagFollowsTheContent(t *testing.T) {
	site := testSite()
	h := Handler(site)
	tag := request(h, "GET", "/sw.js").Header().Get("ETag")
	if w := request(h, "GET", "/sw.js", "If-None-Match", tag); w.Code != http.StatusNotModified {
		t.Errorf("unchanged: %d", w.Code)
	}
	if w := request(h, "GET", "/sw.js", "If-None-Match", tag, "Accept-Encoding", "gzip"); w.Code != http.StatusOK {
		t.Errorf("another encoding: %d", w.Code)
	}
	site["sw.js"].Data = []byte("sw.JS")
	if w := request(h, "GET", "/sw.js", "If-None-Match", tag); w.Code != http.StatusOK {
		t.Errorf("changed: %d", w.Code)
	}
}

func TestFolderRedirectsRelativelyWithItsQuery(t *testing.T) {
	w := request(http.StripPrefix("/course", Handler(testSite())), "GET", "/course/merton?vol=20%&face=90")
	if got := w.Header().Get("Location"); w.Code != http.StatusMovedPermanently || got != "./merton/?vol=20%&face=90" {
		t.Errorf("%d to %s", w.Code, got)
	}
}

func TestNothingButTheSiteIsServed(t *testing.T) {
	h := Handler(testSite())
	for _, path := range strings.Fields(`/assets /assets/ /assets/gone-1.js /.placeholder /../handler.go /%2e%2e/handler.go
		/merton/../index.html //merton /sw.js/ /%00`) {
		if w := request(h, "GET", path); w.Code != http.StatusNotFound || w.Body.String() != "404.html" || w.Header().Get("Cache-Control") != "no-cache" {
			t.Errorf("%s: %d %q %v", path, w.Code, w.Body, w.Header())
		}
	}
	if w := request(h, "POST", "/"); w.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST: %d", w.Code)
	}
	if w := request(Handler(fstest.MapFS{}), "GET", "/"); w.Code != http.StatusNotFound {
		t.Errorf("without a 404 page: %d", w.Code)
	}
}

func TestServeHolds200ClientsAndStops(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	site, stopped := testSite(), make(chan error)
	go func() { stopped <- Serve(ctx, listener, site) }()

	const clients = 200
	var connected, finished sync.WaitGroup
	connected.Add(clients)
	for range clients {
		finished.Go(func() {
			client := &http.Client{Transport: &http.Transport{DisableCompression: true}}
			defer client.CloseIdleConnections()
			for i, name := range []string{"sw.js", "assets/big-1.wasm", "merton/index.html"} {
				if body, err := download(client, "http://"+listener.Addr().String()+"/"+name); err != nil || body != string(site[name].Data) {
					t.Errorf("%s: %d bytes, %v", name, len(body), err)
				}
				if i == 0 { // go on once all hold a connection
					connected.Done()
					connected.Wait()
				}
			}
		})
	}
	finished.Wait()

	stop()
	if err := <-stopped; err != nil {
		t.Error(err)
	}
	if _, err := listener.Accept(); err == nil {
		t.Error("the listener is still open")
	}
}

func download(client *http.Client, url string) (string, error) {
	response, err := client.Get(url)
	if err != nil {
		return "", err
	}
	defer response.Body.Close() //nolint:errcheck // only read
	body, err := io.ReadAll(response.Body)
	return string(body), err
}

func TestAFailedPreconditionPromisesNoBody(t *testing.T) {
	site := fstest.MapFS{"index.html": {Data: []byte("a page")}, "index.html.gz": {Data: []byte("packed")}}
	request, response := httptest.NewRequest(http.MethodGet, "/", nil), httptest.NewRecorder()
	request.Header = http.Header{"If-Match": {`"other"`}, "Accept-Encoding": {"gzip"}}
	Handler(site).ServeHTTP(response, request)
	if h := response.Header(); response.Code != http.StatusPreconditionFailed || h.Get("Content-Length")+h.Get("Content-Encoding") != "" {
		t.Errorf("%d %v", response.Code, h)
	}
}
