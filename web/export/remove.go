package export

import (
	"errors"
	"io/fs"
	"os"
	"path"

	"bankrisk/internal/system/atomicfile"
)

// removeStale removes those of our files that the next site does not have.
func removeStale(root *os.Root, ours, next record) error {
	for name, written := range ours {
		if next[name] != "" {
			continue
		}
		// The user may have changed it while the others were written.
		if now, err := hash(root.FS(), name); err != nil || now != written {
			continue
		}
		if err := root.Remove(name); err != nil {
			return err
		}
		removeIfEmpty(root, path.Dir(name))
	}
	return nil
}

// removeLeftovers removes the temporary files and empty folders of an export that did not finish.
func removeLeftovers(root *os.Root, unfinished record) error {
	folders := map[string]struct{}{".": {}}
	for name := range unfinished {
		folders[path.Dir(name)] = struct{}{}
	}
	for folder := range folders {
		entries, _ := fs.ReadDir(root.FS(), folder) // the export may not have come this far
		for _, entry := range entries {
			if !atomicfile.IsTemporary(entry.Name()) {
				continue
			}
			err := root.Remove(path.Join(folder, entry.Name()))
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		removeIfEmpty(root, folder)
	}
	return nil
}

// removeIfEmpty removes a folder if it is empty, and likewise those above it.
func removeIfEmpty(root *os.Root, folder string) {
	for ; folder != "."; folder = path.Dir(folder) {
		// Remove would also take a file or a link of this name, which is the user's.
		if info, err := root.Lstat(folder); err != nil || !info.IsDir() {
			return
		}
		if root.Remove(folder) != nil {
			return
		}
	}
}
