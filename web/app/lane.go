package app

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// grace is how long work on older inputs may go on to its first answer.
// Without it, a dragged slider would cancel every job before it showed anything.
const grace = 120 * time.Millisecond

// task is work in a goroutine of its own. It changes the state only through
// show, which does nothing once the task is cancelled: a late answer never
// overwrites a newer one.
type task func(ctx context.Context, show func(change func()))

// lane runs one task at a time; the newest wins.
type lane struct {
	cancel  context.CancelFunc // nil while idle
	patient bool               // the running task is within its grace, and has shown nothing
	next    task
	paced   bool // between tasks that follow each other, it rests half as long as the last one took
}

func (l *lane) busy() bool { return l.cancel != nil }

func (l *lane) stop() {
	if l.busy() {
		l.cancel()
	}
	*l = lane{paced: l.paced}
}

func (l *lane) occupy() context.Context {
	l.stop()
	ctx, cancel := context.WithCancel(context.Background())
	l.cancel, l.patient = cancel, true
	return ctx
}

// rest runs the newest task after a pause, in which other lanes have the workers and the page's thread.
func (a *app) rest(l *lane, next task, pause time.Duration) {
	ctx := l.occupy()
	l.next = next
	time.AfterFunc(pause, func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		if ctx.Err() == nil {
			l.patient = false
			a.run(l, l.next)
		}
	})
}

// run starts a task in place of the lane's present one, which may first finish its grace.
func (a *app) run(l *lane, work task) {
	if l.patient {
		l.next = work
		return
	}
	ctx, started := l.occupy(), time.Now()
	show := func(change func()) {
		a.mu.Lock()
		defer a.mu.Unlock()
		if ctx.Err() != nil {
			return
		}
		next := l.next
		l.patient = false
		if change(); next != nil && l.paced {
			a.rest(l, next, min(time.Since(started), grace)/2)
		} else if next != nil {
			a.run(l, next)
		}
		a.renderWithin(0)
	}
	timer := time.AfterFunc(grace, func() { show(func() {}) })
	go func() {
		work(ctx, show)
		timer.Stop()
		show(l.stop)
	}()
}

// meter returns a function that shows progress, at most a few times a second.
func meter(show func(func()), share *float64) func(float64) {
	var mu sync.Mutex
	last := time.Now()
	return func(done float64) {
		mu.Lock()
		defer mu.Unlock()
		if time.Since(last) > 200*time.Millisecond {
			last = time.Now()
			show(func() { *share = done })
		}
	}
}

// counted returns a step for Pool.Each that reports the share of the n steps that are done.
func counted(n int, progress func(float64), step func(context.Context, int) error) func(context.Context, int) error {
	var done atomic.Int64
	return func(ctx context.Context, i int) error {
		defer func() { progress(float64(done.Add(1)) / float64(n)) }()
		return step(ctx, i)
	}
}
