package callable

import (
	"testing"

	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{"repurchase_premium: +call_value +discounted_call_value", "years_to_call: -call_value", "spread: +break_even_spread"},
	})
}

func TestDiscounting(t *testing.T) {
	if got := calctest.OutputsAt(t, Calculator, "rate=0&years_to_call=3.3"); got.Number("discounted_call_value") != got.Number("call_value") {
		t.Errorf("at a rate of 0: %+v", got)
	}
	if got := calctest.OutputsAt(t, Calculator, "rate=0.05"); !(got.Number("discounted_call_value") < got.Number("call_value")) {
		t.Errorf("the premium is paid last, so discounting must lower the call's value: %+v", got)
	}
}
