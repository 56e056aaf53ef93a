package catalog

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestCohortRefusals(t *testing.T) {
	for _, c := range [][3]string{
		{"cohort-bank", "ltv=0.96", "ltv"},
		{"cohort-bank", "cohorts=1e9", "cohorts"},
		{"cohort-bank", "cohorts=100&loan_maturity=0.5", "cohorts"},
		{"cohort-bank", "vol=2&loan_maturity=1&cohorts=1&horizon=50&ltv=0.9999&depreciation=0", "vol"},
		{"cohort-bank", "vol=0.01&leverage=1&payout=0", "leverage"},
		{"cohort-fit", "equity_vol=2", "equity_vol"},
		{"cohort-fit", "correlation=0", "correlation"},
		{"cohort-fit", "vol=0", "vol"},
		{"cohort-fit", "ltv=0.99", "ltv"},
		{"compare", "ltv=0.99&rate=0", "ltv"},
	} {
		wantRefusal(t, c[0], c[1], c[2])
	}
}

func TestCohortRareDefaultIsABound(t *testing.T) {
	for _, query := range []string{"convention=thesis&vol=0.05&ltv=0.3", "vol=0.005", "vol=0.1&ltv=0.6&loan_maturity=2&cohorts=4"} {
		got := evaluate(t, "cohort-bank", query).Values
		for _, key := range []string{"pd", "spread", "expected_loss", "guarantee"} {
			if v := got[key]; !v.Bound || v.Number <= 0 || v.Number > 0.002 {
				t.Errorf("%s: %s = %+v, want a small upper bound", query, key, v)
			}
		}
	}
	if pd := evaluate(t, "cohort-bank", "correlation=0").Values["pd"]; pd != (calc.Value{}) {
		t.Errorf("without a common factor pd = %+v, want exactly 0", pd)
	}
}

func TestCohortSimulatedOutputsHaveErrors(t *testing.T) {
	for key, v := range evaluate(t, "cohort-bank", "").Values {
		if exact := key == "loan_yield" || key == "bank_assets" || key == "debt_face"; exact != (v.SE == 0) {
			t.Errorf("%s = %+v", key, v)
		}
	}
}

func TestCohortFitHandsOver(t *testing.T) {
	fit := evaluate(t, "cohort-fit", "equity=9e9&liabilities=1e11&equity_vol=0.3&cohorts=8&seed=5")
	bank := evaluate(t, fit.Links[0].Calculator, fit.Links[0].Query)
	for key, got := range bank.Values {
		if want := fit.Values[key].Number; math.Abs(got.Number/want-1) > 1e-4 {
			t.Errorf("%s = %g after the hand-over, but %g in the fit", key, got.Number, want)
		}
	}
	if got := fit.Values; got["stressed_pd"].Number <= got["pd"].Number || got["stressed_equity"].Number >= 9e9 {
		t.Errorf("the stress does no harm: %+v", got)
	}
}

func TestCohortFitNamesTheLikelySlip(t *testing.T) {
	if _, err := inputs(t, "cohort-fit", "equity_vol=35").Evaluate(calc.Request{}); err == nil || !strings.Contains(err.Error(), "Did you mean 35 %") {
		t.Errorf("got %v", err)
	}
}

func TestCompareAgreesWithBothModels(t *testing.T) {
	const at = "vol=0.6&ltv=0.8&"
	for _, c := range []struct{ query, cohort, cohortSpread, perpetual, perpetualSpread string }{
		{"", "", "spread", perpetualNoFrictions, "spread"},
		{"frictions=true", "", "spread", "", "spread"},
		{"convention=thesis", "convention=thesis", "expected_loss", perpetualNoFrictions, "annual_spread"},
		{"convention=thesis&frictions=true", "convention=thesis", "expected_loss", perpetualThesisFrictions, "annual_spread"},
	} {
		got := evaluate(t, "compare", at+c.query).Values
		first, second := evaluate(t, "cohort-bank", at+c.cohort).Values, evaluate(t, "perpetual-bank", at+c.perpetual).Values
		for key, want := range map[string]float64{
			"cohort_pd": first["pd"].Number, "cohort_spread": first[c.cohortSpread].Number,
			"perpetual_pd": second["pd"].Number, "perpetual_spread": second[c.perpetualSpread].Number,
			"pd_difference":     first["pd"].Number - second["pd"].Number,
			"spread_difference": first[c.cohortSpread].Number - second[c.perpetualSpread].Number,
		} {
			if math.Abs(got[key].Number-want) > 1e-9 {
				t.Errorf("%s: %s = %g, want %g", c.query, key, got[key].Number, want)
			}
		}
	}
}

func TestCompareKeepsTheModelThatHasASolution(t *testing.T) {
	for _, c := range [][3]string{{"ltv=0.97", "perpetual_pd", "cohort_pd"}, {"rate=-0.01", "cohort_pd", "perpetual_pd"}} {
		got := evaluate(t, "compare", c[0]).Values
		if got[c[1]].Number <= 0 || got[c[2]].Missing == "" || got["pd_difference"].Missing == "" {
			t.Errorf("%s: %+v", c[0], got)
		}
	}
}

// Nearly all of this bank's value lies in outcomes too rare to sample.
func TestCohortDebtStaysWithinTheAssets(t *testing.T) {
	for seed := range 6 {
		v := evaluate(t, "cohort-bank", fmt.Sprint("vol=2&ltv=0.6&convention=thesis&seed=", seed)).Values
		if debt := v["debt"]; debt.Number > v["bank_assets"].Number || debt.SE == 0 && !debt.Bound {
			t.Errorf("seed %d: debt %+v, assets %+v", seed, debt, v["bank_assets"])
		}
	}
}

func TestCohortLossBeyondAllPathsIsABound(t *testing.T) {
	for _, query := range []string{"correlation=1e-6&loan_size=1e12&debt_face=1", "correlation=1e-15&loan_size=1e44&debt_face=1e-40"} {
		v := evaluate(t, "cohort-bank", query).Values
		for _, key := range []string{"pd", "expected_loss", "spread", "guarantee"} {
			if !v[key].Bound {
				t.Errorf("%s: %s = %+v", query, key, v[key])
			}
		}
	}
}
