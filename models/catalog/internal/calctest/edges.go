package calctest

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// Edge is a query with the outputs that it must give, and a word of the reason for each that it must omit.
type Edge struct {
	Query   string
	Want    map[string]float64
	Missing map[string]string
}

// CheckEdges checks the outputs, and that every figure draws at each edge.
func CheckEdges(t testing.TB, d calc.Declaration, edges []Edge) {
	t.Helper()
	if len(edges) == 0 {
		t.Error("there is no edge to check")
	}
	for _, edge := range edges {
		got := OutputsAt(t, d, edge.Query)
		for key, want := range edge.Want {
			if v := got.Value(key); v.Missing != "" || !near.Within(v.Number, want, 1e-8*math.Abs(want)) {
				t.Errorf("%s: %s = %+v, want %v", edge.Query, key, v, want)
			}
		}
		for key, word := range edge.Missing {
			if v := got.Value(key); v.Missing == "" || !strings.Contains(v.Missing, word) {
				t.Errorf("%s: %s = %+v, want it omitted for %q", edge.Query, key, v, word)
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
