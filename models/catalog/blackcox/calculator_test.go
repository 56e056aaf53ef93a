package blackcox

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"assets: -pd +equity", "face: +pd -equity", "barrier: +pd +barrier_pd -equity +debt", "barrier_growth: -pd +equity"},
		Sums:   []string{"equity + debt = in:assets"},
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "barrier=81", "barrier")
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "assets=50", "pd", calc.Value{Number: 1})
	calctest.WantValue(t, Calculator, "assets=50", "debt", calc.Value{Number: 50})
	calctest.WantValue(t, Calculator, "vol=0", "pd", calc.Value{})
	calctest.WantValue(t, Calculator, "barrier=80&barrier_growth=0.03", "spread", calc.Value{})
}

func TestWarnings(t *testing.T) {
	calctest.WantOnlyWarning(t, Calculator, "assets=50", "already crossed")
	calctest.WantOnlyWarning(t, Calculator, "barrier=80&barrier_growth=0", "negative")
}
