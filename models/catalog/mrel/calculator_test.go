package mrel

import (
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"pillar2: +low_limit +snp_to_issue", "buffers: +high_limit", "countercyclical: -high_limit", "own_funds: -snp_to_issue", "weights_1: +rwa +requirement"},
	})
}

func TestEdges(t *testing.T) {
	for query, key := range map[string]string{"amounts=1,2": "weights", "amounts=0&weights=1": "amounts", "countercyclical=0.05": "countercyclical"} {
		calctest.WantRefusal(t, Calculator, query, key)
	}
	got := calctest.OutputsAt(t, Calculator, "amounts=1e12&weights=0&issued=3e10")
	if got.Value("floor_binds").Text != "true" || !near.Within(got.Number("snp_to_issue")/5e10, 1, 1e-14) {
		t.Errorf("with no risk-weighted assets only the floor is left: %+v", got)
	}
}
