package e2e

import (
	"encoding/json"
	"encoding/xml"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/calc"
)

func (p calcPage) snippet(id string) string {
	return p.value(`document.getElementById("snippet-" + %s).value`, id)
}

// pageSVG returns the texts of a picture, which must be well-formed.
func pageSVG(t *testing.T, picture []byte) string {
	t.Helper()
	var svg struct {
		XMLName xml.Name `xml:"svg"`
		Texts   []string `xml:"text"`
		Grouped []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(picture, &svg); err != nil {
		t.Fatalf("%v in %.300s", err, picture)
	}
	return strings.Join(append(svg.Texts, svg.Grouped...), "|")
}

func TestFiguresAreExported(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/?rate=0.03")
	if share, _ := pageColours(t, p.save("merton-payoffs.png", "save-png"), image.Rectangle{}); !(share >= 0.005) {
		t.Errorf("the lines cover %.4f of their picture", share)
	}
	pageWantIn(t, "the SVG", pageSVG(t, p.save("merton-payoffs.svg", "save-svg")), "Payoffs at maturity", "Assets at maturity", "Equity", "Debt")

	p.press("figure", "explore")
	if share, colours := pageColours(t, p.save("merton-explore.png", "save-png"), image.Rectangle{}); !(share >= 0.05) || colours < 30 {
		t.Errorf("the surface covers %.3f of its picture, in %d colours", share, colours)
	}
	rows := pageRecords(t, p.save("merton-explore.csv", "save-csv"))
	if len(rows) != calc.DefaultPoints*calc.DefaultPoints || rows[0]["rate"] != "0.03" {
		t.Fatalf("%d rows, such as %v", len(rows), rows[0])
	}
	for _, row := range rows {
		var pairs []calc.Pair
		for _, key := range []string{"assets", "face", "vol", "rate", "maturity", "payout", "recovery"} {
			pairs = append(pairs, calc.Pair{Key: key, Value: row[key]})
		}
		if _, want := pageNative(t, "merton", calc.JoinQuery(pairs)); !pageAgrees(row["Default probability"], want.Values["pd"]) {
			t.Fatalf("got %v, want pd %v", row, want.Values["pd"])
		}
	}
}

func TestResultsAreExported(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	p.unfold("export")
	p.Set("vol", "30")
	p.wantState("ready")
	values := map[string]string{}
	for _, row := range pageRecords(t, p.save("merton-results.csv", "save-results")) {
		values[row["kind"]+" "+row["key"]] = row["value"]
	}
	if values["result pd"] != p.OutputText("pd") || values["input vol"] != "0.3" {
		t.Errorf("saved %v", values)
	}
	pageWantIn(t, "the table", p.snippet("table"), "\tpd\tDefault probability (risk-neutral)\t"+p.OutputText("pd")+"\t")
	shown := strings.ReplaceAll(p.Text("output[data-key=pd]"), "\u00a0%", `~\%`)
	pageWantIn(t, "the LaTeX", p.snippet("latex"), "Default probability (risk-neutral) & "+shown+` \\`, `Asset volatility & 30 \% \\`)
	p.Set("vol", "-30")
	p.wantOutOfDate()
	if n := p.count("#snippet-table, #snippet-latex, #snippet-command, " + pageControl("save-results")); n > 0 {
		t.Errorf("%d exports are offered for results that are out of date", n)
	}
}

func TestTheEvalLineGivesTheSameNumbers(t *testing.T) {
	t.Parallel()
	workbook := pageWorkbook(t, pagePrices(1, time.DateOnly), pagePrices(2, time.DateOnly))
	folder := filepath.Dir(workbook)
	if out, err := exec.Command("go", "build", "-o", folder, "bankrisk/cmd/bankrisk").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	wantSame := func(p calcPage) {
		p.unfold("export")
		shell := exec.Command("sh", "-c", p.snippet("command")+" --json")
		shell.Dir, shell.Env = folder, append(os.Environ(), "PATH="+folder)
		out, err := shell.CombinedOutput()
		var report struct{ Outputs map[string]*float64 }
		if err != nil || json.Unmarshal(out, &report) != nil || len(report.Outputs) != p.count("output") {
			t.Fatalf("%s: %v: %s", shell, err, out)
		}
		for key, x := range report.Outputs {
			if got := p.OutputText(key); x == nil && got != "" || x != nil && !pageAgrees(got, calc.Cell(*x)) {
				t.Errorf("the page has %s = %s, and %s gives %s", key, got, shell, out)
			}
		}
	}
	p := openCalcPage(t, "z-spread/")
	p.Set("curve", "-0,25; 2,6; 3,125")
	p.wantState("ready")
	wantSame(p)

	p.visit("price-history/?figures=none&" + pageBank)
	p.choose("file", workbook)
	p.fill(pageControl("choose-sheet"), "Bank 2")
	wantSame(p)
}
