package compare

import (
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/cohortbank"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/perpetualbank"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"leverage: +cohort_pd +cohort_spread", "frictions=false: leverage: +perpetual_pd +perpetual_spread", "horizon: +perpetual_pd"},
		Cost:   25,
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "ltv=0.99&rate=0", "ltv")
}

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "convention=thesis", "compounded yearly", calctest.Note)
}

func TestAgreesWithBothModels(t *testing.T) {
	const at = "vol=0.6&ltv=0.8&"
	for _, c := range []struct{ query, cohort, cohortSpread, perpetual, perpetualSpread string }{
		{"", "", "spread", "tax=0&bankruptcy_cost=0", "spread"},
		{"frictions=true", "", "spread", "", "spread"},
		{"convention=thesis", "convention=thesis", "expected_loss", "tax=0&bankruptcy_cost=0", "annual_spread"},
		{"convention=thesis&frictions=true", "convention=thesis", "expected_loss", "tax=0.27&bankruptcy_cost=0.22&convention=thesis", "annual_spread"},
	} {
		got := calctest.OutputsAt(t, Calculator, at+c.query)
		first, second := calctest.OutputsAt(t, cohortbank.Calculator, at+c.cohort), calctest.OutputsAt(t, perpetualbank.Calculator, at+c.perpetual)
		for key, want := range map[string]float64{
			"cohort_pd": first.Number("pd"), "cohort_spread": first.Number(c.cohortSpread),
			"perpetual_pd": second.Number("pd"), "perpetual_spread": second.Number(c.perpetualSpread),
			"pd_difference":     first.Number("pd") - second.Number("pd"),
			"spread_difference": first.Number(c.cohortSpread) - second.Number(c.perpetualSpread),
		} {
			if !near.Within(got.Number(key), want, 1e-9) {
				t.Errorf("%s: %s = %g, want %g", c.query, key, got.Number(key), want)
			}
		}
	}
}

func TestKeepsTheModelThatHasASolution(t *testing.T) {
	for _, c := range [][3]string{{"ltv=0.97", "perpetual_pd", "cohort_pd"}, {"rate=-0.01", "cohort_pd", "perpetual_pd"}} {
		got := calctest.OutputsAt(t, Calculator, c[0])
		if !(got.Number(c[1]) > 0) || got.Value(c[2]).Missing == "" || got.Value("pd_difference").Missing == "" {
			t.Errorf("%s: %+v", c[0], got)
		}
	}
}

func BenchmarkAllOutputs(b *testing.B) {
	for b.Loop() {
		calctest.Evaluate(b, Calculator, "")
	}
}
