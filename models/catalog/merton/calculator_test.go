package merton

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{
			"assets: -pd -spread +equity +debt", "face: +pd +spread -equity", "vol: +equity", "recovery=1: vol: -debt +spread",
			"payout: +pd -debt", "recovery: +debt -default_cost", "drift: -real_pd",
		},
		Sums: []string{"senior_debt + junior_debt = debt", "equity + debt + default_cost = in:assets"},
	})
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "vol=0", "pd", calc.Value{})
	calctest.WantValue(t, Calculator, "vol=0", "distance", calc.Value{Missing: "without volatility"})
	calctest.WantValue(t, Calculator, "vol=0.001", "pd", calc.Value{Number: calc.Tiny, Bound: true})
	calctest.WantValue(t, Calculator, "vol=0.001&recovery=0.5", "default_cost", calc.Value{Number: calc.Tiny, Bound: true})
	calctest.WantValue(t, Calculator, "vol=0&assets=50&recovery=0", "spread", calc.Value{Missing: "worthless"})
	calctest.WantValue(t, Calculator, "vol=0.001&assets=50", "equity_vol", calc.Value{Missing: "worthless"})
}
