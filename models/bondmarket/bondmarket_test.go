package bondmarket

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/models/bailin"
)

func Example() {
	quotes := []Quote{
		{1, bailin.SNP, 4, 0.007}, {1, bailin.SNP, 5, 0.009}, {1, bailin.SNP, 7, 0.02}, {1, bailin.Senior, 4.5, 0.004},
		{2, bailin.SNP, 4.5, 0.01},
	}
	snp, senior := DailyMeans(quotes, bailin.SNP, 4, 5), DailyMeans(quotes, bailin.Senior, 4, 5)
	fmt.Printf("%.4f %.1f\n", snp.Values, snp.Ratio(senior).Values)
	// Output: [0.0080 0.0100] [2.0]
}

// The first data set of Anscombe (1973), whose regression is well known.
func TestRegressionOfAnscombe(t *testing.T) {
	x := []float64{10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5}
	y := []float64{8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68}
	var quotes []Quote
	for i := range x {
		quotes = append(quotes, Quote{Duration: x[i], Spread: y[i]})
	}
	r, _ := Regress(quotes)
	got := fmt.Sprintf("%.4f %.4f %.4f %.4f %.3f %.4f %.4f %.2f", r.Slope, r.SlopeSE, r.Intercept, r.InterceptSE, r.ResidualSE, r.R2, r.AdjustedR2, r.F)
	if want := "0.5001 0.1179 3.0001 1.1247 1.237 0.6665 0.6295 17.99"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, ok := Regress(slices.Repeat(quotes[:1], 5)); ok {
		t.Error("one duration cannot give a slope")
	}
}

func TestImpliedVolInvertsTheModel(t *testing.T) {
	for _, price := range []func(bailin.Bank) bailin.Prices{bailin.Bank.Price, bailin.Bank.PriceAsThesis} {
		model := Model(func(vol float64) bailin.Prices {
			return price(bailin.Bank{Vol: vol, Rate: 0.005, Maturity: 5, AuditsPerYear: 4, Cost: 0.02, Equity: 0.1, Bonds: [3]float64{0.02, 0.03, 0.35}})
		})
		quick := model.Tabulate()
		for _, vol := range []float64{0.02, 0.035, 0.08, 0.3} {
			for class, bond := range model(vol).Bonds {
				exact, ok := model.ImpliedVol(bailin.Layer(class), bond.Spread)
				if rough := quick(bailin.Layer(class), bond.Spread); !ok || !near.Within(exact/vol, 1, 1e-7) || !(math.Abs(rough/vol-1) < 0.005) {
					t.Errorf("class %d at %v: implied %v, interpolated %v", class, vol, exact, rough)
				}
			}
		}
		for _, spread := range []float64{-0.01, 0, 1000} {
			if _, ok := model.ImpliedVol(bailin.SNP, spread); ok || !math.IsNaN(quick(bailin.SNP, spread)) {
				t.Errorf("no volatility gives a spread of %v", spread)
			}
		}
	}
}

func TestParseClass(t *testing.T) {
	for want, names := range map[bailin.Layer][]string{
		bailin.Tier2:  {"Tier 2", "TIER-II", "T2", "Subordinated debt", "Ansvarlig lån", "Ansvarlig la\u030an"},
		bailin.SNP:    {"snp", "Senior Non-Preferred", "Sr Non Preferred", "Senior unsecured non-preferred", "Tier 3", "SNP callable"},
		bailin.Senior: {"Senior", "Sr Unsecured", "senior_preferred", "Senior bonds"},
	} {
		for _, name := range names {
			if got, ok := ParseClass(name); !ok || got != want {
				t.Errorf("%q is class %d, %v; want %d", name, got, ok, want)
			}
		}
	}
	for _, name := range []string{"", "AT1", "Tier 1", "Covered", "Senior secured", "Senior subordinated", "Junior subordinated", "Preferred"} {
		if class, ok := ParseClass(name); ok {
			t.Errorf("%q is taken for class %d", name, class)
		}
	}
}

func TestSimulatedQuotesFillTheBand(t *testing.T) {
	quotes := Simulate(rand.New(rand.NewPCG(1, 2)))
	if ratio := DailyMeans(quotes, bailin.SNP, 4, 5).Ratio(DailyMeans(quotes, bailin.Senior, 4, 5)); len(ratio.Days) != 260 || !near.Within(ratio.Mean(), 75.0/42, 0.03) {
		t.Errorf("%d days with a mean ratio of %v", len(ratio.Days), ratio.Mean())
	}
}
