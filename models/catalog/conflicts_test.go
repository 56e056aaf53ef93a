package catalog

import (
	"errors"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/solve"
	"bankrisk/internal/tools/wording"
)

func inputsAt(t *testing.T, id, query string) calc.Values {
	t.Helper()
	c, err := Lookup(id)
	if err != nil {
		t.Fatal(err)
	}
	in, err := c.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestAnEmbedBlamesEitherSideOfAConflict(t *testing.T) {
	for _, tc := range []struct{ id, query, key, other string }{
		{"coco", "share_price=40", "trigger_price", "share_price"},
		{"coco", "conversion_price=40", "conversion_price", "trigger_price"},
		{"bank-run", "cash=101", "cash", "assets"},
		{"black-cox", "face=50", "barrier", "face"},
		{"binomial", "up=0.01&rate=0.02", "up", "rate"},
		{"binomial", "down=0.03&rate=0.02", "down", "rate"},
		{"binomial", "equity=200&assets=100", "equity", "assets"},
		{"loan-rate", "equity=200&assets=100", "equity", "assets"},
		{"mrel", "countercyclical=0.05", "countercyclical", "buffers"},
		{"z-spread", "bid=101&ask=100", "ask", "bid"},
		{"bond-market", "min_duration=5&max_duration=4", "max_duration", "min_duration"},
		{"merton", "face=50&junior_face=60", "junior_face", "face"},
		{"risk-shifting", "debt_face=90", "debt_face", "loan_face"},
	} {
		in := inputsAt(t, tc.id, tc.query)
		_, err := in.Evaluate(calc.Request{})
		refusal, ok := errors.AsType[*calc.FieldError](err)
		if !ok || refusal.Key != tc.key || refusal.Kind != calc.InConflict {
			t.Errorf("%s?%s: got %v, want a conflict of %s", tc.id, tc.query, err, tc.key)
			continue
		}
		c := in.Calculator()
		for fixed, free := range map[string]string{tc.key: tc.other, tc.other: tc.key} {
			page := wording.Page{Calc: c, Fixed: []string{fixed}}
			got := page.Error(err)
			t.Log(got)
			if !strings.HasPrefix(got, page.Text(calc.InputName(free))) {
				t.Errorf("%s?%s with %s fixed: %s", tc.id, tc.query, fixed, got)
			}
		}
	}
}

func TestBorrowedReasonsSuitTheBorrowersPage(t *testing.T) {
	const run = "assets=100&loss=1&insured=35&uninsured=25&cash=120"
	const calm = "borrower_vol=0.01"
	for _, tc := range []struct {
		id, query, output string
		fixed             []string
		want, unwanted    string
	}{
		{"checkup", run, "state", nil, "“Cash” (120) must be at most “Book assets” (100)", "bank-run"},
		{"checkup", run, "state", []string{"cash"}, "“Book assets” (100) must be at least “Cash”, which is 120", ""},
		{"checkup", "equity=1e-9", "distance", nil, "must be larger against “Liabilities”", "face"},
		{"checkup", "equity=1000&equity_vol=2.5&senior=10", "senior_spread", nil, "in the calculator “Bail-in bonds”, “Asset volatility” (", "write"},
		{"compare", "rate=0", "perpetual_pd", nil, "for this model, “Riskless rate” must be at least", ""},
		{"price-history", calm, "cohort_pd", nil, "; or raise “Borrower volatility”", "orrelation"},
		{"price-history", calm, "cohort_pd", []string{"borrower_vol"}, "the equity volatility (", "raise"},
	} {
		in := inputsAt(t, tc.id, tc.query)
		result, err := in.Evaluate(calc.Request{Outputs: []string{tc.output}, Draft: true})
		if err != nil {
			t.Fatal(err)
		}
		got := wording.Page{Calc: in.Calculator(), Fixed: tc.fixed}.Missing(result.Values[tc.output])
		if !strings.Contains(got, tc.want) || tc.unwanted != "" && strings.Contains(got, tc.unwanted) {
			t.Errorf("%s?%s with %v fixed: %s", tc.id, tc.query, tc.fixed, got)
		}
	}
}

func TestGoalSeekExplainsItsGapsWithLabels(t *testing.T) {
	for _, tc := range []struct {
		id   string
		goal solve.Goal
		gaps int
		want string
	}{
		{"coco", solve.Goal{For: "trigger_price", Output: "spread", Target: 0.03}, 2, "“Trigger price” must be below “Share price” (100)"},
		{"coco", solve.Goal{For: "share_price", Output: "spread", Target: 0.03}, 2, "for example, “Trigger price” (50) must be below “Share price”"},
		{"compare", solve.Goal{For: "rate", Output: "perpetual_pd", Target: 0.1}, 2, "for this model, “Riskless rate” must be at least"},
	} {
		in := inputsAt(t, tc.id, "")
		gaps := newSearch(t, in, tc.goal).Run(inTurn).Gaps
		var said []string
		for _, gap := range gaps {
			said = append(said, wording.Page{Calc: in.Calculator()}.Text(gap.Message))
		}
		wantSaid(t, tc.id+" for "+tc.goal.For, said, tc.want)
		if len(gaps) > tc.gaps {
			t.Errorf("%s for %s: %d gaps, though each cause should make one", tc.id, tc.goal.For, len(gaps))
		}
	}
}
