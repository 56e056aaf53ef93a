package main

import (
	"strings"
	"testing"

	"bankrisk/internal/near"
	"bankrisk/internal/report"
	"bankrisk/internal/solve"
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
