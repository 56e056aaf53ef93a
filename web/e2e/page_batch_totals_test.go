package e2e

import (
	"strings"
	"testing"
)

const tapeWithGaps = "id,Exposure class,PD,LGD,Maturity (months),EAD,Turnover (EUR k),NPL flag\n" +
	"A,corporate,0.012,0.4,18,500,7500,N\nB,Corporate,0.004,0.45,30,1200,,N\nC,SME,0.03,0.35,12,300,,N\nGrand Total,,,,,2000,,\n"

func TestAValueOnThePageFillsEmptyCellsOnlyOnRequest(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "irb/?figures=none")
	p.fill("select"+pageControl("preset"), "3") // a small firm
	p.wantFields("sales", "10")
	p.unfold("batch")
	p.choose("batch", pageFile(t, "loans.csv", tapeWithGaps))
	wantSales := func(inEmptyCell string) {
		t.Helper()
		rows := pageRecords(t, p.save("irb-batch.csv", "save-batch"))
		for i, query := range []string{"pd=0.012&lgd=0.4&maturity=1.5&amount=500&sales=7.5", "pd=0.004&maturity=2.5&amount=1200&sales=" + inEmptyCell} {
			if _, want := pageNative(t, "irb", "rules=basel3&"+query); !pageAgrees(rows[i]["rwa"], want.Values["rwa"]) {
				t.Errorf("saved %v, want rwa %v", rows[i], want.Values["rwa"])
			}
		}
	}
	p.awaitText("#batch-totals", "SME needs “Yearly sales”")
	p.wantText("#batch-fillers", "Turnover (EUR k) is empty (2 rows)", "“Yearly sales” at 10")
	wantSales("")
	p.Click(pageControl("fill-batch", "sales"))
	p.awaitText("#batch", "For an empty cell the batch uses “Yearly sales” at 10")
	p.WaitFor(`document.querySelector("#batch-totals table")`)
	wantSales("10")
}

func TestTotalsShowTheirRowsWarningsAndLeaveOutTheFilesTotal(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "irb/?figures=none&rules=basel3")
	p.unfold("batch")
	p.choose("batch", pageFile(t, "loans.csv", tapeWithGaps))
	p.awaitText("#batch-totals", "In 1 of 3 rows, with ")
	p.wantText("#batch", "line 5 (Grand Total)", "NPL flag is not used, but its heading suggests “In default”")
	rows := pageRecords(t, p.save("irb-totals.csv", "save-totals"))
	if len(rows) != 3 || rows[0]["ead"] != "1700" || rows[2]["ead"] != "2000" {
		t.Fatalf("the totals are %v", rows)
	}
	if note := rows[0]["note"]; !strings.Contains(note, "NPL flag is not used") || strings.Contains(note, "SME needs sales") {
		t.Errorf("the first group's note is %q", note)
	}
	if note := rows[2]["note"]; !strings.Contains(note, "SME needs sales") || !strings.Contains(note, "total of other rows: 1 row") {
		t.Errorf("the note of all rows is %q", note)
	}
}
