package vasicek

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/normal"
)

func ExampleLoss() {
	loss := Loss{PD: 0.02, Correlation: 0.1}
	fmt.Printf("%.4f %.4f\n", loss.Quantile(0.999), loss.ExpectedShortfall(0.999))
	// Output: 0.1282 0.1495
}

func wantClose(t *testing.T, what string, l Loss, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*want) {
		t.Errorf("%+v: %s = %v, want %v", l, what, got, want)
	}
}

func TestIntegralsOverTheWholeFactor(t *testing.T) {
	for _, pd := range []float64{1e-12, 1e-4, 0.07, 0.5, 0.999} {
		for _, rho := range []float64{1e-12, 0.01, 0.3, 0.9, 0.9999, 1 - 1e-10} {
			l := Loss{pd, rho}
			a, b := l.Probit()
			wantClose(t, "mean", l, beyond(math.Inf(-1), a, b), pd, 1e-10)
			wantClose(t, "repaid", l, l.Repaid(math.Inf(-1)), 1-pd, 1e-10)
			for _, y := range []float64{-2, 0.5, 4, 20} {
				wantClose(t, "lost and repaid", l, beyond(y, a, b)+l.Repaid(y), normal.CDF(-y), 1e-10)
			}
		}
	}
}

func TestRepaidKeepsItsPrecisionInTheTail(t *testing.T) {
	for _, rho := range []float64{0.05, 0.5, 0.95} {
		l := Loss{0.07, rho}
		a, b := l.Probit()
		want := rule.Integrate(func(y float64) float64 { return normal.PDF(y) * normal.CDF(-a-b*y) }, 6, 14, 2000)
		wantClose(t, "repaid", l, l.Repaid(6), want, 1e-10)
	}
}

func TestDistributionDensityAndQuantileAgree(t *testing.T) {
	for _, l := range []Loss{{0.02, 0.1}, {0.07, 0.5}, {0.3, 0.8}} {
		lo, hi := l.Quantile(0.6), l.Quantile(0.9)
		wantClose(t, "distribution", l, l.CDF(lo), 0.6, 1e-12)
		wantClose(t, "survival", l, l.Survival(hi), 0.1, 1e-12)
		wantClose(t, "integrated density", l, rule.Integrate(l.Density, lo, hi, 50), 0.3, 1e-10)
		wantClose(t, "shortfall", l, l.ExpectedShortfall(0.9), rule.Integrate(l.Quantile, 0.9, 1, 5000)/0.1, 1e-5)
	}
}

func TestLimitsOfCorrelation(t *testing.T) {
	for _, pair := range [][2]float64{{0, 1e-16}, {1, 1 - 1e-15}} {
		end, near := Loss{0.02, pair[0]}, Loss{0.02, pair[1]}
		for _, confidence := range []float64{0.9, 0.999} {
			wantClose(t, "quantile", near, near.Quantile(confidence), end.Quantile(confidence), 1e-6)
			wantClose(t, "shortfall", near, near.ExpectedShortfall(confidence), end.ExpectedShortfall(confidence), 1e-6)
		}
		wantClose(t, "survival", near, near.Survival(0.5), end.Survival(0.5), 1e-6)
	}
	all := Loss{0.02, 1}
	wantClose(t, "variance", all, all.Variance(), 0.02*0.98, 1e-12)
}

func TestAFinitePortfolioComesClose(t *testing.T) {
	const loans, trials = 400, 10000
	l, rng := Loss{0.1, 0.3}, rand.New(rand.NewPCG(3, 4))
	point, valueAtRisk := normal.Quantile(l.PD), l.Quantile(0.9)
	var squares, exceeded float64
	for range trials {
		common, share := math.Sqrt(l.Correlation)*rng.NormFloat64(), 0.0
		for range loans {
			if common+math.Sqrt(1-l.Correlation)*rng.NormFloat64() < point {
				share += 1.0 / loans
			}
		}
		squares += (share - l.PD) * (share - l.PD) / trials
		if share > valueAtRisk {
			exceeded += 1.0 / trials
		}
	}
	wantClose(t, "simulated variance", l, squares, l.Variance(), 0.1)
	wantClose(t, "simulated exceedances", l, exceeded, 0.1, 0.1)
}
