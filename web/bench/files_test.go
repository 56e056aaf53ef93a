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

// withFile opens a page in a new profile, gives a field a file, and returns the
// time until a condition holds, and the memory of the largest worker.
func withFile(b *testing.B, url, fold, field string, content []byte, condition string) (time.Duration, float64) {
	file := filepath.Join(b.TempDir(), "simulated.csv")
	if err := os.WriteFile(file, content, 0o644); err != nil {
		b.Fatal(err)
	}
	tab := open(b, url, browsertest.NoServiceWorker, noRaster)
	tab.Ready()
	if fold != "" {
		tab.Click(fold + " > summary")
		time.Sleep(time.Second) // as a person takes to choose a file
	}
	tab.Eval(fmt.Sprintf("probe.afterChange(() => %s)", condition), nil)
	tab.Upload(field, file)
	defer tab.Navigate("about:blank")
	return timed(tab, "probe.changed"), peakMemory(tab)
}

func batches(b *testing.B) {
	site := browsertest.Serve(b, browsertest.Hosting{})
	run := func(rows, runs int) (took time.Duration, memory float64) {
		random, file := rand.New(rand.NewPCG(1, 2)), []byte("bank,equity,equity_vol,face,rate\n")
		for i := range rows {
			file = fmt.Appendf(file, "Bank %d,%.2f,%.4f,1000,0.03\n", i, 30+120*random.Float64(), 0.15+0.55*random.Float64())
		}
		done := fmt.Sprintf(`document.getElementById("batch-status")?.textContent.startsWith("%d rows computed, 0 with")`, rows)
		all := make([]time.Duration, runs)
		for i := range all {
			all[i], memory = withFile(b, site.URL+"merton-fit/", "#batch", "#batch input[type=file]", file, done)
		}
		return percentile(all, 50), memory
	}
	small, smallMemory := run(10_000, 3)
	large, largeMemory := run(100_000, 1)
	report.add("Batch: 10,000 merton-fit rows", atMost(small, time.Second, 0, span), "")
	report.add("Batch: cost of 100,000 rows", atMost(ratio(large, small), 10, 0, times).with("%s", span(large)), span(small)+", 10,000 rows")
	addMemory("100,000 rows", largeMemory, size(smallMemory)+", 10,000 rows")
}

func priceHistory(b *testing.B) {
	const returns = 10 * 252
	random, file := rand.New(rand.NewPCG(1, 2)), []byte("Date,Open,High,Low,Close,Adj Close,Volume\n")
	monday, price := time.Date(2014, 1, 6, 0, 0, 0, 0, time.UTC), 40.0
	for i := range returns + 1 {
		file = fmt.Appendf(file, "%s,%.6f,%.6f,%.6f,%[2]f,%[2]f,1200000\n", monday.AddDate(0, 0, i/5*7+i%5).Format(time.DateOnly), price, 1.01*price, 0.99*price)
		price *= math.Exp(0.3 / math.Sqrt(252) * random.NormFloat64())
	}
	site, done := browsertest.Serve(b, browsertest.Hosting{}), fmt.Sprintf(`probe.output("returns") === %d`, returns)
	for _, method := range []string{"iterative", "mle"} {
		all := make([]time.Duration, 3)
		for i := range all {
			all[i], _ = withFile(b, site.URL+"price-history/?shares=5e7&liabilities=2e10&rate=0.03&method="+method, "", "#inputs input[type=file]", file, done)
		}
		report.add("Ten years of daily prices, "+method, atMost(percentile(all, 50), 500*time.Millisecond, 0, span), "")
	}
}
