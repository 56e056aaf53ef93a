package e2e

import (
	"bytes"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/readers"
	"bankrisk/web/browsertest"
)

// enter takes the names of fields and their texts in turn.
func (p calcPage) enter(pairs ...string) {
	for i := 0; i < len(pairs); i += 2 {
		p.Set(pairs[i], pairs[i+1])
	}
	p.settle()
}

// goOn follows a link to a calculator.
func (p calcPage) goOn(selector, id string) {
	p.Click(selector)
	p.WaitFor(pageJS(`location.pathname.endsWith(%s) && document.querySelector("main[data-state=ready]")`, "/"+id+"/"))
}

func (p calcPage) openFiles() {
	p.Click("#from-files > summary")
	p.WaitFor(`document.querySelector("#from-files input[type=file]")`)
	p.settle()
}

func (p calcPage) chooseBank(text, certificate string) {
	p.fill("#search-bank", text)
	p.awaitText(".verdicts-heading", certificate)
	p.wantState("ready")
}

func (p calcPage) printedPages() int {
	pdf := browsertest.Call(p.Tab, page.PrintToPDF, page.PrintToPDFParams{}).Data
	return bytes.Count(pdf, []byte("/Type /Page\n"))
}

func TestOneBankTravelsThroughRatesAndARunAndBack(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "checkup/")
	p.press("new-bank")
	p.wantFields("equity", "", "liabilities", "")
	p.enter("name", "Alder <b>Bank", "assets", "180000", "liabilities", "166000", "cash", "9000", "insured", "80000", "uninsured", "60000")
	p.goOn("#leads-on a[href*=rate-risk]", "rate-risk")
	p.wantText("#figure", "Alder <b>Bank", "split as in our example")
	p.enter("assets_1", "50000", "assets_2", "60000", "assets_3", "61000", "assets_4", "9000", "shift", "4")
	p.goOn("#results a.button", "bank-run")
	p.wantFields("insured", "80000", "other_debt", "26000", "franchise", "5")
	if got := p.Output("run_threshold"); !near.Within(got, 0.232, 0.0005) {
		t.Errorf("the threshold is %v", got)
	}
	p.enter("cash", "12000")
	threshold := p.OutputText("run_threshold")
	p.goOn("#bank-bar a[data-to=checkup]", "checkup")
	p.wantFields("name", "Alder <b>Bank", "cash", "12000", "shift", "4", "equity", "")
	p.wantText("#report [data-input=cash]", "entered")
	p.wantText("#report [data-input=position_terms]", "assumed")
	if got := p.OutputText("run_threshold"); got != threshold {
		t.Errorf("the report has %s, and the run had %s", got, threshold)
	}
}

func TestABankTypedOverAPresetIsThatBankAlone(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "checkup/")
	p.fill("#presets select", "1")
	p.wantText("#report [data-input=assets]", "filed")
	p.enter("equity", "9", "equity_vol", "28", "liabilities", "92", "assets", "100")
	p.wantText("#figure", "Your changes to the example", "still an example's", "“Senior bonds”", "“Riskless rate”")
	p.wantText("#report [data-input=senior]", "example")
	p.enter("loss", "1.5", "cash", "12", "insured", "35", "uninsured", "25")
	p.wantFields("name", "", "tier2", "", "senior", "", "rate", "3")
	if text := p.Text("#figure") + p.Text("#results"); strings.Contains(text, "SVB") || strings.Contains(text, "example") {
		t.Errorf("the report has %s", text)
	}
}

func TestFromTheRegulatorsFileToAReportOfTwoPages(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "checkup/?figure=peers")
	p.openFiles()
	p.Upload("[name=files]", pageFile(t, "fdic.csv", string(readers.SimulatedBankFind(30, 8))))
	p.awaitText("#fill-matches", "The largest")
	p.wantText("#headline", "No results yet", "30 banks")
	p.fill("#search-bank", "Simulated Ceder Creek")
	p.awaitText("#fill-matches", "The closest matches are")
	p.chooseBank("900003", "900003")
	p.fill("select"+pageControl("choose-filing"), "2022-12-31")
	p.enter("equity", "1e6", "equity_vol", "30", "senior", "1000", "shift", "1")
	p.wantText("#figure", "on 2022-12-31, in thousands of dollars", "of the 29 others", "risk-neutral probability is")
	p.wantText("#report", "fdic.csv", "Made with Bank Risk Lab")
	if pages := p.printedPages(); pages != 2 {
		t.Errorf("the report has %d pages", pages)
	}
	query, margin := p.query(), p.OutputText("run_equity")

	p.chooseBank("birch creek", "900003")
	p.chooseBank("900004", "900004")
	p.wantFields("equity", "", "senior", "", "shift", "1")
	p.follow(query)
	p.wantFields("senior", "1000")
	p.awaitText(".chosen", "900003")

	p.visit("checkup/?" + query)
	p.wantText("#report [data-input=assets]", "filed")
	p.wantText("#figure", "needs the files")
	if got := p.OutputText("run_equity"); got != margin {
		t.Errorf("the link gives %s, and the page gave %s", got, margin)
	}
}

func TestRateRiskAsksForTheTermOfAnOpenBucket(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "rate-risk/")
	p.openFiles()
	p.Upload("[name=file]", pageFile(t, "gap.csv", "bucket,assets,liabilities\n0-1y,50,80\nover 15y,50,10\n"))
	p.awaitText("#headline", "over 15y")
	p.enter("bucket_terms", "20")
	p.wantResults("rate-risk", "assets=50,50&asset_terms=0.5,20&liabilities=80,10&liability_terms=0.5,20")
	p.press("add-row", "Asset")
	p.wantFields("assets_2", "50", "assets_3", "0")
	if strings.Contains(p.query(), "gap.csv") {
		t.Errorf("the changed lists still name the file: %s", p.query())
	}
}

func TestAnEmbedOfTheReportSaysNothingOfWhatItHides(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "checkup/?embed=1&edit=equity")
	if text := p.Text("#inputs"); strings.Contains(text, "Cash") {
		t.Errorf("the form has %s", text)
	}
	const bonds = "checkup/?embed=1&equity=9&equity_vol=0.3&liabilities=92&senior=5&rate=0.05&results="
	for results, wanted := range map[string]bool{"merton_pd": false, "senior_spread": true} {
		p.visit(bonds + results)
		if got := strings.Contains(p.Text("#figure"), "Bail-in: At a rate"); got != wanted {
			t.Errorf("with %s, the warning on the spreads is shown: %v", results, got)
		}
	}
}

func TestFiguresEnteredForAnotherBankOrDateGetAWarning(t *testing.T) {
	t.Parallel()
	const accounts = "CERT,REPDTE,ASSET,LIAB,DEP,DEPUNINS\n7,20220930,100,90,80,30\n7,20221231,110,99,88,33\n8,20221231,50,45,40,10\n"
	p := openCalcPage(t, "checkup/")
	p.openFiles()
	p.Upload("[name=files]", pageFile(t, "fdic.csv", accounts))
	p.awaitText("#fill-matches", "The largest")
	p.chooseBank("7", "certificate 7")
	p.enter("cash", "5", "loss", "2")
	if text := p.Text("#figure") + p.Text("#results"); strings.Contains(text, "still count") || strings.Contains(text, "More results") {
		t.Errorf("the report has %s", text)
	}
	p.fill("select"+pageControl("choose-filing"), "2022-09-30")
	p.awaitText("#figure", "entered for the accounts of 2022-12-31, and still count: “Loss not in the books”, “Cash”")
	p.enter("loss", "1")
	p.wantText("#figure", "still count: “Cash”.")
	p.Click(pageControl("keep-leftovers"))
	p.WaitFor(`!document.querySelector("#figure").textContent.includes("still count")`)

	p.visit("checkup/?" + p.query())
	p.openFiles()
	p.Upload("[name=files]", pageFile(t, "other.csv", accounts))
	p.awaitText("#fill-matches", "The largest")
	p.chooseBank("8", "certificate 8")
	p.wantText("#figure", "entered before this bank was taken from the files")
	p.Click(pageControl("clear-leftovers"))
	p.settle()
	p.wantFields("cash", "", "loss", "")
}
