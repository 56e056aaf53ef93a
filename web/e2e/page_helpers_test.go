package e2e

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"image"
	_ "image/png"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
	"bankrisk/models/catalog"
	"bankrisk/web/browsertest"
)

// calcPage is a tab on the site's calculators. Its test fails on any error in the console.
type calcPage struct {
	*browsertest.Tab
	t    *testing.T
	site string
}

// openCalcPage opens a path such as "merton/?vol=0.3", and waits until the page has settled.
func openCalcPage(t *testing.T, path string) calcPage {
	t.Helper()
	p := startCalcPage(t, path, browsertest.Hosting{}, browsertest.Options{})
	p.settle()
	return p
}

func startCalcPage(t *testing.T, path string, hosting browsertest.Hosting, options browsertest.Options) calcPage {
	t.Helper()
	site := browsertest.Serve(t, hosting).URL
	options.InitScript = browsertest.NoServiceWorker + options.InitScript
	p := calcPage{browsertest.Open(t, site+path, options), t, site}
	t.Cleanup(p.WantNoErrors)
	return p
}

// pageJS returns a script with its arguments as literals.
func pageJS(format string, args ...any) string {
	for i, arg := range args {
		literal, _ := json.Marshal(arg)
		args[i] = string(literal)
	}
	return fmt.Sprintf(format, args...)
}

func (p calcPage) value(js string, args ...any) (text string) {
	p.t.Helper()
	p.Eval("(async () => String(await ("+pageJS(js, args...)+")))()", &text)
	return text
}

// settle waits until the page is no longer busy, and returns its state.
func (p calcPage) settle() string {
	p.t.Helper()
	p.WaitFor(`(window.settledAs = document.querySelector("main").dataset.state) !== "busy"`)
	return p.value("settledAs")
}

func (p calcPage) wantState(want string) {
	p.t.Helper()
	if got := p.settle(); got != want {
		p.t.Fatalf("the page is %s, want %s: %s", got, want, p.value(`[...document.querySelectorAll(".problem")].map(e => e.textContent)`))
	}
}

// visit loads a path of the site.
func (p calcPage) visit(path string) {
	p.t.Helper()
	p.Navigate(p.site + path)
	p.settle()
}

// follow shows another query on the same page, as Back and Forward do.
func (p calcPage) follow(query string) {
	p.t.Helper()
	p.Eval(pageJS(`history.pushState(null, "", "?" + %s); dispatchEvent(new PopStateEvent("popstate"))`, query), nil)
	p.settle()
}

func (p calcPage) query() string { return p.value(`location.search.slice(1)`) }

func (p calcPage) count(selector string) int {
	p.t.Helper()
	n, _ := strconv.Atoi(p.value(`document.querySelectorAll(%s).length`, selector))
	return n
}

// pageControl returns the selector of the element with an action and, if given, an argument.
func pageControl(action string, arg ...string) string {
	if arg == nil {
		return "[data-action=" + action + "]"
	}
	return "[data-action=" + action + `][data-arg="` + arg[0] + `"]`
}

// press clicks a control, and waits for the page to settle.
func (p calcPage) press(action string, arg ...string) {
	p.t.Helper()
	p.Click(pageControl(action, arg...))
	p.settle()
}

// fill gives a control that has no name a value, and waits for the page to settle.
func (p calcPage) fill(selector, value string) {
	p.t.Helper()
	p.Text(selector)
	p.Eval(pageJS(`{
		const field = document.querySelector(%s);
		field.value = %s;
		if (field.selectedIndex < 0) throw new Error("no such option");
		for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, {bubbles: true}));
	}`, selector, value), nil)
	p.settle()
}

// unfold opens a folded section.
func (p calcPage) unfold(id string) {
	p.t.Helper()
	p.Click("#" + id + " > summary")
	p.Text("#" + id + "[open] > :not(summary)")
	p.settle()
}

func (p calcPage) field(name string) string {
	return p.value(`document.getElementsByName(%s)[0].value`, name)
}

// wantFields takes names and texts in turn.
func (p calcPage) wantFields(pairs ...string) {
	p.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := p.field(pairs[i]); got != pairs[i+1] {
			p.t.Errorf("the field %s holds %q, want %q", pairs[i], got, pairs[i+1])
		}
	}
}

func (p calcPage) wantText(selector string, parts ...string) {
	p.t.Helper()
	pageWantIn(p.t, selector, p.Text(selector), parts...)
}

// awaitText waits until an element holds a text.
func (p calcPage) awaitText(selector, part string) {
	p.t.Helper()
	p.WaitFor(pageJS(`document.querySelector(%s).textContent.includes(%s)`, selector, part))
}

func pageWantIn(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q: %.600s", what, part, text)
		}
	}
}

// pageNative evaluates a calculator in this process, on a table if one is given.
func pageNative(t *testing.T, id, query string, table ...string) (calc.Values, *calc.Result) {
	t.Helper()
	c, err := catalog.Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	_, inputs := link.Split(query)
	in, err := c.Parse(calc.JoinQuery(inputs.Pairs))
	if err != nil {
		t.Fatal(err)
	}
	if table != nil {
		in = in.WithFile(calc.KeyFile, &calc.Upload{Name: "table", Bytes: []byte(table[0])})
	}
	result, err := in.Evaluate(calc.Request{})
	if err != nil {
		t.Fatal(err)
	}
	return in, result
}

// pageAgrees reports whether a value from WebAssembly is the native one, but for the last bits of Exp and Erfc.
func pageAgrees(written string, native calc.Value) bool {
	x, err := strconv.ParseFloat(written, 64)
	return written == native.Written() || err == nil && native.Missing == "" && math.Abs(x-native.Number) <= 1e-9*math.Abs(native.Number)
}

// wantResults checks that the page is ready, with every result of a native evaluation.
func (p calcPage) wantResults(id, query string, table ...string) {
	p.t.Helper()
	p.wantState("ready")
	in, result := pageNative(p.t, id, query, table...)
	var shown map[string]string
	p.Eval(`Object.fromEntries([...document.querySelectorAll("output[data-value]")].map(o => [o.dataset.key, o.dataset.value]))`, &shown)
	for _, o := range in.Outputs() {
		if got, ok := shown[o.Key]; !ok || !pageAgrees(got, result.Values[o.Key]) {
			p.t.Errorf("%s?%s: the page has %s = %q, native %s", id, query, o.Key, got, result.Values[o.Key].Written())
		}
	}
}

func pageFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// save presses a control that downloads, and returns the file, which must have the name.
func (p calcPage) save(name, action string, arg ...string) []byte {
	p.t.Helper()
	p.press(action, arg...)
	got, content := p.Download()
	if got != name {
		p.t.Errorf("the file is called %s, want %s", got, name)
	}
	return content
}

// pageRecords returns the rows of a CSV file, each by the header's names.
func pageRecords(t *testing.T, file []byte) (records []map[string]string) {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(file, []byte(sheet.ByteOrderMark)))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%v in %.300q", err, file)
	}
	for _, row := range rows[1:] {
		record := map[string]string{}
		for i, name := range rows[0] {
			record[name] = row[i]
		}
		records = append(records, record)
	}
	return records
}

// pageColours returns the share of a picture's pixels, within a box if that is
// not empty, that are not grey, and how many distinct colours those have.
func pageColours(t *testing.T, picture []byte, box image.Rectangle) (share float64, distinct int) {
	t.Helper()
	pixels, _, err := image.Decode(bytes.NewReader(picture))
	if err != nil {
		t.Fatal(err)
	}
	if box.Empty() {
		box = pixels.Bounds()
	}
	seen := map[[3]uint32]bool{}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			if r, g, b, _ := pixels.At(x, y).RGBA(); max(r, g, b)-min(r, g, b) > 0x3000 {
				share, seen[[3]uint32{r >> 12, g >> 12, b >> 12}] = share+1, true
			}
		}
	}
	return share / float64(box.Dx()*box.Dy()), len(seen)
}
