package e2e

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"bankrisk/web/browsertest"
)

func TestTheSliderTheResultsAndTheFigureAreInViewTogether(t *testing.T) {
	t.Parallel()
	for _, size := range [][2]int{{390, 700}, {768, 1024}, {1280, 640}} {
		p := startCalcPage(t, "cohort-bank/?plot=heat", browsertest.Hosting{}, browsertest.Options{Width: size[0], Height: size[1], Touch: size[0] < 900})
		p.settle()
		p.awaitText("#more-inputs", "more below")
		p.Want(`document.getElementById("more-inputs").checkVisibility()`)
		if size[0] >= 900 {
			p.Eval(`scrollTo(0, document.getElementById("headline").offsetTop)`, nil)
		}
		p.Eval(`(slider => (slider.scrollIntoView({ block: "nearest" }), slider.stepUp(), slider.dispatchEvent(new Event("input", { bubbles: true }))))(document.getElementById("slider-rate"))`, nil)
		p.settle()
		p.Want(`["#slider-rate", "#headline output", "#chart-0"].every(part => [0.1, 0.9].every(down => {
			const element = document.querySelector(part), { x, y, width, height } = element.getBoundingClientRect();
			return element.contains(document.elementFromPoint(x + width / 2, y + down * height));
		}))`)
	}
}

func TestWorkersAreLimitedByMemory(t *testing.T) {
	t.Parallel()
	p := startCalcPage(t, "cohort-bank/?plot=heat", browsertest.Hosting{}, browsertest.Options{InitScript: visitWorkers +
		`Object.defineProperties(navigator, { hardwareConcurrency: { value: 8 }, deviceMemory: { value: 0.5 } });`})
	p.wantState("ready")
	p.Want(`workers.length === 1`)
}

func TestTheBrowsersOwnPrintCommandGetsLightCharts(t *testing.T) {
	t.Parallel()
	// Counts the pixels of the visible canvases that are the dark theme's ink, and those that are the light one's.
	const inks = `[...document.querySelectorAll("#chart-0 canvas")].filter(canvas => !canvas.hidden).reduce(([light, dark, blue], canvas) => {
		const pen = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
		pen.drawImage(canvas, 0, 0);
		const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
		const count = test => data.filter((red, i) => i % 4 === 0 && data[i + 3] > 200 && test(red, data[i + 2])).length;
		return [light + count(red => red === 0xe8), dark + count(red => red === 0x1c), blue + count((red, blue) => blue - red > 40)];
	}, [0, 0, 0])`
	for _, path := range []string{"merton/?theme=dark", visitSurface + "&theme=dark"} {
		p := openCalcPage(t, path)
		var before, during [3]int
		p.Eval(inks, &before)
		p.Eval(`(dispatchEvent(new Event("beforeprint")), `+inks+`)`, &during)
		if before[0] <= before[1] || during[1] <= during[0] || during[2] < before[2]/2 {
			t.Errorf("%s: pixels of light ink, dark ink and colour: %v on the screen, %v in print", path, before, during)
		}
		p.Eval(`dispatchEvent(new Event("afterprint"))`, nil)
		p.WaitFor(`(([light, dark]) => light > dark)(` + inks + `)`)
	}
}

func TestSavingAScenarioAsksTheBrowserToKeepIt(t *testing.T) {
	for _, granted := range []bool{false, true} {
		p := startCalcPage(t, "merton/?figures=none", browsertest.Hosting{}, browsertest.Options{InitScript: fmt.Sprintf(`navigator.storage.persist = async () => (window.asked = true) && %t;`, granted)})
		p.settle()
		p.unfold("scenarios")
		p.Click("[data-action=scenario-name]")
		p.Keys("Base case" + kb.Enter)
		p.WaitFor(fmt.Sprintf(`window.asked && document.querySelector(".shelf li") && !document.getElementById("not-persistent") === %t`, granted))
	}
}

func TestTheFormulasFontComesWithTheFormulas(t *testing.T) {
	t.Parallel()
	const loaded = `performance.getEntriesByType("resource").some(({ name }) => name.endsWith(".woff2"))`
	p := openCalcPage(t, "merton/")
	p.Want("!" + loaded)
	p.Eval(`document.getElementById("about").scrollIntoView()`, nil)
	p.WaitFor(loaded + ` && [...document.fonts].some(font => font.status === "loaded")`)
}
