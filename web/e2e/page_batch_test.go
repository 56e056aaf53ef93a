package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestBatchWithABadRowSortedAndSaved(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/?face=90&assets=150")
	p.unfold("batch")
	p.choose("batch", pageFile(t, "firms.csv", "firm,vol\n=A1,30%\nB,-1\nC,0.1\nD,0.5\n"))
	p.awaitText("#batch-status", "3 rows computed, 1 with an error")
	for _, want := range []string{"C,=A1,D,B", "D,=A1,C,B"} {
		p.press("sort-batch", "3") // pd
		if got := p.value(`[...document.querySelectorAll("#batch-results td:first-child")].map(e => e.textContent)`); got != want {
			t.Errorf("the order is %s, want %s", got, want)
		}
	}
	rows := pageRecords(t, p.save("merton-batch.csv", "save-batch"))
	if len(rows) != 4 || rows[0]["firm"] != "'=A1" || rows[1]["pd"] != "" || !strings.Contains(rows[1]["error"], "vol=-1") {
		t.Fatalf("saved %v", rows)
	}
	for _, row := range []map[string]string{rows[0], rows[2], rows[3]} {
		if _, want := pageNative(t, "merton", "face=90&assets=150&vol="+row["vol"]); !pageAgrees(row["pd"], want.Values["pd"]) || row["error"] != "" {
			t.Errorf("saved %v, want pd %v", row, want.Values["pd"])
		}
	}
	p.Set("face", "95")
	p.settle()
	p.wantText("#batch-status", "inputs have changed")
	p.press("batch-example")
	p.awaitText("#batch-status", "12 rows computed, 0 with an error")
}

func TestACancelledBatchKeepsItsFirstRows(t *testing.T) {
	p := openCalcPage(t, "cohort-bank/?figures=none")
	p.unfold("batch")
	var file strings.Builder
	file.WriteString("vol\n")
	for i := range 100000 { // many minutes of work
		fmt.Fprintf(&file, "0.2%05d\n", i)
	}
	p.choose("batch", pageFile(t, "many.csv", file.String()))
	p.press("accept-examples")
	p.Set("leverage", "80") // the page answers meanwhile
	p.wantResults("cohort-bank", "leverage=0.8")
	p.WaitFor(`document.querySelector("#batch progress").value > 0`)
	p.press("stop-batch")
	p.wantText("#batch-status", "Stopped early", "of 100000 rows", "inputs have changed")
	p.press("save-batch")
	p.awaitText("#notice", "out of date")
	p.Set("leverage", "90")
	p.settle()
	p.press("save-batch")
	name, saved := p.Download()
	rows := pageRecords(t, saved)
	last := rows[len(rows)-1]
	if name != fmt.Sprintf("cohort-bank-batch-first-%d-of-100000-rows.csv", len(rows)) || last["incomplete"] == "" || last["leverage"] != "0.9" {
		t.Errorf("%s ends with %v", name, last)
	}
	if _, want := pageNative(t, "cohort-bank", "vol="+last["vol"]); last["vol"] != strings.TrimRight(fmt.Sprintf("0.2%05d", len(rows)-1), "0") || !pageAgrees(last["pd"], want.Values["pd"]) {
		t.Errorf("row %d is %v, want pd %v", len(rows), last, want.Values["pd"])
	}
}

func TestABatchAsksBeforeAnExampleStandsInAndMapsNames(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "irb/?figures=none")
	p.unfold("batch")
	p.choose("batch", pageFile(t, "loans.csv", "Asset class,PD,EAD\nretail_qrre,0.35,10\nShop,1.8,20\n"))
	p.awaitText("#batch", "Choose the unit beside")
	p.fill(pageControl("reading", "batch units pd"), "%")
	p.wantText("#batch-question", "” at 45 %")
	if p.count("#batch-results") != 0 {
		t.Error("the batch ran before the answer")
	}
	p.press("accept-examples")
	p.awaitText("#batch-status", "1 row computed, 1 with an error")
	p.fill(pageControl("reading", "batch choices shop"), "corporate")
	p.awaitText("#batch-status", "2 rows computed, 0 with an error")
	rows := pageRecords(t, p.save("irb-batch.csv", "save-batch"))
	for i, query := range []string{"exposure=revolving&pd=0.0035&amount=10", "pd=0.018&amount=20"} {
		if _, want := pageNative(t, "irb", query); !pageAgrees(rows[i]["rwa"], want.Values["rwa"]) || !strings.Contains(rows[i]["note"], "lgd=0.45") {
			t.Errorf("saved %v, want rwa %v", rows[i], want.Values["rwa"])
		}
	}
}

func TestEachRowOfABatchReadsItsOwnFile(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "price-history/?figures=none&"+pageBank)
	p.unfold("batch")
	p.choose("batch", pageFile(t, "banks.csv", "name,file\nA,data/a.csv\nB,b.csv\n"))
	p.awaitText("#batch-status", "0 rows computed, 2 with an error")
	tables := []string{pagePrices(1, time.DateOnly), pagePrices(2, time.DateOnly)}
	p.choose("rows:", pageFile(t, "a.csv", tables[0]))
	p.choose("rows:", pageFile(t, "b.csv", tables[1]))
	p.awaitText("#batch-status", "2 rows computed, 0 with an error")
	for i, row := range pageRecords(t, p.save("price-history-batch.csv", "save-batch")) {
		if _, want := pageNative(t, "price-history", pageBank, tables[i]); !pageAgrees(row["vol"], want.Values["vol"]) {
			t.Errorf("saved %v, want vol %v", row, want.Values["vol"])
		}
	}
}
