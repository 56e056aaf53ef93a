package catalog

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestLoanPortfolioEdges(t *testing.T) {
	type values = map[string]float64
	const three = "face=40,40,40&rate=0&"
	single := evaluate(t, "risk-shifting", "").Values
	checkLenderEdges(t, "loan-portfolio", []lenderEdge{
		{query: "correlation=1", want: values{"equity": single["equity"].Number, "pd": single["pd"].Number, "pooled_vol": 0.15}},
		{query: "correlation=-1", want: values{"pooled_vol": 0}},
		{query: "vol=0,0&rate=0", want: values{"equity": 0.4, "pd": 0, "insurance": 0}},
		{query: "vol=0,0&rate=-0.02", want: values{"equity": 0, "pd": 1, "debt": 74}},
		{query: "assets=1e6,1e6&rate=0", want: values{"equity": 6.4, "pd": calc.Tiny, "best_vol_1": 0, "equilibrium_vol_2": 0.15}},
		{query: "assets=10,10&correlation=-1", missing: map[string]string{"best_vol_2": "worthless", "shifted_pd": "worthless"}},
		{query: three + "assets=37,37,37&vol=0,0,0&correlation=-0.5", want: values{"equity": 37.4, "pd": 0, "best_vol_3": 0}},
	})
	wantRefusal(t, "loan-portfolio", "assets=37,37,37", "face")
	wantRefusal(t, "loan-portfolio", "assets="+strings.Repeat("1,", portfolioMaxLoans)+"1", "assets")
	wantRefusal(t, "loan-portfolio", "debt_face=80", "debt_face")
	wantRefusal(t, "loan-portfolio", three+"assets=37,37,37&vol=0.1,0.1,0.1&correlation=-0.51", "correlation")
}

func TestLoanPortfolioOfOneLoanIsRiskShifting(t *testing.T) {
	one, want := evaluate(t, "loan-portfolio", "assets=74&face=80&vol=0.15").Values, evaluate(t, "risk-shifting", "").Values
	for _, key := range append(portfolioClaimKeys(""), portfolioClaimKeys("shifted_")...) {
		if math.Abs(one[key].Number/want[key].Number-1) > 1e-12 {
			t.Errorf("%s = %+v, want %+v", key, one[key], want[key])
		}
	}
}

func TestLoanPortfolioBoundsADefaultTooRareToSample(t *testing.T) {
	got := evaluate(t, "loan-portfolio", "assets=80,80,80&face=40,40,40&vol=0.1,0.1,0.1&correlation=-0.5&debt_face=110").Values
	if pd := got["pd"]; !pd.Bound || pd.Number <= 0 || pd.Number > 1e-12 {
		t.Errorf("pd = %+v, want a small positive bound", pd)
	}
}
