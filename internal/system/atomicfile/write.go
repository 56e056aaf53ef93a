package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// maxLinks is the longest chain of symbolic links that is followed.
const maxLinks = 255

// Write writes the file at a path that a user gave, and follows symbolic links.
// A device, a pipe or an open descriptor cannot be replaced, so it is written
// directly. An error gives only the reason, and the caller names the path.
func Write(path string, content io.Reader) error {
	to, err := locate(path)
	if err != nil {
		return err
	}
	if to.direct {
		return writeDirectly(path, content)
	}
	root, err := os.OpenRoot(to.folder)
	if err != nil {
		return cause(err)
	}
	defer root.Close() //nolint:errcheck // holds no data
	return Replace(root, to.name, content)
}

// Check returns the reason why Write would fail, if that can be known
// beforehand. It leaves nothing behind, and does not open a pipe.
func Check(path string) error {
	to, err := locate(path)
	if err != nil || to.direct {
		return err
	}
	root, err := os.OpenRoot(to.folder)
	if err != nil {
		return cause(err)
	}
	defer root.Close() //nolint:errcheck // holds no data
	file, temporary, err := createBeside(root, to.name)
	if err != nil {
		return fmt.Errorf("no file can be created in its folder: %w", err)
	}
	return errors.Join(file.Close(), root.Remove(temporary))
}

// target is where a path leads.
type target struct {
	folder, name string
	direct       bool // it is written as it is, not replaced
}

// locate finds a path's target, and refuses one that must not be replaced.
func locate(path string) (target, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return followLinks(path)
	case err != nil:
		return target{}, cause(err)
	case info.IsDir():
		return target{}, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return target{direct: true}, nil
	}
	// A renaming asks only the folder's permission, and would replace a read-only file.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return target{}, cause(err)
	}
	if err := file.Close(); err != nil {
		return target{}, cause(err)
	}
	return followLinks(path)
}

// followLinks is like filepath.EvalSymlinks, but the last file need not exist.
func followLinks(path string) (target, error) {
	for range maxLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(cmp.Or(folder, "."))
		if errors.Is(err, fs.ErrNotExist) {
			return target{}, errors.New("its folder does not exist")
		}
		if err != nil {
			return target{}, cause(err)
		}
		path = filepath.Join(folder, name)
		info, err := os.Lstat(path)
		if err == nil && holdsDescriptors(folder) {
			return target{direct: true}, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return target{folder: folder, name: name}, nil //nolint:nilerr // the file is new
		}
		path, err = os.Readlink(path)
		if err != nil {
			return target{}, cause(err)
		}
		if !filepath.IsAbs(path) {
			// Join would drop "link/..", which need not lead back to this folder.
			path = folder + string(filepath.Separator) + path
		}
	}
	return target{}, errors.New("too many symbolic links")
}

// holdsDescriptors reports whether a folder lists a program's open files, as
// /dev/fd does. Whoever opened such a file would not see a replacement.
func holdsDescriptors(folder string) bool {
	inProc, _ := filepath.Match("/proc/*/fd", folder) // the pattern is valid
	return inProc || folder == "/dev/fd"
}

func writeDirectly(path string, content io.Reader) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return cause(err)
	}
	_, err = io.Copy(file, content)
	return cause(cmp.Or(err, file.Close()))
}
