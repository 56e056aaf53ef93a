package loanrate

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
	"bankrisk/models/catalog/merton"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"equity: -loan_rate -face -pd", "recovery: -loan_rate +debt_capacity", "recovery=1: vol: +loan_rate", "drift: +equity_return +debt_return"},
		Fits: []calctest.Fit{{
			Model: merton.Calculator, Fitted: calctest.SameKeys("face"), Observed: map[string]string{"debt": "in:assets - in:equity"},
		}},
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "equity=30&recovery=0.5", "equity")
	calctest.WantRefusal(t, Calculator, "equity=100", "equity")
	calctest.WantRefusal(t, Calculator, "equity=0", "equity")
	calctest.WantRefusal(t, Calculator, "vol=5&maturity=100", "vol")
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "vol=0&recovery=0.5", "loan_rate", calc.Value{Number: 0.05})
}
