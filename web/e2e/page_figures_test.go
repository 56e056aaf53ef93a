package e2e

import (
	"image"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"bankrisk/internal/calc"
	"bankrisk/web/browsertest"
)

// chartBox scrolls to the first chart, and returns its place in the viewport.
func (p calcPage) chartBox() (box image.Rectangle) {
	p.t.Helper()
	p.Text("#chart-0[data-drawn]")
	p.Eval(`{
		const chart = document.getElementById("chart-0");
		chart.scrollIntoView({block: "center", behavior: "instant"});
		const [left, top, right, bottom] = ["left", "top", "right", "bottom"].map(side => Math.round(chart.getBoundingClientRect()[side]));
		`+pageTwoFrames+`.then(() => ({Min: {X: left, Y: top}, Max: {X: right, Y: bottom}}));
	}`, &box)
	return box
}

// hover points at the first chart, at shares of its width and height, and returns the place and the tooltip's lines.
func (p calcPage) hover(across, down float64) (x, y float64, lines []string) {
	p.t.Helper()
	box := p.chartBox()
	x, y = math.Round(float64(box.Min.X)+across*float64(box.Dx())), math.Round(float64(box.Min.Y)+down*float64(box.Dy()))
	browsertest.Call(p.Tab, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseMoved", X: x, Y: y})
	p.WaitFor(`document.querySelector("#chart-0 .tooltip b").checkVisibility({visibilityProperty: true})`)
	p.Eval(`[...document.querySelectorAll("#chart-0 .tooltip :is(span, b, p)")].map(e => e.textContent)`, &lines)
	return x, y, lines
}

// wantAdopted clicks a point of Explore's chart of Merton's pd, and checks that the page then shows what its tooltip said.
func (p calcPage) wantAdopted(across, down float64, keys ...string) {
	p.t.Helper()
	before := p.query()
	x, y, lines := p.hover(across, down)
	p.Do(chromedp.MouseClickXY(x, y))
	p.WaitFor(pageJS(`location.search.slice(1) !== %s`, before))
	inputs, _, _ := strings.Cut(p.query(), "&figure=")
	p.wantResults("merton", inputs)
	in, _ := pageNative(p.t, "merton", inputs)
	for i, key := range keys {
		if got := in.Calculator().Input(key).Unit.Show(in.Float(key)); got != lines[2*i+1] {
			p.t.Errorf("%s became %s, but the tooltip said %q", key, got, lines)
		}
	}
	if got := p.Text("output[data-key=pd]"); got != lines[2*len(keys)+1] {
		p.t.Errorf("pd became %s, but the tooltip said %q", got, lines)
	}
}

func (p calcPage) wantDrawn(kind string, leastShare float64, leastColours int) {
	p.t.Helper()
	p.wantState("ready")
	box := p.chartBox()
	share, colours := pageColours(p.t, p.Screenshot(), box)
	if label := p.value(`document.getElementById("chart-0").ariaLabel`); !strings.HasPrefix(label, kind) || !(share >= leastShare) || colours < leastColours {
		p.t.Errorf("want a %s, got %q, with %.3f of its pixels in %d colours", kind, label, share, colours)
	}
}

func TestExploreAsSurfaceHeatMapAndLine(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/?figure=explore")
	p.wantDrawn("Surface", 0.05, 30)
	p.wantAdopted(0.5, 0.45, "vol", "face")

	p.press("flatten")
	p.wantDrawn("Heat map", 0.4, 20)
	p.wantAdopted(0.7, 0.2, "vol", "face")

	p.fill(pageControl("axis", "y"), "none")
	p.wantDrawn("Chart", 0.002, 2)
	p.wantAdopted(0.4, 0.5, "vol")
	p.press("flip", "data-0")
	p.wantText("#plot-0 .pager", "Rows 1 to 25 of "+strconv.Itoa(2*calc.DefaultPoints-1))
}

func TestAGapTellsItsReason(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "cohort-bank/?figure=explore&explore=loan_yield&x=ltv:0.9:0.99&y=vol&plot=heat")
	_, _, lines := p.hover(0.85, 0.4)
	pageWantIn(t, "the tooltip", strings.Join(lines, "|"), "|none|", "no larger loan can break even")
	p.wantText("figcaption", "no solution")
}

func TestSensitivityRanksTheEffects(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/?figure=sensitivity")
	p.fill(pageControl("explore"), "equity")
	p.wantDrawn("Chart", 0.01, 2)
	rows := pageRecords(t, p.save("merton-sensitivity.csv", "save-csv"))
	_, now := pageNative(t, "merton", "")
	_, higher := pageNative(t, "merton", "assets=154")
	top := rows[len(rows)-1] // the axis runs upwards
	if !pageAgrees(top["Input higher"], calc.Cell(higher.Values["equity"].Number-now.Values["equity"].Number)) {
		t.Errorf("the largest effect is %v, want that of the assets", top)
	}
}

func TestPinnedResultsAndCurvesStandBesideTheNewOnes(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/?figure=term-structure")
	p.unfold("scenarios")
	p.press("pin")
	p.Set("vol", "30")
	p.settle()
	p.Do(chromedp.Reload())
	p.wantResults("merton", "vol=0.3")
	p.wantText("#headline", "+9.406\u00a0points from pinned 3.345\u00a0%")
	p.wantText("#context .banner", "Pinned: Asset volatility 20 %.")
	row := pageRecords(t, p.save("merton-term-structure-2.csv", "save-csv", "1"))[10]
	for column, query := range map[string]string{"Default probability": "vol=" + row["vol"], "Default probability, pinned": row["pinned inputs"]} {
		if _, want := pageNative(t, "merton", query+"&maturity="+row["maturity"]); !pageAgrees(row[column], want.Values["pd"]) {
			t.Errorf("%s is not that of its inputs: %v", column, row)
		}
	}
	p.press("unpin")
	if text := p.Text("#headline") + p.query(); strings.Contains(strings.ToLower(text), "pin") {
		t.Errorf("still pinned: %s", text)
	}
}

// It guards what static/js/charts/solid.js assumes of ECharts GL.
func TestARedrawnSurfaceIsRenderedOnce(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, visitSurface)
	p.wantDrawn("Surface", 0.05, 30)
	p.Eval(`{
		window.renders = 0;
		const { clear } = WebGLRenderingContext.prototype;
		WebGLRenderingContext.prototype.clear = function (bits) { renders++; clear.call(this, bits) };
	}`, nil)
	p.Set("vol", "30") // an axis, so there is no coarse pass
	p.wantDrawn("Surface", 0.05, 30)
	if renders := p.value("String(renders)"); renders != "1" {
		t.Errorf("rendered %s times", renders)
	}
}
