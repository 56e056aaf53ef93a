package catalog

import "testing"

func TestIRBEdges(t *testing.T) {
	checkLenderEdges(t, "irb", []lenderEdge{
		{query: "lgd=0", want: map[string]float64{"risk_weight": 0}},
		{query: "maturity=1", want: map[string]float64{"maturity_adjustment": 1}},
		{query: "exposure=mortgage&maturity=5", want: map[string]float64{"maturity_adjustment": 1, "correlation": 0.15}},
		{query: "pd=0.9999", want: map[string]float64{"correlation": 0.12}},
	})
	if notes := evaluate(t, "irb", "pd=0.0001").Notes; len(notes) != 1 || !notes[0].Warning {
		t.Errorf("below the floor: notes %v, want one warning", notes)
	}
	wantRefusal(t, "irb", "pd=0", "pd")
	wantRefusal(t, "irb", "maturity=30", "maturity")
}
