package e2e

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"bankrisk/internal/data/sector"
	"bankrisk/internal/numeric/near"
)

// clickChart clicks the first chart, at shares of its width and height.
func (p calcPage) clickChart(across, down float64) {
	p.t.Helper()
	var at [2]float64
	p.Eval(pageJS(`(chart => (chart.scrollIntoView({ block: "center" }), (box => [box.x + %v * box.width, box.y + %v * box.height])(chart.getBoundingClientRect())))(document.getElementById("chart-0"))`, across, down), &at)
	p.Do(chromedp.MouseClickXY(at[0], at[1]))
}

func TestAPanelFromFilesToAFitAndATable(t *testing.T) {
	t.Parallel()
	files := sector.Simulate([]string{"North", "South", "=West"}, 2)
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	if member, err := packer.Create("prices.csv"); err != nil {
		t.Fatal(err)
	} else if _, err := member.Write(files.Prices); err != nil || packer.Close() != nil {
		t.Fatal(err)
	}
	p := openCalcPage(t, "panel/")
	p.wantText("#context", "simulated sector")
	p.Upload("[name=prices]", pageFile(t, "prices.zip", archive.String()))
	p.awaitText("#coverage", "no accounts")
	p.wantState("error")
	p.Upload("[name=prices]", pageFile(t, "accounts.csv", strings.ReplaceAll(string(files.Accounts), "South,", "South <b>Bank</b>,")))
	p.Upload("[name=prices]", pageFile(t, "rates.csv", string(files.Rates)))
	p.awaitText("#figure", "rates.csv")
	p.wantState("ready")
	p.wantText("#tables[open]", "prices.zip/prices.csv", "2005-01-03", "Riskless rate in %", "2 of 3", "Banks with prices and no accounts")
	p.fill("select"+pageControl("pair"), "South <b>Bank</b>")
	p.awaitText("#merge", "3 of 3")
	p.wantState("ready")

	rows := pageRecords(t, p.save("panel.csv", "save-table", "csv"))
	last := rows[len(rows)-1]
	if len(rows) != 72 || rows[0]["bank"] != "'=West" || !strings.Contains(rows[0]["made_with"], "window=12") || last["date"] != "2006-12-29" || last["cohort_pd"] == "" {
		t.Fatalf("%d rows, from %v to %v", len(rows), rows[0], last)
	}
	book, err := excelize.OpenReader(bytes.NewReader(p.save("panel.xlsx", "save-table", "xlsx")))
	if err != nil {
		t.Fatal(err)
	}
	cells, _ := book.GetRows("Results")
	if about, _ := book.GetRows("Method"); len(cells) != 73 || cells[72][1] != last["date"] || !strings.Contains(fmt.Sprint(about), "Vassalou and Xing") {
		t.Errorf("%d rows in the workbook, and %v", len(cells), about)
	}

	// By name, South is the map's lowest row.
	p.press("sort-table", "bank")
	p.press("figure", "map")
	p.clickChart(0.9, 0.62)
	p.WaitFor(`location.search.includes("figure=bank") && location.search.includes("show=South")`)
	p.fill("select"+pageControl("period"), "2006-12-31")
	p.Eval(`window.open = address => (window.opened = new URL(address, location).href)`, nil)
	p.clickChart(0.965, 0.5)
	p.WaitFor(`window.opened`)
	opened := p.value("opened")
	p.press("remove-files")
	p.Navigate(opened)
	p.wantState("ready")
	if want, _ := strconv.ParseFloat(last["vol"], 64); !near.Within(p.Output("vol")/want, 1, 1e-7) {
		t.Errorf("the fit opens with a volatility of %v, and its row has %v", p.Output("vol"), want)
	}
}

func TestACancelledPanelSaysSoAndOffersNoPartialTable(t *testing.T) {
	t.Parallel()
	names := make([]string, 60)
	for i := range names {
		names[i] = fmt.Sprint("B", i)
	}
	files := sector.Simulate(names, 6)
	p := openCalcPage(t, "panel/?rate=0.02&method=mle")
	p.Upload("[name=prices]", pageFile(t, "accounts.csv", string(files.Accounts)))
	p.awaitText("#headline", "market values or closing prices")
	p.Eval(`new MutationObserver((_, observer) => {
		if (!/^Computing: \d+ of 60/.test(document.getElementById("table-status").textContent)) return;
		observer.disconnect();
		document.querySelector("[data-action=stop-table]").click();
	}).observe(document.body, { subtree: true, childList: true, characterData: true })`, nil)
	p.Upload("[name=prices]", pageFile(t, "prices.csv", string(files.Prices)))
	p.awaitText("#table-status", "Cancelled")
	p.Want(`document.querySelector("#ranking tbody tr") && !document.querySelector("output[data-key=cohort_pd][data-value]")`)
	p.Want(`!document.querySelector("[data-action=save-table]") || document.getElementById("table-status").textContent.includes("leaves them out")`)
}
