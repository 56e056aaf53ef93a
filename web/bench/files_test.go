package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"bankrisk/web/browsertest"
)

func tempFile(b *testing.B, content []byte) string { return namedFile(b, "simulated.csv", content) }

func namedFile(b *testing.B, name string, content []byte) string {
	file := filepath.Join(b.TempDir(), name)
	if err := os.WriteFile(file, content, 0o644); err != nil {
		b.Fatal(err)
	}
	return file
}

// withFile opens a page in a new profile, gives a field a file, and returns the
// time until a condition holds, and the memory that it took.
func withFile(b *testing.B, url, fold, field string, content []byte, condition string) (time.Duration, memory) {
	tab := open(b, url, browsertest.NoServiceWorker, noRaster)
	tab.Ready()
	if fold != "" {
		tab.Click(fold + " > summary")
		time.Sleep(time.Second) // as a person takes to choose a file
	}
	tab.Eval(fmt.Sprintf("probe.afterChange({ done: () => %s })", condition), nil)
	tab.Upload(field, tempFile(b, content))
	defer tab.Navigate("about:blank")
	return awaitMark(tab, "done"), memory{peakMemory(tab), tabMemory(b, tab)}
}

// awaitMark returns the time until a condition of probe.afterChange, which may be longer than a step may take.
func awaitMark(tab *browsertest.Tab, name string) time.Duration {
	for range 10 {
		if took := timed(tab, fmt.Sprintf("Promise.race([probe.marks.%s, new Promise((resolve) => setTimeout(resolve, 60000, 0))])", name)); took > 0 {
			return took
		}
	}
	return timed(tab, "probe.marks."+name)
}

func runBatch(b *testing.B, url string, rows int, file []byte) (time.Duration, memory) {
	done := fmt.Sprintf(`document.getElementById("batch-status")?.textContent.startsWith("%d rows computed, 0 with")`, rows)
	return withFile(b, url, "#batch", "#batch input[type=file]", file, done)
}

func fitBanks(b *testing.B, site *browsertest.Site, rows int) (time.Duration, memory) {
	random, file := rand.New(rand.NewPCG(1, 2)), []byte("bank,equity,equity_vol,face,rate\n")
	for i := range rows {
		file = fmt.Appendf(file, "Bank %d,%.2f,%.4f,1000,0.03\n", i, 30+120*random.Float64(), 0.15+0.55*random.Float64())
	}
	return runBatch(b, site.URL+"merton-fit/", rows, file)
}

// unfoldBatch returns the time from a click on the batch to its field for a file, in which the full program loads and takes over.
func unfoldBatch(b *testing.B, site *browsertest.Site) time.Duration {
	tab := open(b, site.URL+"merton-fit/", browsertest.NoServiceWorker, noRaster)
	defer tab.Navigate("about:blank")
	tab.Ready()
	return timed(tab, `new Promise((resolve) => {
		const [batch, start] = [document.getElementById("batch"), performance.now()];
		new MutationObserver(() => batch.querySelector("input[type=file]") && resolve(performance.now() - start)).observe(batch, { childList: true, subtree: true });
		batch.open = true;
	})`)
}

func batches(b *testing.B) {
	site, all := browsertest.Serve(b, browsertest.Hosting{}), make([]time.Duration, 3)
	var smallMemory memory
	for i := range all {
		all[i], smallMemory = fitBanks(b, site, 10_000)
	}
	small := percentile(all, 50)
	large, largeMemory := fitBanks(b, site, 100_000)
	unfolded := []time.Duration{unfoldBatch(b, site), unfoldBatch(b, site), unfoldBatch(b, site)}
	report.add("Batch: from unfolding to the full program", figure{measured: span(percentile(unfolded, 50))}, "")
	report.add("Batch: 10,000 merton-fit rows", atMost(small, time.Second, 0, span), "")
	report.add("Batch: cost of 100,000 rows", atMost(ratio(large, small), 10, 0, times).with("%s", span(large)), span(small)+", 10,000 rows")
	addMemory("100,000 rows", largeMemory.worker, size(smallMemory.worker)+", 10,000 rows")
}

func loanBooks(b *testing.B) {
	site := browsertest.Serve(b, browsertest.Hosting{})
	var pageTook, commandTook [2]time.Duration
	var pageBytes, commandBytes [2]float64
	for i, loans := range []int{100_000, 1_000_000} {
		random, file := rand.New(rand.NewPCG(1, 2)), []byte("loan,exposure class,EAD,PD,LGD,maturity\n")
		for loan := range loans {
			class := []string{"corporate", "mortgage", "bank", "sovereign"}[loan%4]
			file = fmt.Appendf(file, "L%d,%s,%.2f,%.4f,%.2f,2.5\n", loan, class, 1e5*math.Exp(random.NormFloat64()), 0.001+0.05*random.Float64(), 0.2+0.4*random.Float64())
		}
		took, used := runBatch(b, site.URL+"irb/?rules=basel3", loans, file)
		pageTook[i], pageBytes[i] = took, used.tab
		commandTook[i], commandBytes[i] = runCommand(b, "batch", "irb", tempFile(b, file), "rules=basel3", "--by", "exposure class")
	}
	addGrowth("1,000,000 loans on the page", "100,000 loans", pageTook, pageBytes)
	addGrowth("1,000,000 loans, totalled by the command", "100,000 loans", commandTook, commandBytes)
}

// addGrowth reports the costs of two jobs, the second ten times the first. A tenth more is allowed for noise.
func addGrowth(name, smaller string, took [2]time.Duration, bytes [2]float64) {
	report.add(name+": time", atMost(ratio(took[1], took[0]), 11, 0, times).with("%s", span(took[1])), span(took[0])+", "+smaller)
	report.add(name+": memory", atMost(bytes[1]/bytes[0], 11, 0, times).with("%s", size(bytes[1])), size(bytes[0])+", "+smaller)
}

func fitPrices(b *testing.B, site *browsertest.Site, method string) time.Duration {
	const returns = 10 * 252
	random, file := rand.New(rand.NewPCG(1, 2)), []byte("Date,Open,High,Low,Close,Adj Close,Volume\n")
	monday, price := time.Date(2014, 1, 6, 0, 0, 0, 0, time.UTC), 40.0
	for i := range returns + 1 {
		file = fmt.Appendf(file, "%s,%.6f,%.6f,%.6f,%[2]f,%[2]f,1200000\n", monday.AddDate(0, 0, i/5*7+i%5).Format(time.DateOnly), price, 1.01*price, 0.99*price)
		price *= math.Exp(0.3 / math.Sqrt(252) * random.NormFloat64())
	}
	url, done := site.URL+"price-history/?shares=5e7&liabilities=2e10&rate=0.03&method="+method, fmt.Sprintf(`probe.output("returns") === %d`, returns)
	took, _ := withFile(b, url, "", "#inputs input[type=file]", file, done)
	return took
}

func priceHistory(b *testing.B) {
	site := browsertest.Serve(b, browsertest.Hosting{})
	for _, method := range []string{"iterative", "mle"} {
		all := []time.Duration{fitPrices(b, site, method), fitPrices(b, site, method), fitPrices(b, site, method)}
		report.add("Ten years of daily prices, "+method, atMost(percentile(all, 50), 500*time.Millisecond, 0, span), "")
	}
}
