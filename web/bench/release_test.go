package bench

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/data/sector"
	"bankrisk/web/browsertest"
)

// againstRelease gives the last release and this build the same work by turns, as the machine's speed drifts.
func againstRelease(b *testing.B) {
	build := exec.Command("sh", "scripts/released-site.sh")
	build.Dir, build.Stderr = "../..", os.Stderr
	folder, err := build.Output()
	if err != nil {
		b.Fatal(err)
	}
	sites := [2]*browsertest.Site{
		browsertest.Serve(b, browsertest.Hosting{Files: os.DirFS(strings.TrimSpace(string(folder)))}), browsertest.Serve(b, browsertest.Hosting{}),
	}
	compare := func(name string, turns int, limit, aim float64, measure func(build int) time.Duration) {
		var took [2][]time.Duration
		for turn := range 2 * turns {
			took[turn%2] = append(took[turn%2], measure(turn%2))
		}
		old, now := percentile(took[0], 50), percentile(took[1], 50)
		f := figure{measured: times(ratio(old, now))}
		if limit != 0 {
			f = atLeast(ratio(old, now), limit, aim)
		}
		report.add(name+": gain on the release", f, "the release")
	}

	// A limit of 0.9 asks for the speed of the release, with room for noise.
	compare("Time between a surface's drawings while dragging", 5, 0.9, 2, func(build int) time.Duration {
		tab := open(b, sites[build].URL+"cohort-bank/", browsertest.NoServiceWorker, noRaster)
		defer tab.Navigate("about:blank")
		tab.Ready()
		tab.Eval("probe.step()", nil)
		return timed(tab, "probe.drag().then((dragged) => dragged.Redraw)")
	})

	tab := open(b, "about:blank", noRaster)
	for _, site := range sites {
		visit(tab.Beside("about:blank"), site)
	}
	compare("Repeat visit", 9, 1.25, 2, func(build int) time.Duration { return visit(tab.Beside("about:blank"), sites[build]) })

	compare("Batch of 100,000 merton-fit rows", 5, 0.9, 0, func(build int) time.Duration {
		took, _ := fitBanks(b, sites[build], 100_000)
		return took
	})
	banks := sector.Simulate(sector.Names(panelBanks), 10)
	compare("Panel page, all outputs", 3, 1.5, 3, func(build int) time.Duration { return runPanel(b, sites[build], banks, workers).all })
	compare("Ten years of daily prices", 7, 0, 0, func(build int) time.Duration { return fitPrices(b, sites[build], "iterative") })
}
