package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io/fs"
	"math"
	"os"
	"strings"
)

// eachFile visits the site's files as they are now, but for their compressed copies.
func (b Builder) eachFile(visit func(name string, content []byte)) error {
	files := os.DirFS(b.Dist)
	var names []string
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(name, ".") && !strings.HasSuffix(name, ".gz") {
			names = append(names, name)
		}
		return err
	})
	for _, name := range names {
		content, readErr := fs.ReadFile(files, name)
		if err = errors.Join(err, readErr); err == nil {
			visit(name, content)
		}
	}
	return err
}

func integrity(content []byte) string {
	sum := sha256.Sum256(content)
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}

// precache returns the list of files that the service worker keeps, under the addresses by which
// a visit has them. The workbook program is the largest and the least needed, so it comes last.
func (b Builder) precache(wasm map[string]program) (entries []map[string]any, err error) {
	var last map[string]any
	err = b.eachFile(func(name string, content []byte) {
		entry := map[string]any{"url": "./" + strings.TrimSuffix(name, "index.html"), "hash": integrity(content), "revision": fingerprint(content)}
		if strings.HasPrefix(name, "assets/") {
			entry["revision"] = nil // its name has the hash
		}
		for _, p := range wasm {
			if name == "assets/"+p.Name {
				entry["packed"] = p.Packed
			}
		}
		if name == "assets/"+wasm[workbookProgram].Name {
			last = entry
		} else if name != "404.html" {
			entries = append(entries, entry)
		}
	})
	return append(entries, last), err
}

// writeManifest writes what a browser needs to install the site.
func (b Builder) writeManifest() error {
	svg, err := os.ReadFile("static/icon.svg")
	err = errors.Join(err, b.write("icon.svg", svg))
	var icons []map[string]string
	for _, size := range []int{192, 512} {
		name := fmt.Sprintf("icon-%d.png", size)
		var file bytes.Buffer
		err = errors.Join(err, png.Encode(&file, icon(size)), b.write(name, file.Bytes()))
		icons = append(icons, map[string]string{"src": name, "sizes": fmt.Sprintf("%dx%[1]d", size), "type": "image/png", "purpose": "any maskable"})
	}
	manifest, jsonErr := json.MarshalIndent(map[string]any{
		"name": siteName, "short_name": "Bank Risk", "description": tagline, "lang": "en", "icons": icons,
		"start_url": "./", "scope": "./", "display": "standalone", "background_color": "#ffffff", "theme_color": "#0a5f9e",
	}, "", " ")
	return errors.Join(err, jsonErr, b.write("manifest.webmanifest", manifest))
}

// icon draws the capped payoff of static/icon.svg.
func icon(size int) image.Image {
	img, scale := image.NewRGBA(image.Rect(0, 0, size, size)), float64(size)/100
	toSegment := func(p, a, b complex128) float64 {
		along := min(max(real((p-a)/(b-a)), 0), 1)
		gap := p - a - complex(along, 0)*(b-a)
		return math.Hypot(real(gap), imag(gap))
	}
	for y := range size {
		for x := range size {
			p := complex(float64(x)/scale, float64(y)/scale)
			distance := min(toSegment(p, 26+70i, 52+36i), toSegment(p, 52+36i, 76+36i))
			ink := min(max((5.5-distance)*scale+0.5, 0), 1)
			mix := func(c float64) uint8 { return uint8(c + ink*(255-c)) }
			img.Set(x, y, color.RGBA{mix(0x0a), mix(0x5f), mix(0x9e), 255})
		}
	}
	return img
}
