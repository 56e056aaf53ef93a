package calc

import "sync"

// Upload is the content of a File input. Bytes must not change once it is in
// use. Keep one Upload for as long as the file is loaded: it remembers work.
type Upload struct {
	Name  string
	Bytes []byte

	// OnProgress is called during long work on the file, with the share of that which is done. It may be nil.
	OnProgress func(share float64)

	mu    sync.Mutex
	memos map[string]memo
}

// Report passes the share of some long work that is done to OnProgress.
func (u *Upload) Report(share float64) {
	if u.OnProgress != nil {
		u.OnProgress(share)
	}
}

// memo is the last computation that Remember was asked for in one slot.
type memo struct {
	key   string
	value any // a func() (T, error), which computes at its first call
}

// Remember returns the result of compute, which runs only if key is not that
// of the last call for the same slot. Callers share the result and must not
// change it. It is safe for concurrent use, and compute may use other slots.
func Remember[T any](u *Upload, slot, key string, compute func() (T, error)) (T, error) {
	u.mu.Lock()
	once, ok := u.memos[slot].value.(func() (T, error))
	if !ok || u.memos[slot].key != key {
		if u.memos == nil {
			u.memos = map[string]memo{}
		}
		once = sync.OnceValues(compute)
		u.memos[slot] = memo{key, once}
	}
	u.mu.Unlock()
	// The lock is not held here, so that compute may call Remember.
	return once()
}
