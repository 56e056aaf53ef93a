package checkup

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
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

func TestAnExamplesFiguresBesideTheUsersBringAWarning(t *testing.T) {
	c := Calculator.Get()
	preset := c.Defaults().Edit(calc.FromPreset)
	for _, pair := range calc.SplitQuery(c.Presets[2].Query) {
		if refusal := preset.SetText(pair); refusal != nil {
			t.Fatal(refusal)
		}
	}
	for _, tc := range []struct {
		base        calc.Values
		query, want string
	}{
		{c.Defaults(), "equity=40&equity_vol=0.35", "an example's: liabilities=92."},
		{c.Defaults(), "tier2=2", "an example's: equity=12, equity_vol=0.3, liabilities=92."},
		{preset.Values(), "equity=8&equity_vol=0.3&liabilities=95", "an example's: assets=100, loss=1.5, "},
		{c.Defaults(), "equity=12&equity_vol=0.3&liabilities=92", ""},
		{c.Defaults(), "rate=0.04", ""},
		{preset.Values(), "", ""},
	} {
		in, err := tc.base.WithQuery(tc.query)
		if err != nil {
			t.Fatal(err)
		}
		out, err := in.Evaluate(calc.Request{Outputs: []string{"distance"}})
		if err != nil {
			t.Fatal(err)
		}
		warns := slices.ContainsFunc(out.Notes, func(n calc.Note) bool {
			return n.Warning && strings.Contains(n.Text, cmp.Or(tc.want, "an example's"))
		})
		if warns != (tc.want != "") {
			t.Errorf("%s: the notes are %v, want %q", tc.query, out.Notes, tc.want)
		}
	}
}
