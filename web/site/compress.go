package site

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/andybalholm/brotli"
	"golang.org/x/sync/errgroup"
)

// compress writes a Brotli and a gzip copy beside each file.
func (b Builder) compress() error {
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	err := b.eachFile(func(name string, content []byte) {
		if strings.HasSuffix(name, ".png") || strings.HasSuffix(name, ".woff2") {
			return
		}
		quality := brotli.BestCompression
		if strings.Contains(name, workbookProgram) {
			quality = 9 // rarely fetched, and the best takes a minute more
		}
		group.Go(func() error {
			return errors.Join(b.compressAs(name+".br", content, quality), b.compressAs(name+".gz", content, gzip.BestCompression))
		})
	})
	return errors.Join(err, group.Wait(), b.pruneCache())
}

func (b Builder) compressAs(name string, content []byte, quality int) error {
	cached := filepath.Join(b.Cache, "compressed", fmt.Sprintf("%s-%d%s", fingerprint(content), quality, filepath.Ext(name)))
	if packed, err := os.ReadFile(cached); err == nil {
		return errors.Join(os.Chtimes(cached, time.Time{}, time.Now()), b.write(name, packed))
	}
	const quick = 4
	if b.Quick && quality > quick {
		return b.compressAs(name, content, quick)
	}
	var packed bytes.Buffer
	var packer io.WriteCloser
	if packer, _ = gzip.NewWriterLevel(&packed, min(quality, gzip.BestCompression)); strings.HasSuffix(name, ".br") {
		packer = brotli.NewWriterOptions(&packed, brotli.WriterOptions{Quality: quality, LGWin: 24})
	}
	_, err := packer.Write(content)
	if err := errors.Join(err, packer.Close(), b.write(name, packed.Bytes())); err != nil {
		return err
	}
	// Renamed into place, so that an interrupted build leaves no half entry.
	partial := cached + "." + fingerprint([]byte(name))
	return errors.Join(writeFile(partial, packed.Bytes()), os.Rename(partial, cached))
}

// pruneCache removes the entries that no build has used for a day.
func (b Builder) pruneCache() error {
	folder := filepath.Join(b.Cache, "compressed")
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if info, statErr := entry.Info(); statErr == nil && time.Since(info.ModTime()) > 24*time.Hour {
			err = errors.Join(err, os.Remove(filepath.Join(folder, entry.Name())))
		}
	}
	return err
}
