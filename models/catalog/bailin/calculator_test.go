package bailin

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/internal/layers"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"equity: -pd", "trigger: +pd", "resolution_cost: +tier2_spread +snp_spread +senior_spread", "tier2: -snp_spread -senior_loss_chance"},
		Cost:   10,
	})
}

func TestRefusals(t *testing.T) {
	for query, key := range map[string]string{
		"senior=0.9":                      "senior",
		"equity=0.99":                     "tier2",
		"senior=0&mrel=0.4":               "mrel",
		"maturity=30&audits_per_year=365": "audits_per_year",
	} {
		calctest.WantRefusal(t, Calculator, query, key)
	}
}

func TestEdges(t *testing.T) {
	at := func(query string) calctest.Outputs { return calctest.OutputsAt(t, Calculator, "paths=100&"+query) }
	if got := at("vol=0"); got.Value("pd") != (calc.Value{}) || got.Value("snp_spread") != (calc.Value{}) || got.Value("snp_lgd").Missing == "" {
		t.Errorf("without volatility: %+v", got)
	}
	if got := at("vol=0.0005"); !got.Value("pd").Bound || !got.Value("senior_spread").Bound || !got.Value("simulated_pd").Bound {
		t.Errorf("an underflow must read as a bound: %+v", got)
	}
	if got := at("trigger=0.5"); got.Number("pd") != 1 || got.Value("snp_spread").Missing != layers.NoCoupon {
		t.Errorf("far below the barrier: %+v", got)
	}
	if got := at("rate=-0.01"); !(got.Number("senior_spread") < 0) {
		t.Errorf("negative rate: %+v", got)
	}
	if notes := calctest.Evaluate(t, Calculator, "paths=100&trigger=0.5").Notes; !notes[0].Warning {
		t.Errorf("far below the barrier: %+v", notes)
	}
	if notes := calctest.Evaluate(t, Calculator, "paths=100&rate=-0.01").Notes; !strings.Contains(notes[0].Text, "negative") {
		t.Errorf("negative rate: %+v", notes)
	}
	if got := at("senior=0.85").Value("deposits"); got != (calc.Value{}) {
		t.Errorf("a balance sheet without deposits leaves %+v", got)
	}
	base, more := at(""), at("mrel=0.4")
	if !near.Within(more.Number("tier2_spread")/base.Number("tier2_spread"), 1, 1e-6) || !(more.Number("snp_spread") < base.Number("snp_spread")) ||
		!near.Within(more.Number("deposits"), 0.5, 1e-15) {
		t.Errorf("MREL must thicken SNP and leave Tier 2 and deposits alone: %+v", more)
	}
	sum := 0.0
	for _, year := range []string{"1", "2", "3", "4", "5"} {
		sum += at("maturity=" + year).Number("snp_marginal")
	}
	if !near.Within(sum, base.Number("snp_spread"), 1e-15) {
		t.Errorf("the marginal years add up to %v", sum)
	}
}

func BenchmarkSweep(b *testing.B) {
	in := calctest.Inputs(b, Calculator, "")
	x, _ := in.Complete(calc.Over("vol"))
	y, _ := in.Complete(calc.Over("equity"))
	for grid := in.Grid(x, y, calc.Request{Outputs: []string{"snp_spread"}}); b.Loop(); {
		for cell := range grid.Len() {
			if _, err := grid.Evaluate(cell); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "trigger=0.1", "small and nearly equal", calctest.Note)
	calctest.WantNote(t, Calculator, "trigger=0.1&resolution_cost=0.1", "small and nearly equal", calctest.Absent)
	calctest.WantNote(t, Calculator, "", "trigger", calctest.Absent)
}
