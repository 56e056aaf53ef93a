package bench

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"bankrisk/internal/data/calendar"
	"bankrisk/web/browsertest"
)

// scoresOf simulates monthly rows of five of the panel's measures, with all their digits, and the failures of one bank in ten.
func scoresOf(rows int) (scores, failures []byte) {
	const months, firstMonth = 100, 2004 * 12
	scores, failures = []byte("bank,date,leverage,distance,naive_distance,cohort_pd,premium\n"), []byte("bank,date\n")
	random := rand.New(rand.NewPCG(1, 1))
	dates := make([]string, months+1)
	for month := range dates {
		dates[month] = calendar.Format(calendar.FirstDay(firstMonth+month) - 1)
	}
	for bank := 0; rows > 0; bank++ {
		name, risk, end := "Bank "+strconv.Itoa(bank), random.NormFloat64(), months
		if risk > 1.3 {
			end = 20 + random.IntN(months-20)
			failures = fmt.Appendf(failures, "%s,%s\n", name, dates[end])
		}
		for month := range min(end, rows) {
			scores = append(scores, name+","+dates[month]...)
			for _, sign := range []float64{1, -1, -1, 1, 1} {
				scores = strconv.AppendFloat(append(scores, ','), 5+sign*risk+random.NormFloat64(), 'g', -1, 64)
			}
			scores = append(scores, '\n')
		}
		rows -= end
	}
	return scores, failures
}

// backtestPage returns the time from choosing the scores until the results and the figure are final.
func backtestPage(b *testing.B, site *browsertest.Site, rows int) time.Duration {
	scores, failures := scoresOf(rows)
	tab := open(b, site.URL+"backtest/", browsertest.NoServiceWorker)
	defer tab.Navigate("about:blank")
	tab.Ready()
	tab.Upload("[name=events]", namedFile(b, "failures.csv", failures))
	tab.WaitFor(`document.querySelector("main[data-state=error]")`)
	time.Sleep(time.Second) // as a person takes to choose a file
	tab.Eval(`probe.afterChange({ done: () => document.querySelector("main[data-state=ready]") && document.querySelectorAll("#conclusions li").length === 5 })`, nil)
	tab.Upload("[name=file]", namedFile(b, "scores.csv", scores))
	took := awaitMark(tab, "done")
	tab.WantNoErrors()
	return took
}

func backtests(b *testing.B) {
	site := browsertest.Serve(b, browsertest.Hosting{})
	var onPage, byCommand [2]time.Duration
	var peak float64
	for i, rows := range []int{35_000, 350_000} {
		onPage[i] = percentile([]time.Duration{backtestPage(b, site, rows), backtestPage(b, site, rows), backtestPage(b, site, rows)}, 50)
	}
	for i, rows := range []int{300_000, 3_000_000} {
		scores, failures := scoresOf(rows)
		args := []string{"backtest", tempFile(b, scores), "events=" + tempFile(b, failures)}
		var runs [3]time.Duration
		for k := range runs {
			runs[k], peak = runCommand(b, args...)
		}
		byCommand[i] = percentile(runs[:], 50)
	}
	growth := func(took [2]time.Duration) figure {
		return atMost(ratio(took[1], took[0]), 13, 0, times).with("%s", span(took[1]))
	}
	report.add("Backtest page: 35,000 rows and five measures", atMost(onPage[0], time.Second, 0, span), "")
	report.add("Backtest page, 350,000 rows: time", growth(onPage), span(onPage[0])+", 35,000 rows")
	report.add("Backtest command, 3,000,000 rows: time", growth(byCommand), span(byCommand[0])+", 300,000 rows")
	report.add("Backtest command, 3,000,000 rows: memory", figure{measured: size(peak)}, "")
}
