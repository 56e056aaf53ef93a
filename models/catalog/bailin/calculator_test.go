package bailin

import (
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/near"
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
	at := func(query string) *calc.Result { return calctest.Evaluate(t, Calculator, "paths=100&"+query) }
	if got := at("vol=0").Values; got["pd"] != (calc.Value{}) || got["snp_spread"] != (calc.Value{}) || got["snp_lgd"].Missing == "" {
		t.Errorf("without volatility: %+v", got)
	}
	if got := at("vol=0.0005").Values; !got["pd"].Bound || !got["senior_spread"].Bound || !got["simulated_pd"].Bound {
		t.Errorf("an underflow must read as a bound: %+v", got)
	}
	if got := at("trigger=0.5"); got.Values["pd"].Number != 1 || got.Values["snp_spread"].Missing != layers.NoCoupon || !got.Notes[0].Warning {
		t.Errorf("far below the barrier: %+v", got)
	}
	if got := at("rate=-0.01"); !(got.Values["senior_spread"].Number < 0) || !strings.Contains(got.Notes[0].Text, "negative") {
		t.Errorf("negative rate: %+v", got)
	}
	if got := at("senior=0.85").Values["deposits"]; got != (calc.Value{}) {
		t.Errorf("a balance sheet without deposits leaves %+v", got)
	}
	base, more := at("").Values, at("mrel=0.4").Values
	if !near.Within(more["tier2_spread"].Number/base["tier2_spread"].Number, 1, 1e-6) || !(more["snp_spread"].Number < base["snp_spread"].Number) ||
		!near.Within(more["deposits"].Number, 0.5, 1e-15) {
		t.Errorf("MREL must thicken SNP and leave Tier 2 and deposits alone: %+v", more)
	}
	sum := 0.0
	for _, year := range []string{"1", "2", "3", "4", "5"} {
		sum += at("maturity=" + year).Values["snp_marginal"].Number
	}
	if !near.Within(sum, base["snp_spread"].Number, 1e-15) {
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
