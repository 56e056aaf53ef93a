package bubblebank

import (
	"math"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/models/catalog/internal/calctest"
)

func TestCalculator(t *testing.T) {
	calctest.Check(t, Calculator, calctest.Laws{
		Dormant: map[string]string{"capital": "in a free bubble no amount has a value"},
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
		{Query: "discount=0", Want: values{"zone": bubble, "capital_ratio": 0}, Missing: reasons{"loans": "without limit", "ratio_by_discount": "without limit"}},
		{Query: "discount=0&min_capital_ratio=0.1&capital=2", Want: values{"zone": bubble, "capital_ratio": 0.1, "loans": 20, "deposits": 18, "expected_capital": 20*1.15*0.93 - 18*1.05}},
		{Query: "min_capital_ratio=0.1", Want: values{"capital_ratio": 0.235889937}},
		{Query: "min_capital_ratio=1", Want: values{"pd": 0, "deposits": 0, "ratio_by_loan_rate": 0}},
		{Query: "correlation=0", Want: values{"zone": bubble, "pd": 0, "meets_basel": 1}, Missing: reasons{"bubble_discount": "never fails", "basel_discount": "margin alone"}},
		{Query: "correlation=1&distribution=beta", Want: values{"zone": bubble, "pd": 0.07, "basel_capital_ratio": 1}, Missing: reasons{"basel_discount": "nothing left"}},
		{Query: "loan_rate=-0.02", Want: values{"zone": 0, "pd": 0, "expected_capital": 0.98 * 0.93}, Missing: reasons{"bubble_discount": "takes none"}},
		{Query: "loan_rate=0.08&deposit_rate=-0.01&distribution=beta", Want: values{"zone": 1}},
	})
	calctest.WantRefusal(t, Calculator, "distribution=beta&correlation=1e-9", "correlation")
}

func TestAtItsBaselRatioMeetsBasel(t *testing.T) {
	for _, query := range []string{"distribution=vasicek", "distribution=beta"} {
		free := calctest.OutputsAt(t, Calculator, query)
		if free.Value("meets_basel").Text != "false" {
			t.Errorf("%s: meets Basel unprompted", query)
		}
		calctest.CheckEdges(t, Calculator, []calctest.Edge{{
			Query: query + "&min_capital_ratio=" + free.Value("basel_capital_ratio").Written(), Want: map[string]float64{"pd": 0.001, "meets_basel": 1},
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
		onBorder := math.Abs(s.Y[last]-calctest.OutputsOf(t, out).Number("bubble_discount")) < 1e-4
		if !near.Within(s.X[0], 0.14/0.96, 1e-12) || s.Y[0] != 0 || !onBorder && !(s.Y[last] > 0.9999) {
			t.Errorf("%s runs from (%v, %v) to (%v, %v)", s.Name, s.X[0], s.Y[0], s.X[last], s.Y[last])
		}
	}
}

func TestNotesExplainSurprises(t *testing.T) {
	calctest.WantNote(t, Calculator, "borrower_pd=0.001", "interest margin alone", calctest.Note)
	calctest.WantNote(t, Calculator, "loan_rate=0.2&discount=0.1", "interest margin alone", calctest.Absent)
}
