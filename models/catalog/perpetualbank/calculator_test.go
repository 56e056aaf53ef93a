package perpetualbank

import (
	"math"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"convention=par: leverage: +pd +spread -defaults_to_failure", "horizon: +pd", "ltv: +loan_coupon +borrower_pd", "vol: +loan_coupon"},
		Sums:   []string{"equity + debt = firm_value", "firm_value + default_cost = in:loan_size + tax_benefit"},
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "rate=0", "rate")
	calctest.WantRefusal(t, Calculator, "rate=-0.01", "rate")
	calctest.WantRefusal(t, Calculator, "vol=0", "vol")
	calctest.WantRefusal(t, Calculator, "ltv=1", "ltv")
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "optimize=true&tax=0", "leverage", calc.Value{Missing: "no optimum without tax"})
	calctest.WantValue(t, Calculator, "convention=thesis", "debt", calc.Value{Missing: "gives no values of debt or equity"})
	calctest.WantValue(t, Calculator, "convention=thesis&leverage=0.05", "pd", calc.Value{Missing: "negative rate"})
	calctest.WantValue(t, Calculator, "leverage=1", "equity", calc.Value{})
	calctest.WantValue(t, Calculator, "vol=0.001&leverage=0.01", "spread", calc.Value{Number: calc.Tiny, Bound: true})
}

func TestWarnings(t *testing.T) {
	calctest.WantOnlyWarning(t, Calculator, "convention=thesis&vol=0.1&ltv=0.6&rate=0.02&leverage=0.5", "negative")
}

func TestLifeEndsAtTheFailure(t *testing.T) {
	const query = "vol=0.6&ltv=0.9&leverage=0.5"
	in := calctest.Inputs(t, Calculator, query)
	drawn, err := in.Plan(in.Calculator().Figure("life"))
	if err != nil {
		t.Fatal(err)
	}
	want := calctest.OutputsAt(t, Calculator, query)
	n, assets, defaults := want.Number("defaults_to_failure"), drawn[1].Series[0].Y, drawn[1].Series[1].Y
	left := 100 * math.Pow(want.Number("loan_recovery"), n)
	if !(n >= 2) || float64(len(defaults)) != n || !near.Within(assets[len(assets)-1], left, 1e-9) {
		t.Errorf("defaults at %v and last assets %v; want %v defaults that leave %v", defaults, assets[len(assets)-1], n, left)
	}
}
