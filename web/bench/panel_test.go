package bench

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"bankrisk/internal/data/sector"
	"bankrisk/web/browsertest"
)

const panelBanks = 300

func panelWindows(b *testing.B) {
	d := withBaselines(b)
	run := func(query string, outputs ...string) Timing {
		task := newTask(b, Table, "panel", query, outputs...)
		task.Banks = panelBanks
		return d.once(task)
	}
	t := run("lag=0", "vol", "assets", "distance", "pd", "real_distance", "cri_distance", "linear_distance")
	if !(t.Gaps[0] <= 1e-6) {
		b.Fatalf("a volatility is %v from the plain iteration's", t.Gaps[0])
	}
	report.add("Panel, Merton's measures: gain in speed", atLeast(ratio(t.Plain, t.Total), 20, 50).with("%s for %d windows", span(t.Total), t.Windows), span(t.Plain)+", plain iteration")

	t = run("", "cohort_pd")
	points := func(x float64) string { return digits(100*x, 2) + " points" }
	report.add("Panel, cohort fits: gain in speed", atLeast(ratio(t.Plain, t.Total), 50, 200).with("%s", span(t.Total)), span(t.Plain)+", one fit a row")
	report.add("Panel, cohort fits: largest gap in pd", atMost(t.Gaps[0], 0.003, 0, points), "")
	report.add("Panel, cohort fits: the same where the volatility is raised", atMost(t.Gaps[1], 0.02, 0, points), "")
}

// panelRun is what the page took for a sector.
type panelRun struct {
	first, quick, all time.Duration
	memory            float64
}

func runPanel(b *testing.B, site *browsertest.Site, files sector.Files, cores int) panelRun {
	tab := open(b, "about:blank", browsertest.NoServiceWorker, fmt.Sprintf("globalThis.cores = %d", cores))
	tab.Navigate(site.URL + "panel/")
	defer tab.Navigate("about:blank")
	// The example is left before its cohort fits, which the sector could use.
	tab.WaitFor(`document.querySelector("#table-status progress")`)
	uploadAllButPrices(b, tab, files)
	tab.WaitFor(`document.querySelector("main[data-state=error]")`)
	time.Sleep(time.Second) // as a person takes to choose a file
	const status = `document.getElementById("table-status").textContent`
	tab.Eval(`probe.afterChange({
		first: (changes) => changes.some((change) => change.attributeName === "data-drawn"),
		quick: () => /^Adding|^Save/.test(`+status+`),
		all: () => `+status+`.startsWith("Save") && document.querySelector("main[data-state=ready]"),
	})`, nil)
	tab.Upload("[name=prices]", namedFile(b, "prices.csv", files.Prices))
	run := panelRun{awaitMark(tab, "first"), awaitMark(tab, "quick"), awaitMark(tab, "all"), tabMemory(b, tab)}
	tab.WantNoErrors()
	return run
}

// uploadAllButPrices gives a page the accounts and the rates. The last release has a field for each.
func uploadAllButPrices(b *testing.B, tab *browsertest.Tab, files sector.Files) {
	accounts, rates := namedFile(b, "accounts.csv", files.Accounts), namedFile(b, "rates.csv", files.Rates)
	var hasFields bool
	tab.Eval(`document.querySelector("input[type=file][name=accounts]") !== null`, &hasFields)
	if !hasFields {
		tab.Upload("[name=prices]", accounts, rates)
		return
	}
	tab.Upload("[name=accounts]", accounts)
	tab.Upload("[name=rates]", rates)
}

// sectorOf returns ten years of as many banks as make up a number of rows.
func sectorOf(rows int) sector.Files {
	files, end := sector.Simulate(sector.Names(rows/2300), 10), 0
	for range rows - bytes.Count(files.Accounts, []byte("\n")) - bytes.Count(files.Rates, []byte("\n")) {
		end += bytes.IndexByte(files.Prices[end:], '\n') + 1
	}
	files.Prices = files.Prices[:end]
	return files
}

func panelPage(b *testing.B) {
	site, files := browsertest.Serve(b, browsertest.Hosting{}), sector.Simulate(sector.Names(panelBanks), 10)
	before, alone, after := runPanel(b, site, files, workers), runPanel(b, site, files, 1), runPanel(b, site, files, workers)
	all := (before.all + after.all) / 2
	report.add("Panel page: first banks drawn", atMost((before.first+after.first)/2, 3*time.Second, 0, span), "")
	report.add("Panel page: all but the cohort fits", figure{measured: span((before.quick + after.quick) / 2)}, "")
	report.add("Panel page: all outputs", atMost(all, 40*time.Second, 15*time.Second, span).with("%d rows", bytes.Count(files.Prices, []byte("\n"))-1), "")
	report.add("Panel page: gain from a second worker", figure{measured: times(ratio(alone.all, all))}, span(alone.all)+", one worker")

	// A column that is not read brings the file to the limit of bytes, as a vendor's many columns do.
	var runs [2]panelRun
	for i, rows := range []int{300_000, 3_000_000} {
		files = sectorOf(rows)
		padding := (rows*250/3 - len(files.Prices)) / bytes.Count(files.Prices, []byte("\n"))
		files.Prices = bytes.ReplaceAll(files.Prices, []byte("\n"), []byte(","+string(bytes.Repeat([]byte("x"), padding-1))+"\n"))
		runs[i] = runPanel(b, site, files, workers)
	}
	addGrowth("Panel page, 3,000,000 rows", "300,000 rows", [2]time.Duration{runs[0].all, runs[1].all}, [2]float64{runs[0].memory, runs[1].memory})
	report.add("Panel page, 3,000,000 rows: memory of the tab", atMost(runs[1].memory, 1e9, 0, size).with("a file of %s", size(float64(len(files.Prices)))), "")
}

func panelCommand(b *testing.B) {
	var took [2]time.Duration
	var peak [2]float64
	for i, rows := range []int{3_000_000, 30_000_000} {
		files := sectorOf(rows)
		took[i], peak[i] = runCommand(b, "panel", tempFile(b, files.Prices), "accounts="+tempFile(b, files.Accounts), "rates="+tempFile(b, files.Rates))
	}
	addGrowth("Panel command, 30,000,000 rows", "3,000,000 rows", took, peak)
	report.add("Panel command, 30,000,000 rows: memory for each row", atMost(peak[1]/30e6, 100, 0, func(x float64) string { return digits(x, 2) + " bytes" }), "")
}
