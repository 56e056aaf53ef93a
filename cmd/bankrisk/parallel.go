package main

import (
	"io"
	"os"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// redrawInterval is the time between two drawings of a progress bar.
const redrawInterval = 200 * time.Millisecond

// inParallel calls work(0) to work(n-1) on all cores. If stderr is a terminal,
// it shows a progress bar there.
func inParallel(n int, stderr io.Writer, work func(i int)) {
	var (
		next, done atomic.Int64
		workers    sync.WaitGroup
	)
	stop := showProgress(stderr, &done, n)
	defer stop()
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for {
				i := int(next.Add(1)) - 1 // the first that no worker has taken
				if i >= n {
					return
				}
				work(i)
				done.Add(1)
			}
		})
	}
	workers.Wait()
}

// progressBeside returns where the bar goes while rows are printed. Rows on a
// terminal show the progress themselves, and a bar would garble them.
func progressBeside(stdout, stderr io.Writer) io.Writer {
	if isTerminal(stdout) {
		return io.Discard
	}
	return stderr
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// showProgress draws a bar, if w is a terminal, until stop is called. Quick work ends before the first drawing.
func showProgress(w io.Writer, done *atomic.Int64, total int) (stop func()) {
	if !isTerminal(w) {
		return func() {}
	}
	bar := progressbar.NewOptions(total, progressbar.OptionSetWriter(w), progressbar.OptionShowCount())
	stopping := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		// A bar that cannot be drawn is no reason to stop the work.
		for {
			select {
			case <-time.After(redrawInterval):
				_ = bar.Set64(done.Load())
			case <-stopping:
				_ = bar.Clear()
				return
			}
		}
	})
	return func() {
		close(stopping)
		drawing.Wait()
	}
}
