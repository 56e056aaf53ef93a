package irb

import (
	"testing"

	"bankrisk/internal/calc"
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
	calctest.WantRefusal(t, Calculator, "pd=0&rules=basel3&exposure=sovereign", "pd")
	calctest.WantRefusal(t, Calculator, "pd=1", "best_estimate")
}

func TestEachFloorAndCapIsNamed(t *testing.T) {
	for query, c := range map[string][2]string{
		"maturity=0.1": {"maturity=1", "counts as 1 year"}, "sales=1": {"sales=5", "below 5"}, "sales=80": {"", "above 50"},
		"pd=0&rules=basel3": {"pd=0.0005", "floor of 0.05 %"}, "pd=0.0001&rules=basel2&financial=true": {"pd=0.0003&rules=basel2", "floor of 0.03 %"},
	} {
		calctest.WantValue(t, Calculator, query, "risk_weight", calc.Value{Number: calctest.OutputsAt(t, Calculator, c[0]).Number("risk_weight")})
		calctest.WantNote(t, Calculator, query, c[1], calctest.Note)
	}
	calctest.WantValue(t, Calculator, "maturity=30", "risk_weight", calc.Value{Number: calctest.OutputsAt(t, Calculator, "maturity=5").Number("risk_weight")})
	calctest.WantOnlyWarning(t, Calculator, "maturity=30", "counts as 5 years")
	calctest.WantOnlyWarning(t, Calculator, "pd=0.0004", "the weight is 19.65")
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "defaulted=true&best_estimate=0.37&rules=basel2", Want: map[string]float64{"risk_weight": 1, "expected_loss_amount": 37}},
		{Query: "pd=1&best_estimate=0.5", Want: map[string]float64{"risk_weight": 0}, Missing: map[string]string{"correlation": "in default"}},
	})
}
