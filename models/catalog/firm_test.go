package catalog

import (
	"math"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

func TestFirmRefusals(t *testing.T) {
	for _, tc := range [][3]string{
		{"merton-fit", "equity=1e-9&face=1e15&equity_vol=0.3", "equity"},
		{"perpetual-bank", "rate=0", "rate"},
		{"perpetual-bank", "rate=-0.01", "rate"},
		{"perpetual-bank", "vol=0", "vol"},
		{"perpetual-bank", "ltv=1", "ltv"},
		{"loan-rate", "equity=30&recovery=0.5", "equity"},
		{"loan-rate", "equity=100", "equity"},
		{"loan-rate", "equity=0", "equity"},
		{"loan-rate", "vol=5&maturity=100", "vol"},
		{"binomial", "up=0.2", "up"},
		{"binomial", "down=0.3", "down"},
		{"binomial", "steps=1000", "steps"},
		{"binomial", "equity=1e-8", "equity"},
		{"black-cox", "barrier=81", "barrier"},
		{"leland", "coupon=13", "coupon"},
		{"leland", "rate=-0.01", "rate"},
	} {
		wantRefusal(t, tc[0], tc[1], tc[2])
	}
}

func TestFirmLimits(t *testing.T) {
	for _, tc := range []struct {
		id, query, output string
		want              calc.Value // Missing is a part of the reason
	}{
		{"merton", "vol=0", "pd", calc.Value{}},
		{"merton", "vol=0", "distance", calc.Value{Missing: "without volatility"}},
		{"merton", "vol=0.001", "pd", calc.Value{Number: calc.Tiny, Bound: true}},
		{"merton", "vol=0.001&recovery=0.5", "default_cost", calc.Value{Number: calc.Tiny, Bound: true}},
		{"merton", "vol=0&assets=50&recovery=0", "spread", calc.Value{Missing: "worthless"}},
		{"merton", "vol=0.001&assets=50", "equity_vol", calc.Value{Missing: "worthless"}},
		{"merton-fit", "equity_vol=0&rate=0", "assets", calc.Value{Number: 13}},
		{"perpetual-bank", "optimize=true&tax=0", "leverage", calc.Value{Missing: "no optimum without tax"}},
		{"perpetual-bank", "convention=thesis", "debt", calc.Value{Missing: "prices no claims"}},
		{"perpetual-bank", "convention=thesis&leverage=0.05", "pd", calc.Value{Missing: "negative rate"}},
		{"perpetual-bank", "leverage=1", "equity", calc.Value{}},
		{"perpetual-bank", "vol=0.001&leverage=0.01", "spread", calc.Value{Number: calc.Tiny, Bound: true}},
		{"loan-rate", "vol=0&recovery=0.5", "loan_rate", calc.Value{Number: 0.05}},
		{"binomial", "equity=0", "face", calc.Value{Number: 140}},
		{"binomial", "equity=0", "equity_return", calc.Value{Missing: "pay nothing in"}},
		{"binomial", "up_probability=1", "market_price_of_risk", calc.Value{Missing: "certain"}},
		{"black-cox", "assets=50", "pd", calc.Value{Number: 1}},
		{"black-cox", "assets=50", "debt", calc.Value{Number: 50}},
		{"black-cox", "vol=0", "pd", calc.Value{}},
		{"black-cox", "barrier=80&barrier_growth=0.03", "spread", calc.Value{}},
		{"leland", "tax=0", "coupon", calc.Value{Missing: "no optimum without tax"}},
		{"leland", "coupon=0", "firm_value", calc.Value{Number: 100}},
		{"leland", "coupon=0", "pd", calc.Value{}},
	} {
		got, want := evaluate(t, tc.id, tc.query).Values[tc.output], tc.want
		if math.Abs(got.Number-want.Number) > 1e-13*want.Number || got.Bound != want.Bound ||
			(got.Missing == "") != (want.Missing == "") || !strings.Contains(got.Missing, want.Missing) {
			t.Errorf("%s?%s: %s = %+v, want %+v", tc.id, tc.query, tc.output, got, want)
		}
	}
}

func TestFirmWarnings(t *testing.T) {
	for _, tc := range [][3]string{
		{"merton-fit", "equity=6&face=94&equity_vol=0.35", ""},
		{"merton-fit", "equity=6&face=4", "deposits"},
		{"merton-fit", "equity=6e9&face=94e6", "same unit"},
		{"merton-fit", "equity=6&face=94000", "same unit"},
		{"merton-fit", "equity_vol=35", "Did you mean 35 %?"},
		{"merton-fit", "equity_vol=0.35%", "Did you mean 35 %"},
		{"perpetual-bank", "convention=thesis&vol=0.1&ltv=0.6&rate=0.02&leverage=0.5", "negative"},
		{"black-cox", "assets=50", "already crossed"},
		{"black-cox", "barrier=80&barrier_growth=0", "negative"},
	} {
		notes := evaluate(t, tc[0], tc[1]).Notes
		if len(notes) != min(1, len(tc[2])) || len(notes) == 1 && (!notes[0].Warning || !strings.Contains(notes[0].Text, tc[2])) {
			t.Errorf("%s?%s: notes %+v, want %q", tc[0], tc[1], notes, tc[2])
		}
	}
}

func TestMertonFitLinksToTheSameFirm(t *testing.T) {
	fit := evaluate(t, "merton-fit", "payout=0.02&recovery=0.7&drift=0.1")
	for key, got := range evaluate(t, fit.Links[0].Calculator, fit.Links[0].Query).Values {
		if got != fit.Values[key] {
			t.Errorf("%s = %+v, but %+v in the fit", key, got, fit.Values[key])
		}
	}
}

func TestPerpetualLifeEndsAtTheFailure(t *testing.T) {
	const query = "vol=0.6&ltv=0.9&leverage=0.5"
	in := inputs(t, "perpetual-bank", query)
	drawn, err := in.Plan(in.Calculator().Figure("life"))
	if err != nil {
		t.Fatal(err)
	}
	want := evaluate(t, "perpetual-bank", query).Values
	n, assets, defaults := want["defaults_to_failure"].Number, drawn[1].Series[0].Y, drawn[1].Series[1].Y
	left := 100 * math.Pow(want["loan_recovery"].Number, n)
	if n < 2 || float64(len(defaults)) != n || math.Abs(assets[len(assets)-1]-left) > 1e-9 {
		t.Errorf("defaults at %v and last assets %v; want %v defaults that leave %v", defaults, assets[len(assets)-1], n, left)
	}
}
