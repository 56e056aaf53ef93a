// Package web holds the built site.
package web

import (
	"embed"
	"errors"
	"io/fs"
)

//go:embed all:dist
var embedded embed.FS

// Site returns the site that was in web/dist when the program was built.
func Site() (fs.FS, error) {
	if _, err := fs.Stat(embedded, "dist/index.html"); err != nil {
		return nil, errors.New("this program was built without the site: run `make install` in the source folder")
	}
	return fs.Sub(embedded, "dist")
}
