package irb

import (
	"testing"

	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"pd: -correlation +stressed_pd", "lgd: +risk_weight", "maturity: +risk_weight"},
	})
}

func TestEdges(t *testing.T) {
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "lgd=0", Want: map[string]float64{"risk_weight": 0}},
		{Query: "maturity=1", Want: map[string]float64{"maturity_adjustment": 1}},
		{Query: "exposure=mortgage&maturity=5", Want: map[string]float64{"maturity_adjustment": 1, "correlation": 0.15}},
		{Query: "pd=0.9999", Want: map[string]float64{"correlation": 0.12}},
	})
	if notes := calctest.Evaluate(t, Calculator, "pd=0.0001").Notes; len(notes) != 1 || !notes[0].Warning {
		t.Errorf("below the floor: notes %v, want one warning", notes)
	}
	calctest.WantRefusal(t, Calculator, "pd=0", "pd")
	calctest.WantRefusal(t, Calculator, "maturity=30", "maturity")
}
