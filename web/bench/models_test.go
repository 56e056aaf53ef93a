package bench

import (
	"slices"
	"strings"
	"testing"
	"time"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/models/catalog"
)

func againstPlainPaths(b *testing.B) {
	d := withBaselines(b)
	// compare times the outputs against a plain simulation, which must agree on the output shared.
	compare := func(name, id, shared string, limit float64, paths string, outputs ...string) {
		plain, ours := d.time(newTask(b, Repeat, Plain+id, "", shared)), d.time(newTask(b, Repeat, id, "", outputs...))
		wantAgreement(b, plain.Values[0].Number, d.once(newTask(b, Repeat, id, "", shared)).Values[0].Number, plain.Values[0].SE)
		report.add(name+": gain in speed", atLeast(ratio(plain.Total, ours.Total), limit, 0).with("%s", span(ours.Total)), span(plain.Total)+", "+paths)
	}
	compare("Bail-in by quadrature", "bail-in", "snp_spread", 50, "100,000 paths", "pd", "tier2_spread", "snp_spread", "senior_spread")
	compare("Two-loan optimum", "loan-portfolio", "equity", 1, "a million paths", "best_vol_1", "best_vol_2", "best_equity")
}

// singleResults asks for what a page asks for first: all but the slow outputs.
func singleResults(b *testing.B) {
	d := withSiteWorker(b)
	for _, c := range catalog.All() {
		if study.Is(c) || c.HasAppendix || c.ID == mixedID { // these have parts of their own
			continue
		}
		quick, outputs := c.Defaults().Quick(), c.Defaults().Outputs()
		limit := 16 * time.Millisecond
		if c.ID == "cohort-fit" {
			limit = 200 * time.Millisecond
		}
		if len(quick) == len(outputs) {
			quick = nil
		}
		t := d.once(newTask(b, Results, c.ID, "", quick...))
		report.add("One result: "+c.ID, atMost(t.Total, limit, 0, span).with("first %s", span(t.First)), "")
	}
}

// optima are the surfaces of an optimum that are no calculator's default.
var optima = []struct {
	id, query string
	calc.Exploration
}{
	{"perpetual-bank", "optimize=true", calc.Exploration{Output: "leverage", X: "vol", Y: "ltv"}},
	{"loan-portfolio", "", calc.Exploration{Output: "best_vol_1", X: "correlation", Y: "assets_2"}},
	{"loan-portfolio", "", calc.Exploration{Output: "shifted_insurance", X: "correlation", Y: "assets_2"}},
}

// searching are the calculators whose default exploration has the longer limit:
// each cell is a bail-in lattice, or a search over simulations.
var searching = []string{"bail-in", "bond-market", "cohort-fit"}

func surfaces(b *testing.B) {
	d := withSiteWorker(b)
	add := func(id, query string, e calc.Exploration, long bool) {
		t, name, limit := d.time(newTask(b, Surface, id, query, e.Output).over(e.X, e.Y, side)), "Surface: ", 2*time.Second
		if !slices.ContainsFunc(t.Values, func(v calc.Value) bool { return v.Missing == "" }) {
			b.Fatalf("%s has no value of %s in any cell", id, e.Output)
		}
		if e.Y == "" {
			name = "Curve of 49 points: "
		}
		if long {
			limit = 10 * time.Second
		}
		if strings.HasPrefix(query, "optimize") {
			e.Output = "optimal " + e.Output
		}
		report.add(name+id+", "+e.Output, atMost(t.Total, limit, 0, span).with("first view %s", span(t.First)), "")
	}
	for _, c := range catalog.All() {
		if !study.Is(c) && c.ID != mixedID {
			add(c.ID, "", c.Explore, slices.Contains(searching, c.ID))
		}
	}
	for _, o := range optima {
		add(o.id, o.query, o.Exploration, true)
	}
	addMemory("the largest of these surfaces", peakMemory(d.tab), "")
}
