package records

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/cells"
)

// describe returns the tables' keys and rows on one line.
func describe(tables []Table) string {
	var parts []string
	for _, table := range tables {
		_, rows, _ := strings.Cut(strings.TrimSuffix(string(table.Text), "\n"), "\n")
		parts = append(parts, strings.TrimSpace(table.Key+" "+strings.ReplaceAll(rows, "\n", " | ")))
	}
	return strings.Join(parts, " || ")
}

const frame = `"date","a","b" | 2024-01-02,1.5,"x" | 2024-01-03,,"y"`

var shapes = []struct{ json, want string }{
	{"\ufeff\n [ {\"b\" : 1.10 , \"a\":\"2\"},\n{\"c\":true,\"b\":null}, {\"a\":12345678901234567890e-2} ]", `"b","a","c" | 1.10,"2" | ,,"true" | ,12345678901234567890e-2`},
	{"{\"a\":1}\r\n\n{\"a\":\"\\u00e9\\\"\",\"b\":[1,2]}\n", `"a","b" | 1 | "é""","[1,2]"`},
	{`[{"id":1,"bank":{"id":2,"size":{"assets":3}}}]`, `"id","bank.id","assets" | 1,2,3`},
	{`{"count":1,"units":"lin","observations":[{"date":"2024-01-02","value":"."}]}`, `"date","value" | "2024-01-02","."`},
	{`{"historical":[{"close":1},{"close":2,"symbol":"B"}],"symbol":"C"}`, `"symbol","close" | "C",1 | "B",2`},
	{`{"Ticker":"C","annual":[{"a":1}],"none":[],"quarterly":[{"b":2}]}`, `annual "Ticker","a" | "C",1 || quarterly "Ticker","b" | "C",2`},
	{`{"Meta":{"about":"x"},"Daily":{"2024-01-02":{"close":"1"}}}`, `"date","close" | "2024-01-02","1"`},
	{`{"a":{"1704153600000":1.5,"1704240000000":null},"b":{"1704153600000":"x","1704240000000":"y"}}`, frame},
	{`{"1704153600000":{"a":1.5,"b":"x"},"1704240000000":{"a":null,"b":"y"}}`, frame},
	{`{"columns":["a","b"],"index":[1704153600000,1704240000000],"data":[[1.5,"x"],[null,"y"]]}`, frame},
	{`{"columns":["a"],"data":[[1],[2]]}`, `"a" | 1 | 2`},
	{`{"a":{"0":1,"1":2}}`, `"a" | 1 | 2`},
	{`{"0":{"a":1},"1":{"a":2}}`, `"a" | 1 | 2`},
	{`{"a":{"BAC":1,"C":2},"b":{"BAC":3,"C":4}}`, `"index","a","b" | "BAC",1,3 | "C",2,4`},
	{`{"0":1,"1704157200000":2}`, `"date","value" | 1970-01-01,1 | 2024-01-02 01:00:00,2`},
}

func TestShapes(t *testing.T) {
	for _, test := range shapes {
		tables, err := Convert([]byte(test.json))
		if got := describe(tables); got != test.want || !cells.IsJSON([]byte(test.json)) {
			t.Errorf("%s\ngives %s and %v\nwant  %s", test.json, got, err, test.want)
		}
	}
}

// newKeys returns JSON Lines in which each record has a key of its own.
func newKeys(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "{\"k%d\":1}\n", i)
	}
	return text.String()
}

func TestRefusals(t *testing.T) {
	var wide strings.Builder
	for i := range cells.MaxColumns {
		fmt.Fprintf(&wide, `"k%d":1,`, i)
	}
	tests := []struct{ json, want string }{
		{`[1,2]`, "list of records"},
		{`[{"a":1},2]`, "list of records"},
		{`{"error":"no such symbol"}`, "list of records"},
		{`{}`, "list of records"},
		{`{"columns":["a"],"data":[[1,2]]}`, "list of records"},
		{`{"columns":["a"],"index":[],"data":[[1]]}`, "list of records"},
		{`[]`, "without any values"},
		{`[{"a":1},{"a"`, "cut short"},
		{"{\"a\":1}\n{\"a\":", "cut short"},
		{"[" + strings.Repeat(`{"a":`, 20) + "1" + strings.Repeat("}", 20) + "]", "levels"},
		{"[{" + wide.String() + `"more":1}]`, "16384 columns"},
		{newKeys(cells.MaxColumns), "100 MB"},
	}
	for _, test := range tests {
		_, err := Convert([]byte(test.json))
		if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || !strings.Contains(refusal.Problem, test.want) {
			t.Errorf("%.60s gives %v, want %s", test.json, err, test.want)
		}
	}
}

func FuzzConvert(f *testing.F) {
	for _, test := range shapes {
		f.Add([]byte(test.json))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if tables, err := Convert(data); err == nil && len(tables) == 0 {
			t.Error("no table and no error")
		}
	})
}

func BenchmarkRecords(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			data := []byte(strings.Repeat(`{"date":"2024-01-02","bank":"BAC","close":33.9,"volume":123456}`+"\n", count))
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Convert(data); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestPythonsMissingNumbersAreEmptyCells(t *testing.T) {
	got, err := Convert([]byte(`[{"a": NaN, "b": "\" NaN", "c": -Infinity, "d": -1}]`))
	want, _ := Convert([]byte(`[{"a": null, "b": "\" NaN", "c": null, "d": -1}]`))
	if err != nil || string(got[0].Text) != string(want[0].Text) {
		t.Errorf("got %s, %v", got, err)
	}
}
