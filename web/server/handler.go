// Package server serves the built site over HTTP.
package server

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"strconv"
	"strings"
	"time"
)

// types does not rely on package mime, whose answers depend on the machine.
var types = map[string]string{
	".css":         "text/css; charset=utf-8",
	".csv":         "text/csv; charset=utf-8",
	".gz":          "application/gzip",
	".html":        "text/html; charset=utf-8",
	".ico":         "image/x-icon",
	".js":          "text/javascript; charset=utf-8",
	".json":        "application/json",
	".png":         "image/png",
	".svg":         "image/svg+xml",
	".txt":         "text/plain; charset=utf-8",
	".wasm":        "application/wasm",
	".webmanifest": "application/manifest+json",
	".woff2":       "font/woff2",
}

// Handler serves a site's files, from their .br or .gz siblings where the
// client accepts those. Files under assets/ carry a hash in their names and
// are cached for good; all others are revalidated. Any origin may read or frame them.
func Handler(site fs.FS) http.Handler { return handler{site} }

type handler struct{ site fs.FS }

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("Cross-Origin-Resource-Policy", "cross-origin")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Cache-Control", "no-cache")
	header.Set("Vary", "Accept-Encoding")
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "only GET and HEAD are allowed", http.StatusMethodNotAllowed)
		return
	}

	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	var err error
	switch {
	case h.has(name):
		err = h.serveFile(w, r, name)
	case h.has(name + "/index.html"):
		// Relative, so that it holds behind a proxy that adds a prefix.
		folder := url.URL{Path: "./" + path.Base(name) + "/", RawQuery: r.URL.RawQuery}
		header.Set("Location", folder.String())
		w.WriteHeader(http.StatusMovedPermanently)
	default:
		h.serveNotFound(w, r)
	}
	if err != nil {
		header.Del("Content-Encoding")
		http.Error(w, "the file cannot be read", http.StatusInternalServerError)
	}
}

// has reports whether name is a file of the site, and not a hidden one.
func (h handler) has(name string) bool {
	if !fs.ValidPath(name) || strings.Contains("/"+name, "/.") {
		return false
	}
	info, err := fs.Stat(h.site, name)
	return err == nil && info.Mode().IsRegular()
}

func (h handler) serveFile(w http.ResponseWriter, r *http.Request, name string) error {
	header := w.Header()
	stored := name
	if e, ok := h.negotiate(name, r.Header.Values("Accept-Encoding")); ok {
		stored += e.suffix
		header.Set("Content-Encoding", e.name)
	}
	file, err := h.site.Open(stored)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // only read

	// Assets are large and streamed. Other files are small, and read for their hash.
	immutable := strings.HasPrefix(name, "assets/")
	content, seekable := file.(io.ReadSeeker)
	if !immutable || !seekable {
		data, err := io.ReadAll(file)
		if err != nil {
			return err
		}
		content = bytes.NewReader(data)
		header.Set("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(data)))
	}
	size, err := content.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	if immutable {
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	header.Set("Content-Type", cmp.Or(types[path.Ext(name)], "application/octet-stream"))
	http.ServeContent(sized{w, size}, r, name, time.Time{}, content)
	return nil
}

// sized gives a whole file its length, which ServeContent omits for encoded content.
type sized struct {
	http.ResponseWriter
	size int64
}

func (w sized) WriteHeader(status int) {
	switch status {
	case http.StatusOK:
		w.Header().Set("Content-Length", strconv.FormatInt(w.size, 10))
	case http.StatusPreconditionFailed:
		w.Header().Del("Content-Encoding")
	}
	w.ResponseWriter.WriteHeader(status)
}

func (h handler) serveNotFound(w http.ResponseWriter, r *http.Request) {
	page, err := fs.ReadFile(h.site, "404.html")
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", types[".html"])
	w.WriteHeader(http.StatusNotFound)
	_, _ = w.Write(page) // fails only if the client has left
}
