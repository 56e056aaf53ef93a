package e2e

import (
	"testing"

	"github.com/chromedp/chromedp/kb"

	"bankrisk/internal/state/scenario"
)

func TestScenariosAreComparedByKeyboardAndSaved(t *testing.T) {
	p := openShelf(t, "irb/?figures=none")
	p.importScenarios(
		scenario.New("Homes", "irb", "exposure=mortgage&lgd=0.25"), scenario.New(pageMarkup, "irb", "pd=0.05"),
		scenario.New("Mistyped", "irb", "pd=5"), scenario.New("Old", "irb", "pd=0.02"), scenario.New("Other", "merton", "vol=0.3"))
	p.pressScenario("delete-scenario", "Old")
	press := func(selector, keys string) {
		t.Helper()
		p.Eval(pageJS(`document.querySelector(%s).focus()`, selector), nil)
		p.Keys(keys)
		p.settle()
		p.Want(pageJS(`document.activeElement.matches(%s)`, selector))
	}
	for _, name := range []string{"Homes", pageMarkup, "Mistyped"} {
		press(p.scenarioControl("tick-scenario", name), " ")
	}
	press(pageControl("tick-present"), " ")
	press(pageControl("comparison-name"), "Loan books")
	p.wantText("#comparison caption", "Loan books")
	p.wantText("#comparison .refused", "No results.", "must be a number")
	p.wantPlainText("#comparison thead")

	press(pageControl("save-comparison"), kb.Enter)
	name, file := p.Download()
	rows := pageRecords(t, file)
	if name != "irb-loan-books.csv" || len(rows) != 4 {
		t.Fatalf("%s holds %s", name, file)
	}
	in, native := pageNative(t, "irb", "exposure=mortgage&lgd=0.25")
	key := in.Calculator().Explore.Output
	shown := p.value(`document.querySelector(%s).dataset.value`, "[data-result="+key+"] td")
	if shown != rows[0][key] || !pageAgrees(shown, native.Values[key]) {
		t.Errorf("%s is shown as %s and saved as %s, want %s", key, shown, rows[0][key], native.Values[key].Written())
	}
	accessAudit(t, p.Tab, p.Frame, "side by side")

	press(pageControl("untick-scenarios"), kb.Enter)
	p.Want(`!document.querySelector("#comparison table, #scenarios :checked")`)
}
