package e2e

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"bankrisk/internal/state/scenario"
)

const pageScenarioFixtures = "../../internal/state/scenario/testdata/"

func openShelf(t *testing.T, path string) calcPage {
	t.Helper()
	p := openCalcPage(t, path)
	p.unfold("scenarios")
	return p
}

func (p calcPage) saveScenario(name string) {
	p.t.Helper()
	p.fill(pageControl("scenario-name"), name)
	p.press("save-scenario")
}

// awaitShelf waits until the scenarios with these names, and no others, are listed.
func (p calcPage) awaitShelf(names ...string) {
	p.t.Helper()
	p.WaitFor(pageJS(`[...document.querySelectorAll(".shelf .name")].map(e => e.textContent).join("|") === %s`, strings.Join(names, "|")))
}

// scenarioControl returns the selector of a control in the row of the scenario with a name.
func (p calcPage) scenarioControl(action, name string) string {
	p.t.Helper()
	row := pageJS(`[...document.querySelectorAll(".shelf :is(.name, s)")].find(e => e.textContent === %s)?.parentElement`, name)
	p.WaitFor(row)
	var id string
	p.Eval(row+".id", &id)
	return "#" + id + " " + pageControl(action)
}

func (p calcPage) pressScenario(action, name string) {
	p.t.Helper()
	p.Click(p.scenarioControl(action, name))
	p.settle()
}

// doubleClick clicks twice on one spot, and lets the page change between the clicks.
// The browser counts the second click as secondCount: 2 from a mouse, 1 from some touch screens.
func (p calcPage) doubleClick(selector string, secondCount int) {
	p.t.Helper()
	var spot struct{ X, Y float64 }
	p.Eval(pageJS(`(element => {
		element.scrollIntoView({block: "center", behavior: "instant"});
		const { x, y, width, height } = element.getBoundingClientRect();
		return { x: x + width / 2, y: y + height / 2 };
	})(document.querySelector(%s))`, selector), &spot)
	for _, count := range []int{1, secondCount} {
		p.Do(chromedp.MouseClickXY(spot.X, spot.Y, chromedp.ClickCount(count)))
		p.settle()
	}
}

func (p calcPage) fillStorage() {
	p.Eval(`for (let size = 1 << 23; size > 0; size >>= 1) try { localStorage["filler " + size] = "x".repeat(size) } catch {}`, nil)
}

func (p calcPage) importScenarios(scenarios ...scenario.Scenario) {
	p.t.Helper()
	p.Upload(pageControl("import-scenarios"), pageFile(p.t, "scenarios.json", string(scenario.Encode(scenarios...))))
	p.awaitText(".toast", "Scenarios imported: "+strconv.Itoa(len(scenarios))+".")
}

func TestScenariosAreSavedOpenedExportedAndImported(t *testing.T) {
	t.Parallel()
	p := openShelf(t, "merton/?vol=0.3&figure=term-structure")
	p.saveScenario(" ")
	p.wantText("#scenarios .problem", "The name must have")
	p.saveScenario("Risky")
	p.visit("merton/")
	p.unfold("scenarios")
	p.pressScenario("open-scenario", "Risky")
	p.wantResults("merton", "vol=0.3")
	pageWantIn(t, "the URL", p.query(), "vol=0.3", "figure=term-structure")
	exported := p.save("bankrisk-scenarios.json", "export-scenarios")
	p.pressScenario("delete-scenario", "Risky")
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
	other.awaitShelf("Før krisen", "Risky", "Mortgage book, 25 % loss (irb)")
	other.pressScenario("open-scenario", "Før krisen")
	other.wantResults("merton", "assets=100&face=90&vol=0.04&rate=-0.005&maturity=5&payout=0.002&recovery=0.8")
	other.pressScenario("pin-scenario", "Risky")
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
	second.pressScenario("delete-scenario", "Same")
	first.awaitShelf("Same (2)")
	second.pressScenario("open-scenario", "Same (2)")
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

	p.fillStorage()
	p.saveScenario("One too many")
	p.awaitShelf("One too many", "Thin equity")
	p.wantText("#scenarios .problem", "storage is full")
	if exported, _, err := scenario.Decode(p.save("bankrisk-scenarios.json", "export-scenarios")); len(exported) != 2 {
		t.Errorf("exported %q, %v", exported, err)
	}
	if got := p.value(`localStorage["bankrisk:scenario:merton:Cut"]`); got != "{" {
		t.Errorf("the damaged entry became %q", got)
	}
}

func TestADoubleClickDeletesOrRestoresOneScenario(t *testing.T) {
	t.Parallel()
	p := openShelf(t, "merton/?figures=none")
	p.importScenarios(scenario.New("A", "merton", "vol=0.1"), scenario.New("B", "merton", "vol=0.2"), scenario.New("C", "merton", "vol=0.3"))
	p.doubleClick(p.scenarioControl("delete-scenario", "A"), 2)
	p.doubleClick(p.scenarioControl("delete-scenario", "B"), 1)
	p.awaitShelf("C")
	p.Want(`localStorage.length === 1 && document.activeElement.ariaLabel === "Deleted B"`)

	// Pin takes the place of Undo.
	p.doubleClick(p.scenarioControl("undelete-scenario", "A"), 2)
	p.pressScenario("undelete-scenario", "B")
	p.awaitShelf("A", "B", "C")
	p.Want(`localStorage.length === 3 && !location.search.includes("pin=") && document.activeElement.matches(".shelf li")`)
}

func TestLeavingDoesNotLoseScenariosThatAreNotStored(t *testing.T) {
	t.Parallel()
	const asksFirst = `!dispatchEvent(new Event("beforeunload", { cancelable: true }))`
	p := openShelf(t, "merton/?figures=none")
	p.importScenarios(scenario.New("Book", "irb", "lgd=0.25"))
	p.Want("!" + asksFirst)
	p.fillStorage()
	p.saveScenario("One too many")
	p.Want(asksFirst)

	p.Eval(`window.opened = []; window.open = (address) => opened.push(address)`, nil)
	p.Click(".shelf a")
	p.Click("header .brand")
	p.awaitText(".toast", "opened in a new tab")
	p.Want(`opened.length === 2 && opened[0].endsWith("/irb/?lgd=0.25")`)
	p.Eval(`window.open = () => null`, nil)
	p.Click(".shelf a")
	p.awaitText(".toast", "Export or delete them")
	p.awaitShelf("One too many", "Book (irb)")

	p.save("bankrisk-scenarios.json", "export-scenarios")
	p.Click(".shelf a")
	p.Text("[name=lgd]")
	p.wantResults("irb", "lgd=0.25")
}

func TestALargeExportIsImported(t *testing.T) {
	t.Parallel()
	bonds := make([]scenario.Scenario, 400)
	for i := range bonds {
		bonds[i] = scenario.New("Bond", "z-spread", "price="+strconv.Itoa(50+i)+"&curve=0.02"+strings.Repeat(",0.023456789012345", 359))
	}
	p := openShelf(t, "z-spread/?figures=none")
	p.Eval(`window.asked = 0; navigator.storage.persist = async () => !++asked`, nil)
	p.importScenarios(bonds...)
	p.Want(`asked === 1 && localStorage.length === 400`)
	exported := p.save("bankrisk-scenarios.json", "export-scenarios")

	other := openShelf(t, "z-spread/?figures=none")
	other.Upload(pageControl("import-scenarios"), pageFile(t, "bonds.json", string(exported)))
	other.awaitText("#scenarios .pager", "Rows 1 to 25 of 400")
	if again := other.save("bankrisk-scenarios.json", "export-scenarios"); string(again) != string(exported) {
		t.Errorf("a file of %d bytes came back with %d", len(exported), len(again))
	}
}
