package merton

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
)

func TestFitInvertsTheModel(t *testing.T) {
	fitted := 0
	for _, want := range randomFirms(5000) {
		equity := want.Equity()
		if equity < 1e-6*want.Face {
			continue
		}
		fitted++
		blank := want
		blank.Assets = 0
		near.Relative(t, "implied assets", want, blank.ImpliedAssets(equity), want.Assets, 1e-12)
		blank.Vol = 0
		got, err := blank.Fit(equity, want.EquityVol())
		if err != nil {
			t.Fatalf("%+v: %v", want, err)
		}
		near.Relative(t, "assets", want, got.Assets, want.Assets, 1e-9)
		near.Relative(t, "vol", want, got.Vol, want.Vol, 1e-9)
	}
	if fitted < 2500 {
		t.Errorf("only %d firms have enough equity for a fit", fitted)
	}
}

// Given d₂, both unknowns have closed forms, which leaves one equation.
func TestFitAgreesWithASearchInDistance(t *testing.T) {
	for _, equity := range []float64{0.001, 0.06, 3} {
		for _, equityVol := range []float64{0.1, 0.35, 2} {
			at := func(d2 float64) Firm {
				vol := equityVol * equity / (equity + normal.CDF(d2))
				return Firm{Assets: math.Exp(vol*d2 + vol*vol/2), Face: 1, Vol: vol, Maturity: 1}
			}
			d2, err := root.Find(func(d2 float64) float64 { return at(d2).Equity() - equity }, -8, 40, 0)
			got, fitErr := Firm{Face: 1, Maturity: 1}.Fit(equity, equityVol)
			if err != nil || fitErr != nil {
				t.Fatal(err, fitErr)
			}
			near.Relative(t, "assets", got, got.Assets, at(d2).Assets, 1e-10)
			near.Relative(t, "vol", got, got.Vol, at(d2).Vol, 1e-10)
		}
	}
}

func TestFitFailsOnlyWhereEquityIsLostInRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20000 {
		f := Firm{Face: 1, Maturity: logUniform(random, 0.001, 100), Payout: float64(random.IntN(2)) * logUniform(random, 1e-9, 1)}
		equity, equityVol := logUniform(random, 1e-6, 1e30), logUniform(random, 1e-6, 100)
		if _, err := f.Fit(equity, equityVol); err != nil {
			t.Fatalf("%+v, equity %v, volatility %v: %v", f, equity, equityVol, err)
		}
	}
	if _, err := (Firm{Face: 1, Maturity: 1}).Fit(1e-20, 0.3); !errors.Is(err, ErrNoFit) {
		t.Errorf("got %v, want ErrNoFit", err)
	}
}

func TestFitWithoutVolatility(t *testing.T) {
	got, err := Firm{Face: 90, Maturity: 1}.Fit(10, 0)
	if err != nil || got.Vol != 0 {
		t.Fatal(got, err)
	}
	near.Relative(t, "assets", got, got.Assets, 100, 1e-14)
}

func BenchmarkFit(b *testing.B) {
	for i := 0; b.Loop(); i++ {
		if _, err := (Firm{Face: 94, Rate: 0.04, Maturity: 1}).Fit(1+float64(i%20), 0.15+float64(i%13)/12); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkImpliedAssets(b *testing.B) {
	for i := 0; b.Loop(); i++ {
		Firm{Face: 94, Vol: 0.04, Rate: 0.04, Maturity: 1}.ImpliedAssets(1 + float64(i%20))
	}
}
