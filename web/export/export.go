// Package export copies the built site into a folder without harm to what else is there.
package export

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
)

// recordName is the file that lists what the last export wrote.
const recordName = ".bankrisk-export.json"

// ErrInTheWay means that the site would overwrite a file that is the user's own.
var ErrInTheWay = errors.New("is in the way, and is not as an export left it")

// record maps file names to the hashes of their contents.
type record map[string]string

// Write copies a site into dir and returns the number of files. It replaces or
// removes only files that an earlier export wrote and nobody has changed. If
// another file is in the way, it writes nothing.
func Write(dir string, site fs.FS) (int, error) {
	next, err := survey(site)
	if err != nil {
		return 0, err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return 0, err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return 0, err
	}
	defer root.Close() //nolint:errcheck // holds no data

	last := readRecord(root)
	names := slices.SortedFunc(maps.Keys(next), func(a, b string) int { return cmp.Or(stage(a)-stage(b), strings.Compare(a, b)) })
	for _, name := range names {
		now, err := hash(root.FS(), name)
		if !errors.Is(err, fs.ErrNotExist) && (err != nil || now != next[name] && now != last[name]) {
			return 0, fmt.Errorf("%s %w", name, ErrInTheWay)
		}
	}
	for _, name := range names {
		data, err := fs.ReadFile(site, name)
		if err != nil {
			return 0, err
		}
		if err := replace(root, name, data); err != nil {
			return 0, err
		}
	}
	if err := removeStale(root, last, next); err != nil {
		return 0, err
	}
	data, err := json.MarshalIndent(next, "", "\t")
	if err != nil {
		return 0, err
	}
	return len(names), replace(root, recordName, data)
}

// stage orders the files so that, on a live host, none names one that is yet to come.
func stage(name string) int {
	switch {
	case strings.HasPrefix(name, "assets/"):
		return 0
	case strings.HasPrefix(name, "sw.js"):
		return 2
	}
	return 1
}

// survey returns the record of a site's files, hidden ones aside.
func survey(site fs.FS) (record, error) {
	files := record{}
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			files[name], err = hash(site, name)
		}
		return err
	})
	return files, err
}

// readRecord returns nil if the record is missing or damaged: then no file counts as ours.
func readRecord(root *os.Root) record {
	var last record
	if data, err := root.ReadFile(recordName); err != nil || json.Unmarshal(data, &last) != nil {
		return nil
	}
	return last
}

func hash(files fs.FS, name string) (string, error) {
	data, err := fs.ReadFile(files, name)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}

// replace writes a file whole or not at all.
func replace(root *os.Root, name string, data []byte) error {
	if err := root.MkdirAll(path.Dir(name), 0o755); err != nil {
		return err
	}
	partial := path.Join(path.Dir(name), ".bankrisk-partial")
	if err := root.WriteFile(partial, data, 0o644); err != nil {
		return err
	}
	return root.Rename(partial, name)
}

func removeStale(root *os.Root, last, next record) error {
	for name, written := range last {
		if next[name] != "" {
			continue
		}
		if now, err := hash(root.FS(), name); err != nil || now != written {
			continue
		}
		if err := root.Remove(name); err != nil {
			return err
		}
		_ = root.Remove(path.Dir(name)) // goes only if empty
	}
	return nil
}
