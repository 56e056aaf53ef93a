package e2e

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"

	"bankrisk/internal/data/sector"
	"bankrisk/web/browsertest"
)

// panelPath keeps the table short, and leaves out the figures.
const panelPath = "panel/?rate=0.02&every=year&figures=none"

// panelFiles returns the prices and the accounts of North and South.
func panelFiles() (prices, accounts string) {
	files := sector.Simulate([]string{"North", "South"}, 1)
	return string(files.Prices), string(files.Accounts)
}

// writeFiles writes some files below a folder, and returns their paths. It takes names and contents in turn.
func writeFiles(t *testing.T, folder string, files ...string) (paths []string) {
	t.Helper()
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(folder, files[i])
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
		paths = append(paths, path)
	}
	return paths
}

// addFiles chooses some files at once, and waits until the form names the last.
func (p calcPage) addFiles(files ...string) {
	p.t.Helper()
	p.Upload("[name=prices]", writeFiles(p.t, p.t.TempDir(), files...)...)
	p.awaitText("#input-prices", files[len(files)-2])
	p.settle()
}

// dropOnFiles drags files or folders from the disk to the place for files.
func (p calcPage) dropOnFiles(paths ...string) {
	p.t.Helper()
	var at [2]float64
	p.Eval(`(box => [box.x + box.width / 2, box.y + box.height / 2])(document.querySelector(".drop textarea").getBoundingClientRect())`, &at)
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		browsertest.Call(p.Tab, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: at[0], Y: at[1], Data: data})
	}
}

// lastDefaultPoint returns South's in the saved table.
func (p calcPage) lastDefaultPoint() string {
	p.t.Helper()
	p.wantState("ready")
	rows := pageRecords(p.t, p.save("panel.csv", "save-table", "csv"))
	return rows[len(rows)-1]["default_point"]
}

// wantDefaultPoint checks that South's is the number in a column of its accounts for June, which are the last to be public.
func (p calcPage) wantDefaultPoint(accounts string, column int) {
	p.t.Helper()
	_, rest, _ := strings.Cut(accounts, "South,2005-06-30,")
	want, _ := strconv.ParseFloat(strings.Split(rest, ",")[column-3], 64)
	if got, _ := strconv.ParseFloat(p.lastDefaultPoint(), 64); got != want || want == 0 {
		p.t.Errorf("the default point is %v, want %v", got, want)
	}
}

// sayColumn clicks the head of a table's column, and then what it holds.
func (p calcPage) sayColumn(table, column int, holds string) {
	p.t.Helper()
	arg := fmt.Sprintf("%d:column:%d:", table, column)
	p.press("pick-in-grid", arg)
	p.press("correct", arg+holds)
}

func TestADroppedFolderIsReadWithItsFoldersNames(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	files := []string{"README.txt", "About these files", ".git/index.csv", "a,b\n1,2\n", "paper.pdf", "%PDF"}
	for _, bank := range []string{"North", "South"} {
		for name, table := range map[string]string{"prices.csv": prices, "accounts.csv": accounts} {
			var own string
			for line := range strings.Lines(table) {
				if name, rest, _ := strings.Cut(line, ","); name == bank || name == "bank" {
					own += rest
				}
			}
			files = append(files, bank+"/"+name, own)
		}
	}
	folder := filepath.Join(t.TempDir(), "thesis")
	writeFiles(t, folder, files...)
	p := openCalcPage(t, panelPath)
	p.dropOnFiles(folder)
	p.awaitText("#file-list", "4 files")
	p.wantDefaultPoint(accounts, 4)
	p.wantText(`[data-table="thesis/South/accounts.csv"]`, "bank: South")
	p.Want(`document.querySelector("#coverage [data-bank=South] svg").ariaLabel === "Prices from 2005-01-03 to 2005-12-30. Accounts from 2004-09-30 to 2005-09-30."`)

	p.Upload("#choose-folder", folder)
	p.awaitText("#replacement", "Files to replace: 4")
}

func TestACorrectedFileIsOfferedAsAReplacement(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	corrected := strings.Replace(accounts, "total_assets,liabilities", "liabilities,unread", 1)
	p := openCalcPage(t, panelPath)
	p.addFiles("prices.csv", prices, "accounts.csv", accounts)
	p.addFiles("accounts (1).csv", corrected)
	p.wantText("#replacement", "another version of “accounts.csv”")
	p.wantDefaultPoint(accounts, 4)
	p.press("keep-both-files")
	p.wantDefaultPoint(accounts, 3)
	p.wantText("#findings-warning", "Left for you to check: 2")
	p.Click("#findings .fold")
	p.awaitText("#findings", "The values in accounts (1).csv are used")

	p.press("remove-study-file", "accounts (1).csv")
	p.addFiles("accounts (1).csv", corrected)
	p.press("replace-files")
	p.wantDefaultPoint(accounts, 3)
	p.Want(`document.querySelectorAll("[data-table]").length === 2 && !document.querySelector("[data-table='accounts.csv']")`)
}

func TestChoicesDoNotOutliveTheHeadingsOfAReplacedFile(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	p := openCalcPage(t, panelPath)
	p.addFiles("prices.csv", prices, "accounts.csv", strings.Replace(accounts, "total_assets,liabilities", "owed,memo", 1))
	p.sayColumn(0, 3, "liabilities")
	p.wantText("#table-0-column-3", "Total liabilities")
	p.wantDefaultPoint(accounts, 3)
	p.addFiles("accounts.csv", accounts)
	p.press("replace-files")
	p.wantDefaultPoint(accounts, 4)
	p.wantText("#tables", "choices that depend on the headings do not apply")
}

func TestResetAndBackKeepTheFilesWithTheirResults(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	p := openCalcPage(t, panelPath)
	p.addFiles("prices.csv", prices, "accounts.csv", accounts)
	own := p.Output("distance")
	wantExample := func() {
		t.Helper()
		p.awaitText("#figure", "simulated sector")
		p.Want(`!document.querySelector("#file-list .name, #tables")`)
	}
	wantOwn := func() {
		t.Helper()
		p.awaitText("#file-list", "accounts.csv")
		p.wantState("ready")
		if got := p.Output("distance"); got != own {
			t.Errorf("the distance is %v, and was %v", got, own)
		}
	}
	p.press("reset")
	wantExample()
	p.Eval("history.back()", nil)
	wantOwn()
	p.Eval("history.back()", nil)
	wantExample()
	p.Eval("history.forward()", nil)
	wantOwn()
}

func TestEveryUnmatchedBankHasAMenuOfAllUnusedNames(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	p := openCalcPage(t, panelPath)
	p.addFiles("prices.csv", strings.NewReplacer("North", "XQ", "South", "ZY").Replace(prices), "accounts.csv", accounts)
	p.wantState("error")
	p.wantText("#headline", "Which banks have data")
	p.wantText(pageControl("pair", "XQ"), "North", "South")
	p.fill(pageControl("pair", "XQ"), "South")
	p.wantState("ready")
	p.press("unpair", "XQ=South")
	p.wantState("error")
	p.fill(pageControl("pair", "XQ"), "North")
	p.fill(pageControl("pair", "ZY"), "South")
	p.wantDefaultPoint(accounts, 4)
}

func TestCancellingTheReadingMarksTheFormerNumbersAsOld(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	p := openCalcPage(t, "panel/?rate=0.02&every=quarter")
	p.addFiles("prices.csv", prices, "accounts.csv", accounts)
	p.Eval(`Blob.prototype.stream = () => new ReadableStream()`, nil) // a file is never read to its end
	p.Set("decimal", "point")
	p.awaitText("#table-status", "Reading the files")
	p.press("stop-table")
	p.wantState("error")
	p.wantText("#headline", "out of date", "cancelled")
	p.wantText("#table-status", "are out of date")
	p.Want(`["output[data-key=distance]", "#ranking", ".plots"].every(part => document.querySelector(part + "[data-stale]"))`)
	p.Want(`!document.querySelector("[data-action=save-table], [data-action=save-csv]:not([aria-disabled])")`)
}

func TestLeavingThePanelDoesNotLoseItsFiles(t *testing.T) {
	t.Parallel()
	const asksFirst = `!dispatchEvent(new Event("beforeunload", { cancelable: true }))`
	prices, accounts := panelFiles()
	p := openCalcPage(t, panelPath)
	p.Want("!" + asksFirst)
	p.addFiles("prices.csv", prices, "accounts.csv", accounts)
	p.Want(asksFirst)
	p.Eval(`window.open = () => true`, nil)
	p.Click("header .brand")
	p.awaitText(".toast", "because this page holds your files")
	p.press("remove-files")
	p.Want("!" + asksFirst)
}

func TestClicksAndTheirRecipeGiveTheCommandLinesNumbers(t *testing.T) {
	t.Parallel()
	prices, accounts := panelFiles()
	folder := t.TempDir()
	paths := writeFiles(t, folder, "thesis/one.csv", strings.Replace(prices, "bank,date,equity", "aa,bb,cc", 1),
		"thesis/two.csv", strings.Replace(accounts, "bank,date,total_assets,liabilities,short_debt,long_debt", "dd,ee,ff,gg,hh,ii", 1))
	p := openCalcPage(t, panelPath)
	p.Upload("#choose-folder", filepath.Join(folder, "thesis"))
	p.awaitText("#file-list", "two.csv")
	p.wantState("error")
	p.sayColumn(0, 1, "banks")
	p.sayColumn(0, 3, "equity")
	p.sayColumn(1, 4, "liabilities")
	p.fill(pageControl("correct-to", "0:unit:1:"), "millions")
	p.fill(pageControl("correct-to", "1:unit:4:"), "millions")
	p.wantState("ready")
	distance, shown := p.Output("distance"), pageRecords(t, p.save("panel.csv", "save-table", "csv"))
	recipe := writeFiles(t, folder, "recipe.json", string(p.save("panel-recipe.json", "save-recipe")))[0]

	p.unfold("export")
	if out, err := exec.Command("go", "build", "-o", folder, "bankrisk/cmd/bankrisk").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for _, command := range []string{"bankrisk panel --recipe recipe.json", p.snippet("command")} {
		shell := exec.Command("sh", "-c", "./"+command)
		shell.Dir = folder
		out, err := shell.Output()
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
		for i, row := range pageRecords(t, out) {
			for _, key := range []string{"equity", "default_point", "distance"} {
				native, _ := strconv.ParseFloat(row[key], 64)
				if onPage, _ := strconv.ParseFloat(shown[i][key], 64); !(math.Abs(onPage/native-1) < 1e-9) {
					t.Errorf("%s gives %s = %v, and the page %v", command, key, native, onPage)
				}
			}
		}
	}

	for _, load := range []func(){
		func() { p.Upload("[name=prices]", append(paths, recipe)...) },
		func() {
			p.Upload(pageControl("load-recipe"), recipe)
			p.awaitText("#headline", "not loaded: thesis/one.csv and thesis/two.csv")
			p.Upload("[name=prices]", paths...)
		},
	} {
		p.press("reset")
		load()
		p.awaitText("#file-list", "2 files")
		p.wantState("ready")
		if got := p.Output("distance"); got != distance {
			t.Errorf("under the recipe the distance is %v, and was %v", got, distance)
		}
	}
}
