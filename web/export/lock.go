package export

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// lockName is the file that a running export holds a lock on. The lock is the
// system's, and ends with the process, so the file alone stops nobody.
const lockName = ".bankrisk-export.lock"

// lockAttempts limits how often the lock is taken again because its file was removed meanwhile.
const lockAttempts = 10

// ErrBusy means that another export is writing to the same folder.
var ErrBusy = errors.New("another export is writing to this folder")

// lock keeps other exports out of a folder until unlock is called.
func lock(dir string) (unlock func(), err error) {
	path := filepath.Join(dir, lockName)
	for range lockAttempts {
		file := flock.New(path, flock.SetPermissions(0o644))
		locked, err := file.TryLock()
		if err != nil {
			return nil, fmt.Errorf("%s cannot be locked for the export: %w", dir, err)
		}
		if !locked {
			break
		}
		held, err := file.Stat()
		if err != nil {
			return nil, errors.Join(err, file.Unlock())
		}
		if now, err := os.Stat(path); err == nil && os.SameFile(held, now) {
			return func() { release(file) }, nil
		}
		// An export that has just ended removed this file, so its lock keeps nobody out.
		if err := file.Unlock(); err != nil {
			return nil, err
		}
	}
	return nil, fmt.Errorf("%s: %w; try again when it has ended", dir, ErrBusy)
}

// release removes the lock's file while it is still locked, and then unlocks it.
// Windows does not remove an open file. There it stays, and does no harm.
func release(file *flock.Flock) {
	_ = os.Remove(file.Path())
	_ = file.Unlock()
}
