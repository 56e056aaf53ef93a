package cohortfit

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/cohortbank"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Dormant: map[string]string{"raise_vol": "it acts only where no fit exists"},
		Trends:  []string{"stress: +stressed_pd +stressed_spread -stressed_equity"},
		Sums:    []string{"equity + debt = bank_assets"},
		Fits: []calctest.Fit{{
			Model: cohortbank.Calculator, Fitted: map[string]string{"shock": "shock", "loan_size": "loan_size", "debt_face": "debt_face", "vol": "fitted_vol"},
			Observed: map[string]string{"equity": "in:equity", "equity_vol": "in:equity_vol"}, Leverage: [2]string{"debt", "in:equity"},
		}},
		Cost: 40,
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "equity_vol=2", "equity_vol")
	calctest.WantRefusal(t, Calculator, "correlation=0", "correlation")
	calctest.WantRefusal(t, Calculator, "vol=0", "vol")
	calctest.WantRefusal(t, Calculator, "ltv=0.99", "ltv")
}

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "rate=0.00047", "Did you mean 4.7 %", calctest.Warning)
}

func TestHandsOver(t *testing.T) {
	fit := calctest.Evaluate(t, Calculator, "equity=9e9&liabilities=1e11&equity_vol=0.3&cohorts=8&seed=5")
	if fit.Links[0].Calculator != "cohort-bank" {
		t.Fatalf("links to %+v", fit.Links)
	}
	bank := calctest.Evaluate(t, cohortbank.Calculator, fit.Links[0].Query)
	delete(bank.Values, "insolvent_today") // the fit has no such output
	for key, got := range bank.Values {
		if want := calctest.OutputsOf(t, fit).Number(key); !near.Within(got.Number/want, 1, 1e-4) {
			t.Errorf("%s = %g after the hand-over, but %g in the fit", key, got.Number, want)
		}
	}
	if got := calctest.OutputsOf(t, fit); !(got.Number("stressed_pd") > got.Number("pd") && got.Number("stressed_equity") < 9e9) {
		t.Errorf("the stress does no harm: %+v", got)
	}
}

func TestNamesTheLikelySlip(t *testing.T) {
	if _, err := calctest.Inputs(t, Calculator, "equity_vol=35").Evaluate(calc.Request{}); err == nil || !strings.Contains(err.Error(), "Did you mean 35 %") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSurface(b *testing.B) {
	calctest.Sweep(b, Calculator, "", calc.Over("equity_vol"), calc.Over("equity"), "pd")
}

func BenchmarkAllOutputs(b *testing.B) {
	for b.Loop() {
		calctest.Evaluate(b, Calculator, "")
	}
}
