package e2e

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"

	"bankrisk/internal/data/sector"
)

func TestFromThePanelToABacktest(t *testing.T) {
	t.Parallel()
	files := sector.Simulate([]string{"North", "South", "West <b>"}, 2)
	p := openCalcPage(t, "panel/?rate=0.02&every=quarter")
	p.Upload("[name=prices]", pageFile(t, "prices.csv", string(files.Prices)), pageFile(t, "accounts.csv", string(files.Accounts)))
	p.awaitText("#merge", "3 of 3")
	p.wantState("ready")

	// A frame takes the place of the new tab, which the harness cannot follow. It gets the same name and opener.
	p.Eval(`window.open = (open => (address, name) => {
		document.body.append(Object.assign(document.createElement("iframe"), { id: "tab", name, width: 1200, height: 800 }));
		return open(address, name);
	})(window.open.bind(window))`, nil)
	p.press("open-backtest")
	p.WaitFor(`document.querySelector("#tab").contentDocument?.querySelector("main[data-state=error] #preview-of-file")`)
	tab := p.Iframe("#tab")
	pageWantIn(t, "the new tab", tab.Text("#preview-of-file"), "panel-scores.csv: 24 rows read")
	tab.Upload("[name=events]", pageFile(t, "failures.csv", "bank,date\nWest <b>,2006-11-01\nSouth,2007-02-01\nEast,2006-01-01\n"))
	tab.WaitFor(`document.querySelector("main[data-state=ready] #conclusions")`)
	pageWantIn(t, "the new tab", tab.Text("main"), "The baseline is “Leverage”", "little can be concluded", "Failures not matched to a bank: 1")
	tab.Want(`document.querySelector("#list-matched").textContent.includes("West <b>")`)
}

func TestTheBacktestsCopyAndDownload(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "backtest/")
	p.unfold("thesis")
	p.Eval(`addEventListener("copy", event => (window.copied = event.clipboardData.getData("text/html")))`, nil)
	p.press("copy-for-word", "results")
	p.WaitFor(`window.copied?.includes("border-bottom")`)

	download := p.save("simulated-backtest-thesis.zip", "save-thesis", "zip")
	archive, err := zip.NewReader(bytes.NewReader(download), int64(len(download)))
	if err != nil {
		t.Fatal(err)
	}
	table, _ := fs.ReadFile(archive, "backtest.csv")
	if area := pageRecords(t, table)[1]["auc"]; area != p.value(`document.querySelector("[data-key=auc]").dataset.value`) {
		t.Errorf("the download has an area of %s", area)
	}
	svg, _ := fs.ReadFile(archive, "figures/before-1.svg")
	pageWantIn(t, "the figure", strings.ReplaceAll(pageSVG(t, svg), "|", " "), "Median failed bank", "Middle half of the survivors", "Simulated")
	if pictures, _ := fs.Glob(archive, "figures/*.png"); len(pictures) != 8 {
		t.Errorf("the pictures are %v", pictures)
	}
}
