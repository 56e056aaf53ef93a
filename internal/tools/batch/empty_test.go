package batch

import (
	"slices"
	"testing"

	"bankrisk/internal/calc"
)

func TestAnEmptyCellIsAnErrorOnlyWhereItsInputMayHaveAnEffect(t *testing.T) {
	const loans, bonds = "exposure,pd,lgd,maturity,ead,default,best estimate\n", "absorption,share price,trigger price,conversion price\n"
	for _, tc := range []struct{ id, preset, file, want string }{
		{"irb", "", loans + "retail,0.01,0.45,,100,0,", ""},
		{"irb", "", loans + "mortgage,0.01,0.45,n/a,100,0,", ""},
		{"irb", "", loans + ",,0.45,,100,1,0.4", ""},
		{"irb", "", loans + "corporate,0.01,0.45,,100,0,", "maturity: is empty"},
		{"irb", "", loans + "retail,0.01,0.45,soon,100,0,", "maturity=soon: is not a number"},
		{"irb", "", loans + "retail,0.01,0.45,,100,,\nretail,0.01,0.45,,100,0,", "defaulted: is empty"},
		{"irb", "exposure=retail", loans + ",0.01,0.45,,100,0,", "exposure: is empty"},
		// Each of the preset's values would excuse the other's cell.
		{"irb", "pd=1&defaulted=true", loans + "retail,,0.45,2,100,,0.4\nretail,0.01,0.45,2,100,0,", "pd: is empty"},
		{"coco", "", bonds + "write-down,12,3,", ""},
		{"coco", "", bonds + "conversion,12,3,", "conversion_price: is empty"},
	} {
		base := withOrigin(t, inputsOf(t, tc.id, "").Calculator(), tc.preset, calc.FromPreset)
		if got := open(t, base, tc.file+"\n", Options{}).Run(0, 1, 0).Row(0).Remarks().Error.String(); got != tc.want {
			t.Errorf("%q: the error is %q, want %q", tc.file, got, tc.want)
		}
	}
}

func TestAMortgageWithoutAMaturityHasBaselsWeight(t *testing.T) {
	job := open(t, inputsOf(t, "irb", ""), "exposure,pd,lgd,maturity,ead\nmortgage,0.01,0.45,,100\n", Options{Outputs: []string{"risk_weight"}})
	row := textsOf(job)[0]
	if weight, note := row[5], row[6]; len(weight) < 6 || weight[:6] != "0.5639" || note != "" { // Basel II, Annex 5: 56.40 %
		t.Errorf("got %q", row)
	}
	if idle := rowInputs(t, job, 0).IdleKeys(); !slices.Contains(idle, "maturity") {
		t.Errorf("the inputs without effect are %q", idle)
	}
}
