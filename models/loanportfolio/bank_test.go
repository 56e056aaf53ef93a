package loanportfolio

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/numeric/near"
)

// table2 is Peleg and Raviv's base case.
var table2 = Bank{Loans: []Loan{{37, 40, 0.15}, {37, 40, 0.15}}, Correlation: 0.6, DebtFace: 73.6, Rate: 0.01, Maturity: 1}

func ExampleBank_Best() {
	bank := Bank{Loans: []Loan{{35, 40, 0.15}, {30, 40, 0.15}}, Correlation: 0.6, DebtFace: 73.6, Rate: 0.01, Maturity: 1}
	best, _ := bank.Best(Sampling{})
	fmt.Printf("equity %.2f, or %.2f at volatilities of %.3f and %.3f\n",
		bank.Value(Sampling{}).Equity.Value, best.Value().Equity.Value, best.Vols[0].Value, best.Vols[1].Value)
	// Output: equity 0.43, or 1.17 at volatilities of 0.314 and 0.632
}

func randomBank(rng *rand.Rand, loans int) Bank {
	b := Bank{Rate: 0.08*rng.Float64() - 0.02, Maturity: 0.5 + 2*rng.Float64()}
	for range loans {
		face := 10 + 50*rng.Float64()
		b.Loans = append(b.Loans, Loan{face * (0.6 + 0.6*rng.Float64()), face, 0.05 + 0.4*rng.Float64()})
	}
	b.Correlation = b.MinCorrelation() + (1-b.MinCorrelation())*rng.Float64()
	b.DebtFace = b.Owed() * (0.5 + 0.45*rng.Float64())
	return b
}

// edgyPair returns two loans, often at or near an end of correlation or without volatility.
func edgyPair(rng *rand.Rand) Bank {
	b := randomBank(rng, 2)
	b.Correlation = []float64{-1, -0.9999, 0, 0.9999, 1, b.Correlation, b.Correlation}[rng.IntN(7)]
	b.Loans[rng.IntN(2)].Vol *= []float64{0, 0.001, 1, 1, 10}[rng.IntN(5)]
	b.DebtFace *= []float64{0.1, 0.5, 1, 1}[rng.IntN(4)]
	return b
}

// wantClaims compares claims to a relative tolerance, an absolute one, and a number of their standard errors.
func wantClaims(t *testing.T, b Bank, got, want Claims, relative, absolute, errors float64) {
	t.Helper()
	for j, g := range got.all() {
		w := want.all()[j]
		miss := math.Abs(g.Value - w.Value)
		if g.Bound {
			miss = w.Value - g.Value
		}
		if !(miss <= relative*w.Value+absolute+errors*math.Hypot(g.SE, w.SE)) {
			t.Errorf("%+v: claim %d = %+v, want %+v", b, j, *g, *w)
		}
	}
}

func TestEitherBorrowerMayComeFirst(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		b := edgyPair(rng)
		swapped := b
		swapped.Loans = []Loan{b.Loans[1], b.Loans[0]}
		c := b.Value(Sampling{})
		wantClaims(t, b, c, swapped.Value(Sampling{}), 1e-7, 1e-280, 0)
		k, sd := b.book()
		p := newPair(k, sd).value()
		if gap := math.Abs(p[toEquity]+p[toDebt]-k.assets(sd)) + math.Abs(p[toDebt]+p[fromInsurer]-k.debt); !(gap <= 1e-9) {
			t.Errorf("%+v: the integrals miss the assets and the insured debt by %v", b, gap)
		}
	}
}

func TestLoansThatMoveAsOneAreOneLoan(t *testing.T) {
	for _, assets := range []float64{40, 74, 600} {
		one := Bank{[]Loan{{assets, 80, 0.15}}, 1, 73.6, 0.01, 1}
		best, _ := one.Best(Sampling{})
		for _, n := range []float64{2, 5} {
			b := one
			b.Loans = slices.Repeat([]Loan{{assets / n, 80 / n, 0.15}}, int(n))
			wantClaims(t, b, b.Value(Sampling{}), one.Value(Sampling{}), 1e-8, 0, 0)
			if got, err := b.Best(Sampling{}); err != nil || !near.Within(got.Vols[1].Value, best.Vols[0].Value, 1e-3) {
				t.Errorf("%+v: best %+v, %v, want %+v", b, got.Vols, err, best.Vols)
			}
		}
	}
}

func TestValueAgreesWithPlainSimulation(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, loans := range []int{1, 2, 2, 2, 2, 3, 3, 6, 20, 50} {
		b := randomBank(rng, loans)
		if loans == 6 {
			b.Correlation = b.MinCorrelation()
		}
		wantClaims(t, b, b.Value(Sampling{}), b.Simulate(50000, rng), 0, 1e-4, 4)
	}
}

func TestDepositorsGainFromDiversificationAndCapital(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 100 {
		b := randomBank(rng, 2)
		correlated, levered := b, b
		correlated.Correlation, levered.DebtFace = (b.Correlation+1)/2, 1.02*b.DebtFace
		c := b.Value(Sampling{})
		if !(correlated.Value(Sampling{}).Insurance.Value >= c.Insurance.Value*(1-1e-9) && levered.Value(Sampling{}).PD.Value >= c.PD.Value*(1-1e-9)) {
			t.Errorf("%+v is safer with more correlation or more debt", b)
		}
	}
}

// withSafeLoan returns a pair with a third, riskless loan that is funded by deposits.
// It is simulated, but its equity and its default probability are exactly the pair's.
func withSafeLoan(b Bank) Bank {
	b.Loans, b.DebtFace = append(slices.Clone(b.Loans), Loan{100, 10, 0}), b.DebtFace+10
	return b
}

// coverage counts the 95 % intervals and the bounds that hold a true value.
type coverage struct{ held, all float64 }

func (c *coverage) add(e Estimate, truth float64) {
	if c.all++; math.Abs(e.Value-truth) <= 1.96*e.SE+1e-9*truth || e.Bound && truth <= e.Value {
		c.held++
	}
}

func (c *coverage) check(t *testing.T, what string, least float64) {
	t.Helper()
	if t.Logf("%s: %v of %v", what, c.held, c.all); !(c.held >= least*c.all) {
		t.Errorf("%s: too few intervals hold the true value", what)
	}
}

func TestStandardErrorsAreHonest(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for _, debt := range []float64{1, 0.3} { // the second is far in the tail
		for _, draft := range []bool{false, true} {
			var c coverage
			for seed := range uint64(150) {
				b := randomBank(rng, 2)
				b.Correlation, b.DebtFace = 1.3*rng.Float64()-0.4, debt*b.DebtFace
				want, got := b.Value(Sampling{}), withSafeLoan(b).Value(Sampling{seed, draft})
				c.add(got.PD, want.PD.Value)
				c.add(got.Equity, want.Equity.Value)
			}
			c.check(t, fmt.Sprint("debt ", debt, ", draft ", draft), 0.91)
		}
	}
}

func BenchmarkValue(b *testing.B) {
	for _, loans := range []int{2, 3, 50} {
		for _, draft := range []bool{false, true} {
			b.Run(fmt.Sprint("loans=", loans, "/draft=", draft), func(b *testing.B) {
				for bank := spread(loans); b.Loop(); {
					bank.Value(Sampling{Draft: draft})
				}
			})
		}
	}
}

// BenchmarkPlainMillion is the baseline that the optimum of two loans must beat.
func BenchmarkPlainMillion(b *testing.B) {
	for rng := rand.New(rand.NewPCG(1, 2)); b.Loop(); {
		table2.Simulate(1e6, rng)
	}
}

// spread returns a bank like table2 whose borrowers range from weak to nearly sound.
func spread(loans int) Bank {
	b := table2
	b.Loans, b.DebtFace = nil, 36.8*float64(loans)
	for i := range loans {
		b.Loans = append(b.Loans, Loan{32 + 6*float64(i)/float64(loans-1), 40, 0.15})
	}
	return b
}
