package catalog

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestZSpreadRefusals(t *testing.T) {
	for query, key := range map[string]string{
		"tenors=1,2": "tenors", "tenors=1,3,2": "tenors", "tenors=1,1,2": "tenors", "tenors=0&curve=0.02": "tenors",
		"maturity=5&curve=0" + strings.Repeat(",0", 100): "curve", "price=5000": "price", "price=0.01": "price",
	} {
		wantRefusal(t, "z-spread", query, key)
	}
}

func TestZSpreadCashFlowsAddUpAndInvert(t *testing.T) {
	for _, query := range []string{"", "curve=-0.005&maturity=7.2&frequency=4", "tenors=1,2,5&maturity=6.3&frequency=2"} {
		got := evaluate(t, "z-spread", query).Values
		sum := -got["accrued"].Number
		for i := range inputs(t, "z-spread", query).List("curve") {
			sum += got[calc.Nth("present_value", i)].Number
		}
		back := evaluate(t, "z-spread", query+"&price=50&spread="+got["z_spread"].Written()).Values["price"].Number
		if math.Abs(sum-103) > 1e-10 || math.Abs(back-103) > 1e-10 {
			t.Errorf("%s: the flows add up to %v, and the spread gives the price %v", query, sum, back)
		}
	}
}

func TestZSpreadReadsACurveWithoutTenors(t *testing.T) {
	for _, tc := range []struct {
		query, tenors string
		maturity      float64
	}{
		{"frequency=1", "1,2,3", 3}, {"frequency=2", "0.5,1,1.5", 1.5}, {"frequency=2&maturity=3", "1,2,3", 3},
		{"maturity=5", "1,2,3", 5}, {"maturity=1.5", "1,2,3", 1.5}, {"maturity=2.5", "0.5,1.5,2.5", 2.5},
	} {
		got, want := evaluate(t, "z-spread", tc.query).Values, evaluate(t, "z-spread", tc.query+"&tenors="+tc.tenors).Values
		if got["z_spread"] != want["z_spread"] || got["maturity"].Number != tc.maturity {
			t.Errorf("%s: spread %v and maturity %v, want %v and %v", tc.query, got["z_spread"], got["maturity"], want["z_spread"], tc.maturity)
		}
	}
}

func TestCallableDiscounting(t *testing.T) {
	if got := evaluate(t, "callable", "rate=0&years_to_call=3.3").Values; got["discounted_call_value"] != got["call_value"] {
		t.Errorf("at a rate of 0: %+v", got)
	}
	if got := evaluate(t, "callable", "rate=0.05").Values; got["discounted_call_value"].Number >= got["call_value"].Number {
		t.Errorf("the premium is paid last, so discounting must lower the call's value: %+v", got)
	}
}
