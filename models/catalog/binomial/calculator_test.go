package binomial

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"equity: -face -loan_rate -pd", "up_probability: +equity_return +debt_return -real_pd"},
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "up=0.2", "up")
	calctest.WantRefusal(t, Calculator, "down=0.3", "down")
	calctest.WantRefusal(t, Calculator, "steps=1000", "steps")
	calctest.WantRefusal(t, Calculator, "equity=1e-8", "equity")
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "equity=0", "face", calc.Value{Number: 140})
	calctest.WantValue(t, Calculator, "equity=0", "equity_return", calc.Value{Missing: "pay nothing in"})
	calctest.WantValue(t, Calculator, "up_probability=1", "market_price_of_risk", calc.Value{Missing: "certain"})
}
