package bench

import (
	"cmp"
	_ "embed"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"bankrisk/web/browsertest"
)

func TestMain(m *testing.M) {
	browsertest.Main(m)
	report.print(os.Stdout)
}

// Benchmark runs each part once, given -benchtime 1x. A part fails if it cannot measure, never on a figure.
func Benchmark(b *testing.B) {
	for _, part := range []struct {
		name string
		run  func(*testing.B)
	}{
		{"cohort", cohortSurface}, {"scaling", scaling}, {"table", shockTable}, {"mixed", mixedBank}, {"plain", againstPlainPaths},
		{"results", singleResults}, {"surfaces", surfaces}, {"batch", batches}, {"history", priceHistory},
		{"windows", panelWindows}, {"checks", panelChecks}, {"panel", panelPage}, {"command", panelCommand}, {"backtest", backtests}, {"loans", loanBooks}, {"bonds", bondLists}, {"filings", filings}, {"growth", growth},
		{"homework", homework}, {"steps", dragWithSteps}, {"drag", drag}, {"visit", repeatVisit}, {"release", againstRelease}, {"size", sizes},
	} {
		b.Run(part.name, func(b *testing.B) {
			part.run(b)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(b.Elapsed().Seconds(), "s")
		})
	}
}

// workers is the size of the pool, whatever the machine: the targets are for two cores.
const workers = 2

//go:embed probe.js
var probe string

// open loads a page with the probe, after the given scripts.
func open(b *testing.B, url string, scripts ...string) *browsertest.Tab {
	tab := browsertest.Open(b, url, browsertest.Options{InitScript: fmt.Sprintf("%s;\n%s\nprobe.setCores(globalThis.cores ?? %d);", strings.Join(scripts, ";\n"), probe, workers)})
	report.identify(tab)
	return tab
}

// sample measures up to five times, but stops once it has taken a second and a half.
func sample[T any](measure func() T) []T {
	var all []T
	for start := time.Now(); len(all) < 5 && time.Since(start) < 1500*time.Millisecond; {
		all = append(all, measure())
	}
	return all
}

// median returns the middle one by duration, or the shorter of the two in the middle.
func median[T any](all []T, duration func(T) time.Duration) T {
	return slices.SortedFunc(slices.Values(all), func(a, b T) int { return cmp.Compare(duration(a), duration(b)) })[(len(all)-1)/2]
}

// percentile returns the least time that the given per cent of all do not exceed.
func percentile(all []time.Duration, percent int) time.Duration {
	return slices.Sorted(slices.Values(all))[(len(all)*percent+99)/100-1]
}

// millis is a time as the page's scripts give it.
type millis float64

func (m millis) duration() time.Duration {
	return time.Duration(float64(m) * float64(time.Millisecond))
}

// timed returns the time that a script of the probe resolves to.
func timed(tab *browsertest.Tab, script string) time.Duration {
	var m millis
	tab.Eval(script, &m)
	return m.duration()
}

// peakMemory returns the largest memory that a worker of the tab has had.
func peakMemory(tab *browsertest.Tab) (bytes float64) {
	tab.Eval("probe.memory", &bytes)
	return bytes
}

func addMemory(work string, bytes float64, baseline string) {
	report.add("Memory of a worker: "+work, atMost(bytes, 150e6, 0, size), baseline)
}
