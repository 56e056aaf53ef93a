package riskshifting

import (
	"math"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{
			"assets: -pd -insurance +equity -equilibrium_vol", "vol: +insurance +borrower_equity -bank_assets -shift_threshold",
			"debt_face: +pd -equity +best_vol", "max_vol: +shifted_insurance", "stress: +stressed_insurance",
		},
		Sums: []string{
			"equity + debt = bank_assets", "shifted_equity + shifted_debt = shifted_bank_assets", "bank_assets + borrower_equity = in:assets",
		},
	})
}

func TestEdges(t *testing.T) {
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "vol=0&rate=0&assets=78", Want: map[string]float64{"pd": 0, "equity": 4.4, "equilibrium_vol": 0, "shifted_insurance": 0}},
		{Query: "vol=0&rate=0&assets=70", Want: map[string]float64{"pd": 1, "equity": 0, "insurance": 3.6 / 73.6}},
		{Query: "rate=-0.05", Want: map[string]float64{"hump_threshold": math.Sqrt(80*73.6) * math.Exp(0.05)}},
		{Query: "max_vol=0.2", Want: map[string]float64{"equilibrium_vol": 0.2}},
		{Query: "max_vol=0.1", Want: map[string]float64{"equilibrium_vol": 0.15}},
		{Query: "assets=1e15&rate=0", Want: map[string]float64{"equity": 6.4, "pd": calc.Tiny}},
	})
	calctest.WantRefusal(t, Calculator, "debt_face=80", "debt_face")
}

func TestStressIsAFallInAssets(t *testing.T) {
	fallen := calctest.OutputsAt(t, Calculator, "assets=73")
	calctest.CheckEdges(t, Calculator, []calctest.Edge{{
		Query: "assets=146&stress=0.5",
		Want:  map[string]float64{"stressed_pd": fallen.Number("shifted_pd"), "stressed_insurance": fallen.Number("shifted_insurance")},
	}})
}
