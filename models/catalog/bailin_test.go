package catalog

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestBailInRefusals(t *testing.T) {
	for query, key := range map[string]string{
		"senior=0.9":                      "senior",
		"equity=0.99":                     "tier2",
		"senior=0&mrel=0.4":               "mrel",
		"maturity=30&audits_per_year=365": "audits_per_year",
	} {
		wantRefusal(t, "bail-in", query, key)
	}
}

func TestBailInEdges(t *testing.T) {
	at := func(query string) *calc.Result { return evaluate(t, "bail-in", "paths=100&"+query) }
	if got := at("vol=0").Values; got["pd"] != (calc.Value{}) || got["snp_spread"] != (calc.Value{}) || got["snp_lgd"].Missing == "" {
		t.Errorf("without volatility: %+v", got)
	}
	if got := at("vol=0.0005").Values; !got["pd"].Bound || !got["senior_spread"].Bound || !got["simulated_pd"].Bound {
		t.Errorf("an underflow must read as a bound: %+v", got)
	}
	if got := at("trigger=0.5"); got.Values["pd"].Number != 1 || got.Values["snp_spread"].Missing != bailInNoCoupon || !got.Notes[0].Warning {
		t.Errorf("far below the barrier: %+v", got)
	}
	if got := at("rate=-0.01"); got.Values["senior_spread"].Number >= 0 || !strings.Contains(got.Notes[0].Text, "negative") {
		t.Errorf("negative rate: %+v", got)
	}
	if got := at("senior=0.85").Values["deposits"]; got != (calc.Value{}) {
		t.Errorf("a balance sheet without deposits leaves %+v", got)
	}
	base, more := at("").Values, at("mrel=0.4").Values
	if math.Abs(more["tier2_spread"].Number/base["tier2_spread"].Number-1) > 1e-6 || more["snp_spread"].Number >= base["snp_spread"].Number ||
		math.Abs(more["deposits"].Number-0.5) > 1e-15 {
		t.Errorf("MREL must thicken SNP and leave Tier 2 and deposits alone: %+v", more)
	}
	sum := 0.0
	for _, year := range []string{"1", "2", "3", "4", "5"} {
		sum += at("maturity=" + year).Values["snp_marginal"].Number
	}
	if math.Abs(sum-base["snp_spread"].Number) > 1e-15 {
		t.Errorf("the marginal years add up to %v", sum)
	}
}

func BenchmarkBailInSweep(b *testing.B) {
	in := inputs(b, "bail-in", "")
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
