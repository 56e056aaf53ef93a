package bubblebank

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
	"bankrisk/models/vasicek"
)

func ExampleBank_Optimum() {
	bank := Bank{LoanRate: 0.15, DepositRate: 0.05, Discount: 0.5, Losses: Vasicek(vasicek.Loss{PD: 0.07, Correlation: 0.2})}
	choice, _ := bank.Optimum()
	fmt.Printf("capital ratio %.3f, default probability %.4f\n", choice.Ratio, choice.Probability)
	// Output: capital ratio 0.236, default probability 0.0118
}

func optimum(t *testing.T, b Bank) Choice {
	t.Helper()
	c, err := b.Optimum()
	if err != nil {
		t.Fatalf("%+v: %v", b, err)
	}
	return c
}

func bothLosses(t *testing.T, l vasicek.Loss) []Losses {
	t.Helper()
	matched, err := Beta(l)
	if err != nil {
		t.Fatal(err)
	}
	return []Losses{Vasicek(l), matched}
}

// forSelfConstrained checks random banks inside the self-constrained zone, under both distributions.
func forSelfConstrained(t *testing.T, check func(b Bank, c Choice)) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		for _, losses := range bothLosses(t, vasicek.Loss{PD: 0.01 + 0.2*rng.Float64(), Correlation: 0.05 + 0.6*rng.Float64()}) {
			b := Bank{DepositRate: 0.12*rng.Float64() - 0.02, Losses: losses}
			b.LoanRate = b.BreakEvenRate() + 0.005 + 0.02*rng.Float64()
			b.Discount = b.BubbleDiscount() * (1.2 + 4*rng.Float64())
			check(b, optimum(t, b))
		}
	}
}

func wantClose(t *testing.T, what string, b Bank, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%+v: %s = %v, want %v", b, what, got, want)
	}
}

func TestOptimumMaximisesExpectedCapital(t *testing.T) {
	forSelfConstrained(t, func(b Bank, c Choice) {
		found := root.Maximize(func(ratio float64) float64 { return b.ExpectedCapital(b.Hold(ratio)) }, 1e-6, 1, 1e-9)
		wantClose(t, "ratio", b, c.Ratio, found, 1e-5)
	})
}

func TestSlopesMatchFiniteDifferences(t *testing.T) {
	forSelfConstrained(t, func(b Bank, c Choice) {
		slopes := b.Slopes(c)
		for input, slope := range map[*float64]float64{&b.Discount: slopes.Discount, &b.DepositRate: slopes.DepositRate, &b.LoanRate: slopes.LoanRate} {
			const h = 1e-6
			x := *input
			*input = x + h
			up := optimum(t, b).Ratio
			*input = x - h
			down := optimum(t, b).Ratio
			*input = x
			wantClose(t, "slope", b, slope, (up-down)/(2*h), 1e-5)
		}
		if !(slopes.Discount > 0 && slopes.DepositRate > 0 && slopes.LoanRate < 0) {
			t.Errorf("%+v: slopes %+v contradict Proposition 1", b, slopes)
		}
	})
}

func TestTargetInvertsTheOptimum(t *testing.T) {
	forSelfConstrained(t, func(b Bank, c Choice) {
		target := NewTarget(b.Losses, c.Probability)
		wantClose(t, "discount", b, target.Discount(b), b.Discount, 1e-8)
		wantClose(t, "ratio", b, target.Ratio(b), c.Ratio, 1e-8)
	})
}

func TestThresholdCloserToOneThanAFloatCanTell(t *testing.T) {
	for _, losses := range bothLosses(t, vasicek.Loss{PD: 0.07, Correlation: 0.999}) {
		b := Bank{DepositRate: 0.05, Discount: 1, Losses: losses}
		b.LoanRate = b.BreakEvenRate() + 1e-5
		c := optimum(t, b)
		if c.Ratio != 1 || !(c.Probability >= 1e-6) {
			t.Errorf("%+v: choice %+v", b, c)
		}
		wantClose(t, "discount", b, NewTarget(losses, c.Probability).Discount(b), 1, 1e-8)
	}
}

func TestSimulatedBalanceSheet(t *testing.T) {
	const draws = 200000
	loss := vasicek.Loss{PD: 0.07, Correlation: 0.2}
	b := Bank{0.15, 0.05, 0.5, Vasicek(loss)}
	c := optimum(t, b)
	loans, capital, failures := 1/c.Ratio, 0.0, 0.0
	for i := range draws {
		cash := (1 + b.LoanRate) * loans * (1 - loss.Quantile((float64(i)+0.5)/draws))
		final := cash - (1+b.DepositRate)*(loans-1)
		if final <= 0 {
			final, failures = final-b.Discount*cash, failures+1
		}
		capital += final
	}
	wantClose(t, "expected capital", b, b.ExpectedCapital(c), capital/draws, 1e-5)
	wantClose(t, "probability", b, c.Probability, failures/draws, 1e-3)
}

func TestBetaHasVasiceksMoments(t *testing.T) {
	loss := vasicek.Loss{PD: 0.07, Correlation: 0.2}
	b := Bank{Losses: bothLosses(t, loss)[1]}
	moment := func(k float64) float64 {
		return gauss.Legendre(10).Integrate(func(t float64) float64 {
			at := b.Losses.At(t)
			return math.Pow(at.Loss-loss.PD, k) * at.Weight / (1 - at.Loss) * at.Stretch
		}, -40, 10, 100)
	}
	wantClose(t, "mass", b, moment(0), 1, 1e-10)
	wantClose(t, "mean", b, b.Losses.Mean(), loss.PD, 1e-14)
	wantClose(t, "variance", b, moment(2), loss.Variance(), 1e-10)
}

// secondPeak claims that its weight rises again far above the mean.
type secondPeak struct{ Losses }

func (l secondPeak) At(t float64) Point {
	at := l.Losses.At(t)
	at.Decay -= 100 * normal.PDF(t-5)
	return at
}

func TestLossesOutsideTheoremOneAreRefused(t *testing.T) {
	b := Bank{0.15, 0.05, 0.5, secondPeak{Vasicek(vasicek.Loss{PD: 0.07, Correlation: 0.2})}}
	if _, err := b.Optimum(); !errors.Is(err, ErrCondition) {
		t.Errorf("got %v, want ErrCondition", err)
	}
}
