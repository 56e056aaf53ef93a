package catalog

import (
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/bailin"
	"bankrisk/models/catalog/bubblebank"
	"bankrisk/models/catalog/cohortbank"
	"bankrisk/models/catalog/compare"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/perpetualbank"
)

// These tests follow a student who extends one of the theses.

func presetQuery(t *testing.T, d calc.Declaration, name string) string {
	t.Helper()
	for _, preset := range d.Get().Presets {
		if strings.HasPrefix(preset.Name, name) {
			return preset.Query
		}
	}
	t.Fatalf("%s has no preset %q", d.ID, name)
	return ""
}

func plotsAt(t *testing.T, d calc.Declaration, query, figure string) []calc.Plot {
	t.Helper()
	plots, err := calctest.Inputs(t, d, query).Plan(d.Get().Figure(figure))
	if err != nil {
		t.Fatal(err)
	}
	return plots
}

func TestSaferLoansMakeASaferBankUnderAPreset(t *testing.T) {
	preset := presetQuery(t, cohortbank.Calculator, "Normal times")
	for ltv, want := range map[string]float64{"0.5": 0.132, "0.9": 0.418} {
		query := preset + "&ltv=" + ltv
		near.Absolute(t, "pd", query, calctest.OutputsAt(t, cohortbank.Calculator, query).Number("pd"), want, 0.001)
		calctest.WantNote(t, cohortbank.Calculator, query, "the amount lent is not", calctest.Absent)
	}
	const oldLink = "debt_face=0.7&shock=0.05&ltv=0.9"
	near.Absolute(t, "pd", oldLink, calctest.OutputsAt(t, cohortbank.Calculator, oldLink).Number("pd"), 0.108, 0.001)
	calctest.WantNote(t, cohortbank.Calculator, oldLink, "the amount lent is not", calctest.Warning)
}

func TestTheReversalOfTheConclusionOnFrictionsIsTold(t *testing.T) {
	for _, query := range []string{"vol=0.6&ltv=0.8", "vol=0.6&ltv=0.8&frictions=true", "vol=0.6&ltv=0.8&frictions=true&convention=thesis"} {
		for _, text := range []string{"Like for like they raise it from 828", "to 1125", "convention they lower it", "the conclusion reverses"} {
			calctest.WantNote(t, compare.Calculator, query, text, calctest.Note)
		}
	}
}

func TestTheThesissSurfaceShowsItsExpectedLoss(t *testing.T) {
	original := cohortbank.Calculator.Get().Figure("surfaces").After[0]
	if output := plotsAt(t, cohortbank.Calculator, original.Query, "surfaces")[1].Field.Sweep.Output; output != "expected_loss" {
		t.Errorf("at the inputs of %s the second surface shows %s", original.Name(), output)
	}
	risky := presetQuery(t, cohortbank.Calculator, "Risky loans")
	if output := plotsAt(t, cohortbank.Calculator, risky, "surfaces")[1].Field.Sweep.Output; output != "expected_loss" {
		t.Errorf("with risky loans the second surface shows %s", output)
	}
	near.Absolute(t, "expected_loss", risky, calctest.OutputsAt(t, cohortbank.Calculator, risky).Number("expected_loss"), 0.33, 0.005)
}

func TestTheThesissBankIsOftenInsolventToday(t *testing.T) {
	const query = "convention=thesis"
	near.Absolute(t, "insolvent_today", query, calctest.OutputsAt(t, cohortbank.Calculator, query).Number("insolvent_today"), 0.43, 0.005)
	calctest.WantNote(t, cohortbank.Calculator, query, "already insolvent today", calctest.Note)
	calctest.WantValue(t, cohortbank.Calculator, "", "insolvent_today", calc.Value{})
	calctest.WantValue(t, cohortbank.Calculator, "debt_face=2&loan_size=0.66", "insolvent_today", calc.Value{Number: 1})
	calctest.WantNote(t, cohortbank.Calculator, "", "insolvent today", calctest.Absent)
}

func TestTheOptimalLeverageOfTheUsersBorrowerIsStated(t *testing.T) {
	for query, want := range map[string]string{"": "leverage is 75.", "vol=0.8&ltv=0.4": "leverage is 100"} {
		if remark := plotsAt(t, perpetualbank.Calculator, query, "optimal-leverage")[0].Remark; !strings.Contains(remark, want) {
			t.Errorf("%s: %q lacks %q", query, remark, want)
		}
	}
}

func TestAHighRatioOfSpreadsHasItsReason(t *testing.T) {
	if remark := plotsAt(t, bailin.Calculator, "", "mrel")[1].Remark; !strings.Contains(remark, "1.5 to 3.5") {
		t.Errorf("the ratio has the remark %q", remark)
	}
	query := bailin.Calculator.Get().Figure("mrel").After[0].Query
	if ratio := calctest.OutputsAt(t, bailin.Calculator, query).Number("snp_senior_ratio"); !(ratio >= 1.5 && ratio <= 3.5) {
		t.Errorf("at the thesis's inputs the ratio is %v", ratio)
	}
}

func TestTheThesissSimulationAgreesWithItsExactPrices(t *testing.T) {
	got := calctest.OutputsAt(t, bailin.Calculator, "convention=thesis")
	for _, key := range []string{"pd", "tier2_spread", "snp_spread", "senior_spread"} {
		simulated := got.Value("simulated_" + key)
		if !near.Within(simulated.Number, got.Number(key), 4*simulated.SE) || !(simulated.SE < 0.05*simulated.Number) {
			t.Errorf("%s is %v, but %+v by simulation", key, got.Number(key), simulated)
		}
	}
}

func TestTheBankerChoosesTheProbabilityOfTheUsersCurve(t *testing.T) {
	for _, pd := range []string{"0.02", "0.03", "0.1"} {
		in := calctest.Inputs(t, bubblebank.Calculator, "curve_pd="+pd)
		onCurve, err := in.With("discount", calctest.OutputsAt(t, bubblebank.Calculator, in.Query()).Number("curve_discount"))
		if err != nil {
			t.Fatal(err)
		}
		near.Relative(t, "pd", onCurve.Query(), calctest.OutputsAt(t, bubblebank.Calculator, onCurve.Query()).Number("pd"), in.Float("curve_pd"), 1e-5)
		with, without := plotsAt(t, bubblebank.Calculator, in.Query(), "zones")[0], plotsAt(t, bubblebank.Calculator, "", "zones")[0]
		if len(with.Series) != len(without.Series)+1 {
			t.Errorf("the map has %d curves with the user's, and %d without", len(with.Series), len(without.Series))
		}
	}
}

// notRiskNeutral lists the calculators whose probabilities are real-world ones, and the outputs that are those or mere shares.
var notRiskNeutral = strings.Fields(`backtest bubble-bank vasicek irb real_pd run_threshold loss largest_share`)

func TestEveryRiskNeutralProbabilitySaysSo(t *testing.T) {
	for _, c := range All() {
		for _, o := range c.Outputs {
			if !o.Probability {
				continue
			}
			exempt := slices.Contains(notRiskNeutral, c.ID) || slices.Contains(notRiskNeutral, o.Key)
			if says := strings.Contains(strings.ToLower(o.FullLabel()), calc.RiskNeutral); says == exempt {
				t.Errorf("%s: %s has the label %q", c.ID, o.Key, o.FullLabel())
			}
		}
	}
}
