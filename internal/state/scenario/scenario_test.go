package scenario

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"bankrisk/internal/state/link"
)

// The files in testdata are as version 1 wrote them. Every release must open them: add files, and change none.
func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var version1 = []Scenario{
	{"Før krisen", "merton", "assets=100&face=90&vol=0.04&rate=-0.005&maturity=5&payout=0.002&recovery=0.8&figure=explore&explore=spread&x=vol:0.01:0.1&y=none"},
	{"Mortgage book, 25 % loss", "irb", "exposure=mortgage&pd=0.01&lgd=0.25&maturity=2.5&amount=100"},
}

func TestDecodeReadsVersion1AsEditorsSaveIt(t *testing.T) {
	text := fixture(t, "scenarios-v1.json")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	for name, variant := range map[string]string{
		"as written":      text,
		"byte-order mark": "\ufeff" + text,
		"UTF-16":          wide,
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"version 1.0":     strings.Replace(text, ": 1,", ": 1.0,", 1),
		"version as text": strings.Replace(text, ": 1,", `: "1",`, 1),
		"further key":     strings.Replace(text, `"name"`, `"colour": 3, "name"`, 1),
		"odd spaces":      strings.NewReplacer("Før krisen", ` Før\u00a0\nkrisen\u0000`, `"irb"`, `" irb "`).Replace(text),
	} {
		if got, damaged, err := Decode([]byte(variant)); err != nil || damaged != nil || !slices.Equal(got, version1) {
			t.Errorf("%s: got %q, %v, %v", name, got, damaged, err)
		}
	}
}

func TestDecodeNamesWhyAFileIsRefused(t *testing.T) {
	text := fixture(t, "scenarios-v1.json")
	for _, tc := range []struct{ file, want string }{
		{" \n", "empty"},
		{strings.Replace(text, "ø", "\xf8", 1), "save it again as UTF-8"},
		{strings.Replace(text, `"merton",`, `"merton",,`, 1), "line 7"},
		{text[:100], "not JSON"},
		{"[]", "must be an object"},
		{`{"format": "other"}`, `but is "other"`},
		{strings.Replace(text, ": 1,", ": 2,", 1), `its version is "2"`},
		{text + strings.Repeat(" ", MaxFileSize), "32 MB"},
	} {
		if got, _, err := Decode([]byte(tc.file)); got != nil || err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("got %q and %v, want a refusal with %q", got, err, tc.want)
		}
	}
}

func TestDecodeKeepsTheSoundScenarios(t *testing.T) {
	for entry, want := range map[string]string{
		`7`:                                 "must have a name",
		`{"calculator":"irb","query":"a"}`:  "the name",
		`{"name":"a","calculator":"irb"}`:   "the query",
		`{"name":"a","calculator":"../up"}`: "the calculator",
	} {
		got, damaged, err := Decode([]byte(strings.Replace(fixture(t, "scenarios-v1.json"), "[", "["+entry+",", 1)))
		if err != nil || !slices.Equal(got, version1) || len(damaged) != 1 || !strings.HasPrefix(damaged[0], "scenario 1: ") || !strings.Contains(damaged[0], want) {
			t.Errorf("%s: got %q, %q, %v", entry, got, damaged, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(fixture(f, "scenarios-v1.json")))
	f.Add(Encode(Scenario{`<b>"\`, "a", "b"}))
	f.Add([]byte("\xff\xfe{\x00}\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		scenarios, _, _ := Decode(data)
		if again, damaged, err := Decode(Encode(scenarios...)); err != nil || damaged != nil || !slices.Equal(again, scenarios) {
			t.Fatalf("%q comes back as %q, %v, %v", scenarios, again, damaged, err)
		}
		store := emptyStore()
		saved := NewShelf(store).Save(scenarios...)
		shelf := NewShelf(store)
		shelf.Refresh()
		listed := shelf.List("")
		if shelf.Damaged > 0 || slices.ContainsFunc(saved, func(item Item) bool { return !slices.Contains(listed, item) }) {
			t.Fatalf("%q is stored as %v, with %d damaged", scenarios, listed, shelf.Damaged)
		}
	})
}

func TestWhatIsTooLargeForOneFileIsExportedInSeveral(t *testing.T) {
	query := strings.Repeat("\x01", link.MaxLength) // JSON takes six bytes for each
	var all []Scenario
	for i := range MaxFileSize/(6*link.MaxLength) + 1 {
		all = append(all, Scenario{strconv.Itoa(i), "merton", query})
	}
	files := Export(all)
	if got := imported(t, files); len(files) != 2 || !slices.Equal(got, all) {
		t.Errorf("%d files gave back %d scenarios of %d", len(files), len(got), len(all))
	}
}

func imported(t *testing.T, files [][]byte) (all []Scenario) {
	t.Helper()
	for _, file := range files {
		scenarios, damaged, err := Decode(file)
		if err != nil || damaged != nil {
			t.Fatalf("a file of %d bytes: %v, %v", len(file), err, damaged)
		}
		all = append(all, scenarios...)
	}
	return all
}
