package leland

import (
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"coupon: +barrier +pd -equity", "tax: +firm_value +debt_capacity", "bankruptcy_cost: -firm_value -coupon", "horizon: +pd"},
		Sums:   []string{"equity + debt = firm_value", "firm_value + default_cost = in:assets + tax_benefit"},
	})
}

func TestRefusals(t *testing.T) {
	calctest.WantRefusal(t, Calculator, "coupon=13", "coupon")
	calctest.WantRefusal(t, Calculator, "rate=-0.01", "rate")
}

func TestLimits(t *testing.T) {
	calctest.WantValue(t, Calculator, "tax=0", "coupon", calc.Value{Missing: "no optimum without tax"})
	calctest.WantValue(t, Calculator, "coupon=0", "firm_value", calc.Value{Number: 100})
	calctest.WantValue(t, Calculator, "coupon=0", "pd", calc.Value{})
}
