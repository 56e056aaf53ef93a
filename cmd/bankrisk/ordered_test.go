package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"bankrisk/internal/calc"
)

func TestWorkWaitsForASlowCellOrASlowReader(t *testing.T) {
	limit := runtime.GOMAXPROCS(0) * aheadPerCore
	n := 10 * limit
	synctest.Test(t, func(t *testing.T) {
		var computed atomic.Int64
		release := make(chan struct{})
		go func() {
			synctest.Wait() // until no core can go on
			if got := computed.Load(); got > int64(limit) {
				t.Errorf("%d results wait for a slow cell", got)
			}
			close(release)
		}()
		compute := func(i int) int {
			if i == 0 {
				<-release
			}
			computed.Add(1)
			return i
		}
		used := 0
		err := inOrder(n, io.Discard, compute, func(i, result int) error {
			runtime.Gosched() // a slow reader lets the others run
			if ahead := int(computed.Load()) - used; i != used || result != i || ahead > limit {
				return fmt.Errorf("turn %d has task %d, result %d, and %d results waiting", used, i, result, ahead)
			}
			used++
			return nil
		})
		if err != nil || used != n {
			t.Errorf("used %d of %d: %v", used, n, err)
		}
	})
}

// closedPipe takes some bytes, and then fails.
type closedPipe struct{ room int }

func (p *closedPipe) Write(data []byte) (int, error) {
	if len(data) > p.room {
		return 0, io.ErrClosedPipe
	}
	p.room -= len(data)
	return len(data), nil
}

// sweepOf returns a sweep of x from 1 to n, in which check may refuse a cell.
func sweepOf(t *testing.T, n int, check func(x float64) error) sweep {
	t.Helper()
	c := &calc.Calculator{
		ID:      "toy",
		Inputs:  []calc.Input{{Key: "x", Default: "1", Range: calc.Closed(1, maxCells)}},
		Outputs: []calc.Output{{Key: "y"}},
		Eval: func(in calc.Values, out *calc.Result) error {
			out.Estimate("y", -in.Float("x"), 0.5)
			return check(in.Float("x"))
		},
	}
	in := c.Defaults()
	grid, err := parseGrid(in, fmt.Sprintf("x=1:%d:%d", n, n), "", calc.Request{})
	if err != nil {
		t.Fatal(err)
	}
	return sweep{grid: grid, outputs: in.Outputs()}
}

func TestSweepStopsAtAWriteError(t *testing.T) {
	const n = 200_000
	var computed atomic.Int64
	s := sweepOf(t, n, func(float64) error {
		computed.Add(1)
		return nil
	})
	if err := s.run(&closedPipe{room: 100}, io.Discard); !errors.Is(err, io.ErrClosedPipe) || computed.Load() > n/4 {
		t.Errorf("got %v after %d cells", err, computed.Load())
	}
}

func TestSweepPrintsTheRefusedCellsBeforeItsFirstResult(t *testing.T) {
	const n = 3000
	for _, first := range []int{1, 2, n} {
		s := sweepOf(t, n, func(x float64) error {
			if x < float64(first) {
				return calc.Refuse("x", "is too small")
			}
			return nil
		})
		var out bytes.Buffer
		if err := s.run(&out, io.Discard); err != nil {
			t.Fatal(err)
		}
		rows := records(t, out.String())
		if len(rows) != n+1 {
			t.Fatalf("got %d rows", len(rows))
		}
		for x := 1; x <= n; x++ {
			want := fmt.Sprintf("%d,-%[1]d,", x)
			if x < first {
				want = fmt.Sprintf("%d,,x=%[1]d: is too small", x)
			}
			if got := strings.Join(rows[x][:3], ","); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	}
}

func TestSweepWithoutAResultPrintsNothing(t *testing.T) {
	s := sweepOf(t, 20_000, func(float64) error { return calc.Refuse("x", "is wrong") })
	var out bytes.Buffer
	if err := s.run(&out, &out); err == nil || err.Error() != "x=1: is wrong" || out.Len() > 0 {
		t.Errorf("got %v, and %d bytes", err, out.Len())
	}
}

func TestSweepReportsAFaultAfterItsRows(t *testing.T) {
	s := sweepOf(t, 3, func(x float64) error {
		if x == 1 {
			panic("a fault")
		}
		return nil
	})
	var out bytes.Buffer
	if err := s.run(&out, io.Discard); !errors.Is(err, calc.ErrInternal) || len(records(t, out.String())) != 4 {
		t.Errorf("got %v, and %s", err, &out)
	}
}

func TestBatchFailsAtAWriteError(t *testing.T) {
	for _, rows := range []int{1, 20_000} {
		file := strings.NewReader("assets\n" + strings.Repeat("100\n", rows))
		var stderr bytes.Buffer
		status := run(t.Context(), strings.Fields("batch merton - --output pd"), file, &closedPipe{room: 25}, &stderr)
		if status != exitFailure || !strings.Contains(stderr.String(), io.ErrClosedPipe.Error()) {
			t.Errorf("%d rows: status %d, %s", rows, status, &stderr)
		}
	}
}
