package bench

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"

	"bankrisk/internal/number"
	"bankrisk/web/browsertest"
)

// figure is a measurement, and how it stands to its target if it has one.
type figure struct{ measured, target, verdict string }

const missed = "**MISSED**"

// atMost judges a figure against a limit, and against an aim unless that is zero.
func atMost[T time.Duration | float64](x, limit, aim T, show func(T) string) figure {
	return judge(show(x), "≤ "+show(limit), x <= limit, aim != 0, show(aim), x <= aim)
}

// atLeast is atMost for a gain in speed.
func atLeast(x, limit, aim float64) figure {
	return judge(times(x), "≥ "+times(limit), x >= limit, aim != 0, times(aim), x >= aim)
}

func judge(measured, target string, met, hasAim bool, aim string, aimMet bool) figure {
	f := figure{measured, target, "met"}
	if hasAim {
		f.target += ", aim " + aim
	}
	if !met {
		f.verdict = missed
	} else if hasAim && aimMet {
		f.verdict = "aim met"
	}
	return f
}

// with adds a detail to the measurement.
func (f figure) with(format string, args ...any) figure {
	f.measured += " (" + fmt.Sprintf(format, args...) + ")"
	return f
}

func digits(x float64, n int) string { return strconv.FormatFloat(number.Round(x, n), 'f', -1, 64) }

func span(d time.Duration) string {
	switch {
	case d >= time.Second:
		return digits(d.Seconds(), 3) + " s"
	case d >= 10*time.Millisecond:
		return digits(d.Round(time.Millisecond).Seconds()*1e3, 3) + " ms"
	}
	return digits(d.Seconds()*1e3, 2) + " ms"
}

func size(bytes float64) string {
	if bytes >= 1e6 {
		return digits(bytes/1e6, 3) + " MB"
	}
	return digits(bytes/1e3, 3) + " kB"
}

func times(ratio float64) string { return digits(ratio, 3) + "×" }

func ratio(a, b time.Duration) float64 { return float64(a) / float64(b) }

// table collects the figures of a run.
type table struct {
	browser      string
	rows         [][]string
	held, misses int
}

var report table

func (t *table) identify(tab *browsertest.Tab) {
	t.browser = browsertest.Call(tab, browser.GetVersion, cdp.Empty{}).Product
}

func (t *table) add(name string, f figure, baseline string) {
	t.rows = append(t.rows, []string{name, f.measured, cmp.Or(baseline, "–"), cmp.Or(f.target, "–"), cmp.Or(f.verdict, "–")})
	if f.target != "" {
		t.held++
	}
	if f.verdict == missed {
		t.misses++
	}
}

// print writes the table as Markdown, aligned so that it also reads as text.
func (t *table) print(w io.Writer) {
	if t.rows == nil {
		return
	}
	head := []string{"Figure", "Measured", "Baseline", "Target", "Verdict"}
	rows, rule := append([][]string{head, nil}, t.rows...), make([]string, len(head))
	for _, row := range rows {
		for i, cell := range row {
			rule[i] = strings.Repeat("-", max(len(rule[i]), utf8.RuneCountInString(cell)))
		}
	}
	rows[1] = rule
	fmt.Fprintf(w, "\n%s, %s, %s/%s, %d cores. Targets met: %d of %d.\n\n",
		cmp.Or(t.browser, "No browser"), runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), t.held-t.misses, t.held)
	for _, row := range rows {
		for i, cell := range row {
			fmt.Fprintf(w, "| %-*s ", len(rule[i]), cell)
		}
		fmt.Fprintln(w, "|")
	}
	fmt.Fprintln(w)
}
