package calc_test

import (
	"sync"
	"sync/atomic"
	"testing"

	"bankrisk/internal/calc"
)

func TestRememberComputesOnceForEachKey(t *testing.T) {
	var (
		upload  calc.Upload
		calls   atomic.Int64
		callers sync.WaitGroup
	)
	count := func(key string) (int64, error) {
		return calc.Remember(&upload, "inner", key, func() (int64, error) { return calls.Add(1), nil })
	}
	for range 8 {
		callers.Go(func() {
			got, err := calc.Remember(&upload, "outer", "a", func() (int64, error) { return count("a") })
			if got != 1 || err != nil {
				t.Errorf("got %d, %v", got, err)
			}
		})
	}
	callers.Wait()
	if got, _ := count("b"); got != 2 {
		t.Errorf("another key gives %d", got)
	}
}
