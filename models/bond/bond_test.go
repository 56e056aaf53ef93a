package bond

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
)

func ExampleBond_ZSpread() {
	curve := Curve{Tenors: []float64{1, 2, 3}, Rates: []float64{0.023, 0.026, 0.03}}
	spread, _ := Bond{Coupon: 0.05, Frequency: 1, Maturity: 3}.ZSpread(curve, 103, -0.5, 5)
	fmt.Printf("%.2f %%\n", 100*spread)
	// Output: 0.94 %
}

func ExampleCall() {
	call := Call{Spread: 0.0045, Years: 4, Premium: 0.0038, Frequency: 1}
	fmt.Printf("%.1f bp\n", 1e4*call.BreakEven())
	// Output: 54.5 bp
}

func TestIdentities(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		b := Bond{Coupon: 0.1 * random.Float64(), Frequency: 1 + random.IntN(12), Maturity: 0.1 + 30*random.Float64()}
		curve := Curve{[]float64{1, 5, 20}, []float64{0.05*random.Float64() - 0.01, 0.03, 0.08 * random.Float64()}}
		spread := 0.1*random.Float64() - 0.02
		price, yield := b.Price(curve, spread), b.Yield(curve, spread)
		found, _ := b.ZSpread(curve, price, -0.5, 5)
		slope := (b.Price(flat, yield-1e-6) - b.Price(flat, yield+1e-6)) / 2e-6 / (price + b.Accrued())
		par := Bond{b.Coupon, b.Frequency, math.Ceil(b.Maturity)}
		for name, gap := range map[string]float64{
			"the spread gives back its price":     found - spread,
			"the yield gives the same price":      b.Price(flat, yield) - price,
			"duration is the price's slope":       slope*(1+yield/float64(b.Frequency))/b.Duration(yield) - 1,
			"a bond yielding its coupon is par":   par.Price(flat, b.Coupon) - Face,
			"a wider spread lowers the price":     max(0, b.Price(curve, spread+0.001)-price),
			"the clean price survives the coupon": (Bond{b.Coupon, b.Frequency, par.Maturity + 1e-8}.Price(flat, b.Coupon) - Face) / 100,
		} {
			if !(math.Abs(gap) < 1e-8) {
				t.Errorf("%s: off by %v at %+v", name, gap, b)
			}
		}
	}
}

func TestCurveInterpolates(t *testing.T) {
	curve := Curve{[]float64{1, 3}, []float64{0.02, 0.04}}
	for time, want := range map[float64]float64{0.5: 0.02, 1: 0.02, 1.5: 0.025, 3: 0.04, 9: 0.04} {
		if got := curve.Rate(time); !near.Within(got, want, 1e-16) {
			t.Errorf("rate at %v = %v, want %v", time, got, want)
		}
	}
}

// The extra spread, saved at the discount rate, must grow to the premium.
func TestCallValueIsASinkingFund(t *testing.T) {
	call := Call{Spread: 0.01, Years: 4, Premium: 0.005, Frequency: 2, Rate: 0.06}
	fund := 0.0
	for range 8 {
		fund = fund*math.Exp(0.03) + call.Value()/2
	}
	if !near.Within(fund, call.Premium, 1e-16) || !near.Within(call.BreakEven()*call.Annuity(), call.BulletCost(), 1e-16) {
		t.Errorf("the fund grows to %v; the callable costs %v and the bullet %v", fund, call.BreakEven()*call.Annuity(), call.BulletCost())
	}
}
