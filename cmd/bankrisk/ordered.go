package main

import (
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// aheadPerCore limits how many results may wait for an earlier one.
const aheadPerCore = 64

// inOrder calls compute(0) to compute(n-1) on all cores, and hands each result
// to use as soon as those before it are used. It stops at use's first error.
// If progress is a terminal, it shows a bar there.
//
// Its memory does not grow with n: the cores wait when they are too far ahead
// of a slow computation, or of a slow use.
func inOrder[T any](n int, progress io.Writer, compute func(i int) T, use func(i int, result T) error) error {
	cores := runtime.GOMAXPROCS(0)
	q := &queue[T]{total: n, limit: cores * aheadPerCore, waiting: map[int]T{}, use: use}
	q.moved.L = &q.mu

	var (
		done    atomic.Int64
		workers sync.WaitGroup
	)
	defer showProgress(progress, &done, n)()
	for range min(n, cores) {
		workers.Go(func() {
			for {
				i, ok := q.take()
				if !ok {
					return
				}
				q.finish(i, compute(i))
				done.Add(1)
			}
		})
	}
	workers.Wait()
	return q.err
}

// queue hands out numbered tasks, and puts their results back in order.
type queue[T any] struct {
	total int
	limit int // the most tasks that are taken and not yet used
	use   func(i int, result T) error

	mu      sync.Mutex
	moved   sync.Cond // signals a change of used or err
	taken   int
	used    int
	waiting map[int]T
	err     error
}

// take returns the next task, once there is room for its result.
func (q *queue[T]) take() (i int, ok bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.err == nil && q.taken-q.used >= q.limit {
		q.moved.Wait()
	}
	if q.err != nil || q.taken == q.total {
		return 0, false
	}
	i = q.taken
	q.taken++
	return i, true
}

// finish takes a task's result, and uses all those whose turn has come.
func (q *queue[T]) finish(i int, result T) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting[i] = result
	for q.err == nil {
		next, ok := q.waiting[q.used]
		if !ok {
			return
		}
		delete(q.waiting, q.used)
		q.err = q.use(q.used, next)
		q.used++
		q.moved.Broadcast()
	}
}
