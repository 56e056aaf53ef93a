package wasmworker_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"
	"time"

	"bankrisk/internal/calc"
	ww "bankrisk/wasmworker"
)

// fillSlope computes the surface of the crew's slope over x and y.
func fillSlope(ctx context.Context, c *crew, plotter *ww.Plotter, query string, watcher ww.Watcher) ([]calc.Plot, error) {
	in, err := c.slope().Parse(query)
	plot := calc.Surface(calc.Over("x"), calc.Over("y"), "z")
	if err := errors.Join(err, in.Describe(&plot)); err != nil {
		return nil, err
	}
	return plotter.Fill(ctx, ww.Subject{In: in}, []calc.Plot{plot}, watcher)
}

func wantSlope(t *testing.T, plots []calc.Plot, lift float64) {
	t.Helper()
	f := plots[0].Field
	if len(f.Values) != len(f.X)*len(f.Y) || f.X[0] != 0 || f.X[len(f.X)-1] != 48 || !slices.Equal(f.X, f.Y) {
		t.Fatalf("%d values over %v and %v", len(f.Values), f.X, f.Y)
	}
	for i, z := range f.Values {
		x, y := f.X[i%len(f.X)], f.Y[i/len(f.X)]
		if gap := math.IsNaN(z) && f.Notes[i] == "x=7: must not be 7"; gap != (x == 7) || !gap && z != x+100*y+lift {
			t.Fatalf("z(%v, %v) = %v %q", x, y, z, f.Notes[i])
		}
	}
}

func TestASurfaceShowsCoarseThenFine(t *testing.T) {
	withCrew(t, 2, &crew{}, func(t *testing.T, c *crew) {
		var sides []int
		var mu sync.Mutex
		var done float64
		show := func(plots []calc.Plot) {
			wantSlope(t, plots, 0)
			sides = append(sides, len(plots[0].Field.X))
		}
		plots, err := fillSlope(t.Context(), c, &ww.Plotter{Pool: c.Pool}, "", ww.Watcher{Coarse: show, Progress: func(share float64) {
			mu.Lock()
			defer mu.Unlock()
			done = max(done, share)
		}})
		check(t, err)
		if show(plots); !slices.Equal(sides, []int{7, 13, 49}) || done != 1 || c.count(&c.cells) != 49*49 {
			t.Errorf("sides %v, progress %v, %d cells computed", sides, done, c.count(&c.cells))
		}
	})
}

func TestACancelledSurfaceStopsWithinAChunkAndIsResumed(t *testing.T) {
	withCrew(t, 1, &crew{}, func(t *testing.T, c *crew) {
		const patience, chunk = 500, int(ww.ChunkTime/time.Millisecond) + 1 // in cells
		plotter := &ww.Plotter{Pool: c.Pool}
		ctx, cancel := context.WithTimeout(t.Context(), patience*time.Millisecond)
		defer cancel()
		_, err := fillSlope(ctx, c, plotter, "", ww.Watcher{})
		if time.Sleep(time.Minute); !errors.Is(err, context.DeadlineExceeded) || c.count(&c.cells) > patience+chunk {
			t.Errorf("got %v after %d cells", err, c.count(&c.cells))
		}

		// An input along an axis does not change the surface. Another does.
		plots, err := fillSlope(t.Context(), c, plotter, "x=3", ww.Watcher{})
		check(t, err)
		if wantSlope(t, plots, 0); c.count(&c.cells) > 49*49+chunk {
			t.Errorf("%d cells computed", c.count(&c.cells))
		}
		plots, err = fillSlope(t.Context(), c, plotter, "lift=2", ww.Watcher{})
		check(t, err)
		wantSlope(t, plots, 2)
	})
}

func TestASurfaceIsTheSameOnAnyWorkers(t *testing.T) {
	about := subject(t, "cohort-bank", "")
	plot := calc.Surface(calc.Span{Key: "vol", N: 10}, calc.Span{Key: "ltv", N: 10}, "pd")
	check(t, about.In.Describe(&plot))
	grid := about.In.Grid(plot.Field.Sweep.X, plot.Field.Sweep.Y, calc.Request{Outputs: []string{"pd"}, Draft: true})
	want := ww.NewColumn(grid.Len())
	for i := range grid.Len() {
		result, err := grid.Evaluate(i)
		want.Put(i, "pd", result, err)
	}
	for _, size := range []int{1, 2, 8} {
		withCrew(t, size, &crew{}, func(t *testing.T, c *crew) {
			plots, err := (&ww.Plotter{Pool: c.Pool}).Fill(t.Context(), about, []calc.Plot{plot}, ww.Watcher{})
			check(t, err)
			if got := plots[0].Field.Values; fmt.Sprint(got) != fmt.Sprint(want.Values) || (c.count(&c.spawned) > 1) != (size > 1) {
				t.Errorf("%d workers of %d: got %v, want %v", c.count(&c.spawned), size, got, want.Values)
			}
		})
		withCrew(t, size, &crew{dies: func(job int) bool { return job == 30 }}, func(t *testing.T, c *crew) {
			plots, err := fillSlope(t.Context(), c, &ww.Plotter{Pool: c.Pool}, "", ww.Watcher{})
			check(t, err)
			if wantSlope(t, plots, 0); c.count(&c.alive) != size {
				t.Errorf("%d workers of %d", c.count(&c.alive), size)
			}
		})
	}
}
