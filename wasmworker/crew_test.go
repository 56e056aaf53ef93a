package wasmworker_test

import (
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
	ww "bankrisk/wasmworker"
	"bankrisk/wasmworker/bookjob"
	"bankrisk/wasmworker/fullwork"
)

// nap is a job that takes its worker a while, and answers with the worker's number.
var nap = ww.Call[time.Duration, int]{Name: "nap"}

// crew stands in for Web Workers: each is a goroutine with a real server.
type crew struct {
	*ww.Pool
	stillborn func(worker int) bool // dies before it is ready
	dies      func(job int) bool    // with the job, counted over all workers

	mu                          sync.Mutex
	spawned, alive, jobs, cells int
}

type goroutineWorker struct {
	crew  *crew
	inbox chan func(*ww.Server)
	ww.Events
}

// withCrew runs a test on a simulated clock, with a pool of the given size.
func withCrew(t *testing.T, size int, c *crew, test func(t *testing.T, c *crew)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		c.Pool = ww.NewPool(size, c.spawn)
		defer time.Sleep(24 * time.Hour) // for the naps of ended workers
		defer c.Close()
		test(t, c)
	})
}

func (c *crew) add(counter *int, n int) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	*counter += n
	return *counter
}

func (c *crew) count(counter *int) int { return c.add(counter, 0) }

func (c *crew) spawn(events ww.Events) ww.Worker {
	number := c.add(&c.spawned, 1)
	c.add(&c.alive, 1)
	server := fullwork.NewServer()
	server.Lookup = func(id string) (*calc.Calculator, error) {
		if id == "slope" {
			return c.slope(), nil
		}
		return takingTime(id)
	}
	ww.Handle(server, nap, func(_ ww.Inputs, d time.Duration) (int, error) {
		time.Sleep(d)
		return number, nil
	})
	ww.Handle(server, bookjob.Convert, func(in ww.Inputs, name string) (bookjob.Sheet, error) {
		if in.Files == nil {
			return bookjob.Sheet{}, errors.New("no file")
		}
		return bookjob.Sheet{Name: name, Names: []string{in.Files[0].Name}, Text: in.Files[0].Bytes}, nil
	})
	w := goroutineWorker{c, make(chan func(*ww.Server), 1), events}
	go func() {
		if time.Sleep(5 * time.Millisecond); c.stillborn != nil && c.stillborn(number) {
			events.Died()
			return
		}
		events.Ready()
		for job := range w.inbox {
			job(server)
		}
	}()
	return w
}

// takingTime returns a calculator of the catalog that takes time on the simulated clock too.
func takingTime(id string) (*calc.Calculator, error) {
	c, err := catalog.Lookup(id)
	if err != nil {
		return nil, err
	}
	slow := *c
	slow.Eval = func(in calc.Values, out *calc.Result) error {
		time.Sleep(5 * time.Millisecond)
		return c.Eval(in, out)
	}
	return &slow, nil
}

// uploads are the contents of the user's files, by id.
var uploads = map[int]string{1: "\x00\xff binary", 2: "vol\n0.3\n-1\n"}

func (w goroutineWorker) Post(message []byte, files []ww.File) {
	w.inbox <- func(server *ww.Server) {
		if job := w.crew.add(&w.crew.jobs, 1); w.crew.dies != nil && w.crew.dies(job) {
			w.Died()
			return
		}
		for _, file := range files {
			server.Keep(file.Key, []byte(uploads[file.ID]))
		}
		w.Reply(server.Answer(message))
	}
}

func (w goroutineWorker) Terminate() {
	w.crew.add(&w.crew.alive, -1)
	close(w.inbox)
}

// slope returns a calculator of z = x + 100y + lift that takes a millisecond, and refuses x = 7.
func (c *crew) slope() *calc.Calculator {
	input := func(key string) calc.Input {
		return calc.Input{Key: key, Default: "0", Range: calc.Closed(0, 48), Slider: calc.Slider{Min: 0, Max: 48, Step: 1}}
	}
	return &calc.Calculator{
		ID: "slope", Inputs: []calc.Input{input("x"), input("y"), input("lift")}, Outputs: []calc.Output{{Key: "z"}},
		Eval: func(in calc.Values, out *calc.Result) error {
			c.add(&c.cells, 1)
			if time.Sleep(time.Millisecond); in.Float("x") == 7 {
				return calc.Refuse("x", "must not be 7")
			}
			out.Set("z", in.Float("x")+100*in.Float("y")+in.Float("lift"))
			return nil
		},
	}
}

func subject(t *testing.T, id, query string) ww.Subject {
	t.Helper()
	c, err := catalog.Lookup(id)
	check(t, err)
	in, err := c.Parse(query)
	check(t, err)
	return ww.Subject{In: in}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
