package app

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// Grace is how long work on older inputs may go on to its first answer.
// Without it, a dragged slider would cancel every job before it showed anything.
const Grace = 120 * time.Millisecond

// Task is work in a goroutine of its own. It changes the state only through
// show, which does nothing once the task is cancelled: a late answer never
// overwrites a newer one.
type Task func(ctx context.Context, show func(change func()))

// Lane runs one task at a time; the newest wins.
type Lane struct {
	cancel  context.CancelFunc // nil while idle
	inGrace bool               // the running task is within its grace, and has shown nothing
	next    Task
	paced   bool // between tasks that follow each other, it rests half as long as the last one took
}

// Busy reports whether a task is running or waiting.
func (l *Lane) Busy() bool { return l.cancel != nil }

// Superseded reports whether a newer task waits for the one that is running.
func (l *Lane) Superseded() bool { return l.next != nil }

// Stop cancels the tasks.
func (l *Lane) Stop() {
	if l.Busy() {
		l.cancel()
	}
	*l = Lane{paced: l.paced}
}

func (l *Lane) occupy() context.Context {
	l.Stop()
	ctx, cancel := context.WithCancel(context.Background())
	l.cancel, l.inGrace = cancel, true
	return ctx
}

// rest runs the newest task after a pause, in which other lanes have the workers and the page's thread.
func (a *App) rest(l *Lane, next Task, pause time.Duration) {
	ctx := l.occupy()
	l.next = next
	time.AfterFunc(pause, func() {
		a.locked(func() {
			if ctx.Err() == nil {
				l.inGrace = false
				a.Run(l, l.next)
			}
		})
	})
}

// Run starts a task in place of the lane's present one, which may first finish its grace.
func (a *App) Run(l *Lane, work Task) {
	if l.inGrace {
		l.next = work
		return
	}
	ctx := l.occupy()
	started := time.Now()
	show := func(change func()) {
		a.locked(func() {
			if ctx.Err() != nil {
				return
			}
			next := l.next
			l.inGrace = false
			change()
			if next != nil && l.paced {
				a.rest(l, next, min(time.Since(started), Grace)/2)
			} else if next != nil {
				a.Run(l, next)
			}
			a.renderWithin(0)
		})
	}
	timer := time.AfterFunc(Grace, func() { show(func() {}) })
	go func() {
		work(ctx, show)
		timer.Stop()
		show(l.Stop)
	}()
}

// Meter returns a function that shows progress, at most a few times a second.
func Meter(show func(func()), share *float64) func(float64) {
	const interval = 200 * time.Millisecond
	var mu sync.Mutex
	last := time.Now()
	return func(done float64) {
		mu.Lock()
		defer mu.Unlock()
		if time.Since(last) > interval {
			last = time.Now()
			show(func() { *share = done })
		}
	}
}

// Counted returns a step for Pool.Each that reports the share of the n steps that are done.
func Counted(n int, progress func(float64), step func(context.Context, int) error) func(context.Context, int) error {
	var done atomic.Int64
	return func(ctx context.Context, i int) error {
		defer func() { progress(float64(done.Add(1)) / float64(n)) }()
		return step(ctx, i)
	}
}
