package loanportfolio

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/root"
)

func TestSlopesMatchFiniteDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		k, sd := randomBank(rng, 2+trial%2*3).book()
		equity := func(sd, slopes []float64) float64 { return newPair(k, sd).equity(slopes) }
		if len(sd) > 2 {
			all := k.searchPaths(Sampling{Draft: true})
			equity = func(sd, slopes []float64) float64 { return k.sampledEquity(all, sd, slopes) }
		}
		slopes, unused := make([]float64, len(sd)), make([]float64, len(sd))
		equity(sd, slopes)
		for i := range sd {
			up, down := slices.Clone(sd), slices.Clone(sd)
			up[i], down[i] = sd[i]+1e-5, sd[i]-1e-5
			if want := (equity(up, unused) - equity(down, unused)) / 2e-5; !near.Within(slopes[i], want, 1e-5) {
				t.Errorf("%+v at %v: slope %d = %v, want %v", k, sd, i, slopes[i], want)
			}
		}
	}
}

func TestNoPointOfAGridBeatsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for trial := range 60 {
		b := edgyPair(rng)
		k, floor := b.book()
		find := b.Equilibrium
		if trial%3 > 0 {
			find, floor = b.Best, []float64{0, 0}
		}
		o, err := find(Sampling{})
		got := o.Value().Equity.Value * math.Exp(b.Rate*b.Maturity) / b.Owed()
		if err != nil {
			got = 1e-9
		}
		for cell := range 625 {
			sd := []float64{floor[0] + math.Pow(float64(cell%25)/22, 2), floor[1] + math.Pow(float64(cell/25)/22, 2)}
			if other := newPair(k, sd).equity(make([]float64, 2)); !(other <= got*(1+1e-5)) {
				t.Errorf("%+v: %v gives %v, above the %v at %+v", b, sd, other, got, o.Vols)
				break
			}
		}
	}
}

func TestASolventBankWantsNoRisk(t *testing.T) {
	for _, loans := range []int{2, 7} {
		b := spread(loans)
		b.DebtFace /= 2
		best, err := b.Best(Sampling{})
		if err != nil || slices.ContainsFunc(best.Vols, func(e Estimate) bool { return e != Estimate{} }) {
			t.Errorf("%d loans: best %+v, %v", loans, best.Vols, err)
		}
	}
}

func TestWorthlessEquityHasNoOptimum(t *testing.T) {
	b := table2
	b.Correlation, b.Loans = -1, []Loan{{10, 40, 0.15}, {10, 40, 0.15}}
	if _, err := b.Best(Sampling{}); !errors.Is(err, ErrWorthless) {
		t.Errorf("got %v, want ErrWorthless", err)
	}
}

func TestErrorsOfTheOptimumAreHonest(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	var vols, claims coverage
	for seed := range uint64(40) {
		b := table2
		b.Correlation, b.Loans = 0.8*rng.Float64(), []Loan{{25 + 10*rng.Float64(), 40, 0}, {25 + 10*rng.Float64(), 40, 0}}
		want, _ := b.Best(Sampling{})
		got, err := withSafeLoan(b).Best(Sampling{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		vols.add(got.Vols[0], want.Vols[0].Value)
		vols.add(got.Vols[1], want.Vols[1].Value)
		c, exact := got.Value(), want.Value()
		claims.add(c.PD, exact.PD.Value)
		claims.add(c.Equity, exact.Equity.Value)
	}
	vols.check(t, "volatilities", 0.88)
	claims.check(t, "claims", 0.88)
}

// Equal borrowers share one best volatility, which many paths find by a search along that line.
func TestErrorsOfALargeOptimumAreHonest(t *testing.T) {
	const loans = 50
	b := Bank{slices.Repeat([]Loan{{34, 40, 0}}, loans), 0.5, 36.8 * loans, 0.01, 1}
	k, _ := b.book()
	all, slopes := k.draw(99, 0, 1, 2048), make([]float64, loans)
	want := root.Maximize(func(sd float64) float64 { return k.sampledEquity(all, slices.Repeat([]float64{sd}, loans), slopes) }, 0, 0.5, 1e-4)
	var c coverage
	for seed := range uint64(3) {
		best, _ := b.Best(Sampling{Seed: seed})
		for _, vol := range best.Vols {
			c.add(vol, want)
		}
		t.Log(want, best.Vols[:3])
	}
	c.check(t, "volatilities", 0.88)
}

func BenchmarkBest(b *testing.B) {
	for _, loans := range []int{2, 3, 8, 20, 50} {
		for _, draft := range []bool{false, true} {
			b.Run(fmt.Sprint("loans=", loans, "/draft=", draft), func(b *testing.B) {
				for bank := spread(loans); b.Loop(); {
					best, _ := bank.Best(Sampling{Draft: draft})
					best.Value()
				}
			})
		}
	}
}
