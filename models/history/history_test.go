package history

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
	"bankrisk/models/merton"
)

// simulate returns n returns of a firm with a drift of 3 %, at uneven times and with changing debt.
func simulate(seed uint64, n int, assets, vol float64) Series {
	random, s, now := rand.New(rand.NewPCG(seed, 1)), Series{Maturity: 1}, 0.0
	for i := range n + 1 {
		firm := merton.Firm{Assets: assets, Face: 100 + float64(i/60%2), Vol: vol, Rate: 0.02, Maturity: 1}
		s.Rows = append(s.Rows, Observation{now, firm.Equity(), firm.Face, firm.Rate})
		dt := float64(1+i%2) / 378
		now += dt
		assets *= math.Exp((0.03-vol*vol/2)*dt + vol*math.Sqrt(dt)*random.NormFloat64())
	}
	return s
}

var methods = map[string]func(Series) (Estimate, error){"iterative": Series.Iterative, "mle": Series.MaximumLikelihood}

func fit(t testing.TB, method string, s Series) Estimate {
	t.Helper()
	e, err := methods[method](s)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestFitsRecoverTheVolatilityAndPriceEveryRow(t *testing.T) {
	for method := range methods {
		for _, vol := range []float64{0.02, 0.05, 0.3} {
			s := simulate(1, 2520, 100*(1+3*vol), vol)
			e := fit(t, method, s)
			if !near.Within(e.Vol/vol, 1, 0.06) {
				t.Errorf("%s: volatility %v, want %v", method, e.Vol, vol)
			}
			for i, row := range s.Rows {
				if got := s.Firm(e, i).Equity(); !near.Within(got/row.Equity, 1, 1e-8) {
					t.Fatalf("%s: row %d has equity %v, want %v", method, i, got, row.Equity)
				}
			}
		}
	}
}

func impliedLogs(s Series, vol float64) []float64 {
	logs := make([]float64, len(s.Rows))
	for i, row := range s.Rows {
		logs[i] = math.Log(s.firm(i, 0, vol).ImpliedAssets(row.Equity))
	}
	return logs
}

func TestIterativeIsWherePlainIterationEnds(t *testing.T) {
	s, vol := simulate(2, 100, 102, 0.1), 0.5
	for range 200 {
		vol = math.Sqrt(s.variance(impliedLogs(s, vol)))
	}
	if got := fit(t, "iterative", s).Vol; !near.Within(got/vol, 1, 1e-8) {
		t.Errorf("got %v, want %v", got, vol)
	}
}

// logLikelihood is Duan's, written out.
func logLikelihood(s Series, vol, drift float64) (sum float64) {
	logs := impliedLogs(s, vol)
	for i := 1; i < len(logs); i++ {
		dt := s.Rows[i].Time - s.Rows[i-1].Time
		z := (logs[i] - logs[i-1] - (drift-vol*vol/2)*dt) / (vol * math.Sqrt(dt))
		d1 := s.firm(i, math.Exp(logs[i]), vol).Distance() + vol*math.Sqrt(s.Maturity)
		sum -= math.Log(vol) + z*z/2 + logs[i] + normal.LogCDF(d1)
	}
	return sum
}

func TestMaximumLikelihoodAgreesWithFiniteDifferences(t *testing.T) {
	s := simulate(3, 250, 102, 0.1)
	e := fit(t, "mle", s)
	const h = 1e-4
	at := func(i, j float64) float64 { return logLikelihood(s, e.Vol+i*h, e.Drift+j*h) }
	vv, dd := (2*at(0, 0)-at(1, 0)-at(-1, 0))/h/h, (2*at(0, 0)-at(0, 1)-at(0, -1))/h/h
	vd := (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * h * h)
	volSE, driftSE := math.Sqrt(dd/(vv*dd-vd*vd)), math.Sqrt(vv/(vv*dd-vd*vd))
	if offVol, offDrift := (at(1, 0)-at(-1, 0))/(2*h*vv), (at(0, 1)-at(0, -1))/(2*h*dd); !near.Within(offVol, 0, 1e-6) || !near.Within(offDrift, 0, 1e-6) {
		t.Errorf("the maximum lies %v and %v away", offVol, offDrift)
	}
	if !near.Within(e.VolSE/volSE, 1, 1e-3) || !near.Within(e.DriftSE/driftSE, 1, 1e-3) {
		t.Errorf("standard errors %v and %v, want %v and %v", e.VolSE, e.DriftSE, volSE, driftSE)
	}
}

func TestStandardErrorsCover(t *testing.T) {
	const samples = 300
	covered := 0
	for seed := range uint64(samples) {
		if e := fit(t, "mle", simulate(seed, 250, 106, 0.05)); math.Abs(e.Vol-0.05) < 1.96*e.VolSE {
			covered++
		}
	}
	if !near.Within(float64(covered), 0.95*samples, 0.04*samples) {
		t.Errorf("%d of %d intervals cover the volatility", covered, samples)
	}
}

func TestWithoutDebtAssetsAreEquity(t *testing.T) {
	s := simulate(4, 50, 150, 0.2)
	for i := range s.Rows {
		s.Rows[i].Liabilities = 1e-12
	}
	for method := range methods {
		if got := fit(t, method, s).Vol; !near.Within(got/s.EquityVol(), 1, 1e-8) {
			t.Errorf("%s: got %v, want %v", method, got, s.EquityVol())
		}
	}
}

func TestFitsDoNotDependOnTheUnitOfMoney(t *testing.T) {
	s := simulate(5, 50, 105, 0.05)
	for method := range methods {
		for _, unit := range []float64{1e-3, 1e12} {
			scaled := Series{slices.Clone(s.Rows), s.Maturity}
			for i := range scaled.Rows {
				scaled.Rows[i].Equity *= unit
				scaled.Rows[i].Liabilities *= unit
			}
			if got, want := fit(t, method, scaled).Vol, fit(t, method, s).Vol; !near.Within(got/want, 1, 1e-8) {
				t.Errorf("%s in units of %v: got %v, want %v", method, unit, got, want)
			}
		}
	}
}

func TestSeriesWithoutAFit(t *testing.T) {
	flat := Series{[]Observation{{0, 10, 90, 0}, {1, 10, 90, 0}, {2, 10, 90, 0}}, 1}
	for name, method := range methods {
		if _, err := method(flat); !errors.Is(err, ErrNoFit) {
			t.Errorf("%s, flat: %v", name, err)
		}
		if _, err := method(flat.Slice(0, 2)); !errors.Is(err, ErrTooShort) {
			t.Errorf("%s, short: %v", name, err)
		}
	}
}

func ExampleSeries_Iterative() {
	s := Series{Maturity: 1}
	for month, equity := range []float64{10, 11, 9.5, 10.2, 8.8, 9.4} {
		s.Rows = append(s.Rows, Observation{Time: float64(month) / 12, Equity: equity, Liabilities: 90, Rate: 0.02})
	}
	e, err := s.Iterative()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("equity %.0f %%, assets %.1f %%\n", 100*s.EquityVol(), 100*e.Vol)
	// Output: equity 38 %, assets 3.9 %
}
