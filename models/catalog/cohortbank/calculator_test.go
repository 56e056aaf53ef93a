package cohortbank

import (
	"fmt"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{
			"leverage: +pd +spread -equity", "debt_face: +pd +spread -equity", "payout: +pd +spread", "shock: +bank_assets",
			"vol: +loan_yield", "ltv: +loan_yield", "bailout_probability: +guarantee",
		},
		Sums:  []string{"equity + debt = bank_assets"},
		Units: map[string]float64{"loan_size": 1},
		Cost:  10,
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "ltv=0.96", "ltv")
	calctest.WantRefusal(t, Calculator, "cohorts=1e9", "cohorts")
	calctest.WantRefusal(t, Calculator, "cohorts=100&loan_maturity=0.5", "cohorts")
	calctest.WantRefusal(t, Calculator, "vol=2&loan_maturity=1&cohorts=1&horizon=50&ltv=0.9999&depreciation=0", "vol")
	calctest.WantRefusal(t, Calculator, "vol=0.01&leverage=1&payout=0", "leverage")
}

func TestRareDefaultIsABound(t *testing.T) {
	for _, query := range []string{"convention=thesis&vol=0.05&ltv=0.3", "vol=0.005", "vol=0.1&ltv=0.6&loan_maturity=2&cohorts=4"} {
		got := calctest.OutputsAt(t, Calculator, query)
		for _, key := range []string{"pd", "spread", "expected_loss", "guarantee"} {
			if v := got.Value(key); !v.Bound || !(v.Number > 0 && v.Number <= 0.002) {
				t.Errorf("%s: %s = %+v, want a small upper bound", query, key, v)
			}
		}
	}
	if pd := calctest.OutputsAt(t, Calculator, "correlation=0").Value("pd"); pd != (calc.Value{}) {
		t.Errorf("without a common factor pd = %+v, want exactly 0", pd)
	}
}

func TestSimulatedOutputsHaveErrors(t *testing.T) {
	for key, v := range calctest.Evaluate(t, Calculator, "").Values {
		if exact := key == "loan_yield" || key == "bank_assets" || key == "debt_face" || key == "insolvent_today"; exact != (v.SE == 0) {
			t.Errorf("%s = %+v", key, v)
		}
	}
}

// Nearly all of this bank's value lies in outcomes too rare to sample.
func TestDebtStaysWithinTheAssets(t *testing.T) {
	for seed := range 6 {
		v := calctest.OutputsAt(t, Calculator, fmt.Sprint("vol=2&ltv=0.6&convention=thesis&seed=", seed))
		if debt := v.Value("debt"); !(debt.Number <= v.Number("bank_assets")) || debt.SE == 0 && !debt.Bound {
			t.Errorf("seed %d: debt %+v, assets %+v", seed, debt, v.Value("bank_assets"))
		}
	}
}

func TestLossBeyondAllPathsIsABound(t *testing.T) {
	for _, query := range []string{"correlation=1e-6&loan_size=1e12&debt_face=1", "correlation=1e-15&loan_size=1e44&debt_face=1e-40"} {
		v := calctest.OutputsAt(t, Calculator, query)
		for _, key := range []string{"pd", "expected_loss", "spread", "guarantee"} {
			if !v.Value(key).Bound {
				t.Errorf("%s: %s = %+v", query, key, v.Value(key))
			}
		}
	}
}

// BenchmarkCohortSurface sets the 49×49 surface against plain simulation of one of its 2401 cells.
func BenchmarkSurface(b *testing.B) {
	for _, convention := range []string{"paper", "thesis"} {
		query := "convention=" + convention
		b.Run(convention+"/tuned", func(b *testing.B) {
			calctest.Sweep(b, Calculator, query, calc.Over("vol"), calc.Over("ltv"), "pd", "spread")
		})
		b.Run(convention+"/plain-cell", func(b *testing.B) {
			bank := bankOf(calctest.Inputs(b, Calculator, query+"&vol=0.44&ltv=0.54"))
			for b.Loop() {
				if _, err := bank.Simulate(10000, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkShockTable(b *testing.B) {
	calctest.Sweep(b, Calculator, "debt_face=0.7", calc.Span{Key: "shock", N: 33}, calc.Span{}, "pd", "spread", "equity_vol", "merton_pd")
}

func BenchmarkAllOutputs(b *testing.B) {
	for _, query := range []string{"convention=paper", "convention=thesis"} {
		b.Run(query, func(b *testing.B) {
			for b.Loop() {
				calctest.Evaluate(b, Calculator, query)
			}
		})
	}
}
