package app_test

import (
	"strings"
	"testing"
)

func TestADoubtfulNumberOrDateGetsAButtonForEachReading(t *testing.T) {
	play(t, "merton", "figures=none", func(t *testing.T, s *stage) {
		s.step("field", "assets", "12,000")
		s.wantIn("input-assets", `data-arg="assets=12"`, `data-arg="assets=12000"`)
		s.step("field-means", "assets=12000", "")
		if got, want := outputIn(s.regions["headline"], "equity"), s.native("assets=12000", "equity"); got != want || s.state != "ready" {
			t.Errorf("the equity is %s, want %s; the page is %s", got, want, s.state)
		}
	})
	play(t, "z-spread", "figures=none&settlement=2025-01-15&maturity_date=2030-06-15", func(t *testing.T, s *stage) {
		s.step("field", "maturity_date", "2030-06")
		s.wantIn("input-maturity_date", "names no day", "=2030-06-01", "=2030-06-15", "=2030-06-30")
		s.step("field-means", "maturity_date=2030-06-30", "")
		if !strings.Contains(s.query, "maturity_date=2030-06-30") || s.state != "ready" {
			t.Errorf("the page is %s at %s", s.state, s.query)
		}
	})
}

func TestADoubtfulTargetGetsAButtonForEachReading(t *testing.T) {
	play(t, "merton", "figures=none", func(_ *testing.T, s *stage) {
		s.step("toggle", "solve", "true")
		s.step("seek-for", "", "assets")
		s.step("seek-output", "", "equity")
		s.step("seek-target", "", "12,000")
		s.step("seek", "", "")
		s.wantIn("tools", `data-arg="target=12000"`)
		s.step("seek-target-means", "target=12000", "")
		s.wantIn("tools", "Use this value")
	})
}

func TestAnAnswerIsWithdrawnWhenItsInputLosesItsEffect(t *testing.T) {
	play(t, "irb", "figures=none&pd=1&best_estimate=0.3", func(t *testing.T, s *stage) {
		s.step("toggle", "solve", "true")
		s.step("seek-for", "", "best_estimate")
		s.step("seek-output", "", "capital")
		s.step("seek-target", "", "10")
		s.step("seek", "", "")
		s.wantIn("tools", "Use this value")
		s.step("field", "pd", "2")
		s.wantIn("tools", "Solve again.")
		before := s.query
		s.step("use-finding", "0", "")
		if s.query != before {
			t.Errorf("the old answer changed %s to %s", before, s.query)
		}
	})
}

func TestADoubtfulEndLeavesTheAxisUntilItIsChosen(t *testing.T) {
	play(t, "merton", "figure=explore&x=assets:100:200&y=none", func(t *testing.T, s *stage) {
		s.step("axis-end", "x to", "1.500")
		s.wantIn("figure", "could be 1.5 or 1500", `data-arg="x to=1500"`)
		before := s.query
		s.step("axis-end-means", "x to=1500", "")
		if !strings.Contains(before, "x=assets:100:200") || !strings.Contains(s.query, "x=assets:100:1500") {
			t.Errorf("the link went from %s to %s", before, s.query)
		}
	})
}
