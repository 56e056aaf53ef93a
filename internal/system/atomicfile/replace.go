// Package atomicfile writes a file whole or not at all.
//
// The content goes to a temporary file in the same folder, which takes the
// file's name once it is on the disk. Until then an earlier file is untouched.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const temporaryPrefix = ".bankrisk-partial"

// IsTemporary reports whether a name, without its folder, is that of a
// temporary file. One remains only if the program was killed while it wrote.
func IsTemporary(name string) bool { return strings.HasPrefix(name, temporaryPrefix) }

// Replace writes the file with a name below root. Its folder must exist. An
// earlier file passes on its permissions. A symbolic link is replaced, not followed.
func Replace(root *os.Root, name string, content io.Reader) error {
	file, temporary, err := createBeside(root, name)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	if err == nil {
		err = file.Sync()
	}
	closeErr := file.Close()
	if err == nil {
		err = closeErr
	}
	if err == nil {
		err = root.Rename(temporary, name)
	}
	if err != nil {
		_ = root.Remove(temporary) // the first error is the one to report
		return cause(err)
	}
	syncFolder(root, filepath.Dir(name))
	return nil
}

// createBeside creates a temporary file that can take the place of the named one.
func createBeside(root *os.Root, name string) (file *os.File, temporary string, err error) {
	mode := fs.FileMode(0o644)
	earlier, statErr := root.Stat(name)
	if statErr == nil {
		mode = earlier.Mode().Perm()
	}
	temporary = filepath.Join(filepath.Dir(name), temporaryPrefix+"-"+rand.Text())
	file, err = root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, "", cause(err)
	}
	if statErr == nil {
		copyOwner(file, earlier)
		// This gives back what the umask took. A file system without permissions may refuse.
		_ = file.Chmod(mode)
	}
	return file, temporary, nil
}

// syncFolder puts a renaming on the disk, so that it survives a power cut.
// Windows and some file systems cannot do that, and the file is whole without it.
func syncFolder(root *os.Root, name string) {
	folder, err := root.Open(name)
	if err != nil {
		return
	}
	_ = folder.Sync()
	_ = folder.Close()
}

// cause returns the system's reason for an error, such as "permission denied",
// without the name of a temporary file.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return failed.Err
	}
	return err
}
