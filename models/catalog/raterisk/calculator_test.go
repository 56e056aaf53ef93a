package raterisk

import (
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/bankrun"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Dormant: map[string]string{"tier1": "it decides only whether the bank is an outlier"},
		Trends:  []string{"shift: +asset_loss", "tier1: -outlier"}})
}

func TestEdges(t *testing.T) {
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "assets=100&asset_terms=2&liabilities=100&liability_terms=2", Want: map[string]float64{"worst_loss": 0, "duration_gap": 0}, Missing: map[string]string{"outlier": "Tier 1"}},
		{Query: "tier1=21.2", Want: map[string]float64{"outlier": 1}},
		{Query: "tier1=21.3", Want: map[string]float64{"outlier": 0}},
	})
	calctest.WantRefusal(t, Calculator, "assets=1,2", "asset_terms")
	calctest.WantRefusal(t, Calculator, "liability_terms=1", "liability_terms")
	calctest.WantRefusal(t, Calculator, "assets=0,0,0,0", "assets")
	calctest.WantOnlyWarning(t, Calculator, "liabilities=55,25,120", "exceed the assets")
}

func TestTheRunStartsFromThisBank(t *testing.T) {
	for i, assets := range []float64{217804, 187121, 3476711} { // as filed
		ours := calctest.Evaluate(t, Calculator, presets[3+i].Query)
		theirs := calctest.OutputsAt(t, bankrun.Calculator, ours.Links[0].Query)
		if !near.Within(theirs.Number("marked_assets")+calctest.OutputsOf(t, ours).Number("asset_loss"), assets, 1e-3) || !near.Within(theirs.Number("book_equity"), 0.08*assets, 1.5) {
			t.Errorf("%s: %+v", presets[3+i].Name, theirs)
		}
	}
}
