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
	const quickQuality = 4
	if !b.compressesBest(name) && quality > quickQuality {
		return b.compressAs(name, content, quickQuality)
	}
	var packed bytes.Buffer
	packer := newPacker(&packed, name, quality)
	_, err := packer.Write(content)
	if err := errors.Join(err, packer.Close()); err != nil {
		return err
	}
	if err := b.write(name, packed.Bytes()); err != nil {
		return err
	}
	// Renamed into place, so that an interrupted build leaves no half entry.
	partial := cached + "." + fingerprint([]byte(name))
	return errors.Join(writeFile(partial, packed.Bytes()), os.Rename(partial, cached))
}

func (b Builder) compressesBest(name string) bool {
	if b.Effort == BudgetedFiles {
		return !strings.HasPrefix(name, "assets/"+fullProgram+"-") && !strings.HasPrefix(name, "assets/"+workbookProgram+"-")
	}
	return b.Effort == AllFiles
}

// newPacker returns a writer of the format that a file's ending names.
func newPacker(w io.Writer, name string, quality int) io.WriteCloser {
	if strings.HasSuffix(name, ".br") {
		const largestWindow = 24 // 16 MB, as a power of two
		return brotli.NewWriterOptions(w, brotli.WriterOptions{Quality: quality, LGWin: largestWindow})
	}
	packer, _ := gzip.NewWriterLevel(w, quality) // it refuses only a level that gzip lacks
	return packer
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
