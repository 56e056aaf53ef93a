package bubblebank

import (
	"math"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Trends: []string{
			"discount: +capital_ratio -pd -expected_capital", "loan_rate: -capital_ratio +bubble_discount", "deposit_rate: +capital_ratio",
			"min_capital_ratio: -pd -loans", "confidence: +basel_capital_ratio +basel_discount",
		},
	})
}

func TestEdges(t *testing.T) {
	type values = map[string]float64
	type reasons = map[string]string
	const bubble = 2
	calctest.CheckEdges(t, Calculator, []calctest.Edge{
		{"discount=0", values{"zone": bubble, "capital_ratio": 0}, reasons{"loans": "without limit", "ratio_by_discount": "without limit"}},
		{"discount=0&min_capital_ratio=0.1&capital=2", values{"zone": bubble, "capital_ratio": 0.1, "loans": 20, "deposits": 18, "expected_capital": 20*1.15*0.93 - 18*1.05}, nil},
		{"min_capital_ratio=0.1", values{"capital_ratio": 0.235889937}, nil},
		{"min_capital_ratio=1", values{"pd": 0, "deposits": 0, "ratio_by_loan_rate": 0}, nil},
		{"correlation=0", values{"zone": bubble, "pd": 0, "meets_basel": 1}, reasons{"bubble_discount": "never fails", "basel_discount": "margin alone"}},
		{"correlation=1&distribution=beta", values{"zone": bubble, "pd": 0.07, "basel_capital_ratio": 1}, reasons{"basel_discount": "nothing left"}},
		{"loan_rate=-0.02", values{"zone": 0, "pd": 0, "expected_capital": 0.98 * 0.93}, reasons{"bubble_discount": "takes none"}},
		{"loan_rate=0.08&deposit_rate=-0.01&distribution=beta", values{"zone": 1}, nil},
	})
	calctest.WantRefusal(t, Calculator, "distribution=beta&correlation=1e-9", "correlation")
}

func TestAtItsBaselRatioMeetsBasel(t *testing.T) {
	for _, query := range []string{"distribution=vasicek", "distribution=beta"} {
		free := calctest.Evaluate(t, Calculator, query).Values
		if free["meets_basel"].Text != "false" {
			t.Errorf("%s: meets Basel unprompted", query)
		}
		calctest.CheckEdges(t, Calculator, []calctest.Edge{{
			Query: query + "&min_capital_ratio=" + free["basel_capital_ratio"].Written(), Want: map[string]float64{"pd": 0.001, "meets_basel": 1},
		}})
	}
}

func TestCurvesRunFromTheOriginToTheEdgeOfTheirZone(t *testing.T) {
	in := calctest.Inputs(t, Calculator, figure4)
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

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "borrower_pd=0.001", "interest margin alone", calctest.Note)
	calctest.WantNote(t, Calculator, "loan_rate=0.2&discount=0.1", "interest margin alone", calctest.Absent)
}
