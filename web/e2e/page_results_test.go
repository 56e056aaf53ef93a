package e2e

import (
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog"
	"bankrisk/web/browsertest"
)

func TestChangedInputsGiveTheReferenceValue(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "merton/")
	for name, text := range map[string]string{"assets": "100", "face": "90", "vol": "4", "rate": "-0,5", "maturity": "5", "payout": "20 bp", "recovery": "80"} {
		p.Set(name, text)
	}
	p.wantState("ready")
	if got := p.Output("pd"); !near.Within(got, 0.2290639289, 2.3e-7) {
		t.Errorf("pd = %v, want 0.2290639289", got)
	}
	p.wantText("output[data-key=pd]", "22.91\u00a0%")
	p.wantText("output[data-key=spread]", "113.0\u00a0bp")
}

func TestEveryCalculatorRunsAndAgreesWithNativeOnItsReferenceCases(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "irb/")
	followed := 0
	for _, c := range catalog.All() {
		p.visit(c.ID + "/")
		p.wantResults(c.ID, "")
		if p.count("#stage .void") > 0 || p.count("#stage :is(.chart[data-drawn], table)") == 0 {
			t.Errorf("%s: the figure is not drawn: %s", c.ID, p.Text("#stage"))
		}
		var cases []struct{ Query string }
		data, err := os.ReadFile("../../models/catalog/" + strings.ReplaceAll(c.ID, "-", "") + "/testdata/reference.json")
		if err == nil {
			err = json.Unmarshal(data, &cases)
		}
		if err != nil && !os.IsNotExist(err) {
			t.Fatal(err)
		}
		for _, tc := range cases {
			p.follow(tc.Query + "&figures=none")
			p.wantResults(c.ID, tc.Query)
			followed++
		}
	}
	if followed < 60 {
		t.Errorf("found only %d reference cases", followed)
	}
}

func TestAFitIsHandedOverToTheCohortBank(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "cohort-fit/?figures=none")
	p.Set("equity_vol", "45")
	p.wantState("ready")
	fitted := p.Output("pd")
	p.Click("#results a[href]")
	p.WaitFor(`location.pathname.endsWith("/cohort-bank/") && document.querySelector("output[data-key=pd][data-value]") && !document.querySelector(".pending")`)
	if pd, vol := p.Output("pd"), p.Output("equity_vol"); !near.Within(pd, fitted, 1e-6) || !near.Within(vol, 0.45, 1e-4) {
		t.Errorf("the bank has pd %v and equity volatility %v; the fit had %v and 0.45", pd, vol, fitted)
	}
}

func TestTheReplicationPageComputesEveryRow(t *testing.T) {
	t.Parallel()
	p := openCalcPage(t, "replication/")
	p.wantState("ready")
	claims := 0
	for _, c := range catalog.All() {
		claims += len(c.Published)
	}
	p.wantText("#status", "Computed in your browser", " of "+strconv.Itoa(claims)+" match")
	if rows, failed := p.count("tr[data-verdict]"), p.count("tr[data-failed]"); rows != claims || failed > 0 {
		t.Errorf("%d rows of %d, and %d should match and do not", rows, claims, failed)
	}
	if bare := p.value(`[...document.querySelectorAll("tr[data-verdict=differs] td:last-child")].filter(c => !/\(\d+\)/.test(c.textContent)).length`); bare != "0" {
		t.Errorf("%s rows differ with no reason", bare)
	}
	path := p.value(`document.querySelector("tr[data-verdict] a[href*=risk-shifting]").getAttribute("href").slice(3)`)
	p.visit(path)
	id, query, _ := strings.Cut(path, "/?")
	p.wantResults(id, query)
}

// pageMemoryProbe notes the memory of the page's program, and the largest that a worker has reported.
const pageMemoryProbe = `{
	let page, worker = 0;
	const instantiate = WebAssembly.instantiate;
	WebAssembly.instantiate = async (...args) => page = await instantiate(...args);
	Worker = class extends Worker {
		constructor(...args) {
			super(...args);
			this.addEventListener("message", ({data}) => worker = Math.max(worker, data.memory ?? 0));
		}
	};
	window.memoryNow = () => ({Page: page.exports.mem.buffer.byteLength, Worker: worker, Elements: document.querySelectorAll("#stage *, #inputs *").length});
}`

func TestRapidSliderMovesEndOnTheRightAnswerWithMemoryFlat(t *testing.T) {
	p := startCalcPage(t, "merton/?figure=term-structure", browsertest.Hosting{}, browsertest.Options{InitScript: pageMemoryProbe})
	p.settle()
	drag := func(moves int) (memory struct{ Page, Worker, Elements int }) {
		for range moves / 250 {
			p.Eval(`(async () => {
				for (let i = 1; i <= 250; i++) {
					const slider = document.getElementById(i % 2 ? "slider-rate" : "slider-vol");
					slider.value = i % 2 ? i % 7 : 10 + i % 23;
					slider.dispatchEvent(new Event("input", {bubbles: true}));
					await (i % 2 || new Promise(resolve => setTimeout(resolve)));
				}
			})()`, nil)
		}
		p.wantResults("merton", "vol=0.3&rate=0.04")
		p.Eval("memoryNow()", &memory)
		return memory
	}
	warm, end := drag(500), drag(1500)
	t.Logf("after 500 moves %+v, after 2,000 %+v", warm, end)
	// A worker first collects at a heap of 16 MB, which it may reach late. From then on
	// its heap is five times what is live, so a leak of a few MB passes the ceiling.
	const pageSlack, workerCeiling = 8 << 20, 32 << 20
	if warm.Worker == 0 || end.Page > warm.Page+pageSlack || end.Worker > workerCeiling || end.Elements != warm.Elements {
		t.Error("memory is not flat")
	}
	pageWantIn(t, "the URL", p.query(), "vol=0.3&rate=0.04&")
}
