package e2e

import (
	"os"
	"strings"
	"testing"

	"bankrisk/components"
	"bankrisk/internal/scenario"
)

const pageScenarioFixtures = "../../internal/scenario/testdata/"

func openShelf(t *testing.T, path string) calcPage {
	t.Helper()
	p := openCalcPage(t, path)
	p.unfold("scenarios")
	return p
}

func (p calcPage) saveScenario(name string) {
	p.t.Helper()
	p.fill(pageControl("draft", components.DraftName), name)
	p.press("save-scenario")
}

// awaitShelf waits until the scenarios with these names, and no others, are listed.
func (p calcPage) awaitShelf(names ...string) {
	p.t.Helper()
	p.WaitFor(pageJS(`[...document.querySelectorAll(".shelf .name")].map(e => e.textContent).join("|") === %s`, strings.Join(names, "|")))
}

func TestScenariosAreSavedOpenedExportedAndImported(t *testing.T) {
	t.Parallel()
	p := openShelf(t, "merton/?vol=0.3&figure=term-structure")
	p.saveScenario(" ")
	p.wantText("#scenarios .problem", "The name must have")
	p.saveScenario("Risky")
	p.visit("merton/")
	p.unfold("scenarios")
	p.press("open-scenario", "0")
	p.wantResults("merton", "vol=0.3")
	pageWantIn(t, "the URL", p.query(), "vol=0.3", "figure=term-structure")
	exported := p.save("bankrisk-scenarios.json", "export-scenarios")
	p.press("delete-scenario", "0")
	p.awaitShelf()
	p.press("undelete-scenario")
	p.awaitShelf("Risky")

	other := openShelf(t, "merton/")
	other.Upload(pageControl("import-scenarios"), pageFile(t, "cut.json", string(exported[:40])))
	other.wantText("#scenarios .problem", "cut.json cannot be imported")
	other.Upload(pageControl("import-scenarios"), pageFile(t, "mine.json", string(exported)))
	other.awaitShelf("Risky")
	earlier, err := os.ReadFile(pageScenarioFixtures + "scenarios-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	other.Upload(pageControl("import-scenarios"), pageFile(t, "earlier.json", string(earlier)))
	other.awaitShelf("Mortgage book, 25 % loss (irb)", "Før krisen", "Risky")
	other.press("open-scenario", "1")
	other.wantResults("merton", "assets=100&face=90&vol=0.04&rate=-0.005&maturity=5&payout=0.002&recovery=0.8")
	other.press("pin-scenario", "2")
	other.wantText("#context .banner", "Asset volatility 30 %")
	other.Click(".shelf a")
	other.Text("[name=lgd]")
	other.wantResults("irb", "exposure=mortgage&lgd=0.25")
}

func TestTwoTabsKeepEachOthersScenarios(t *testing.T) {
	first := openShelf(t, "merton/?vol=0.3")
	first.saveScenario("Same")
	second := calcPage{first.Beside(first.site + "merton/?vol=0.4"), t, first.site}
	second.settle()
	second.unfold("scenarios")
	second.awaitShelf("Same")
	second.saveScenario("Same")
	first.awaitShelf("Same", "Same (2)")
	second.press("delete-scenario", "0")
	first.awaitShelf("Same (2)")
	second.press("open-scenario", "0")
	second.wantResults("merton", "vol=0.4")
	second.WantNoErrors()
}

func TestADamagedEntryAndAFullStoreLoseNothingElse(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	stored, err := os.ReadFile(pageScenarioFixtures + "storage-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	p.Eval(`Object.assign(localStorage, `+string(stored)+`, {"bankrisk:scenario:merton:Cut": "{"})`, nil)
	p.unfold("scenarios")
	p.awaitShelf("Thin equity")
	p.wantText("#scenarios .problem", "damaged")

	p.Eval(`for (let size = 1 << 23; size > 0; size >>= 1) try { localStorage["filler " + size] = "x".repeat(size) } catch {}`, nil)
	p.saveScenario("One too many")
	p.awaitShelf("Thin equity", "One too many")
	p.wantText("#scenarios .problem", "storage is full")
	if exported, _, err := scenario.Decode(p.save("bankrisk-scenarios.json", "export-scenarios")); len(exported) != 2 {
		t.Errorf("exported %q, %v", exported, err)
	}
	if got := p.value(`localStorage["bankrisk:scenario:merton:Cut"]`); got != "{" {
		t.Errorf("the damaged entry became %q", got)
	}
}
