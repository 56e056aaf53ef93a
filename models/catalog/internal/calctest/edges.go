package calctest

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/near"
)

// Edge is a query with the outputs that it must give, and a word of the reason for each that it must omit.
type Edge struct {
	Query   string
	Want    map[string]float64
	Missing map[string]string
}

// CheckEdges checks the outputs, and that every figure draws at each edge.
func CheckEdges(t *testing.T, d calc.Declaration, edges []Edge) {
	t.Helper()
	for _, edge := range edges {
		got := Evaluate(t, d, edge.Query).Values
		for key, want := range edge.Want {
			if v, ok := got[key]; !ok || v.Missing != "" || !near.Within(v.Number, want, 1e-8*math.Abs(want)) {
				t.Errorf("%s: %s = %+v, want %v", edge.Query, key, v, want)
			}
		}
		for key, word := range edge.Missing {
			if !strings.Contains(got[key].Missing, word) {
				t.Errorf("%s: %s = %+v, want it omitted for %q", edge.Query, key, got[key], word)
			}
		}
		in := Inputs(t, d, edge.Query)
		for _, f := range in.Calculator().Figures {
			drawn, err := in.Plan(&f)
			if err != nil {
				t.Errorf("%s: figure %s: %v", edge.Query, f.ID, err)
			}
			for _, p := range drawn {
				checkPlot(t, d, f.ID, p)
			}
		}
	}
}
