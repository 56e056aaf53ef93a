package bench

import (
	"context"
	"encoding/json"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/css"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/tracing"
	"github.com/chromedp/chromedp"

	"bankrisk/web/browsertest"
)

// noRaster takes software WebGL aside. Every script runs as before, and builds and
// uploads its geometry; only the calls that would fill pixels, a graphics card's work, do nothing.
const noRaster = `
for (const name of ["clear", "drawArrays", "drawElements"]) WebGLRenderingContext.prototype[name] = () => {};`

// gesture is what dragging cohort-bank's leverage showed. It is no axis of the surfaces, so each move starts them anew.
type gesture struct {
	headline     time.Duration // 95th percentile
	coarse, fine time.Duration // medians
	redraw       time.Duration // mean
	longest      task
	memory       float64
}

func measureGesture(b *testing.B, url, scripts string) (g gesture) {
	tab := open(b, url, browsertest.NoServiceWorker, scripts)
	tab.Ready()
	var coarse, fine []time.Duration
	for range 5 {
		var step struct{ Coarse, Fine millis }
		tab.Eval("probe.step()", &step)
		coarse, fine = append(coarse, step.Coarse.duration()), append(fine, step.Fine.duration())
	}
	var dragged struct {
		Waits  []millis
		Redraw millis
	}
	tab.Eval("probe.drag()", &dragged)
	var headline []time.Duration
	for _, wait := range dragged.Waits {
		headline = append(headline, wait.duration())
	}
	g.headline, g.coarse, g.fine = percentile(headline, 95), percentile(coarse, 50), percentile(fine, 50)
	g.redraw, g.memory = dragged.Redraw.duration(), peakMemory(tab)

	// A trace slows the page, so it gets a drag of its own.
	tab.Navigate(url)
	tab.Ready()
	g.longest = longestTask(b, tab, func() { tab.Eval("probe.drag()", nil) })
	tab.WantNoErrors()
	tab.Navigate("about:blank")
	return g
}

func drag(b *testing.B) {
	const ms = time.Millisecond
	url := browsertest.Serve(b, browsertest.Hosting{}).URL + "cohort-bank/"
	ours, software, flat := measureGesture(b, url, noRaster), measureGesture(b, url, ""), measureGesture(b, url+"?plot=heat", "")
	add := func(name string, limit, aim time.Duration, pick func(gesture) time.Duration) {
		report.add(name, atMost(pick(ours), limit, aim, span), span(pick(software))+", software WebGL")
		report.add(name+", heat maps", atMost(pick(flat), limit, aim, span), "")
	}
	add("Slider to headline results, 95th percentile", 50*ms, 16*ms, func(g gesture) time.Duration { return g.headline })
	add("Slider to coarse surfaces", 150*ms, 50*ms, func(g gesture) time.Duration { return g.coarse })
	report.add("Time between a surface's drawings while dragging", figure{measured: span(ours.redraw)}, span(software.redraw)+", software WebGL")
	report.add("Slider to fine surfaces", figure{measured: span(ours.fine)}, span(software.fine)+", software WebGL")
	longest := func(g gesture) figure {
		return atMost(g.longest.wall, 50*ms, 16*ms, span).with("CPU %s", span(g.longest.cpu))
	}
	report.add("Longest task while dragging", longest(ours), span(software.longest.wall)+", software WebGL")
	report.add("Longest task while dragging, heat maps", longest(flat), "")
	addMemory("dragging", ours.memory, "")
}

// task is the length of a task of the page's thread, by the clock and in time on a core.
type task struct{ wall, cpu time.Duration }

type event struct {
	Name          string
	PID, TID      int
	TS, Dur, TDur float64 // microseconds
}

// trace returns the browser's tasks and the page's marks during a call.
func trace(b *testing.B, tab *browsertest.Tab, during func()) (events []event) {
	complete := make(chan struct{})
	ctx, cancel := context.WithTimeout(tab.Context(), 2*browsertest.Timeout)
	defer cancel()
	if err := chromedp.Listen(ctx, func(message any) {
		switch message := message.(type) {
		case *tracing.EventDataCollected:
			for _, text := range message.Value {
				if e := (event{}); json.Unmarshal(text, &e) == nil {
					events = append(events, e)
				}
			}
		case *tracing.EventTracingComplete:
			close(complete)
		}
	}); err != nil {
		b.Fatal(err)
	}
	browsertest.Call(tab, tracing.Start, tracing.StartParams{TraceConfig: &tracing.TraceConfig{
		IncludedCategories: []string{"disabled-by-default-devtools.timeline", "blink.user_timing"}, ExcludedCategories: []string{"*"},
	}})
	during()
	browsertest.Call(tab, tracing.End, cdp.Empty{})
	select {
	case <-complete:
	case <-ctx.Done():
		b.Fatal("the trace did not arrive")
	}
	return events
}

// longestTask traces the browser during probe.drag, and returns the most that any task
// of the page's thread took. The Long Tasks API would show none under 50 ms.
func longestTask(b *testing.B, tab *browsertest.Tab, during func()) (longest task) {
	events := trace(b, tab, during)
	mark := func(name string) event {
		i := slices.IndexFunc(events, func(e event) bool { return e.Name == name })
		if i < 0 {
			b.Fatalf("the trace has no mark %q", name)
		}
		return events[i]
	}
	from, to := mark("drag starts"), mark("drag ends")
	for _, e := range events {
		if e.Name == "RunTask" && e.PID == from.PID && e.TID == from.TID && from.TS <= e.TS && e.TS <= to.TS {
			longest = task{max(longest.wall, millis(e.Dur/1e3).duration()), max(longest.cpu, millis(e.TDur/1e3).duration())}
		}
	}
	if longest.wall == 0 {
		b.Fatal("the trace has no task of the page's thread")
	}
	return longest
}

// visit returns the time to live results. Inputs in the link withdraw the pre-rendered ones.
func visit(tab *browsertest.Tab, site *browsertest.Site) time.Duration {
	// No visitor's browser copies each response and style sheet for developer tools.
	for _, stop := range []cdp.Command[cdp.Empty, cdp.Empty]{network.Disable, css.Disable, dom.Disable} {
		browsertest.Call(tab, stop, cdp.Empty{})
	}
	time.Sleep(time.Second) // the browser is still busy opening this tab, and leaving the last
	tab.Navigate(site.URL + "cohort-bank/?vol=0.3")
	took := timed(tab, "probe.live")
	tab.WaitFor("navigator.serviceWorker.controller")
	tab.Ready()
	tab.Navigate("about:blank")
	return took
}

func repeatVisit(b *testing.B) {
	site, tab := browsertest.Serve(b, browsertest.Hosting{}), open(b, "about:blank", noRaster)
	first, repeats := visit(tab, site), make([]time.Duration, 5)
	for i := range repeats {
		repeats[i] = visit(tab.Beside("about:blank"), site)
	}
	report.add("Repeat visit to live results", atMost(percentile(repeats, 50), time.Second, 400*time.Millisecond, span), span(first)+", first visit")
}

func sizes(b *testing.B) {
	report.identify(browsertest.Open(b, "about:blank", browsertest.Options{}))
	add := func(name string, pages []browsertest.Weight, limit, aim float64, baseline string) {
		largest := slices.MaxFunc(pages, func(a, b browsertest.Weight) int { return a.Bytes - b.Bytes })
		report.add(name, atMost(float64(largest.Bytes), limit, aim, size).with("/%s", largest.Page), baseline)
	}
	add("Brotli bytes to a readable page, the largest", browsertest.ToReadablePages(b), browsertest.PageBudget, 30e3, "")
	for _, host := range browsertest.Hosts {
		add("Bytes to a first live surface, from "+host.Name, browsertest.ToFirstSurfaces(b, host), float64(host.Budget), float64(host.Aim), "")
	}
}
