package e2e

import (
	"strings"
	"testing"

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
