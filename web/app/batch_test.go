package app_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/tools/batch"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog"
	"bankrisk/wasmworker/batchjob"
)

func (s *stage) offerBatch(content string) {
	s.do("file", batchjob.FileKey, s.describe("loans.csv", []byte(content)))
}

func loanBook(loans int) string {
	return "exposure,pd,lgd,maturity,amount\n" + strings.Repeat("corporate,0.0001,0.45,3,100\n", loans)
}

func TestABatchOfOtherInputsIsMarkedAndNotSaved(t *testing.T) {
	play(t, "irb", "figures=none&rules=basel2", func(t *testing.T, s *stage) {
		s.step("toggle", "batch", "true")
		s.offerBatch(loanBook(3))
		s.settle()
		s.step("field", "rules", "basel3")
		s.wantIn("tools", "out of date", `id="batch-output" data-stale`)
		s.step("save-batch", "", "")
		s.step("save-totals", "", "")
		if s.downloads != nil {
			t.Fatalf("saved %q", s.downloads)
		}
		s.step("run-batch", "", "")
		want := s.native("rules=basel3&pd=0.0001&maturity=3", "risk_weight")
		for _, action := range []string{"save-batch", "save-totals"} {
			s.step(action, "", "")
			if row := s.lastFile()[0]; row["risk_weight"][:12] != want[:12] || !strings.Contains(row["options"], " rules=basel3") {
				t.Errorf("%s gives %v, want a weight of %s", action, row, want)
			}
		}
	})
}

func TestACancelledBatchIsSavedAsIncomplete(t *testing.T) {
	play(t, "irb", "figures=none", func(t *testing.T, s *stage) {
		s.step("toggle", "batch", "true")
		s.slow(time.Second, "run-batch")
		s.offerBatch(loanBook(5000))
		s.wait(3500 * time.Millisecond)
		s.step("stop-batch", "", "")
		s.wantIn("tools", "Stopped early", "Save the first ")
		s.step("save-batch", "", "")
		rows := s.lastFile()
		if len(rows) >= 5000 || !strings.HasSuffix(s.names[0], "-of-5000-rows.csv") || !strings.HasSuffix(rows[len(rows)-1]["incomplete"], "of 5000 rows") {
			t.Errorf("%s has %d rows, the last %v", s.names[0], len(rows), rows[len(rows)-1])
		}
	})
}

func TestEveryCalculatorRunsItsSimulatedExample(t *testing.T) {
	for _, c := range catalog.All() {
		if study.Is(c) || c.Defaults().Quick() == nil || len(c.Defaults().Quick()) < len(c.Defaults().Outputs()) {
			continue // a study has no batch, and slow outputs take too long here
		}
		play(t, c.ID, "figures=none", func(_ *testing.T, s *stage) {
			s.step("toggle", "batch", "true")
			s.step("batch-example", "", "")
			s.wantWords("tools", "12 rows computed", "Copied but not used: Case (column 1).")
		})
	}
}

func TestTooManyGroupsAreRefusedAndAnotherColumnCanBeChosen(t *testing.T) {
	file := []byte("id,pd,lgd,amount\n")
	for i := range batch.MaxGroups + 1 {
		file = fmt.Appendf(file, "L%d,0.01,0.45,1\n", i)
	}
	play(t, "irb", "figures=none&exposure=retail&maturity=2", func(_ *testing.T, s *stage) {
		s.step("toggle", "batch", "true")
		s.offerBatch(string(file))
		s.settle()
		s.step("group-batch", "", "1")
		s.wantWords("tools", "The column id has more than 100,000 different values")
		s.step("group-batch", "", "2")
		s.wantWords("tools", "Save the totals")
	})
}

func TestABatchStatesItsScaleAndCountsItsRows(t *testing.T) {
	play(t, "irb", "figures=none&sales=10", func(_ *testing.T, s *stage) {
		s.step("toggle", "batch", "true")
		s.offerBatch("Loan,exposure,pd,lgd,maturity,EAD (EUR k),turnover (EUR k)\n" +
			"A,corporate,0.01,0.45,2,1000,10000\nB,retail,0.01,0.45,,500,\nC,corporate,0.01,,2,200,9000\nTotal,,,,,1700,\n")
		s.settle()
		s.wantWords("tools", "2 rows computed, 1 with an error, 1 left out as the total of other rows.", "Exposure (in thousands)",
			"This does not hold for “Yearly sales”, which you always enter in millions of euros.", "“Yearly sales” at 10 (in millions of euros)")
		s.wantIn("tools", "Sum (in thousands)")
	})
}

func TestABatchOffersNoRunThatWouldOnlyAskAgain(t *testing.T) {
	for _, file := range []string{"pd,amount\n0.01,5\n", "pd,amount\n1.8,5\n0.35,5\n"} { // about the example's values, and about a unit
		play(t, "irb", "figures=none", func(t *testing.T, s *stage) {
			s.step("toggle", "batch", "true")
			s.offerBatch(file)
			s.settle()
			if text := s.text("tools"); strings.Contains(text, "Run again") || strings.Contains(text, "Run the batch") {
				t.Errorf("%q: a run is offered: %s", file, text)
			}
			s.step("field", "lgd", "40")
			s.wantWords("tools", "Run the batch")
		})
	}
}
