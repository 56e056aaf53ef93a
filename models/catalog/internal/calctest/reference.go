package calctest

import (
	"encoding/json"
	"math"
	"os"
	"strconv"
	"testing"

	"bankrisk/internal/calc"
)

// referenceCase is one line of testdata/reference.json. Expect maps an
// output to its value and its absolute tolerance.
type referenceCase struct {
	Source string
	Query  string
	Expect map[string][2]any
}

func checkReference(t *testing.T, d calc.Declaration) {
	data, err := os.ReadFile("testdata/reference.json")
	if os.IsNotExist(err) {
		return
	}
	var cases []referenceCase
	if err := json.Unmarshal(data, &cases); err != nil {
		t.Fatal(err)
	}
	for i, tc := range cases {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			result := Evaluate(t, d, tc.Query)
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
