// Package browsertest drives headless Chromium for tests and benchmarks.
//
//	func TestMain(m *testing.M) { browsertest.Main(m) }
//
//	func TestMerton(t *testing.T) {
//		site := browsertest.Serve(t, browsertest.Hosting{})
//		tab := browsertest.Open(t, site.URL+"merton/", browsertest.Options{})
//		tab.Ready()
//		tab.Set("vol", "30")
//		tab.Ready()
//		pd := tab.Output("pd")
//		…
//		tab.WantNoErrors()
//	}
//
// Every step that fails or takes longer than Timeout ends the test. A missing
// browser is a failure, never a skip.
package browsertest

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// Timeout limits each step.
const Timeout = 90 * time.Second

// browsers holds the running browsers, by whether they lack WebGL.
var browsers = struct {
	sync.Mutex
	running map[bool]context.Context
	stops   []context.CancelFunc
}{running: map[bool]context.Context{}}

// Main runs a package's tests, which share one browser, and then closes it.
func Main(m *testing.M) {
	m.Run()
	for _, stop := range slices.Backward(browsers.stops) {
		stop()
	}
}

// sharedBrowser returns the browser's context, and starts it on first use.
func sharedBrowser(noWebGL bool) (context.Context, error) {
	browsers.Lock()
	defer browsers.Unlock()
	if ctx, ok := browsers.running[noWebGL]; ok && ctx.Err() == nil {
		return ctx, nil
	}
	program, err := findChromium()
	if err != nil {
		return nil, err
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), launchOptions(program, noWebGL)...)
	ctx, stop := chromedp.NewContext(allocator)
	browsers.stops = append(browsers.stops, stopAllocator, stop)
	defer time.AfterFunc(Timeout, stopAllocator).Stop()
	if err := chromedp.Do(ctx); err != nil {
		return nil, fmt.Errorf("starting %s: %w", program, err)
	}
	browsers.running[noWebGL] = ctx
	return ctx, nil
}

func findChromium() (string, error) {
	if program := os.Getenv("BANKRISK_CHROMIUM"); program != "" {
		if _, err := exec.LookPath(program); err != nil {
			return "", fmt.Errorf("BANKRISK_CHROMIUM: %w", err)
		}
		return program, nil
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"} {
		if program, err := exec.LookPath(name); err == nil {
			return program, nil
		}
	}
	return "", errors.New("found no Chromium on PATH: run scripts/chromium.sh, or set BANKRISK_CHROMIUM")
}

func launchOptions(program string, noWebGL bool) []chromedp.ExecAllocatorOption {
	features, v8 := "Translate,IsolateSandboxedIframes", ""
	// Tests open many short-lived profiles. Each would render the browser's own toolbar, and
	// optimise code that hardly runs again, for a third of their time. Benchmarks get a visitor's browser.
	if flag.Lookup("test.bench").Value.String() == "" {
		features += ",InitialWebUI,PreloadTopChromeWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup"
		v8 = "--wasm-tiering-budget=200000000"
	}
	return append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(program),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium does not start as root without it

		// Software WebGL, through SwiftShader.
		chromedp.DisableGPU,
		chromedp.Flag("disable-3d-apis", noWebGL),

		// Nothing but loopback is reached.
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),

		// Frames stay in their tab's process, so that its session sees their
		// scripts, errors and requests. The rules on origins and sandboxes still hold.
		chromedp.Flag("disable-site-isolation-trials", true),
		chromedp.Flag("disable-features", features),
		chromedp.Flag("js-flags", v8),
	)
}
