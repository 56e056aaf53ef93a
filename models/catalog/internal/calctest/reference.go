package calctest

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// referenceCase is one line of testdata/reference.json.
type referenceCase struct {
	Source string            // the second method, or the publication, that gave the values
	Query  string            // the browser's tests open it as a link, without the files
	Files  map[string]string // by input: the name of a file in testdata
	Expect map[string][2]any // by output: a number and its absolute tolerance, or a text and 0
}

// checkReference holds a calculator to the cases in the folder testdata, or to its excuse for having none.
func checkReference(t testing.TB, d calc.Declaration, testdata fs.FS, excuse string) {
	data, err := fs.ReadFile(testdata, "reference.json")
	switch absent := errors.Is(err, fs.ErrNotExist); {
	case absent && excuse != "":
		t.Log("no reference cases: " + excuse)
		return
	case absent:
		t.Fatal("testdata/reference.json is missing: add cases from a second method, or say in Laws.NoReference why none are needed")
	case err != nil:
		t.Fatal(err)
	case excuse != "":
		t.Fatal("testdata/reference.json exists, so Laws.NoReference must be empty")
	}

	var cases []referenceCase
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&cases); err != nil {
		t.Fatalf("testdata/reference.json: %v", err)
	}
	if len(cases) == 0 {
		t.Fatal("testdata/reference.json has no cases")
	}
	for _, tc := range cases {
		checkCase(t, d, testdata, tc)
	}
}

func checkCase(t testing.TB, d calc.Declaration, testdata fs.FS, tc referenceCase) {
	if tc.Source == "" || len(tc.Expect) == 0 {
		t.Errorf("%s: the case must name its source and expect a value", tc.Query)
	}
	in := Inputs(t, d, tc.Query)
	for key, name := range tc.Files {
		content, err := fs.ReadFile(testdata, name)
		if err != nil {
			t.Fatal(err)
		}
		in = in.WithFile(key, &calc.Upload{Name: name, Bytes: content})
	}
	result, err := in.Evaluate(calc.Request{})
	if err != nil {
		t.Errorf("%s: %v", tc.Query, err)
		return
	}
	for key, want := range tc.Expect {
		got := OutputsOf(t, result).Value(key)
		if !matches(got, want[0], want[1]) {
			t.Errorf("%s: %s = %+v, want %v ± %v (%s)", tc.Query, key, got, want[0], want[1], tc.Source)
		}
	}
}

// matches reports whether an output has the text or the number that a case expects.
func matches(got calc.Value, want, tolerance any) bool {
	switch want := want.(type) {
	case string:
		return want != "" && got.Text == want
	case float64:
		tolerance, given := tolerance.(float64)
		return given && got.Missing == "" && near.Within(got.Number, want, tolerance)
	default:
		return false
	}
}
