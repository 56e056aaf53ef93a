package cohort

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"bankrisk/internal/numeric/near"
)

var usualTerms = Bank{Vol: 0.2, LTV: 0.66, Correlation: 0.5, Rate: 0.02, Depreciation: 0.005, Payout: 0.002, Cohorts: 10, LoanMaturity: 10, Horizon: 5}

func TestRaisingIsContinuousAndShowsItsDoubt(t *testing.T) {
	m, s := Market{Equity: 8, EquityVol: 0.7, Liabilities: 100}, Sampling{Seed: 1}
	_, err := usualTerms.Fit(m, s)
	noFit, ok := errors.AsType[*NoFitError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	fitAt := func(vol float64) Fit {
		m.EquityVol = vol
		f, err := usualTerms.FitRaising(m, s, 2)
		if err != nil {
			t.Fatal(err)
		}
		v, _ := f.Bank.Value(s)
		near.Relative(t, "equity", vol, v.Equity.Value, m.Equity, 1e-6)
		near.Relative(t, "equity volatility", vol, v.EquityVol.Value, vol, 1e-3)
		return f
	}
	calm, below, above, far := fitAt(0.3), fitAt(0.9997*noFit.Nearest), fitAt(1.001*noFit.Nearest), fitAt(1.1)
	near.Absolute(t, "pd across the peak", nil, above.Valuation.PD.Value, below.Valuation.PD.Value, 0.012)
	if calm.Vol.Value != 0.2 || below.Vol.Value != 0.2 || !(above.Vol.Value > 0.2 && above.Vol.Value <= 0.202) || far.Vol.SE() == 0 {
		t.Errorf("the volatilities are %v, %v, %v and %+v", calm.Vol.Value, below.Vol.Value, above.Vol.Value, far.Vol)
	}
	if !(above.Shock.SE() >= 10*calm.Shock.SE() && above.Valuation.PD.SE() >= 3*calm.Valuation.PD.SE()) {
		t.Errorf("at the peak the shock's error is %v and the pd's %v", above.Shock.SE(), above.Valuation.PD.SE())
	}
	lower := far.Bank
	lower.Vol *= 0.98
	if _, err := lower.Fit(m, s); err == nil {
		t.Errorf("a volatility below %v fits too", far.Bank.Vol)
	}
	m.EquityVol = 3
	if _, err := usualTerms.FitRaising(m, s, 2); !errors.As(err, &noFit) || !(noFit.Nearest <= 2 && noFit.Nearest >= 1.4) {
		t.Errorf("past the range: %v", err)
	}
}

// BANKRISK_CASES=1000 go test ./models/cohort -run AtlasAgrees -v gives a longer run.
func TestAtlasAgreesWithSingleFits(t *testing.T) {
	random, atlas := rand.New(rand.NewPCG(1, 1)), &Atlas{Terms: usualTerms, Seed: 1, MaxVol: 2}
	cases, err := strconv.Atoi(os.Getenv("BANKRISK_CASES"))
	if err != nil {
		cases = 8
	}
	var worst [2]float64
	for range cases {
		m := Market{Equity: 0.1 * math.Exp(random.NormFloat64()), EquityVol: 0.45 * math.Exp(0.5*random.NormFloat64()), Liabilities: 1}
		b := usualTerms
		b.Rate = 0.05 * random.Float64()
		fit, fitErr := b.FitRaising(m, Sampling{Seed: 1}, 2)
		pd, vol, err := atlas.DefaultProbability(m, b.Rate)
		raised := 0
		if fit.Bank.Vol > b.Vol {
			raised = 1
		}
		gap := math.Abs(pd - fit.Valuation.PD.Value)
		if worst[raised] = max(worst[raised], gap); (err == nil) != (fitErr == nil) || !(gap <= [2]float64{0.003, 0.02}[raised]) {
			t.Errorf("%+v at %.4f: pd %.4f at %.3f (%v), but %.4f at %.3f, shock %.2f (%v)", m, b.Rate, pd, vol, err, fit.Valuation.PD.Value, fit.Bank.Vol, fit.Bank.Shock, fitErr)
		}
	}
	t.Logf("the largest gaps are %.4f, and %.4f where raised; %d nodes", worst[0], worst[1], len(atlas.Learned())/recordSize)
}

func TestAnAtlasGivesTheSameWithWhatAnotherLearned(t *testing.T) {
	first, second := &Atlas{Terms: usualTerms, Seed: 1, MaxVol: 2}, &Atlas{Terms: usualTerms, Seed: 1, MaxVol: 2}
	m := Market{Equity: 11, EquityVol: 0.3, Liabilities: 100}
	want, _, _ := first.DefaultProbability(m, 0.01)
	second.Learn(first.Learned())
	if got, _, err := second.DefaultProbability(m, 0.01); got != want || err != nil || second.Learned() != nil {
		t.Errorf("got %v, %v, want %v from the same nodes", got, err, want)
	}
}

func TestAnAtlasFitsABankBelowItsFloorWithoutTheGridsError(t *testing.T) {
	atlas, b := &Atlas{Terms: usualTerms, Seed: 1, MaxVol: 2}, usualTerms
	b.Rate = 0.005
	m := Market{Equity: 1.4, EquityVol: 0.71, Liabilities: 100}
	want, err := b.FitRaising(m, Sampling{Seed: 1}, 2)
	got, sure := atlas.lookUp(b, m)
	if err != nil || !sure {
		t.Fatalf("got %v, %v", err, sure)
	}
	near.Absolute(t, "pd", m, got.pd, want.Valuation.PD.Value, 0.001)
	near.Relative(t, "volatility", m, b.Vol*math.Exp(got.raise), want.Bank.Vol, 0.001)
}
