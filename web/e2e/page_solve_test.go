package e2e

import (
	"testing"

	"bankrisk/internal/numeric/near"
)

// solve asks for the input at which an output has a target, and checks the kinds of the findings.
func (p calcPage) solve(input, output, target, kinds string) {
	p.t.Helper()
	p.fill(pageControl("seek-for"), input)
	p.fill(pageControl("seek-output"), output)
	p.fill(pageControl("seek-target"), target)
	p.press("seek")
	p.Text("#findings li")
	if got := p.value(`[...document.querySelectorAll("#findings li")].map(e => e.dataset.kind)`); got != kinds {
		p.t.Fatalf("found %s, want %s: %s", got, kinds, p.Text("#findings"))
	}
}

func TestSolveForOneNoneAndAJump(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	p.unfold("solve")
	p.fill(pageControl("seek-target"), "low")
	p.press("seek")
	p.wantText("#solve .problem", "(low) must be a number")

	p.solve("face", "pd", "1", "solution")
	p.press("use-finding", "0")
	if pd := p.Output("pd"); !near.Within(pd, 0.01, 1e-8) || p.count("#findings li") != 1 {
		t.Errorf("pd = %v at the solution, beside: %s", pd, p.Text("#findings"))
	}
	p.Set("vol", "0")
	p.settle()
	p.wantText("#findings", "The other inputs have changed")
	p.solve("face", "pd", "50", "jump")
	p.wantText("#findings", "147.1") // 140 × e^0.05
	p.solve("vol", "equity", "500", "none")
}

func TestSolveForSeveral(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "risk-shifting/?assets=66&debt_face=60&figures=none")
	p.unfold("solve")
	p.solve("vol", "equity", "7.2", "solution,solution")
	seen := map[string]bool{}
	for _, finding := range []string{"0", "1"} {
		p.press("use-finding", finding)
		if seen[p.field("vol")] = true; !near.Within(p.Output("equity"), 7.2, 1e-6) {
			t.Errorf("equity = %v at solution %s", p.Output("equity"), finding)
		}
	}
	if len(seen) != 2 {
		t.Errorf("the solutions are %v", seen)
	}
}
