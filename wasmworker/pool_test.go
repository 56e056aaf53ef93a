package wasmworker_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	ww "bankrisk/wasmworker"
)

// rest runs a nap, and returns the number of its worker.
func (c *crew) rest(ctx context.Context, d time.Duration) (int, error) {
	return nap.Do(ctx, c.Pool, ww.Subject{}, d)
}

func TestThePoolGrowsOnlyWhileJobsWait(t *testing.T) {
	for size, want := range map[int]int{0: 1, 1: 1, 3: 3, 64: ww.MaxWorkers} {
		withCrew(t, size, &crew{}, func(t *testing.T, c *crew) {
			for range 20 {
				_, err := c.rest(t.Context(), 10*time.Millisecond)
				check(t, err)
			}
			if n := c.count(&c.spawned); n != 1 {
				t.Errorf("size %d: %d workers for one job at a time", size, n)
			}
			check(t, c.Each(t.Context(), 200, func(ctx context.Context, _ int) error {
				_, err := c.rest(ctx, 100*time.Millisecond)
				return err
			}))
			if n := c.count(&c.spawned); n != want {
				t.Errorf("size %d: %d workers, want %d", size, n, want)
			}
			if c.Close(); c.count(&c.alive) != 0 {
				t.Errorf("size %d: workers outlive their pool", size)
			}
		})
	}
}

func TestAnUrgentJobGoesFirst(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		finished := make(chan int, 4)
		var group sync.WaitGroup
		for i := range 4 {
			call := nap
			call.Urgent = i == 3
			group.Go(func() {
				if _, err := call.Do(t.Context(), c.Pool, ww.Subject{}, time.Second); err != nil {
					t.Error(err)
				}
				finished <- i
			})
			time.Sleep(10 * time.Millisecond)
		}
		group.Wait()
		if order := []int{<-finished, <-finished, <-finished, <-finished}; !slices.Equal(order, []int{0, 3, 1, 2}) {
			t.Errorf("finished in the order %v", order)
		}
	})
}

func TestAJobIsTriedOnThreeWorkers(t *testing.T) {
	for failures, want := range map[int]error{1: nil, 2: nil, 3: ww.ErrWorker} {
		fails := func(n int) bool { return n <= failures }
		for name, c := range map[string]*crew{"at work": {dies: fails}, "at the start": {stillborn: fails}} {
			withCrew(t, 1, c, func(t *testing.T, c *crew) {
				if _, err := c.rest(t.Context(), 0); !errors.Is(err, want) {
					t.Errorf("%d deaths %s: got %v, want %v", failures, name, err, want)
				}
				if worker, err := c.rest(t.Context(), 0); err != nil || worker != failures+1 || c.count(&c.alive) != 1 {
					t.Errorf("after %d deaths %s: worker %d, %v", failures, name, worker, err)
				}
			})
		}
	}
}

func TestThePoolMakesDoWhenNoFurtherWorkerStarts(t *testing.T) {
	withCrew(t, 4, &crew{stillborn: func(worker int) bool { return worker > 1 }}, func(t *testing.T, c *crew) {
		check(t, c.Each(t.Context(), 50, func(ctx context.Context, _ int) error {
			_, err := c.rest(ctx, 100*time.Millisecond)
			return err
		}))
		if n := c.count(&c.spawned); n != 4 {
			t.Errorf("%d starts, want the first and three more", n)
		}
	})
}

func TestASilentWorkerCountsAsDead(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		if _, err := c.rest(t.Context(), time.Hour); !errors.Is(err, ww.ErrWorker) || c.count(&c.jobs) != 3 {
			t.Errorf("got %v after %d tries", err, c.count(&c.jobs))
		}
	})
}

func TestCancelledJobsMakeWay(t *testing.T) {
	// A short job is left to finish, and its answer goes to nobody. A long one costs its worker.
	for length, want := range map[time.Duration]int{200 * time.Millisecond: 1, time.Minute: 2} {
		withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
			start := time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
			defer cancel()
			var group sync.WaitGroup
			for range 5 {
				group.Go(func() {
					if _, err := c.rest(ctx, length); !errors.Is(err, context.DeadlineExceeded) || time.Since(start) != 50*time.Millisecond {
						t.Errorf("got %v after %v", err, time.Since(start))
					}
				})
			}
			group.Wait()
			worker, err := c.rest(t.Context(), 0)
			synctest.Wait()
			if err != nil || worker != want || c.count(&c.jobs) != 2 || time.Since(start) > time.Second {
				t.Errorf("%v: worker %d, %d jobs, %v after %v", length, worker, c.count(&c.jobs), err, time.Since(start))
			}
		})
	}
}

func TestAWorkerIsKeptForResultsOnlyUnderAMovingSlider(t *testing.T) {
	for moving, want := range map[bool]time.Duration{false: 50 * time.Millisecond, true: 100 * time.Millisecond} {
		withCrew(t, 2, &crew{}, func(t *testing.T, c *crew) {
			pair := func(length time.Duration) time.Duration {
				start := time.Now()
				if err := c.Each(t.Context(), 2, func(ctx context.Context, _ int) error {
					_, err := c.rest(ctx, length)
					return err
				}); err != nil {
					t.Fatal(err)
				}
				return time.Since(start) // by the test's own clock
			}
			if pair(time.Second); moving {
				c.Reserve()
			}
			if got := pair(50 * time.Millisecond); got != want {
				t.Errorf("moving %v: two jobs take %v, want %v", moving, got, want)
			}
		})
	}
}
