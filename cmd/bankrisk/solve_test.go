package main

import (
	"strings"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/tools/report"
	"bankrisk/internal/tools/solve"
)

func TestASolutionFeedsEval(t *testing.T) {
	assignment, _, _ := strings.Cut(succeed(t, "solve merton --for face --target pd=1% vol=25%"), "\n")
	pd := decode[report.Report](t, "eval merton --json vol=25% "+assignment).Outputs["pd"].(float64)
	if !near.Within(pd, 0.01, 1e-12) {
		t.Errorf("%s gives pd %v", assignment, pd)
	}
}

func TestSolveSaysWhenThereIsNoSolution(t *testing.T) {
	report := decode[solveReport](t, "solve merton --for vol --target equity=150 --json")
	if len(report.Findings) != 1 || report.Findings[0].Kind != solve.None || !(report.Highest.Y <= 140) || report.To != 5 {
		t.Errorf("got %+v", report)
	}
	wantBadInput(t, "solve merton --target pd=1%", "--for")
	wantBadInput(t, "solve merton --for vol --target pd", "output=number")
	wantBadInput(t, "solve merton --for vol --target dp=1%", "is not an output")
}

func TestSolveTakesItsScaleFromTheOtherAmounts(t *testing.T) {
	for command, want := range map[string]float64{
		"bank-run --for loss --target run_threshold=50% assets=211793 cash=13803 insured=21517 uninsured=151592 other_debt=22389 franchise=5%": 19895.5,
		"loan-rate --for assets --target loan_rate=6% equity=5e10 recovery=0.5":                                                                1.00995e11,
	} {
		findings := decode[solveReport](t, "solve "+command+" --json").Findings
		if len(findings) != 1 || findings[0].Kind != solve.Solution {
			t.Fatalf("%s gives %+v", command, findings)
		}
		near.Relative(t, "the solution", command, findings[0].From.X, want, 5e-6) // six digits
	}
}
