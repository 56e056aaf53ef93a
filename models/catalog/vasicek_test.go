package catalog

import (
	"testing"

	"bankrisk/internal/calc"
)

func TestVasicekEdges(t *testing.T) {
	noDensity := map[string]string{"density": "no density"}
	checkLenderEdges(t, "vasicek", []lenderEdge{
		{"correlation=0", map[string]float64{"var": 0.02, "expected_shortfall": 0.02, "loss_sd": 0, "distribution": 1}, noDensity},
		{"correlation=1", map[string]float64{"var": 1, "expected_shortfall": 1, "exceedance": 0.02}, noDensity},
		{"correlation=1&confidence=0.9", map[string]float64{"var": 0, "expected_shortfall": 0.2}, noDensity},
		{"pd=0.5&correlation=0.5", map[string]float64{"var": 0.999, "density": 1, "distribution": 0.05}, nil}, // uniform
		{"correlation=0.0001", map[string]float64{"exceedance": calc.Tiny}, nil},
	})
	wantRefusal(t, "vasicek", "confidence=1", "confidence")
}
