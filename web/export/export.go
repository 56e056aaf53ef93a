// Package export copies the built site into a folder without harm to what else is there.
package export

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"bankrisk/internal/system/atomicfile"
)

// ErrInTheWay means that the site would overwrite a file that is the user's own.
var ErrInTheWay = errors.New("is in the way, and is not as an export left it")

// Write copies a site into dir and returns the number of files. It replaces or
// removes only files that an earlier export wrote and nobody has changed. If
// another file is in the way, or another export is running, it writes nothing.
//
// If it fails or is killed half way, the next call completes the folder, with
// the same site or another.
func Write(dir string, site fs.FS) (int, error) {
	next, err := survey(site)
	if err != nil {
		return 0, err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return 0, err
	}
	unlock, err := lock(dir)
	if err != nil {
		return 0, err
	}
	defer unlock()
	root, err := os.OpenRoot(dir)
	if err != nil {
		return 0, err
	}
	defer root.Close() //nolint:errcheck // holds no data

	finished, unfinished := readRecord(root, recordName), readRecord(root, pendingName)
	ours := unchanged(root, finished, unfinished)
	if err := checkRoom(root, ours, next); err != nil {
		return 0, err
	}
	if err := update(root, site, ours, unfinished, next); err != nil {
		return 0, fmt.Errorf("the export to %s is not complete: %w; export again to complete it", dir, err)
	}
	return len(next), nil
}

// checkRoom refuses a folder in which the next files would replace one that is not ours.
func checkRoom(root *os.Root, ours, next record) error {
	for _, name := range writingOrder(next) {
		if ours[name] != "" {
			continue
		}
		now, err := hash(root.FS(), name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil || now != next[name] {
			return fmt.Errorf("%s %w", name, ErrInTheWay)
		}
	}
	return nil
}

// update makes the folder hold the next files in place of ours. After each of
// its steps, every file that an export wrote is in one of the two records.
func update(root *os.Root, site fs.FS, ours, unfinished, next record) error {
	if err := removeLeftovers(root, unfinished); err != nil {
		return err
	}
	if err := writeRecord(root, recordName, ours); err != nil {
		return err
	}
	if err := writeRecord(root, pendingName, next); err != nil {
		return err
	}
	for _, name := range writingOrder(next) {
		if err := copyFile(root, site, name); err != nil {
			return err
		}
	}
	if err := removeStale(root, ours, next); err != nil {
		return err
	}
	return root.Rename(pendingName, recordName)
}

// writingOrder sorts the files so that, on a live host, none names one that is yet to come.
func writingOrder(files record) []string {
	return slices.SortedFunc(maps.Keys(files), func(a, b string) int {
		return cmp.Or(stage(a)-stage(b), strings.Compare(a, b))
	})
}

// stage puts the assets first, and the service worker last.
func stage(name string) int {
	switch {
	case strings.HasPrefix(name, "assets/"):
		return 0
	case strings.HasPrefix(name, "sw.js"):
		return 2
	}
	return 1
}

func copyFile(root *os.Root, site fs.FS, name string) error {
	file, err := site.Open(name)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it is only read
	return writeFile(root, name, file)
}

// writeFile writes a file whole or not at all, and makes its folder.
func writeFile(root *os.Root, name string, content io.Reader) error {
	if err := root.MkdirAll(path.Dir(name), 0o755); err != nil {
		return err
	}
	if err := atomicfile.Replace(root, name, content); err != nil {
		return fmt.Errorf("%s cannot be written: %w", name, err)
	}
	return nil
}
