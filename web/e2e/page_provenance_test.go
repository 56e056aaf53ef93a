package e2e

import (
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"

	"bankrisk/web/browsertest"
)

func inLanguage(language string) browsertest.Options {
	return browsertest.Options{InitScript: browsertest.NoServiceWorker + pageJS(`Object.defineProperty(navigator, "language", { value: %s });`, language)}
}

func TestTwelveThousandIsReadByTheBrowsersLanguage(t *testing.T) {
	t.Parallel()
	for _, language := range []string{"en-GB", "en-US@posix"} {
		p := startCalcPage(t, "merton/?figures=none", browsertest.Hosting{}, inLanguage(language))
		p.Ready()
		p.Set("assets", "12,000")
		p.wantState("ready")
		p.wantResults("merton", "assets=12000")
	}

	p := startCalcPage(t, "merton/?figures=none", browsertest.Hosting{}, inLanguage("nb-NO"))
	p.Ready()
	p.Set("assets", "12,000")
	p.wantOutOfDate()
	p.press("field-means", "assets=12000")
	p.wantFields("assets", "12000")
	p.wantResults("merton", "assets=12000")
}

func TestTheBrowsersOwnPrintLeavesOutOldNumbers(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	browsertest.Call(p.Tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	const printed = `String([...document.querySelectorAll("output, .chart")].filter((e) => e.checkVisibility()).length)`
	if p.value(printed) == "0" {
		t.Fatal("a final page prints no number")
	}
	p.Set("vol", "-30")
	p.wantOutOfDate()
	if n := p.value(printed); n != "0" || !strings.Contains(p.value(`document.body.innerText`), "out of date") {
		t.Errorf("%s old results or charts would be printed", n)
	}
}

func TestALinkGetsItsOwnSheetOfAWorkbook(t *testing.T) {
	t.Parallel()
	first, second := pagePrices(1, time.DateOnly), pagePrices(2, time.DateOnly)
	workbook := pageWorkbook(t, first, second)
	p := openCalcPage(t, "price-history/?figures=none&"+pageBank)
	p.choose("file", workbook)
	ofFirst := p.query()
	p.fill(pageControl("choose-sheet"), "Bank 2")
	ofSecond := p.query()

	p.visit("price-history/?" + ofSecond)
	p.choose("file", workbook)
	p.wantResults("price-history", pageBank, second)
	p.follow(ofFirst) // a sheet that this page has not read yet
	p.wantResults("price-history", pageBank, first)
	p.follow(ofSecond)
	p.wantResults("price-history", pageBank, second)
	if n := p.count("#input-file .warning"); n > 0 {
		t.Errorf("the link's own workbook gets a warning: %s", p.Text("#input-file"))
	}
}
