package cohort

import (
	"math"
	"testing"
)

// precisely runs f with far more paths, finer tables and a tighter tolerance than full effort has.
func precisely(f func(Sampling)) {
	defer func(usual effort) { efforts[fullEffort] = usual }(efforts[fullEffort])
	efforts[fullEffort] = effort{scrambles: maxScrambles, points: 512, density: 40, nodes: 8, tolerance: 1e-4, skew: 3}
	for seed := range uint64(preciseRuns) {
		f(Sampling{Seed: 1<<40 + seed})
	}
}

const preciseRuns = 4

// checkCoverage wants about 95 % of intervals to cover the precise values, and every
// bound to hold. It allows for the chance of its own seeds: 2.5 binomial standard errors.
func checkCoverage(t *testing.T, name string, seeds uint64, results func(Sampling) []Estimate) {
	t.Helper()
	var truth []float64
	precisely(func(s Sampling) {
		all := results(s)
		truth = append(truth, make([]float64, len(all)-len(truth))...)
		for i, e := range all {
			if e.Bound {
				t.Fatalf("%s: result %d has no precise value", name, i)
			}
			truth[i] += e.Value / preciseRuns
		}
	})
	for draft, seeds := range map[bool]uint64{false: seeds, true: 5 * seeds} {
		for i, covered := range coverage(truth, seeds, draft, results) {
			if !(covered >= 0.95-2.5*math.Sqrt(0.95*0.05/float64(seeds))) {
				t.Errorf("%s, draft %t: %.1f %% of intervals cover result %d, %g", name, draft, 100*covered, i, truth[i])
			}
		}
	}
}

func coverage(truth []float64, seeds uint64, draft bool, results func(Sampling) []Estimate) []float64 {
	shares := make([]float64, len(truth))
	for seed := range seeds {
		for i, e := range results(Sampling{seed, draft}) {
			if e.Bound && e.Value >= truth[i] || math.Abs(e.Value-truth[i]) <= 1.96*e.SE() {
				shares[i] += 1 / float64(seeds)
			}
		}
	}
	return shares
}

func TestStandardErrorsAreHonest(t *testing.T) {
	for name, b := range map[string]Bank{
		"paper":            base(),
		"paper, 1e-14":     base(borrowers(0.1, 0.3)),
		"thesis":           base(thesis),
		"thesis, 1e-6":     base(thesis, borrowers(0.1, 0.4)),
		"thesis, 1e-4":     base(thesis, borrowers(0.12, 0.4)),
		"thesis, near one": base(thesis, borrowers(0.7, 0.9)),
		"chains":           base(borrowers(0.2, 0.6), func(b *Bank) { b.LoanMaturity, b.Cohorts = 3, 4 }),
	} {
		checkCoverage(t, name, 60, func(s Sampling) []Estimate {
			v := mustValue(t, b, s)
			if b.Convention == Thesis {
				return []Estimate{v.PD, v.Spread, v.Equity}
			}
			mertonPD, _ := b.Merton(v)
			return []Estimate{v.PD, v.Spread, v.Equity, v.EquityVol, mertonPD}
		})
	}
	checkCoverage(t, "lognormal", 60, func(s Sampling) []Estimate {
		pd, _ := base(thesis).LognormalPD(s)
		return []Estimate{pd}
	})
	checkCoverage(t, "fit", 40, func(s Sampling) []Estimate {
		fit, err := base().Fit(Market{0.12, 0.35, 1}, s)
		if err != nil {
			t.Fatal(s, err)
		}
		return []Estimate{fit.Shock, fit.LoanSize, fit.Valuation.PD, fit.Valuation.Spread}
	})
}

func TestDraftIsAsAccurateAsTenThousandPlainPaths(t *testing.T) {
	for _, convention := range []Convention{Paper, Thesis} {
		var draft, plain float64
		for vol := 0.08; vol < 0.81; vol += 0.12 {
			for ltv := 0.18; ltv < 0.91; ltv += 0.12 {
				b := base(borrowers(vol, ltv), func(b *Bank) { b.Convention = convention })
				pd := mustValue(t, b, Sampling{Seed: 99}).PD.Value
				for seed := range uint64(8) {
					draft += math.Pow(mustValue(t, b, Sampling{seed, true}).PD.Value-pd, 2)
					plain += pd * (1 - pd) / 10000
				}
			}
		}
		if !(draft <= plain) {
			t.Errorf("convention %d: the draft's error in pd is %g times that of plain simulation", convention, math.Sqrt(draft/plain))
		}
	}
}
