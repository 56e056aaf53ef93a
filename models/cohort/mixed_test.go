package cohort

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"testing"

	"bankrisk/internal/numeric/near"
)

// mixed returns a bank with mortgages and business loans, changed by the given functions.
func mixed(changes ...func(*Mixed)) Mixed {
	m := Mixed{
		Books: []Book{
			{Amount: 50, Vol: 0.12, LTV: 0.7, Correlation: 0.6, LoanMaturity: 10},
			{Amount: 25, Vol: 0.2, LTV: 0.66, Correlation: 0.5, LoanMaturity: 5},
		},
		Liquid: 20, Other: 5, OtherVol: 0.25, BookCorrelation: 0.6,
		Debts: []float64{25, 47, 12, 6, 2}, AuditsPerYear: 4, Cost: 0.02,
		Rate: 0.01, Depreciation: 0.005, Payout: 0.002, Horizon: 5, Cohorts: 10,
	}
	for _, change := range changes {
		change(&m)
	}
	return m
}

// short makes a bank quick to simulate plainly. Its dates fall on no common grid.
func short(m *Mixed) {
	m.Horizon, m.Cohorts, m.AuditsPerYear, m.Books[1].LoanMaturity, m.Debts = 2.3, 3, 2, 1.7, []float64{25, 55, 9, 4, 2}
}

func ExampleMixed() {
	v, _ := mixed().Value(Sampling{Seed: 1})
	fmt.Printf("pd %.2f, spread of the lowest class %.3f\n", v.PD.Value, v.Classes[4].Spread.Value)
	// Output: pd 0.21, spread of the lowest class 0.048
}

func estimatesOf(v MixedValuation) map[string]Estimate {
	all := map[string]Estimate{"pd": v.PD, "last year": v.LastYearPD, "equity": v.Equity, "debt": v.Debt, "cost": v.DefaultCost, "all debt": v.AllDebt.Loss}
	for j, class := range v.Classes {
		all[fmt.Sprint("loss ", j)], all[fmt.Sprint("chance ", j)] = class.Loss, class.LossChance
	}
	return all
}

func mustValueMixed(t testing.TB, m Mixed, s Sampling) MixedValuation {
	t.Helper()
	v, err := m.Value(s)
	if err != nil {
		t.Fatalf("%+v: %v", m, err)
	}
	return v
}

func TestMixedAgreesWithPlainSimulation(t *testing.T) {
	const paths = 60_000
	for name, m := range map[string]Mixed{
		"the example":         mixed(func(m *Mixed) { m.Cohorts = 4 }),
		"uneven dates":        mixed(short),
		"independent books":   mixed(short, func(m *Mixed) { m.BookCorrelation = 0 }),
		"one factor":          mixed(short, func(m *Mixed) { m.BookCorrelation, m.Books[0].Correlation, m.Books[1].Correlation = 1, 1, 1 }),
		"no audits":           mixed(short, func(m *Mixed) { m.AuditsPerYear = 0 }),
		"trigger and shocks":  mixed(short, func(m *Mixed) { m.Trigger, m.Cost, m.Books[0].Shock, m.Books[1].Shock = 0.03, 0.1, -0.5, 0.2 }),
		"no cost":             mixed(short, func(m *Mixed) { m.Trigger, m.Cost = 0.02, 0 }),
		"all destroyed":       mixed(short, func(m *Mixed) { m.Cost = 1 }),
		"insolvent":           mixed(short, func(m *Mixed) { m.Debts[1] = 63 }),
		"only other":          mixed(short, func(m *Mixed) { m.Books, m.Other = nil, 85 }),
		"volatile":            mixed(short, func(m *Mixed) { m.Books[1].Vol, m.OtherVol = 1.2, 1 }),
		"wild other business": mixed(short, func(m *Mixed) { m.OtherVol, m.Horizon, m.BookCorrelation, m.AuditsPerYear = 2, 10, 1, 0 }),
		"wild, on its own": mixed(short, func(m *Mixed) {
			m.OtherVol, m.Horizon, m.Other, m.Debts[1], m.AuditsPerYear, m.Books[0].Correlation, m.Books[1].Correlation = 0.8, 15, 20, 68, 0, 0, 0
		}),
		"rounded tables": mixed(short, func(m *Mixed) { m.Horizon, m.AuditsPerYear, m.Cohorts, m.Debts[1] = 0.15, 365, 10, 59 }),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			n := min(paths, 12_000_000/max(m.LoanAudits(), 1))
			plain, err := m.Simulate(n, 7)
			if err != nil {
				t.Fatal(err)
			}
			want := estimatesOf(plain)
			for key, got := range estimatesOf(mustValueMixed(t, m, Sampling{Seed: 1})) {
				// A count of a few events says little about its own error.
				allowed := 4*math.Hypot(got.SE(), want[key].SE()) + 4/float64(n)
				if got.Bound && want[key].Value <= got.Value+allowed {
					continue
				}
				if !near.Within(got.Value, want[key].Value, allowed) {
					t.Errorf("%s = %v ± %.2g, but plain paths give %v ± %.2g", key, got.Value, got.SE(), want[key].Value, want[key].SE())
				}
			}
		})
	}
}

// The plain simulation's own error is added to each interval. It is about that of a result, and far below that of a draft.
func TestMixedIntervalsCoverAPlainSimulation(t *testing.T) {
	m := mixed(short)
	plain, err := m.Simulate(600_000, 11)
	if err != nil {
		t.Fatal(err)
	}
	want := estimatesOf(plain)
	for _, draft := range []bool{false, true} {
		const seeds = 60
		covered := map[string]int{}
		for seed := range uint64(seeds) {
			for key, got := range estimatesOf(mustValueMixed(t, m, Sampling{Seed: seed, Draft: draft})) {
				width := 1.96*math.Hypot(got.SE(), want[key].SE()) + 3.0/600_000
				if near.Within(got.Value, want[key].Value, width) || got.Bound && want[key].Value <= got.Value+width {
					covered[key]++
				}
			}
		}
		for key := range want {
			if !(covered[key] >= 0.85*seeds) {
				t.Errorf("draft %v: %d of %d intervals cover %s", draft, covered[key], seeds, key)
			}
		}
	}
}

// Both simulations are unbiased, so their means over many seeds must agree where both resolve a loss.
func TestFallsAgreeWithOrdinaryPaths(t *testing.T) {
	for name, m := range map[string]Mixed{
		"half-yearly": mixed(short),
		"kinked":      mixed(short, func(m *Mixed) { m.AuditsPerYear, m.Books[0].Correlation, m.BookCorrelation = 1, 1, 0.2 }),
	} {
		k, err := m.open()
		if err != nil {
			t.Fatal(err)
		}
		const seeds = 40
		var ordinary, falls moments
		senior := k.trancheOf(k.owedAhead(2), m.Debts[2])
		for seed := range uint64(seeds) {
			e, _ := k.sample(fullEffort, seed, true).estimate(senior.high, senior.loss)
			ordinary.add(e.Value)
			e, _ = k.sampleFalls(fullEffort, seed).estimate(senior.high, senior.loss)
			falls.add(e.Value)
		}
		a, b := ordinary.mean(seeds), falls.mean(seeds)
		if se := math.Hypot(a.SE(), b.SE()); !near.Within(a.Value, b.Value, 4*se) || !(se <= 0.03*a.Value) {
			t.Errorf("%s: ordinary paths give %v ± %.2g, and falls %v ± %.2g", name, a.Value, a.SE(), b.Value, b.SE())
		}
	}
}

// With only lognormal assets and one test, the bank is Merton's firm, and its tail is known.
func TestMixedKeepsAFarTail(t *testing.T) {
	m := Mixed{Other: 100, OtherVol: 0.05, Debts: []float64{40}, Horizon: 2, Cohorts: 1}
	sd := m.OtherVol * math.Sqrt(m.Horizon)
	want := math.Erfc((math.Log(100.0/40)/sd-sd/2)/math.Sqrt2) / 2
	if got := mustValueMixed(t, m, Sampling{}).PD; !near.Within(got.Value, want, 2*got.SE()) || !(got.SE() <= 0.001*want) {
		t.Errorf("pd = %v ± %v, want %v", got.Value, got.SE(), want)
	}
}

func TestMixedIsMertonsFirmAtAnyVolatility(t *testing.T) {
	for _, vol := range []float64{0.01, 0.25, 0.8, 2, 5} {
		for _, horizon := range []float64{0.1, 5, 15, 50} {
			m := Mixed{Liquid: 50, Other: 50, OtherVol: vol, Debts: []float64{99.9}, Horizon: horizon, Cohorts: 1}
			sd := vol * math.Sqrt(horizon)
			want := math.Erfc((math.Log(50/49.9)/sd-sd/2)/math.Sqrt2) / 2
			near.Absolute(t, "pd", m, mustValueMixed(t, m, Sampling{}).PD.Value, want, 1e-4)
		}
	}
}

// Other tests fill the package's tables, so this one runs in a process of its own.
func TestABankWithoutLoansNeedsNoEarlierValuation(t *testing.T) {
	if out, err := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestMixedIsMertonsFirmAtAnyVolatility$").CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, out)
	}
}

func TestRiskIsThatOfTheWholeValuation(t *testing.T) {
	risk, err := mixed().Risk(Sampling{Seed: 3})
	if whole := mustValueMixed(t, mixed(), Sampling{Seed: 3}); err != nil || risk.PD != whole.PD || risk.LastYearPD != whole.LastYearPD {
		t.Errorf("got %+v, %v, want %+v", risk, err, whole)
	}
}

func TestMixedWorkIsBounded(t *testing.T) {
	m := mixed(func(m *Mixed) {
		m.AuditsPerYear = 365
		for years := range MaxBooks - len(m.Books) {
			m.Books = append(m.Books, Book{Amount: 1, Vol: 0.2, LTV: 0.66, Correlation: 0.5, LoanMaturity: float64(1 + years)})
		}
	})
	k, err := m.open()
	if err != nil {
		t.Fatal(err)
	}
	e := k.effort(fullEffort)
	if paths := e.scrambles * e.points; paths < minSamplePaths || paths*m.LoanAudits() > max(maxSampleLoans, minSamplePaths*MaxLoanAudits) {
		t.Errorf("%d paths value %d loans each", paths, m.LoanAudits())
	}
	if v, err := m.Risk(Sampling{}); err != nil || v.PD.Bound || !(v.PD.SE() < 0.15*v.PD.Value) {
		t.Errorf("pd = %+v, %v", v.PD, err)
	}
	m.Cohorts = 30
	if err := m.Check(); !errors.Is(err, ErrAudits) {
		t.Errorf("got %v", err)
	}
	m.Books = append(m.Books, m.Books[0])
	if err := m.Check(); !errors.Is(err, ErrBooks) {
		t.Errorf("got %v", err)
	}
}

func TestInsolventToday(t *testing.T) {
	for _, c := range []struct {
		bank Bank
		want float64
	}{
		{base(), 0}, {base(func(b *Bank) { b.Leverage = 1.01 }), 1}, {base(func(b *Bank) { b.Leverage = 1 }), 0},
		{base(thesis, func(b *Bank) { b.Cohorts = 1 }), 0}, {base(thesis, borrowers(0.6, 0.8), func(b *Bank) { b.Correlation = 0 }), 1},
	} {
		if got, exact, err := c.bank.InsolventToday(Sampling{}); err != nil || !exact || got.Value != c.want {
			t.Errorf("%+v: got %+v, %v, want %v", c.bank, got, err, c.want)
		}
	}
}
