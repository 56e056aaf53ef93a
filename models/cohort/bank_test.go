package cohort

import (
	"errors"
	"fmt"
	"math"
	"sync"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

// base returns the paper's bank, changed by the given functions.
func base(changes ...func(*Bank)) Bank {
	b := Bank{
		Vol: 0.2, LTV: 0.66, Correlation: 0.5, Rate: 0.01, Depreciation: 0.005, Payout: 0.002,
		Cohorts: 10, LoanMaturity: 10, Horizon: 5, LoanSize: 0.66, Leverage: 0.9,
	}
	for _, change := range changes {
		change(&b)
	}
	return b
}

func thesis(b *Bank) { b.Convention = Thesis }

func borrowers(vol, ltv float64) func(*Bank) { return func(b *Bank) { b.Vol, b.LTV = vol, ltv } }

func mustValue(t testing.TB, b Bank, s Sampling) Valuation {
	t.Helper()
	v, err := b.Value(s)
	if err != nil {
		t.Fatalf("%+v: %v", b, err)
	}
	return v
}

func Example() {
	bank := Bank{
		Vol: 0.2, LTV: 0.66, Correlation: 0.5, Rate: 0.01, Depreciation: 0.005, Payout: 0.002,
		Cohorts: 10, LoanMaturity: 10, Horizon: 5, LoanSize: 0.66, DebtFace: 0.7, Shock: 0.05,
	}
	v, _ := bank.Value(Sampling{})
	mertonPD, _ := bank.Merton(v)
	fmt.Printf("assets %.2f, pd %.2f, Merton's pd %.2f\n", v.Assets, v.PD.Value, mertonPD.Value)
	// Output: assets 0.74, pd 0.23, Merton's pd 0.13
}

func TestValueAgreesWithPlainSimulation(t *testing.T) {
	for name, b := range map[string]Bank{
		"paper":            base(),
		"thesis":           base(thesis),
		"mostly defaults":  base(thesis, borrowers(0.4, 0.6)),
		"long tail":        base(borrowers(2, 0.5)),
		"long chains":      base(borrowers(0.3, 0.8), func(b *Bank) { b.LoanMaturity, b.Cohorts, b.Horizon = 1.5, 3, 8.2 }),
		"one factor":       base(func(b *Bank) { b.Correlation, b.Shock = 1, -0.3 }),
		"one cohort":       base(func(b *Bank) { b.Cohorts = 1 }),
		"within first gap": base(thesis, func(b *Bank) { b.Horizon = 0.3 }),
	} {
		v := mustValue(t, b, Sampling{})
		plain, _ := b.Simulate(20000, 1)
		for _, pair := range [][2]Estimate{{v.PD, plain.PD}, {v.Spread, plain.Spread}, {v.Equity, plain.Equity}} {
			if got, want := pair[0], pair[1]; !(math.Abs(got.Value-want.Value) < 3.5*want.SE()) {
				t.Errorf("%s: %g, but plain simulation gives %g ± %g", name, got.Value, want.Value, want.SE())
			}
		}
		if !near.Within(v.Debt.Value+v.Equity.Value, v.Assets, 1e-12) {
			t.Errorf("%s: the claims do not add up", name)
		}
	}
}

func TestClaimsAreValueWithoutTheVolatility(t *testing.T) {
	want := mustValue(t, base(), Sampling{})
	got, err := base().Claims(Sampling{})
	if err != nil || got.PD != want.PD || !near.Within(got.Equity.Value/want.Equity.Value, 1, 1e-14) || !math.IsNaN(got.EquityVol.Value) {
		t.Errorf("pd %g, equity %g, volatility %g, %v", got.PD.Value, got.Equity.Value, got.EquityVol.Value, err)
	}
}

func TestAssetsAreTheMeanOutcome(t *testing.T) {
	for _, b := range []Bank{base(), base(thesis, func(b *Bank) { b.LoanMaturity = 3.3 })} {
		outcomes, _ := b.Outcomes(20000, 1)
		var mean float64
		for _, o := range outcomes {
			mean += o.Assets * math.Exp(-b.Rate*b.Horizon) / 20000
		}
		if sheet, _ := b.Sheet(); !near.Within(mean/sheet.Assets, 1, 0.004) {
			t.Errorf("assets %g, mean outcome %g", sheet.Assets, mean)
		}
	}
}

// One loan that matures at the horizon, with one factor, defaults as its borrower's assets do.
func TestOneBorrowerHasAClosedForm(t *testing.T) {
	for _, ltv := range []float64{0.8, 0.3, 0.001} {
		b := base(thesis, func(b *Bank) { b.Cohorts, b.Correlation, b.LoanMaturity, b.Payout, b.LTV = 1, 1, 5, 0, ltv })
		v := mustValue(t, b, Sampling{})
		collateral, sd := b.LoanSize/b.LTV*math.Exp((b.Rate-b.Depreciation)*5), b.Vol*math.Sqrt(5)
		_, d2 := normal.D(collateral, v.DebtFace, sd)
		loss := normal.Put(collateral, v.DebtFace, sd) / v.DebtFace
		if !near.Within(v.PD.Value/normal.CDF(-d2), 1, 1e-6) || !near.Within(v.ExpectedLoss.Value/loss, 1, 1e-4) {
			t.Errorf("ltv %g: pd %g, loss %g, want %g, %g", ltv, v.PD.Value, v.ExpectedLoss.Value, normal.CDF(-d2), loss)
		}
	}
}

func TestEquityVolIsTheSlopeOfEquity(t *testing.T) {
	for _, face := range []float64{0.6, 0.85, 2} { // mostly survives, mostly defaults, surely defaults
		at := func(move float64) Valuation {
			return mustValue(t, base(func(b *Bank) { b.DebtFace, b.Move = face, move }), Sampling{})
		}
		want := 0.2 * math.Sqrt(0.5) * math.Log(at(0.005).Equity.Value/at(-0.005).Equity.Value) / 0.01
		if got := at(0).EquityVol.Value; !near.Within(got/want, 1, 0.002) {
			t.Errorf("debt %g: equity volatility %g, want %g", face, got, want)
		}
	}
}

func TestRiskRises(t *testing.T) {
	for name, change := range map[string]func(b *Bank, x float64){
		"vol":      func(b *Bank, x float64) { b.Vol = 0.1 + 0.7*x },
		"ltv":      func(b *Bank, x float64) { b.LTV = 0.3 + 0.5*x },
		"leverage": func(b *Bank, x float64) { b.Leverage = 0.6 + 0.6*x },
		"payout":   func(b *Bank, x float64) { b.Payout = 0.05 * x },
		"fall":     func(b *Bank, x float64) { b.DebtFace, b.Move = 0.7, 0.5-x },
	} {
		for _, convention := range []Convention{Paper, Thesis} {
			var last Valuation
			for x := 0.0; x <= 1; x += 0.125 {
				v := mustValue(t, base(func(b *Bank) { b.Convention = convention; change(b, x) }), Sampling{Draft: true})
				if !(v.PD.Value >= last.PD.Value && v.Spread.Value > last.Spread.Value) {
					t.Errorf("%s, convention %d: risk falls at %g", name, convention, x)
				}
				last = v
			}
		}
	}
}

func TestResultsScaleWithMoney(t *testing.T) {
	want := mustValue(t, base(), Sampling{})
	for _, unit := range []float64{1e-3, 1e12} {
		got := mustValue(t, base(func(b *Bank) { b.LoanSize *= unit }), Sampling{})
		if !near.Within(got.PD.Value/want.PD.Value, 1, 1e-10) || !near.Within(got.Equity.Value/unit/want.Equity.Value, 1, 1e-10) {
			t.Errorf("unit %g: pd %g, equity %g", unit, got.PD.Value, got.Equity.Value)
		}
	}
}

func TestFitInvertsTheModel(t *testing.T) {
	for _, shock := range []float64{-1, -0.3, 0, 0.8, 2} {
		b := base(func(b *Bank) { b.Shock, b.LoanSize = shock, 5e9 })
		v := mustValue(t, b, Sampling{})
		fit, err := base().Fit(Market{v.Equity.Value, v.EquityVol.Value, v.DebtFace * math.Exp(-b.Rate*b.Horizon)}, Sampling{})
		if err != nil || !near.Within(fit.Bank.Shock, shock, 1e-3) || !near.Within(fit.Bank.LoanSize/5e9, 1, 1e-3) {
			t.Errorf("shock %g: fitted %g and size %g, %v", shock, fit.Bank.Shock, fit.Bank.LoanSize, err)
		}
	}
}

func TestFitNamesThePeakOfTheHump(t *testing.T) {
	_, err := base().Fit(Market{0.1, 3, 1}, Sampling{})
	noFit, ok := errors.AsType[*NoFitError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	for share, fits := range map[float64]bool{0.99: true, 1.01: false} {
		if _, err := base().Fit(Market{0.1, share * noFit.Nearest, 1}, Sampling{}); (err == nil) != fits {
			t.Errorf("at %g of the peak %g: %v", share, noFit.Nearest, err)
		}
	}
}

func TestCachesAreBoundedAndSafe(t *testing.T) {
	want := mustValue(t, base(), Sampling{})
	var group sync.WaitGroup
	for worker := range 4 {
		group.Go(func() {
			for i := range 60 {
				if _, err := base(borrowers(0.2+float64(4*i+worker)/1000, 0.6)).Value(Sampling{}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	if got := mustValue(t, base(), Sampling{}); got != want || sharedTables.size > cacheBudget || len(sharedTables.values) > 200 {
		t.Errorf("pd %g, was %g; the cache holds %d bytes in %d sets", got.PD.Value, want.PD.Value, sharedTables.size, len(sharedTables.values))
	}
}
