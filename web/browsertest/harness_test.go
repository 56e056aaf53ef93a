package browsertest_test

import (
	"bytes"
	"image/png"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/chromedp/chromedp/kb"

	"bankrisk/web/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }

var tiny = browsertest.Hosting{Files: os.DirFS("testdata/tiny")}

// usePage works the tiny page's field and button.
func usePage(t *testing.T, frame browsertest.Frame, pointer string) {
	t.Helper()
	frame.Ready()
	frame.Set("x", "21")
	frame.Ready()
	if got := frame.Output("double"); got != 42 {
		t.Errorf("double = %v", got)
	}
	frame.Click("button")
	frame.WaitFor(`document.querySelector("button").textContent !== "Press"`)
	if got := frame.Text("button"); got != pointer {
		t.Errorf("pressed by %s, want %s", got, pointer)
	}
}

func TestHarnessWorksAPage(t *testing.T) {
	site := browsertest.Serve(t, tiny)
	tab := browsertest.Open(t, site.URL, browsertest.Options{})
	usePage(t, tab.Frame, "mouse")

	tab.Click("[name=x]")
	tab.Keys(kb.End + "0")
	if tab.Ready(); tab.Output("double") != 420 {
		t.Error("the keys did not arrive")
	}
	tab.Set("on", "true")
	tab.Want(`document.querySelector("[name=on]").checked`)

	path, err := filepath.Abs("testdata/tiny/index.html")
	if err != nil {
		t.Fatal(err)
	}
	tab.Upload("#file", path)
	tab.Want(`file.files[0].text().then(text => text.includes("Tiny"))`)

	tab.Click("a")
	if name, content := tab.Download(); name != "rows.csv" || string(content) != "a,b" {
		t.Errorf("downloaded %s: %q", name, content)
	}
	view, viewErr := png.DecodeConfig(bytes.NewReader(tab.Screenshot()))
	full, fullErr := png.DecodeConfig(bytes.NewReader(tab.FullScreenshot()))
	if view.Width != 1280 || view.Height != 900 || full.Height < 2000 {
		t.Error(view, viewErr, full, fullErr)
	}
	tab.WantNoErrors()

	tab.Eval(`localStorage.seen = 1`, nil)
	tab.Beside(site.URL).Want(`localStorage.length === 1`)
	browsertest.Open(t, site.URL, browsertest.Options{}).Want(`localStorage.length === 0`)
}

func TestHarnessEmulatesDevices(t *testing.T) {
	site := browsertest.Serve(t, tiny)
	desktop := browsertest.Open(t, site.URL, browsertest.Options{})
	desktop.Want(`(() => {
		const gl = document.createElement("canvas").getContext("webgl"), pixel = new Uint8Array(4);
		gl.clearColor(0, 1, 0, 1);
		gl.clear(gl.COLOR_BUFFER_BIT);
		gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
		return pixel.join() === "0,255,0,255";
	})()`)
	phone := browsertest.Open(t, site.URL, browsertest.Options{
		Width: 360, Height: 640, Touch: true, Dark: true, ReducedMotion: true, NoWebGL: true, InitScript: "window.first = !document.body",
	})
	phone.Want(`first && innerWidth === 360 && !document.createElement("canvas").getContext("webgl")`)
	phone.Want(`matchMedia("(prefers-color-scheme: dark) and (prefers-reduced-motion)").matches`)
	usePage(t, phone.Frame, "touch")
}

func TestHarnessReportsErrorsAndRequests(t *testing.T) {
	var served atomic.Int32
	hosting := tiny
	hosting.Prefix = "/course/lab"
	hosting.Middleware = func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			served.Add(1)
			next.ServeHTTP(w, r)
		})
	}
	site := browsertest.Serve(t, hosting)
	tab := browsertest.Open(t, site.URL, browsertest.Options{})
	tab.Eval(`console.error("logged", 1); setTimeout(() => { throw new Error("thrown") });
		new Promise(done => {
			new Worker(URL.createObjectURL(new Blob(["console.error('in a worker'); postMessage(0)"]))).onmessage = done;
		}).then(() => fetch("missing.js"))`, nil)
	site.Stop()
	tab.Want(`fetch("./").then(() => false, () => true)`)

	for _, want := range []string{"logged 1", "thrown", "in a worker", "missing.js"} {
		if !strings.Contains(strings.Join(tab.Errors(), "\n"), want) {
			t.Errorf("%q is not among %q", want, tab.Errors())
		}
	}
	if !strings.HasSuffix(site.URL, "/course/lab/") || !slices.Contains(tab.Requests(), site.URL+"missing.js") || served.Load() < 2 {
		t.Errorf("%s: requested %v, served %d", site.URL, tab.Requests(), served.Load())
	}
}

func TestHarnessReachesASandboxedFrameOfAnotherOrigin(t *testing.T) {
	site := browsertest.Serve(t, tiny)
	host := browsertest.Serve(t, browsertest.Hosting{Files: fstest.MapFS{"index.html": {
		Data: []byte(`<p style="height: 1500px"></p><iframe sandbox="allow-scripts" src="` + site.URL + `"></iframe>`),
	}}})
	tab := browsertest.Open(t, host.URL, browsertest.Options{InitScript: "window.first = true"})
	frame := tab.Iframe("iframe")
	usePage(t, frame, "mouse")
	frame.Want(`first && origin === "null"`)
	frame.Want(`(async () => localStorage)().then(() => false, () => true)`)
	if frame.Eval(`console.error("framed")`, nil); !slices.Contains(tab.Errors(), "framed") {
		t.Errorf("errors: %q", tab.Errors())
	}
}
