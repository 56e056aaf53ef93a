package checkup

import (
	"strings"
	"testing"

	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Dormant: map[string]string{
			"cash":      "a safe bank has no run threshold",
			"franchise": "a safe bank has no run threshold",
			"fire_sale": "a safe bank has no run threshold",
		},
		Trends: []string{"loss: +state"}, Cost: 25})
}

func TestEachVerdictOpensOnTheSameNumbers(t *testing.T) {
	result := calctest.Evaluate(t, Calculator, atSVB+"&snp=1000")
	for i, verdict := range result.Verdicts {
		theirs := calctest.OutputsAt(t, parts[i].calculator, verdict.Link.Query)
		for k, key := range verdict.Outputs {
			if got := calctest.OutputsOf(t, result).Value(key); got != theirs.Value(parts[i].theirs[k]) || got.Missing != "" {
				t.Errorf("%s = %+v, but %+v in %s", key, got, theirs.Value(parts[i].theirs[k]), verdict.Link.Calculator)
			}
		}
	}
	if len(result.Verdicts) != 5 || !strings.Contains(result.Verdicts[3].Link.Query, "other_debt=22389") {
		t.Errorf("%+v", result.Verdicts)
	}
}

func TestAPartThatFailsLeavesTheRest(t *testing.T) {
	for query, reasons := range map[string]map[string]string{
		"assets=100&loss=0":     {"state": "needs: cash, insured deposits, uninsured deposits", "senior_spread": "needs the bank's"},
		atSVB + "&insured=1e5":  {"state": "deposits (251", "senior_spread": "above the liabilities"},
		atSVB + "&loss=3e5":     {"state": "in bank-run, loss must be at most", "senior_spread": "", "snp_spread": "no such bonds"},
		atSVB + "&equity_vol=3": {"cohort_pd": "cohort-fit", "state": ""},
	} {
		reasons["merton_pd"], reasons["premium"] = "", ""
		values := calctest.OutputsAt(t, Calculator, query)
		for key, reason := range reasons {
			if got := values.Value(key).Missing; !strings.Contains(got, reason) || reason == "" && got != "" {
				t.Errorf("%s: %s is missing for %q, want %q", query, key, got, reason)
			}
		}
	}
}
