// Package bench measures the site in Chromium: `make bench` runs it, and
// docs/performance.md gives the method. It holds benchmarks and no tests, so
// `make test` times nothing.
package bench

import (
	"time"

	"bankrisk/internal/calc"
)

// Kind is a way of running a task.
type Kind int

// The kinds of task.
const (
	Surface Kind = iota // a sweep as the page computes it: coarse passes, then fine
	Cells               // the same grid in one pass, with the headline's paths
	Results             // one evaluation after another, each at slightly other inputs
	Repeat              // one evaluation, repeated and timed within the worker
	Table               // some outputs of a simulated sector, and a sample of them by the plain method
)

// Task is what the benchmark program is asked to time, on workers that have done no other.
type Task struct {
	Kind       Kind
	Calculator *calc.Calculator
	Query      string
	X, Y       calc.Span
	Request    calc.Request
	Workers    int
	Before     []string // queries at which the same workers first compute a Surface
	Banks      int      // of a Table
}

// Timing is the outcome of a task.
type Timing struct {
	Total  time.Duration // for Results the median after the first, and for Repeat the mean
	First  time.Duration // to the first view of a Surface, or of the first of Results
	Spent  time.Duration // on Cells within the workers, added up
	Values []calc.Value  // of the first output: in each cell, or of a Repeat

	// Of a Table.
	Plain   time.Duration // what the plain method would take for all windows
	Windows int
	Gaps    [2]float64 // the largest to the plain method; the second where a cohort fit's volatility is raised
}

// Plain is the prefix that turns a calculator's id into that of its plain simulation.
const Plain = "plain-"

// The paths of the plain simulations.
const (
	CohortPaths    = 10_000
	MixedPaths     = 10_000
	BailInPaths    = 100_000
	PortfolioPaths = 1_000_000
)
