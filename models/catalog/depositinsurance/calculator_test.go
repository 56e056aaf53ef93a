package depositinsurance

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{Trends: []string{"dividend: +premium", "vol: +premium", "assets: -premium"}})
}

func TestEdges(t *testing.T) {
	calctest.WantValue(t, Calculator, "assets=90&vol=0&liabilities=100", "value", calc.Value{Number: 10})
	calctest.WantValue(t, Calculator, "equity_vol=0", "premium", calc.Value{})
	calctest.WantRefusal(t, Calculator, "assets=100", "vol")
	calctest.WantRefusal(t, Calculator, "vol=0.1", "assets")
	calctest.WantOnlyWarning(t, Calculator, "liabilities=95000", "same unit")
}
