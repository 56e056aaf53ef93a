package wasmworker

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// MaxWorkers limits the pool whatever the number of cores.
const MaxWorkers = 8

const (
	growAfter    = 25 * time.Millisecond  // a job that waits this long calls for another worker
	dragWithin   = 120 * time.Millisecond // for this long after Reserve, a worker is kept for urgent jobs
	abandonAfter = 400 * time.Millisecond // a cancelled job that runs this much longer costs its worker
	silentAfter  = 3 * time.Minute        // a worker that takes this long counts as dead
	attempts     = 3                      // of one job, or of starting a worker
)

// ErrWorker means that a job could not be finished on any worker.
var ErrWorker = errors.New("the computation stopped unexpectedly three times; the device may be short of memory")

// Worker is a Web Worker, or a stand-in for one.
type Worker interface {
	Post(message []byte, files []File)
	Terminate()
}

// Events is how a worker reports. None may be called from within Spawn or a method of Worker.
type Events struct {
	Ready func()
	Reply func(message []byte)
	Died  func()

	Progress func(share float64) // of its present job, if that is a long one
}

// Spawn starts a worker.
type Spawn func(Events) Worker

// Pool runs jobs, one at a time on each worker. It starts with one worker and
// grows while jobs wait. A worker that dies is replaced, and its job runs again.
type Pool struct {
	spawn Spawn
	size  int

	mu           sync.Mutex
	members      []*member
	queue        []*task
	failedStarts int // the workers in a row that died before they were ready
	growing      bool
	closed       bool
	dragged      time.Time // when Reserve was last called
	onProgress   func()
}

// member is a worker of the pool.
type member struct {
	worker Worker
	ready  bool
	task   *task

	progress float64 // of the task, if the worker has reported any
}

// task is a job that waits or runs.
type task struct {
	message []byte
	files   []File
	urgent  bool
	tries   int
	done    chan []byte // closed if the job is given up
	dropped bool        // it was cancelled
	watch   *time.Timer // ends its worker if it takes too long
}

// NewPool returns a pool of at most size workers.
func NewPool(size int, spawn Spawn) *Pool {
	p := &Pool{spawn: spawn, size: min(max(size, 1), MaxWorkers)}
	p.locked(p.add)
	return p
}

// locked makes a change, and then hands waiting jobs to idle workers.
func (p *Pool) locked(change func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change()
	for _, m := range p.members {
		isIdle := m.ready && m.task == nil
		if isIdle && len(p.queue) > 0 && (p.queue[0].urgent || !p.reserved()) {
			m.task = p.queue[0]
			p.queue = p.queue[1:]
			p.replaceIfBusy(m, silentAfter)
			m.worker.Post(m.task.message, m.task.files)
		}
	}
	switch {
	case len(p.queue) == 0:
	case p.closed:
		p.giveUp()
	case len(p.members) == 0:
		p.add()
	case p.mayGrow() && !p.growing:
		p.growing = true
		time.AfterFunc(growAfter, func() { p.locked(p.grow) })
	}
}

// Size returns the number of workers to which the pool may grow.
func (p *Pool) Size() int { return p.size }

// Reserve keeps a worker for urgent jobs for a moment, as a slider is moving.
func (p *Pool) Reserve() { p.locked(func() { p.dragged = time.Now() }) }

// unreserved returns the number of workers that a sweep can count on.
func (p *Pool) unreserved() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if time.Since(p.dragged) > dragWithin {
		return p.size
	}
	return max(p.size-1, 1)
}

// reserved reports whether the one idle worker must wait for the next urgent job.
// Another is then busy, and its reply moves the queue on.
func (p *Pool) reserved() bool {
	if time.Since(p.dragged) > dragWithin {
		return false
	}
	var idle, sweeping int
	for _, m := range p.members {
		switch {
		case m.task != nil && !m.task.urgent:
			sweeping++
		case m.ready:
			idle++ // or soon to be
		}
	}
	return idle == 1 && sweeping > 0
}

// mayGrow reports whether there is room for another worker, and none is starting.
func (p *Pool) mayGrow() bool {
	isStarting := func(m *member) bool { return !m.ready }
	return len(p.members) < p.size && p.failedStarts < attempts && !slices.ContainsFunc(p.members, isStarting)
}

func (p *Pool) grow() {
	p.growing = false
	if len(p.queue) > 0 && p.mayGrow() {
		p.add()
	}
}

func (p *Pool) add() {
	m := &member{}
	p.members = append(p.members, m)
	m.worker = p.spawn(Events{
		Ready:    func() { p.locked(func() { m.ready, p.failedStarts = true, 0 }) },
		Died:     func() { p.locked(func() { p.remove(m) }) },
		Progress: func(share float64) { p.setProgress(m, share) },
		Reply: func(message []byte) {
			p.locked(func() {
				if t := m.release(); t != nil {
					t.done <- message
				}
			})
		},
	})
}

func (m *member) release() *task {
	t := m.task
	m.task, m.progress = nil, 0
	if t != nil {
		t.watch.Stop()
	}
	return t
}

// remove ends a worker. Its job goes back to the front of the queue, unless it has had all its attempts.
func (p *Pool) remove(m *member) {
	i := slices.Index(p.members, m)
	if i < 0 {
		return
	}
	p.members = slices.Delete(p.members, i, i+1)
	m.worker.Terminate()
	if t := m.release(); t != nil && !t.dropped {
		t.tries++
		if t.tries < attempts {
			p.queue = slices.Insert(p.queue, 0, t)
		} else {
			close(t.done)
		}
	}
	if !m.ready {
		p.failedStarts++
	}
	if p.failedStarts >= attempts && len(p.members) == 0 {
		p.giveUp()
	}
}

// giveUp fails the jobs that wait.
func (p *Pool) giveUp() {
	for _, t := range p.queue {
		close(t.done)
	}
	p.queue, p.failedStarts = nil, 0
}

// replaceIfBusy ends the worker if it still has its present job after a while.
func (p *Pool) replaceIfBusy(m *member, after time.Duration) {
	t := m.task
	if t.watch != nil {
		t.watch.Stop()
	}
	t.watch = time.AfterFunc(after, func() {
		p.locked(func() {
			if m.task == t {
				p.remove(m)
			}
		})
	})
}

func (p *Pool) run(ctx context.Context, message []byte, files []File, urgent bool) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	t := &task{message: message, files: files, urgent: urgent, done: make(chan []byte, 1)}
	p.locked(func() {
		if urgent {
			p.queue = slices.Insert(p.queue, 0, t)
		} else {
			p.queue = append(p.queue, t)
		}
	})
	select {
	case answer, ok := <-t.done:
		if !ok {
			return nil, ErrWorker
		}
		return answer, nil
	case <-ctx.Done():
		p.locked(func() { p.drop(t) })
		return nil, ctx.Err()
	}
}

// drop takes back a job that was cancelled.
func (p *Pool) drop(t *task) {
	t.dropped = true
	p.queue = slices.DeleteFunc(p.queue, func(waiting *task) bool { return waiting == t })
	for _, m := range p.members {
		// A job with a file may be reading it, which a new worker would have to do again.
		if m.task == t && len(t.files) == 0 {
			p.replaceIfBusy(m, abandonAfter)
		}
	}
}

// Close ends the workers. Jobs that are not done fail, and so do later ones.
func (p *Pool) Close() {
	p.locked(func() {
		p.closed = true
		for len(p.members) > 0 {
			p.remove(p.members[0])
		}
	})
}

// Each calls step with 0, 1, … n−1, as many at once as there may be workers,
// and returns the first error.
func (p *Pool) Each(outer context.Context, n int, step func(ctx context.Context, i int) error) error {
	group, ctx := errgroup.WithContext(outer)
	group.SetLimit(p.size)
	for i := 0; i < n && ctx.Err() == nil; i++ {
		group.Go(func() error { return step(ctx, i) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return outer.Err()
}
