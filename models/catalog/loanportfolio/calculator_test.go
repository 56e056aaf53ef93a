package loanportfolio

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/riskshifting"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"assets_1: -pd +equity +bank_assets", "debt_face: +pd +insurance -equity", "correlation: +equity +insurance +pooled_vol", "vol_1: -bank_assets"},
		Sums:   []string{"equity + debt = bank_assets"},
		Cost:   25,
	})
}

func TestEdges(t *testing.T) {
	type values = map[string]float64
	const three = "face=40,40,40&rate=0&"
	single := calctest.OutputsAt(t, riskshifting.Calculator, "")
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "correlation=1", Want: values{"equity": single.Number("equity"), "pd": single.Number("pd"), "pooled_vol": 0.15}},
		{Query: "correlation=-1", Want: values{"pooled_vol": 0}},
		{Query: "vol=0,0&rate=0", Want: values{"equity": 0.4, "pd": 0, "insurance": 0}},
		{Query: "vol=0,0&rate=-0.02", Want: values{"equity": 0, "pd": 1, "debt": 74}},
		{Query: "assets=1e6,1e6&rate=0", Want: values{"equity": 6.4, "pd": calc.Tiny, "best_vol_1": 0, "equilibrium_vol_2": 0.15}},
		{Query: "assets=10,10&correlation=-1", Missing: map[string]string{"best_vol_2": "worthless", "shifted_pd": "worthless"}},
		{Query: three + "assets=37,37,37&vol=0,0,0&correlation=-0.5", Want: values{"equity": 37.4, "pd": 0, "best_vol_3": 0}},
	})
	calctest.WantRefusal(t, Calculator, "assets=37,37,37", "face")
	calctest.WantRefusal(t, Calculator, "assets="+strings.Repeat("1,", maxLoans)+"1", "assets")
	calctest.WantRefusal(t, Calculator, "debt_face=80", "debt_face")
	calctest.WantRefusal(t, Calculator, three+"assets=37,37,37&vol=0.1,0.1,0.1&correlation=-0.51", "correlation")
}

func TestOfOneLoanIsRiskShifting(t *testing.T) {
	one, want := calctest.OutputsAt(t, Calculator, "assets=74&face=80&vol=0.15"), calctest.OutputsAt(t, riskshifting.Calculator, "")
	for _, key := range append(claimKeys(""), claimKeys("shifted_")...) {
		if !near.Within(one.Number(key)/want.Number(key), 1, 1e-12) {
			t.Errorf("%s = %+v, want %+v", key, one.Value(key), want.Value(key))
		}
	}
}

func TestBoundsADefaultTooRareToSample(t *testing.T) {
	got := calctest.OutputsAt(t, Calculator, "assets=80,80,80&face=40,40,40&vol=0.1,0.1,0.1&correlation=-0.5&debt_face=110")
	if pd := got.Value("pd"); !pd.Bound || !(pd.Number > 0 && pd.Number <= 1e-12) {
		t.Errorf("pd = %+v, want a small positive bound", pd)
	}
}
