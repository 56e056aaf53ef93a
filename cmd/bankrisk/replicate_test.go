package main

import (
	"io"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/replicate"
)

func TestReplicateFailsOnlyOnAnUnexplainedDifference(t *testing.T) {
	toy := *sweepToy
	claim := calc.Claim{Paper: "Paper", Table: "Table 1", Item: "Cell", Query: "x=0.5", Output: "x", Published: 1, Tolerance: 0.5}
	misprint, wrong := claim, claim
	misprint.Published, misprint.Differs, wrong.Published = 10, "A misprint.", 3
	toy.Published = []calc.Claim{claim, misprint, misprint, wrong}
	rows := checkClaims([]*calc.Calculator{&toy}, io.Discard)

	want := `Paper, Table 1 (toy)
        Published  Ours     Difference  Tolerance  Result
  Cell  1          1 ± 0.5  0           ± 0.5      matches
  Cell  10         1 ± 0.5  -9          ± 0.5      differs [1]
  Cell  10         1 ± 0.5  -9          ± 0.5      differs [1]
  [1] A misprint.
  Tolerance: The source rounds to the nearest 1, so we allow half of that.

3 published results: 1 match, 2 differ for a stated reason.
`
	var out strings.Builder
	if err := reportReplication(&out, rows[:3], false); err != nil || out.String() != want {
		t.Errorf("got %s, %v", &out, err)
	}
	for _, asJSON := range []bool{false, true} {
		if reportReplication(io.Discard, rows, asJSON) == nil {
			t.Error("an unexplained difference passes")
		}
	}
}

func TestReplicateTakesCalculators(t *testing.T) {
	for _, row := range decode[[]replicate.Row](t, "replicate merton --json") {
		if row.Calculator != "merton" {
			t.Errorf("got %+v", row)
		}
	}
	wantBadInput(t, "replicate mertn", "did you mean merton?")
}

func TestReplicateGivesTheConclusionsOfSomeCalculators(t *testing.T) {
	all := decode[[]replicate.Judged](t, "replicate callable --conclusions --json")
	if len(all) != 1 || all[0].Verdicts[0].Outcome != replicate.Holds || all[0].Verdicts[0].Link.Calculator != "callable" {
		t.Errorf("got %+v", all)
	}
	untested := []replicate.Judged{{Verdicts: []replicate.Verdict{{Outcome: replicate.Untested}}}}
	if reportConclusions(io.Discard, untested, false) == nil {
		t.Error("a conclusion that cannot be tested passes")
	}
}
