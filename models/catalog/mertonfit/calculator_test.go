package mertonfit

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/merton"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"equity_vol: +vol -assets", "payout=0: face: -vol", "recovery: -spread"},
		Sums:   []string{"equity + debt + default_cost = assets", "equity = in:equity"},
		Fits: []calctest.Fit{{
			Model: merton.Calculator, Fitted: calctest.SameKeys("assets", "vol"),
			Observed: map[string]string{"equity": "in:equity", "equity_vol": "in:equity_vol"}, Leverage: [2]string{"debt", "in:equity"},
		}},
	})
}

// BenchmarkMertonFitRow times one row of a batch: the fit, every output, the warnings and the link.
func BenchmarkRow(b *testing.B) {
	in := calctest.Inputs(b, Calculator, "equity=6&equity_vol=0.35&face=94&rate=0.04")
	for b.Loop() {
		if _, err := in.Evaluate(calc.Request{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "equity=1e-9&face=1e15&equity_vol=0.3", "equity")
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "equity_vol=0&rate=0", "assets", calc.Value{Number: 13})
}

func TestWarnings(t *testing.T) {
	calctest.WantOnlyWarning(t, Calculator, "equity=6&face=94&equity_vol=0.35", "")
	calctest.WantOnlyWarning(t, Calculator, "equity=6&face=4", "deposits")
	calctest.WantOnlyWarning(t, Calculator, "equity=6e9&face=94e6", "same unit")
	calctest.WantOnlyWarning(t, Calculator, "equity=6&face=94000", "same unit")
	calctest.WantOnlyWarning(t, Calculator, "equity_vol=35", "Did you mean 35 %?")
	calctest.WantOnlyWarning(t, Calculator, "equity_vol=0.35%", "Did you mean 35 %")
}

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "rate=0.00047", "Did you mean 4.7 %", calctest.Warning)
	calctest.WantNote(t, Calculator, "rate=0", "riskless rate", calctest.Absent)
	calctest.WantNote(t, Calculator, "rate=0.001", "riskless rate", calctest.Absent)
	calctest.WantNote(t, Calculator, "rate=-0.005", "riskless rate", calctest.Absent)
}

func TestLinksToTheSameFirm(t *testing.T) {
	fit := calctest.Evaluate(t, Calculator, "payout=0.02&recovery=0.7&drift=0.1")
	if fit.Links[0].Calculator != "merton" {
		t.Fatalf("links to %+v", fit.Links)
	}
	for key, got := range calctest.Evaluate(t, merton.Calculator, fit.Links[0].Query).Values {
		if want := calctest.OutputsOf(t, fit).Value(key); got != want {
			t.Errorf("%s = %+v, but %+v in the fit", key, got, want)
		}
	}
}
