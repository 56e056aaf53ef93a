package recipe

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/vocabulary"
)

// whole is what testdata/recipe-v1.json holds.
var whole = Recipe{
	Inputs: []calc.Pair{
		{Key: "default_point", Value: "kmv"}, {Key: "names", Value: "BAC=Bank of America,C=Citigroup"}, {Key: "rate", Value: "2%"}, {Key: "window", Value: "24"},
	},
	Sources: []layout.Source{
		{
			File: "data.xlsx", Sheet: "T1", Priority: 2, Bank: layout.Place{Row: 2}, Date: layout.Place{Column: 1}, Item: layout.Place{Is: "equity"},
			Units: map[vocabulary.Item]string{vocabulary.Equity: "millions"}, KeepTimes: true,
		},
		{
			File: "raw/*/accounts.csv", Role: layout.AccountsRole, Bank: layout.Place{Name: layout.FolderName}, Date: layout.Place{Row: 1}, Item: layout.Place{Column: 1},
			Items:     map[string]vocabulary.Item{"Gjeld": vocabulary.Liabilities, "Sum eiendeler": vocabulary.TotalAssets, "Annet": vocabulary.NoItem},
			DateOrder: "dmy", Decimal: "comma", Encoding: "windows-1252",
		},
		{
			File: "downloads.zip", Member: "prices/*.csv", Bank: layout.Place{Name: layout.FileName}, Headings: "1f2e3d4c",
			Columns: map[int]layout.Use{1: {ID: true}, 3: {Item: vocabulary.Close}, 4: {Item: vocabulary.Shares}, 5: {}},
		},
		{File: "balance.xlsx", Bank: layout.Place{Is: "Ålesund & Co"}, Date: layout.NoDates, Item: layout.Place{Name: layout.SheetName}, Labels: map[string]vocabulary.Item{"Owed": vocabulary.Liabilities}},
		{File: "../curves.csv", Role: layout.RatesRole, Series: "1Y", Units: map[vocabulary.Item]string{vocabulary.Rate: "%"}},
		{File: "data.xlsx", Sheet: "Notes", LeftOut: true},
	},
}

func wantRecipe(t *testing.T, text []byte, want Recipe) {
	t.Helper()
	got, err := Read(text)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v, %v\nwant %+v", got, err, want)
	}
}

func TestARecipeOfTheFirstVersionOpensWhole(t *testing.T) {
	text, err := os.ReadFile("testdata/recipe-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	wantRecipe(t, text, whole)
	wantRecipe(t, []byte("\ufeff"+strings.ReplaceAll(string(text), "\n", "\r\n")), whole)
}

func TestEveryFieldOfASourceIsWrittenAndRead(t *testing.T) {
	for field := range reflect.TypeFor[layout.Source]().Fields() {
		isSet := func(s layout.Source) bool { return !reflect.ValueOf(s).FieldByIndex(field.Index).IsZero() }
		if !slices.ContainsFunc(whole.Sources, isSet) {
			t.Errorf("no source of the test sets %s", field.Name)
		}
	}
	wantRecipe(t, whole.Write(), whole)
	sources, err := ReadSources(WriteSources(whole.Sources))
	if err != nil || !reflect.DeepEqual(sources, whole.Sources) {
		t.Errorf("the sources alone come back as %+v, %v", sources, err)
	}
}

func TestARecipeIsWrittenWithALineForEachInputAndSource(t *testing.T) {
	const want = `{
  "format": "bankrisk-recipe",
  "version": 1,
  "inputs": {
    "rate": "2%"
  },
  "sources": [
    {"file":"balance.xlsx","bank":{"is":"Ålesund & Co"},"date":{"is":"none"},"item":"sheet","labels":{"Owed":"liabilities"}},
    {"file":"a.csv","items":{}}
  ]
}
`
	r := Recipe{Inputs: whole.Inputs[2:3], Sources: []layout.Source{whole.Sources[3], {File: "a.csv", Items: map[string]vocabulary.Item{}}}}
	if got := string(r.Write()); got != want {
		t.Errorf("got %s", got)
	}
	wantRecipe(t, r.Write(), r) // an empty list of items leaves out every label, unlike none
}

func withSource(fields string) string {
	return `{"format": "bankrisk-recipe", "version": 1, "sources": [{"file": "a.csv"}, {"file": "b.csv", ` + fields + `}]}`
}

func TestWhatASourceLeavesOpen(t *testing.T) {
	wantRecipe(t, []byte(withSource(`"bank": null, "date_order": "auto", "decimal": "auto"`)), Recipe{Sources: []layout.Source{{File: "a.csv"}, {File: "b.csv"}}})
	if sources, err := ReadSources(`[{"file": "raw\\a.csv"}]`); err != nil || sources[0].File != "raw/a.csv" {
		t.Errorf("a path as Windows writes it gives %+v, %v", sources, err)
	}
	if sources, err := ReadSources(WriteSources(nil)); sources != nil || err != nil {
		t.Errorf("no sources come back as %+v, %v", sources, err)
	}
}

func TestARefusalNamesTheFieldTheValueAndWhatIsAllowed(t *testing.T) {
	const (
		start  = `{"format": "bankrisk-recipe", `
		places = `; it must be {"column": 1}, {"row": 1}, {"is": "…"}, "sheet", "file" or "folder"`
		items  = "; it must be one of equity, close, shares"
	)
	for _, tc := range []struct{ text, want string }{
		{start + "\n\"version\": 1,\n}", "is not JSON: check the commas, quotes and brackets around line 3"},
		{"", "is not JSON"},
		{`[1, 2]`, "is no recipe: it gives format no value; it must be bankrisk-recipe"},
		{`{"format": "other", "version": 1}`, "it gives format the value other; it must be bankrisk-recipe"},
		{start + `"version": 2, "added_later": 1}`, "has version 2 of the format, and this program reads up to version 1"},
		{start + `"inputs": {}}`, "gives version the value 0, or none; it must be from 1 to 1"},
		{start + `"version": "1"}`, "gives version the value 1; it must be a whole number, without quotes"},
		{start + `"version": 1, "source": []}`, "has the unknown field source; the fields are format, version, inputs and sources"},
		{start + `"version": 1, "sources": {"file": "a.csv"}}`, "gives sources the value {file: a.csv}; it must be a list between [ and ]"},
		{start + `"version": 1, "sources": ["a.csv"]}`, "has a source 1 that is a.csv; it must be fields between { and }"},
		{start + `"version": 1, "sources": [{"sheet": "T1"}]}`, "has a source 1 that gives file no value; it must be a path"},
		{start + `"version": 1, "inputs": ["rate=2%"]}`, "gives inputs the value [rate=2%]; it must be pairs of texts"},
		{start + `"version": 1, "inputs": {"rate": [1]}}`, "gives the input rate the value [1]; it must be a text or a number"},
		{start + `"version": 1, "inputs": {"rate": null}}`, "gives the input rate the value null; it must be a text or a number"},
		{withSource(`"unit": {}`), "has a source 2 that has the unknown field unit; the fields are file, member, sheet, left_out"},
		{withSource(`"sheet": 2`), "has a source 2 that gives sheet the value 2; it must be a text in quotes"},
		{withSource(`"left_out": "yes"`), "gives left_out the value yes; it must be true or false"},
		{withSource(`"priority": 1.5`), "gives priority the value 1.5; it must be a whole number"},
		{withSource(`"role": "prices"`), "gives role the value prices; it must be accounts or rates"},
		{withSource(`"bank": "row"`), "gives bank the value row" + places},
		{withSource(`"bank": ""`), `gives bank the value ""` + places},
		{withSource(`"bank": 1`), "gives bank the value 1" + places},
		{withSource(`"date": {"column": 0}`), "gives date the value {column: 0}" + places},
		{withSource(`"date": {"row": -1}`), "gives date the value {row: -1}" + places},
		{withSource(`"date": {"column": "A"}`), "gives date the value {column: A}" + places},
		{withSource(`"item": {"column": 1, "row": 1}`), "gives item the value {column: 1, row: 1}" + places},
		{withSource(`"item": {"column": 1, "line": 1}`), "gives item the value {column: 1, line: 1}" + places},
		{withSource(`"item": {"is": "debts"}`), "gives item the value debts" + items},
		{withSource(`"item": {"is": "none"}`), "gives item the value none" + items},
		{withSource(`"items": {"Gjeld": "debts"}`), "gives the label Gjeld the value debts" + items},
		{withSource(`"items": ["Gjeld"]`), "gives items the value [Gjeld]; it must be pairs of texts"},
		{withSource(`"columns": {"B": "close"}`), "gives a key of columns the value B; it must be a column's position, from 1"},
		{withSource(`"columns": {"0": "close"}`), "gives a key of columns the value 0; it must be a column's position, from 1"},
		{withSource(`"columns": {"2": "price"}`), "gives column 2 the value price; it must be one of bank, none, equity, close"},
		{withSource(`"units": {"cap": "millions"}`), "gives a key of units the value cap" + items},
		{withSource(`"units": {"equity": "lots"}`), "gives equity the unit lots, but it is not a rate: it must be ones, thousands, millions, billions or pence"},
		{withSource(`"units": {"rate": "millions"}`), "gives rate the unit millions, but it must be %, bp or decimal"},
		{withSource(`"date_order": "day"`), "gives date_order the value day; it must be one of auto, dmy, mdy"},
		{withSource(`"decimal": ","`), "gives decimal the value ,; it must be one of auto, point, comma"},
		{withSource(`"encoding": "elvish"`), "gives encoding the value elvish; it must be a name that browsers know"},
	} {
		if _, err := Read([]byte(tc.text)); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s\ngot  %v\nwant %s", tc.text, err, tc.want)
		}
	}
	if _, err := ReadSources(`{"file": "a.csv"}`); err == nil || !strings.Contains(err.Error(), "must be a list of sources") {
		t.Errorf("one source without a list gives %v", err)
	}
}

func TestARecipeIsKnownByItsStart(t *testing.T) {
	for text, want := range map[string]bool{
		string(whole.Write()):               true,
		"\ufeff" + withSource(`"broken": `): true,
		`[{"bank": "A", "equity": 1}]`:      false,
		"bank,note\nA,\"bankrisk-recipe\"":  false,
		"":                                  false,
	} {
		if Is([]byte(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
