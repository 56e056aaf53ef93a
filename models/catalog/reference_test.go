package catalog

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"bankrisk/internal/calc"
)

// referenceCase is one line of testdata/reference/<id>.json. Expect maps an
// output to its value and its absolute tolerance.
type referenceCase struct {
	Source string
	Query  string
	Expect map[string][2]any
}

func TestReferenceCases(t *testing.T) {
	for _, c := range All() {
		data, err := os.ReadFile(filepath.Join("testdata", "reference", c.ID+".json"))
		if os.IsNotExist(err) {
			continue
		}
		var cases []referenceCase
		if err := json.Unmarshal(data, &cases); err != nil {
			t.Fatal(err)
		}
		for i, tc := range cases {
			t.Run(fmt.Sprintf("%s/%d", c.ID, i), func(t *testing.T) {
				result := evaluate(t, c.ID, tc.Query)
				for key, want := range tc.Expect {
					got, ok := result.Values[key]
					if x, isNumber := want[0].(float64); isNumber {
						ok = ok && got.Missing == "" && math.Abs(got.Number-x) <= want[1].(float64)
					} else {
						ok = got.Text == want[0]
					}
					if !ok {
						t.Errorf("%s: %s = %+v, want %v ± %v (%s)", tc.Query, key, got, want[0], want[1], tc.Source)
					}
				}
			})
		}
	}
}

// inputs returns the inputs of a calculator at a query that must be valid.
func inputs(t testing.TB, id, query string) calc.Values {
	t.Helper()
	c, err := Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	in, err := c.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// evaluate returns all outputs of a calculator at a query that must have a result.
func evaluate(t testing.TB, id, query string) *calc.Result {
	t.Helper()
	result, err := inputs(t, id, query).Evaluate(calc.Request{})
	if err != nil {
		t.Fatalf("%s?%s: %v", id, query, err)
	}
	return result
}

// wantRefusal checks that a query is refused by the name of the input key.
func wantRefusal(t testing.TB, id, query, key string) {
	t.Helper()
	in, err := inputs(t, id, "").WithQuery(query)
	if err == nil {
		_, err = in.Evaluate(calc.Request{})
	}
	if refusal, ok := errors.AsType[*calc.FieldError](err); !ok || refusal.Key != key {
		t.Errorf("%s?%s: got %v, want a refusal of %s", id, query, err, key)
	}
}
