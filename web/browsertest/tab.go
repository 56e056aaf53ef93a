package browsertest

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// Options describe a visitor's device. The zero value is a light desktop with WebGL.
type Options struct {
	Width, Height int  // of the viewport; 1280 × 900 by default
	Touch         bool // a phone: touch events and a mobile viewport
	Dark          bool
	ReducedMotion bool
	NoWebGL       bool
	InitScript    string // runs first in every document, frames too
}

// NoServiceWorker is an InitScript for a browser without service workers. It
// spares a test the download of the offline copy.
const NoServiceWorker = "delete Navigator.prototype.serviceWorker;"

// Tab is one tab, and the Frame of its top document.
type Tab struct {
	Frame

	tb          testing.TB
	ctx         context.Context
	options     Options
	events      *events
	downloadDir string
}

// Open loads a URL in a fresh profile, with no cache, storage or service
// worker, and closes it when the test ends.
func Open(tb testing.TB, url string, options Options) *Tab {
	tb.Helper()
	parent, err := sharedBrowser(options.NoWebGL)
	if err != nil {
		tb.Fatal(err)
	}
	t := &Tab{tb: tb, options: options, downloadDir: tb.TempDir()}
	t.open(parent, url, chromedp.WithNewBrowserContext())
	return t
}

// Beside loads a URL in a second tab of the same profile.
func (t *Tab) Beside(url string) *Tab {
	t.tb.Helper()
	other := &Tab{tb: t.tb, options: t.options, downloadDir: t.downloadDir}
	other.open(t.ctx, url)
	return other
}

func (t *Tab) open(parent context.Context, url string, options ...chromedp.ContextOption) {
	t.tb.Helper()
	t.Frame, t.events = Frame{tab: t}, newEvents()
	ctx, closeTab := chromedp.NewContext(parent, append(options, chromedp.WithListener(t.events.record))...)
	t.ctx = ctx
	t.tb.Cleanup(closeTab)
	t.check("opening a tab", chromedp.Do(ctx))

	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:         browser.SetDownloadBehaviorBehaviorAllowAndName,
		BrowserContextID: chromedp.FromContext(ctx).BrowserContextID,
		DownloadPath:     t.downloadDir,
		EventsEnabled:    new(true),
	})
	t.check("allowing downloads", err)
	t.check("watching downloads", chromedp.ListenBrowser(ctx, t.events.recordDownload))
	t.Emulate(t.options)
	Call(t, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: t.options.InitScript})
	t.Navigate(url)
}

// Emulate changes the device under a loaded page. WebGL and the InitScript stay as they are.
func (t *Tab) Emulate(o Options) {
	t.tb.Helper()
	o.NoWebGL, o.InitScript = t.options.NoWebGL, t.options.InitScript
	t.options = o
	var device []chromedp.EmulateViewportOption
	if o.Touch {
		device = append(device, chromedp.EmulateMobile, chromedp.EmulateTouch)
	}
	t.Do(chromedp.EmulateViewport(int64(cmp.Or(o.Width, 1280)), int64(cmp.Or(o.Height, 900)), device...))

	scheme, motion := "light", "no-preference"
	if o.Dark {
		scheme = "dark"
	}
	if o.ReducedMotion {
		motion = "reduce"
	}
	Call(t, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: scheme}, {Name: "prefers-reduced-motion", Value: motion},
	}})
}

// check ends the test if a step failed. The page's own errors often tell why.
func (t *Tab) check(step string, err error) {
	t.tb.Helper()
	if err != nil {
		t.tb.Fatalf("%s: %v\nerrors of the page: %q", step, err, t.Errors())
	}
}

// Context returns the tab's chromedp context, for what this package does not offer.
func (t *Tab) Context() context.Context { return t.ctx }

// Do runs chromedp actions, such as chromedp.Reload().
func (t *Tab) Do(actions ...chromedp.Action[chromedp.Void]) {
	t.tb.Helper()
	ctx, cancel := context.WithTimeout(t.ctx, Timeout)
	defer cancel()
	t.check("browser action", chromedp.Do(ctx, actions...))
}

// Call sends one command of the DevTools protocol to a tab.
func Call[P, R any](t *Tab, command cdp.Command[P, R], params P) R {
	t.tb.Helper()
	ctx, cancel := context.WithTimeout(t.ctx, Timeout)
	defer cancel()
	result, err := chromedp.Call(ctx, command, params)
	t.check(command.Method, err)
	return result
}

// Navigate loads a URL and waits for its load event.
func (t *Tab) Navigate(url string) {
	t.tb.Helper()
	t.Do(chromedp.Navigate(url))
}

// Front makes this the tab that the user looks at.
func (t *Tab) Front() {
	t.tb.Helper()
	Call(t, page.BringToFront, cdp.Empty{})
}

// Keys types into the element that has the focus. Package chromedp/kb names
// keys such as kb.Tab and kb.Enter.
func (t *Tab) Keys(keys string, modifiers ...chromedp.Modifier) {
	t.tb.Helper()
	t.Do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// Screenshot returns the viewport as a PNG.
func (t *Tab) Screenshot() []byte {
	t.tb.Helper()
	return Call(t, page.CaptureScreenshot, page.CaptureScreenshotParams{}).Data
}

// FullScreenshot returns the whole page as a PNG.
func (t *Tab) FullScreenshot() []byte {
	t.tb.Helper()
	return Call(t, page.CaptureScreenshot, page.CaptureScreenshotParams{CaptureBeyondViewport: new(true)}).Data
}

// Download waits for the tab's next finished download, and returns its name and content.
func (t *Tab) Download() (name string, content []byte) {
	t.tb.Helper()
	var d download
	t.poll("a download", func() (ok bool, _ error) {
		d, ok = t.events.nextDownload()
		return ok, nil
	})
	content, err := os.ReadFile(filepath.Join(t.downloadDir, d.guid))
	t.check("reading the download", err)
	return d.name, content
}

// WantNoErrors fails the test if the tab has had any Errors.
func (t *Tab) WantNoErrors() {
	t.tb.Helper()
	for _, text := range t.Errors() {
		t.tb.Errorf("error in the page: %s", text)
	}
}
