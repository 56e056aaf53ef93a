package browsertest

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"bankrisk/web/server"
)

// Hosting says what to serve and how. The zero value serves web/dist at the root.
type Hosting struct {
	Files      fs.FS                           // nil means Built
	Prefix     string                          // a sub-path, such as "/course/lab"
	Middleware func(http.Handler) http.Handler // sees each request first, with its full path
}

// Site is a server on loopback. Each has a port, and so an origin, of its own.
type Site struct {
	URL string // of the site's root; ends in a slash

	server *httptest.Server
}

// Serve serves files as bankrisk serve does, until the test ends.
func Serve(tb testing.TB, hosting Hosting) *Site {
	tb.Helper()
	if hosting.Files == nil {
		hosting.Files = Built(tb)
	}
	prefix := strings.TrimSuffix(path.Join("/", hosting.Prefix), "/")
	handler := http.StripPrefix(prefix+"/", server.Handler(hosting.Files))
	if hosting.Middleware != nil {
		handler = hosting.Middleware(handler)
	}
	site := &Site{server: httptest.NewServer(handler)}
	site.URL = site.server.URL + prefix + "/"
	tb.Cleanup(site.Stop)
	return site
}

// Stop takes the site offline, for service workers too.
func (s *Site) Stop() {
	s.server.CloseClientConnections()
	s.server.Close()
}

// Built returns the site in web/dist, as it is on disk now.
func Built(tb testing.TB) fs.FS {
	tb.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		dist := os.DirFS(filepath.Join(dir, "web", "dist"))
		if _, err := fs.Stat(dist, "index.html"); err == nil {
			return dist
		}
	}
	tb.Fatal("web/dist holds no site: run `make test`, which builds it")
	return nil
}
