package catalog

import (
	"math"
	"testing"

	"bankrisk/internal/calc"
)

func TestBubbleBankEdges(t *testing.T) {
	type values = map[string]float64
	type reasons = map[string]string
	const bubble = 2
	checkLenderEdges(t, "bubble-bank", []lenderEdge{
		{"discount=0", values{"zone": bubble, "capital_ratio": 0}, reasons{"loans": "without limit", "ratio_by_discount": "without limit"}},
		{"discount=0&min_capital_ratio=0.1&capital=2", values{"zone": bubble, "capital_ratio": 0.1, "loans": 20, "deposits": 18, "expected_capital": 20*1.15*0.93 - 18*1.05}, nil},
		{"min_capital_ratio=0.1", values{"capital_ratio": 0.235889937}, nil},
		{"min_capital_ratio=1", values{"pd": 0, "deposits": 0, "ratio_by_loan_rate": 0}, nil},
		{"correlation=0", values{"zone": bubble, "pd": 0, "meets_basel": 1}, reasons{"bubble_discount": "never fails", "basel_discount": "margin alone"}},
		{"correlation=1&distribution=beta", values{"zone": bubble, "pd": 0.07, "basel_capital_ratio": 1}, reasons{"basel_discount": "nothing left"}},
		{"loan_rate=-0.02", values{"zone": 0, "pd": 0, "expected_capital": 0.98 * 0.93}, reasons{"bubble_discount": "takes none"}},
		{"loan_rate=0.08&deposit_rate=-0.01&distribution=beta", values{"zone": 1}, nil},
	})
	wantRefusal(t, "bubble-bank", "distribution=beta&correlation=1e-9", "correlation")
}

func TestBubbleBankAtItsBaselRatioMeetsBasel(t *testing.T) {
	for _, query := range []string{"distribution=vasicek", "distribution=beta"} {
		free := evaluate(t, "bubble-bank", query).Values
		if free["meets_basel"].Text != "false" {
			t.Errorf("%s: meets Basel unprompted", query)
		}
		checkLenderEdges(t, "bubble-bank", []lenderEdge{{
			query: query + "&min_capital_ratio=" + free["basel_capital_ratio"].Written(), want: map[string]float64{"pd": 0.001, "meets_basel": 1},
		}})
	}
}

func TestBubbleBankCurvesRunFromTheOriginToTheEdgeOfTheirZone(t *testing.T) {
	in := inputs(t, "bubble-bank", bubbleFigure4)
	drawn, err := in.Plan(in.Calculator().Figure("zones"))
	if err != nil || len(drawn[0].Series) != 5 {
		t.Fatalf("got %+v, %v, want five curves", drawn, err)
	}
	for _, s := range drawn[0].Series {
		last := len(s.X) - 1
		atEnd, _ := in.With("loan_rate", s.X[last])
		out, _ := atEnd.Evaluate(calc.Request{})
		onBorder := math.Abs(s.Y[last]-out.Values["bubble_discount"].Number) < 1e-4
		if math.Abs(s.X[0]-0.14/0.96) > 1e-12 || s.Y[0] != 0 || !onBorder && !(s.Y[last] > 0.9999) {
			t.Errorf("%s runs from (%v, %v) to (%v, %v)", s.Name, s.X[0], s.Y[0], s.X[last], s.Y[last])
		}
	}
}
