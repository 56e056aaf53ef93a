package e2e

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/data/sector"
)

// splitFiles returns prices per share and accounts in which South's shares are split 4-for-1 on 2005-11-15, and its last market value.
func splitFiles() (prices, accounts string, equity float64) {
	files := sector.Simulate([]string{"North", "South"}, 1)
	sharesOn := func(cells []string) float64 {
		if cells[0] == "South" && cells[1] >= "2005-11-15" {
			return 400
		}
		return 100
	}
	prices, accounts = "bank,date,close\n", "bank,date,liabilities,shares\n"
	for _, line := range strings.Fields(string(files.Prices))[1:] {
		cells := strings.Split(line, ",")
		equity, _ = strconv.ParseFloat(cells[2], 64)
		prices += fmt.Sprintf("%s,%s,%.6f\n", cells[0], cells[1], equity/sharesOn(cells))
	}
	_, rest, _ := strings.Cut(string(files.Accounts), "\n")
	for line := range strings.FieldsSeq(rest + "South,2005-12-31,1,1") {
		cells := strings.Split(line, ",")
		accounts += fmt.Sprintf("%s,%s,%s,%v\n", cells[0], cells[1], cells[3], sharesOn(cells))
	}
	return prices, accounts, equity
}

func TestAFindingOpensItsChartAndTheRecipeKeepsTheAnswer(t *testing.T) {
	t.Parallel()
	const subject = "South split 2005-11-15"
	const item = `[data-finding="` + subject + `"]`
	prices, accounts, equity := splitFiles()
	p := openCalcPage(t, panelPath)
	wantEquity := func(want float64, note string) {
		t.Helper()
		rows := pageRecords(t, p.save("panel.csv", "save-table", "csv"))
		last := rows[len(rows)-1]
		if got, _ := strconv.ParseFloat(last["equity"], 64); !(math.Abs(got/want-1) < 1e-6) || !strings.Contains(last["note"], note) {
			t.Errorf("the last row is %v, want the equity %v and the note %q", last, want, note)
		}
	}
	p.addFiles("prices.csv", prices, "accounts.csv", accounts)
	p.wantText(item, "South: Split, 2005-11-15", "Repaired")
	wantEquity(equity, "Warning: The price shows a 4-for-1 split")

	p.Click(item + " .fold")
	p.WaitFor(pageJS(`document.querySelectorAll(%s).length === 2`, item+" polyline"))
	p.wantText(item, "With the repair (used)")
	p.press("answer-check", subject+"=no")
	p.wantText(item, "Kept, as you chose", "As in the files (used)")
	wantEquity(equity/4, "As you chose")
	pageWantIn(t, "the recipe", string(p.save("panel-recipe.json", "save-recipe")), `"answers": "`+subject+`=no"`)

	p.press("answer-check", subject+"=")
	wantEquity(equity, "is multiplied from the day of the split")
	p.fill(pageControl("answer-factor", subject), "2")
	wantEquity(equity/2, "You have set the factor to 2, where the data suggests 4")
	p.wantText(item, "It was a 4-for-1 split")
	p.unfold("export")
	p.Want(`document.querySelector("#export").innerHTML.includes("Flaws that were repaired: 1 (split: 1)")`)

	p.Set("answers", subject+"=no,North pence=yes")
	p.settle()
	p.addFiles("prices (1).csv", prices)
	p.press("replace-files")
	p.wantFields("answers", subject+"=no")

	p.press("remove-files")
	p.Want(`!location.search.includes("answers") && !document.querySelector("[data-finding*=South]")`)
}

func TestAnAnswerRepairsAPriceHistoryAndDoesNotOutliveItsFile(t *testing.T) {
	t.Parallel()
	plain, raw := "date,close\n", "date,close\n"
	for i := range 60 {
		price, date := 40+math.Sin(float64(i))+float64(i)/4, fmt.Sprintf("2021-%02d-%02d", 1+i/28, 1+i%28)
		plain += fmt.Sprintf("%s,%v\n", date, price)
		if i < 30 {
			price *= 2
		}
		raw += fmt.Sprintf("%s,%v\n", date, price)
	}
	p := openCalcPage(t, "price-history/?figures=none&"+pageBank)
	p.deliver("raw.csv", raw)
	p.wantText("#findings", "Jump in the price, 2021-02-03", "Check it")
	p.Click("#findings .fold")
	p.WaitFor(`document.querySelectorAll("#findings polyline").length === 2`)
	p.press("answer-check", "split 2021-02-03=yes")
	p.wantText("#findings", "Repaired, as you chose")
	p.wantResults("price-history", pageBank, plain)

	p.deliver("other.csv", raw)
	p.wantText("#findings", "Check it")
}
