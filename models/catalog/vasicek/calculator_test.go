package vasicek

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"pd: +var +expected_shortfall", "confidence: +var +expected_shortfall", "correlation: +expected_shortfall +loss_sd", "loss: +distribution"},
	})
}

func TestEdges(t *testing.T) {
	noDensity := map[string]string{"density": "no density"}
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "correlation=0", Want: map[string]float64{"var": 0.02, "expected_shortfall": 0.02, "loss_sd": 0, "distribution": 1}, Missing: noDensity},
		{Query: "correlation=1", Want: map[string]float64{"var": 1, "expected_shortfall": 1, "exceedance": 0.02}, Missing: noDensity},
		{Query: "correlation=1&confidence=0.9", Want: map[string]float64{"var": 0, "expected_shortfall": 0.2}, Missing: noDensity},
		{Query: "pd=0.5&correlation=0.5", Want: map[string]float64{"var": 0.999, "density": 1, "distribution": 0.05}}, // uniform
		{Query: "correlation=0.0001", Want: map[string]float64{"exceedance": calc.Tiny}},
	})
	calctest.WantRefusal(t, Calculator, "confidence=1", "confidence")
}

// Example 24.8 of Hull's Options, Futures, and Other Derivatives (11th edition) has
// 100 million of loans with a recovery of 60 %, and a credit value at risk of 5.13 million.
func TestValueAtRiskInMoney(t *testing.T) {
	got := calctest.OutputsAt(t, Calculator, "amount=100&lgd=0.4")
	if x := got.Number("var_amount"); !near.Within(x, 5.13, 0.005) || !near.Within(x-got.Number("unexpected_loss_amount"), 0.8, 1e-12) {
		t.Errorf("%+v", got)
	}
}
