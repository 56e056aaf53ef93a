package bench

import (
	"fmt"
	"math"
	"testing"
	"time"

	"bankrisk/internal/calc"
)

const (
	side    = calc.DefaultPoints
	stride  = 4 // between the sampled cells
	sampled = (side-1)/stride + 1
)

// cohortGrid returns the task of cohort-bank's first figure, with n points a side.
func cohortGrid(b *testing.B, kind Kind, id, query string, n int) Task {
	return newTask(b, kind, id, query, "pd", "spread").over("vol", "ltv", n)
}

func cohortSurface(b *testing.B) {
	d := withBaselines(b)
	for _, convention := range []string{"paper", "thesis"} {
		query, name := "convention="+convention, "Cohort surface, "+convention+": "
		surface, few := cohortGrid(b, Surface, "cohort-bank", query, side), cohortGrid(b, Cells, Plain+"cohort-bank", query, sampled)
		// The browser optimises code that has run for a while: let it do so for both.
		d.once(surface)
		d.once(few.over("vol", "ltv", 3))

		// The machine's speed drifts, so the surface is timed on both sides of its baseline.
		before, plain := d.runs(surface), d.once(few)
		tuned := medianRun(append(before, d.runs(surface)...))
		whole := plain.Spent * side * side / (sampled * sampled) / workers
		report.add(name+"gain in speed", atLeast(ratio(whole, tuned.Total), map[string]float64{"paper": 600, "thesis": 400}[convention], 1000).with("%s", span(tuned.Total)), span(whole)+", plain paths")

		var picked []calc.Value
		for cell, value := range tuned.Values {
			if cell%side%stride == 0 && cell/side%stride == 0 {
				picked = append(picked, value)
			}
		}
		exact, doubt := precisePD(b, few)
		ours, theirs := errorsOf(b, picked, exact), errorsOf(b, plain.Values, exact)
		for cell, value := range plain.Values {
			wantAgreement(b, value.Number, exact[cell], math.Sqrt((exact[cell]*(1-exact[cell])+1.0/CohortPaths)/CohortPaths))
		}
		f := figure{ours.String(), "≤ baseline", "met"}
		if !(ours.typical <= theirs.typical && ours.worst <= theirs.worst) {
			f.verdict = missed
		}
		report.add(name+"error in pd (reference ± "+digits(100*doubt, 1)+")", f, theirs.String())
	}
}

// precisePD returns pd in each cell of a task's grid, natively and at full effort, as the
// mean over seeds that no task uses, and the root mean square of those means' standard errors.
func precisePD(b *testing.B, task Task) (means []float64, se float64) {
	const seeds = 16
	means = make([]float64, task.X.N*task.Y.N)
	for seed := range seeds {
		in, err := task.Calculator.Parse(fmt.Sprintf("%s&seed=%d", task.Query, 100+seed))
		if err != nil {
			b.Fatal(err)
		}
		x, _ := in.Complete(task.X) // the task has run on both
		y, _ := in.Complete(task.Y)
		grid := in.Grid(x, y, calc.Request{Outputs: []string{"pd"}})
		for cell := range means {
			result, err := grid.Evaluate(cell)
			if err != nil {
				b.Fatal(err)
			}
			means[cell] += result.Values["pd"].Number / seeds
			se = math.Hypot(se, result.Values["pd"].SE/seeds)
		}
	}
	return means, se / math.Sqrt(float64(len(means)))
}

// gridErrors are the root mean square and the largest of the errors in a probability.
type gridErrors struct{ typical, worst float64 }

func errorsOf(b *testing.B, values []calc.Value, exact []float64) (e gridErrors) {
	for cell, value := range values {
		if value.Missing != "" {
			b.Fatalf("cell %d has no value", cell)
		}
		off := math.Abs(value.Number - exact[cell])
		e = gridErrors{math.Hypot(e.typical, off/math.Sqrt(float64(len(values)))), max(e.worst, off)}
	}
	return e
}

func (e gridErrors) String() string {
	return fmt.Sprintf("%s points (worst %s)", digits(100*e.typical, 2), digits(100*e.worst, 2))
}

// wantAgreement ends a benchmark whose baseline computes something else than the calculator does.
func wantAgreement(b *testing.B, plain, ours, se float64) {
	b.Helper()
	if !(math.Abs(plain-ours) <= 5*se) {
		b.Fatalf("plain simulation gives %v ± %v, and the calculator %v", plain, se, ours)
	}
}

func scaling(b *testing.B) {
	const larger = 155 // 10 times the cells
	d, surface := withSiteWorker(b), cohortGrid(b, Surface, "cohort-bank", "", side)
	d.once(surface)
	usual := d.time(surface).Total
	addMemory("cohort surface", peakMemory(d.tab), "")

	large := d.time(surface.over("vol", "ltv", larger)).Total
	report.add("Cohort surface: cost of 10 times the cells", figure{measured: times(ratio(large, usual))}, "49×49 cells")
	addMemory("10 times the cells", peakMemory(d.tab), "")

	// The machine's speed drifts, so one worker and two take turns.
	second := func(name string, task Task, limit, aim float64) {
		var took [workers + 1][]time.Duration
		for turn := range 18 {
			task.Workers = 1 + turn%workers
			took[task.Workers] = append(took[task.Workers], d.once(task).Total)
		}
		alone, both := percentile(took[1], 50), percentile(took[2], 50)
		report.add("Cohort surface: gain from a second worker, "+name, atLeast(ratio(alone, both), limit, aim), "one worker")
	}
	second("from cold", surface, 1, 1.3)
	surface.Before = []string{"leverage=0.89", "leverage=0.91"}
	second("both warm", surface, 1.5, 1.8)
}

func shockTable(b *testing.B) {
	d := withSiteWorker(b)
	job := newTask(b, Surface, "cohort-bank", "debt_face=0.7", "pd", "spread", "equity_vol", "merton_pd", "merton_spread").over("shock", "", 33)
	add := func(name string) {
		report.add("Table of 33 shocks, "+name, atMost(d.time(job).Total, 100*time.Millisecond, 30*time.Millisecond, span), "15.8 s, frds (quoted)")
	}
	add("as the figure has it")
	job.Kind = Cells
	add("at full precision")
	addMemory("table of 33 shocks", peakMemory(d.tab), "2.3 GB, frds (quoted)")
}
