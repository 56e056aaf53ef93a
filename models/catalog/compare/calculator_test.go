package compare

import (
	"testing"

	"bankrisk/internal/near"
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
		got := calctest.Evaluate(t, Calculator, at+c.query).Values
		first, second := calctest.Evaluate(t, cohortbank.Calculator, at+c.cohort).Values, calctest.Evaluate(t, perpetualbank.Calculator, at+c.perpetual).Values
		for key, want := range map[string]float64{
			"cohort_pd": first["pd"].Number, "cohort_spread": first[c.cohortSpread].Number,
			"perpetual_pd": second["pd"].Number, "perpetual_spread": second[c.perpetualSpread].Number,
			"pd_difference":     first["pd"].Number - second["pd"].Number,
			"spread_difference": first[c.cohortSpread].Number - second[c.perpetualSpread].Number,
		} {
			if !near.Within(got[key].Number, want, 1e-9) {
				t.Errorf("%s: %s = %g, want %g", c.query, key, got[key].Number, want)
			}
		}
	}
}

func TestKeepsTheModelThatHasASolution(t *testing.T) {
	for _, c := range [][3]string{{"ltv=0.97", "perpetual_pd", "cohort_pd"}, {"rate=-0.01", "cohort_pd", "perpetual_pd"}} {
		got := calctest.Evaluate(t, Calculator, c[0]).Values
		if !(got[c[1]].Number > 0) || got[c[2]].Missing == "" || got["pd_difference"].Missing == "" {
			t.Errorf("%s: %+v", c[0], got)
		}
	}
}

func BenchmarkAllOutputs(b *testing.B) {
	for b.Loop() {
		calctest.Evaluate(b, Calculator, "")
	}
}
