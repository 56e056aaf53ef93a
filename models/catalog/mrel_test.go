package catalog

import (
	"math"
	"testing"
)

func TestMRELEdges(t *testing.T) {
	for query, key := range map[string]string{"amounts=1,2": "weights", "amounts=0&weights=1": "amounts", "countercyclical=0.05": "countercyclical"} {
		wantRefusal(t, "mrel", query, key)
	}
	got := evaluate(t, "mrel", "amounts=1e12&weights=0&issued=3e10").Values
	if got["floor_binds"].Text != "true" || math.Abs(got["snp_to_issue"].Number/5e10-1) > 1e-14 {
		t.Errorf("with no risk-weighted assets only the floor is left: %+v", got)
	}
}
