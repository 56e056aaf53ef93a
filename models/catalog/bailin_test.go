package catalog

import (
	"errors"
	"math"
	"math/rand/v2"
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

func TestBondClaimsMatchUnlessTheySayWhy(t *testing.T) {
	for _, id := range []string{"bail-in", "mrel", "z-spread", "callable"} {
		for _, claim := range inputs(t, id, "").Calculator().Published {
			out, err := inputs(t, id, claim.Query).Evaluate(calc.Request{Outputs: []string{claim.Output}})
			if err != nil {
				t.Fatal(err)
			}
			if got := out.Values[claim.Output].Number; (math.Abs(got-claim.Published) <= claim.Tolerance) != (claim.Differs == "") {
				t.Errorf("%s, %s: %v against %v ± %v; differs: %q", claim.Table, claim.Item, got, claim.Published, claim.Tolerance, claim.Differs)
			}
		}
	}
}

// bondRandomInputs moves about half the numbers to an end of their range or to a point within it.
func bondRandomInputs(in calc.Values, random *rand.Rand) calc.Values {
	for _, x := range in.Variables() {
		share := []float64{0, 1, random.Float64(), math.Pow(random.Float64(), 8), -1, -1, -1, -1}[random.IntN(8)]
		value := x.Range.Min + share*(x.Range.Max-x.Range.Min)
		if x.Unit == calc.Count {
			value = math.Round(value)
		}
		if changed, err := in.With(x.Key, value); err == nil && x.Key != "paths" {
			in = changed
		}
	}
	return in
}

func TestBondCalculatorsOverTheirRanges(t *testing.T) {
	for _, start := range []string{
		"bail-in?paths=100", "bail-in?convention=thesis", "mrel?", "callable?", "z-spread?", "z-spread?tenors=1,5,30",
		"bond-market?",
	} {
		id, query, _ := strings.Cut(start, "?")
		random, answered := rand.New(rand.NewPCG(1, 2)), 0
		for i := 0; i < 300 && answered < 40; i++ {
			in := bondRandomInputs(inputs(t, id, query), random)
			out, err := in.Evaluate(calc.Request{})
			if _, refused := errors.AsType[*calc.FieldError](err); refused {
				continue
			} else if err != nil {
				t.Fatalf("%s?%s: %v", id, in.Query(), err)
			}
			answered++
			for _, o := range in.Outputs() {
				if v, ok := out.Values[o.Key]; !ok || v.Missing == calc.NotFinite || o.Probability && (v.Number < 0 || v.Number > 1) {
					t.Errorf("%s?%s: %s = %+v", id, in.Query(), o.Key, v)
				}
			}
			for _, figure := range in.Calculator().Figures {
				drawn, err := in.Plan(&figure)
				if errors.Is(err, calc.ErrInternal) {
					t.Errorf("%s?%s: %v", id, in.Query(), err)
				}
				for _, p := range drawn {
					checkPlot(t, in.Calculator(), figure.ID, p)
				}
			}
		}
		if answered < 20 {
			t.Errorf("%s: only %d cases have an answer", start, answered)
		}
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
