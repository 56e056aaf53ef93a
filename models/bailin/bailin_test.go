package bailin

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
)

func benchmarkBank() Bank {
	return Bank{Vol: 0.035, Rate: 0.005, Maturity: 5, AuditsPerYear: 4, Cost: 0.02, Equity: 0.1, Bonds: [3]float64{0.02, 0.03, 0.35}}
}

func changed(change func(*Bank)) Bank {
	b := benchmarkBank()
	change(&b)
	return b
}

func agree(got, want, tolerance float64) bool {
	return near.Within(got, want, tolerance*math.Abs(want)+1e-280)
}

func Example() {
	bank := Bank{
		Vol: 0.035, Rate: 0.005, Maturity: 5, AuditsPerYear: 4, Cost: 0.02,
		Equity: 0.1, Bonds: [3]float64{Tier2: 0.02, SNP: 0.03, Senior: 0.35},
	}
	p := bank.Price()
	fmt.Printf("pd %.2f %%, SNP spread %.1f bp\n", 100*p.PD, 1e4*p.Bonds[SNP].Spread)
	// Output: pd 9.17 %, SNP spread 42.7 bp
}

func TestQuadratureAgreesWithSimulation(t *testing.T) {
	for name, b := range map[string]Bank{
		"benchmark":          benchmarkBank(),
		"short first period": changed(func(b *Bank) { b.Vol, b.Maturity, b.Rate = 0.1, 1.3, 0.08 }),
		"below the barrier":  changed(func(b *Bank) { b.Vol, b.Trigger = 0.15, 0.12 }),
		"negative rate":      changed(func(b *Bank) { b.Rate, b.AuditsPerYear = -0.03, 1 }),
		"no SNP":             changed(func(b *Bank) { b.Bonds[SNP] = 0 }),
		"nothing recovered":  changed(func(b *Bank) { b.Cost = 1 }),
	} {
		const paths = 200_000
		exact, sample := b.Price(), b.Simulate(rand.New(rand.NewPCG(1, 2)), paths)
		if !near.Within(exact.PD, sample.PD, 4*sample.PDError) {
			t.Errorf("%s: pd %v, simulated %v", name, exact.PD, sample.PD)
		}
		for l, want := range exact.Bonds {
			got := sample.Bonds[l]
			if !near.Within(got.Spread, want.Spread, 4*sample.SpreadError[l]) ||
				!near.Within(got.LossChance, want.LossChance, 4*math.Sqrt(want.LossChance/paths)) ||
				!near.Within(got.LGD, want.LGD, 4*math.Sqrt(math.Abs(want.LGD)/(paths*exact.PD))+1e-4) {
				t.Errorf("%s, layer %d: %+v, simulated %+v", name, l, want, got)
			}
		}
	}
}

// A bond that pays its Yield must be worth par, cash flow by cash flow.
func TestBondsSellAtPar(t *testing.T) {
	const paths = 100_000
	b := changed(func(b *Bank) { b.Vol, b.Rate, b.Maturity = 0.1, 0.06, 2 })
	prices, random := b.Price(), rand.New(rand.NewPCG(3, 4))
	var values [layers]float64
	for range paths {
		assets, resolved := b.Path(random)
		for k, v := range assets[1:] {
			last, discount := k == len(assets)-2, math.Exp(-b.Rate*float64(k+1)/4)
			for l := range layers {
				flow := prices.Bonds[l].Yield / 4
				if last && resolved {
					flow = 1 - b.WriteDown(l, 0.98*v)
				} else if last {
					flow++
				}
				values[l] += discount * flow / paths
			}
		}
	}
	for l, value := range values {
		if !near.Within(value, 1, 4*0.5/math.Sqrt(paths)) {
			t.Errorf("layer %d is worth %v", l, value)
		}
	}
}

func TestStandardErrorsCoverTheExactValue(t *testing.T) {
	b := changed(func(b *Bank) { b.Vol, b.Maturity = 0.08, 2 })
	exact, covered := b.Price(), 0
	for seed := range uint64(400) {
		s := b.Simulate(rand.New(rand.NewPCG(seed, 0)), 2000)
		if math.Abs(s.Bonds[SNP].Spread-exact.Bonds[SNP].Spread) < 1.96*s.SpreadError[SNP] {
			covered++
		}
	}
	if covered < 366 || covered > 393 { // 380, within three standard deviations
		t.Errorf("%d of 400 intervals cover the exact spread", covered)
	}
}

// On the barrier and without drift, a symmetric walk survives n steps with
// chance C(2n, n)/4ⁿ (Sparre Andersen's theorem).
func TestSurvivalOnTheBarrier(t *testing.T) {
	b := changed(func(b *Bank) { b.Trigger, b.Rate, b.AuditsPerYear = b.Equity, b.Vol*b.Vol/2, 52 })
	want := 1.0
	for k := 1.0; k <= 260; k++ {
		want *= (2*k - 1) / (2 * k)
	}
	if got := 1 - b.Price().PD; !agree(got, want, 1e-6) {
		t.Errorf("survival %v, want %v", got, want)
	}
}

// Far in the tail, only the last audit counts.
func TestTailKeepsItsDigits(t *testing.T) {
	b := changed(func(b *Bank) { b.Vol, b.Rate, b.Maturity = 0.004, 0, 1 })
	want := normal.CDF((math.Log(0.9) + 0.004*0.004/2) / 0.004)
	if got := b.Price().PD; !(want <= 1e-150) || !agree(got, want, 1e-6) {
		t.Errorf("pd %v, want %v", got, want)
	}
}

func randomBank(random *rand.Rand) Bank {
	between := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, random.Float64()) }
	return Bank{
		Vol: between(0.002, 0.5), Rate: between(0.01, 0.1) - 0.02, Maturity: between(0.1, 10), AuditsPerYear: 1 + random.IntN(6),
		Cost: between(0.001, 0.2) - 0.001, Trigger: float64(random.IntN(2)) * between(0.01, 0.12), Equity: between(0.02, 0.3),
		Bonds: [3]float64{between(0.001, 0.05), between(0.001, 0.1), 0.35},
	}
}

// doomed reports whether a bank has no spreads for the one valid reason: it is almost sure to fail.
func doomed(p Prices) bool {
	return 1-p.PD < MinSurvival && math.IsNaN(p.Bonds[Tier2].Spread) && math.IsNaN(p.Bonds[SNP].Spread) && math.IsNaN(p.Bonds[Senior].Spread)
}

func TestFinerGridChangesNothing(t *testing.T) {
	random, fine := rand.New(rand.NewPCG(5, 6)), grid{gauss.Legendre(20), gauss.Legendre(48), 14}
	for range 400 {
		b := randomBank(random)
		got, want := b.Price(), b.prices(newLattice(b, fine).run())
		ok := agree(got.PD, want.PD, 1e-6)
		for l, bond := range want.Bonds {
			sameSpread := agree(got.Bonds[l].Spread, bond.Spread, 1e-5) || doomed(got) && doomed(want)
			ok = ok && sameSpread && agree(got.Bonds[l].LossChance, bond.LossChance, 1e-5)
		}
		if !ok {
			t.Errorf("%+v:\n got %+v\nwant %+v", b, got, want)
		}
	}
}

func TestMonotonicities(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		b := randomBank(random)
		safer, costlier, thicker := b, b, b
		safer.Equity += 0.01
		costlier.Cost += 0.01
		thicker.Bonds[SNP] += 0.01
		p := b.Price()
		rising := map[string][2]float64{
			"equity lowers pd":    {safer.Price().PD, p.PD},
			"SNP protects senior": {thicker.Price().Bonds[Senior].LossChance, p.Bonds[Senior].LossChance},
		}
		if !doomed(p) {
			rising["cost raises spreads"] = [2]float64{p.Bonds[SNP].Spread, costlier.Price().Bonds[SNP].Spread}
			rising["senior pays less"] = [2]float64{p.Bonds[Senior].Spread, p.Bonds[SNP].Spread}
			rising["SNP pays less than Tier2"] = [2]float64{p.Bonds[SNP].Spread, p.Bonds[Tier2].Spread}
		}
		for name, pair := range rising {
			if !(pair[0] <= pair[1]) && !agree(pair[0], pair[1], 1e-6) {
				t.Errorf("%s: %v > %v at %+v", name, pair[0], pair[1], b)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	for _, rate := range []float64{0.005, -0.03} {
		certain := changed(func(b *Bank) { b.Vol, b.Rate = 0, rate }).Price()
		almost := changed(func(b *Bank) { b.Vol, b.Rate = 1e-200, rate }).Price()
		if !agree(almost.PD, certain.PD, 1e-5) || !agree(almost.Bonds[SNP].Spread, certain.Bonds[SNP].Spread, 1e-5) {
			t.Errorf("rate %v: %+v without volatility, but %+v with almost none", rate, certain, almost)
		}
	}
	longer := changed(func(b *Bank) { b.Maturity += 1e-7 }).Price().Bonds[SNP].Spread
	if want := benchmarkBank().Price().Bonds[SNP].Spread; !agree(longer, want, 1e-6) {
		t.Errorf("spread jumps from %v to %v when an audit is added", want, longer)
	}
}

func BenchmarkQuadrature(b *testing.B) {
	for bank := benchmarkBank(); b.Loop(); {
		bank.Price()
	}
}

func BenchmarkPlain100000Paths(b *testing.B) {
	for bank, random := benchmarkBank(), rand.New(rand.NewPCG(1, 2)); b.Loop(); {
		bank.Simulate(random, 100_000)
	}
}
