package catalog

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

// lenderEdge is a query with the outputs that it must give, and a word of the reason for each that it must omit.
type lenderEdge struct {
	query   string
	want    map[string]float64
	missing map[string]string
}

// checkLenderEdges also checks that every figure draws at each edge.
func checkLenderEdges(t *testing.T, id string, edges []lenderEdge) {
	t.Helper()
	for _, edge := range edges {
		got := evaluate(t, id, edge.query).Values
		for key, want := range edge.want {
			if v, ok := got[key]; !ok || v.Missing != "" || math.Abs(v.Number-want) > 1e-8*math.Abs(want) {
				t.Errorf("%s: %s = %+v, want %v", edge.query, key, v, want)
			}
		}
		for key, word := range edge.missing {
			if !strings.Contains(got[key].Missing, word) {
				t.Errorf("%s: %s = %+v, want it omitted for %q", edge.query, key, got[key], word)
			}
		}
		in := inputs(t, id, edge.query)
		for _, f := range in.Calculator().Figures {
			drawn, err := in.Plan(&f)
			if err != nil {
				t.Errorf("%s: figure %s: %v", edge.query, f.ID, err)
			}
			for _, p := range drawn {
				checkPlot(t, in.Calculator(), f.ID, p)
			}
		}
	}
}

func TestRiskShiftingEdges(t *testing.T) {
	checkLenderEdges(t, "risk-shifting", []lenderEdge{
		{query: "vol=0&rate=0&assets=78", want: map[string]float64{"pd": 0, "equity": 4.4, "equilibrium_vol": 0, "shifted_insurance": 0}},
		{query: "vol=0&rate=0&assets=70", want: map[string]float64{"pd": 1, "equity": 0, "insurance": 3.6 / 73.6}},
		{query: "rate=-0.05", want: map[string]float64{"hump_threshold": math.Sqrt(80*73.6) * math.Exp(0.05)}},
		{query: "max_vol=0.2", want: map[string]float64{"equilibrium_vol": 0.2}},
		{query: "max_vol=0.1", want: map[string]float64{"equilibrium_vol": 0.15}},
		{query: "assets=1e15&rate=0", want: map[string]float64{"equity": 6.4, "pd": calc.Tiny}},
	})
	wantRefusal(t, "risk-shifting", "debt_face=80", "debt_face")
}

func TestRiskShiftingStressIsAFallInAssets(t *testing.T) {
	fallen := evaluate(t, "risk-shifting", "assets=73").Values
	checkLenderEdges(t, "risk-shifting", []lenderEdge{{
		query: "assets=146&stress=0.5",
		want:  map[string]float64{"stressed_pd": fallen["shifted_pd"].Number, "stressed_insurance": fallen["shifted_insurance"].Number},
	}})
}
