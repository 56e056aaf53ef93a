package coco

import (
	"math"
	"testing"

	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{Trends: []string{"share_price: -trigger_probability -spread", "maturity: +trigger_probability", "conversion_price: -price +spread"}})
}

func TestEdges(t *testing.T) {
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{Query: "vol=0&rate=0", Want: map[string]float64{"price": 170, "spread": 0, "par_coupon": 0}},
		{Query: "fraction=0", Want: map[string]float64{"spread": 0, "par_coupon": math.Expm1(0.04)}},
		{Query: "share_price=50.00000001", Want: map[string]float64{"price": 50}},
		{Query: "vol=0&dividend_yield=1&absorption=write-down", Want: map[string]float64{"price": 0}, Missing: map[string]string{"spread": "certain", "par_coupon": "few coupons"}},
		{Query: "maturity=9.75", Want: map[string]float64{"accrued": 1.75}},
	})
	calctest.WantRefusal(t, Calculator, "share_price=50", "trigger_price")
	calctest.WantRefusal(t, Calculator, "conversion_price=40", "conversion_price")
}
