package panel

import (
	"flag"
	"math"
	"os"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/cohort"
)

var update = flag.Bool("update", false, "write nodes.bin anew")

// writeUsualNodes fits banks whose equity is 1.6 % to 50 % of their liabilities. Its volatility is 10 % to 120 % at rates of 0 to 5 %.
// At rates up to 7.5 % it is at most 40 %, which keeps the file small.
func writeUsualNodes(t *testing.T) {
	const steps = 40
	between := func(low, high float64, step int) float64 { return low * math.Pow(high/low, float64(step)/steps) }
	a := emptyAtlas()
	// There is one rate in each step of the grid.
	for _, upTo := range []struct{ rate, vol float64 }{{0.01, 1.2}, {0.04, 1.2}, {0.06, 0.4}} {
		for i := range steps + 1 {
			for j := range steps + 1 {
				m := cohort.Market{Equity: between(0.016, 0.5, i), EquityVol: between(0.1, upTo.vol, j), Liabilities: 1}
				_, _, _ = a.DefaultProbability(m, upTo.rate) // a bank without a fit needs nodes too
			}
		}
	}
	usualNodes = a.Learned()
	if err := os.WriteFile("nodes.bin", usualNodes, 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestUsualNodesAreTheModels(t *testing.T) {
	if *update {
		writeUsualNodes(t)
	}
	stored, fresh := emptyAtlas(), emptyAtlas()
	stored.Learn(usualNodes)
	for _, bank := range []struct{ cover, vol, rate float64 }{{0.12, 0.25, 0.03}, {0.4, 0.15, 0.07}, {0.03, 0.5, 0.01}, {0.05, 1, 0.002}} {
		m := cohort.Market{Equity: bank.cover, EquityVol: bank.vol, Liabilities: 1}
		pd, vol, err := stored.DefaultProbability(m, bank.rate)
		wantPD, wantVol, wantErr := fresh.DefaultProbability(m, bank.rate)
		if err != nil || wantErr != nil {
			t.Fatal(bank, err, wantErr)
		}
		near.Relative(t, "pd", bank, pd, wantPD, 1e-9)
		near.Relative(t, "borrower volatility", bank, vol, wantVol, 1e-9)
		if stored.Learned() != nil {
			t.Errorf("%+v needs nodes that are not stored", bank)
		}
	}
}
