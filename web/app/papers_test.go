package app_test

import (
	"strings"
	"testing"
)

func (s *stage) wantQuery(parts ...string) {
	s.t.Helper()
	for _, part := range parts {
		if !strings.Contains(s.query, part) {
			s.t.Errorf("the link %s lacks %s", s.query, part)
		}
	}
}

func TestExploreDrawsSeveralResultsOfOneUnit(t *testing.T) {
	play(t, "compare", "figure=explore&explore=cohort_pd&x=horizon&y=ltv", func(t *testing.T, s *stage) {
		s.step("add-curve", "", "perpetual_pd")
		s.wantQuery("also=perpetual_pd", "y=none")
		s.step("save-csv", "0", "")
		row := s.lastFile()[10]
		for _, key := range []string{"cohort_pd", "perpetual_pd"} {
			if want := s.native("horizon="+row["horizon"], key); row[key] != want {
				t.Errorf("%s is %s in the file, and %s at its inputs", key, row[key], want)
			}
		}
		s.step("explore", "", "cohort_spread")
		if strings.Contains(s.query, "also=") {
			t.Errorf("a probability stays beside a spread: %s", s.query)
		}
		s.step("add-curve", "", "perpetual_spread")
		s.step("drop-curve", "perpetual_spread", "")
		if strings.Contains(s.query, "also=") {
			t.Errorf("a dropped curve stays: %s", s.query)
		}
	})
}

func TestOneClickTakesThePapersInputs(t *testing.T) {
	play(t, "cohort-bank", "vol=0.5&horizon=2", func(_ *testing.T, s *stage) {
		s.wantIn("figure", "but with different inputs")
		s.step("use-original", "0", "")
		s.wantQuery("convention=thesis")
		s.wantIn("figure", "These are the inputs of Haug and Finstad (2019)")
	})
	play(t, "cohort-bank", "vol=0.5&edit=vol", func(_ *testing.T, s *stage) {
		s.step("use-original", "0", "")
		s.wantQuery("vol=0.5")
	})
}

func TestTheFiveBorrowersAreCopiedAsLaTeX(t *testing.T) {
	play(t, "compare", "figure=tables&horizon=3", func(t *testing.T, s *stage) {
		s.step("copy-table", "0", "")
		if rows := strings.Count(s.copied, ` \\`); rows != 6 || !strings.Contains(s.copied, `\toprule`) || !strings.Contains(s.copied, "Horizon = 3") {
			t.Errorf("copied %s", s.copied)
		}
	})
}

func TestOneEntryHoldsForEveryBookUntilOneIsChanged(t *testing.T) {
	play(t, "mixed-bank", "amount=50,30&vol=0.2&ltv=0.66&correlation=0.5&loan_maturity=5&audits_per_year=0&figure=years", func(t *testing.T, s *stage) {
		s.step("field", "vol_2", "30")
		s.wantQuery("vol=0.2,0.3", "ltv=0.66&")
		want := s.native("amount=50,30&vol=0.2,0.3&ltv=0.66,0.66&correlation=0.5&loan_maturity=5&audits_per_year=0", "pd")
		if got := outputIn(s.regions["headline"], "pd"); got != want {
			t.Errorf("pd is %s, want %s", got, want)
		}
		s.step("field", "correlation_2", "50")
		s.wantIn("inputs", "Loan book 2: Correlation (“50”) must be a number from 0 to 1.")
	})
}

func TestEachStepToTheMixedBankIsSavedWithItsInputs(t *testing.T) {
	play(t, "mixed-bank", "figure=steps", func(t *testing.T, s *stage) {
		s.step("save-csv", "0", "")
		rows := s.lastFile()
		first, last := rows[0], rows[len(rows)-1]
		if first["Step"] != "Cohort bank (book 1)" || first["audits_per_year"] != "0" || last["audits_per_year"] != "4" || last["Default probability"] != outputIn(s.regions["headline"], "pd") {
			t.Errorf("the steps run from %v to %v", first, last)
		}
	})
}
