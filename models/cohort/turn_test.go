package cohort

import (
	"math"
	"testing"

	"bankrisk/internal/numeric/near"
)

// A turned path is a path of the same Brownian motion only if z has the variance 1, and the rest is independent of z.
func TestTurnSplitsOffAStandardNormal(t *testing.T) {
	b := base(thesis, borrowers(0.1, 0.4))
	k, err := b.open()
	if err != nil {
		t.Fatal(err)
	}
	p := k.portfolio(nil, efforts[0].density)
	set := k.paths(0, 1)
	before, _ := p.boundary(still[:], set.slope, 0, 1e-6)
	turned, after := k.newTurn(p, set, before, 1e-6)
	if !(before < after && after < 0) {
		t.Errorf("the boundary moves from %g to %g, and not nearer", before, after)
	}

	var variance float64
	for l, loan := range k.loans {
		var covariance float64
		for m, other := range k.loans {
			for step := max(loan.from, other.from); step < min(loan.to, other.to); step++ {
				covariance += turned.loading[m] * set.years[step]
			}
		}
		near.Absolute(t, "slope", l, turned.slope[l], covariance, 1e-12)
		variance += turned.loading[l] * covariance
	}
	near.Absolute(t, "variance", "z", variance, 1, 1e-12)

	for i := range set.z {
		var z float64
		for l, rest := range turned.split(set, i) {
			z += turned.loading[l] * rest
		}
		near.Absolute(t, "z of the rest", i, z, 0, 1e-12)
	}
}

// The turn and the even grid change only drafts, and must add no bias to them.
func TestMeanOfDraftsIsTheFullResult(t *testing.T) {
	const seeds = 200
	for name, b := range map[string]Bank{
		"even grid, put":  base(),
		"even grid, call": base(borrowers(0.7, 0.8)),
		"half turned":     base(thesis, borrowers(0.6, 0.85)),
		"rare default":    base(thesis, borrowers(0.1, 0.4)),
	} {
		var pd, loss moments
		for seed := range uint64(seeds) {
			v := mustValue(t, b, Sampling{Seed: seed, Draft: true})
			pd.add(v.PD.Value)
			loss.add(v.ExpectedLoss.Value)
		}
		full := mustValue(t, b, Sampling{Seed: seeds})
		for _, pair := range [][2]Estimate{{pd.mean(seeds), full.PD}, {loss.mean(seeds), full.ExpectedLoss}} {
			got, want := pair[0], pair[1]
			near.Absolute(t, "mean of drafts", name, got.Value, want.Value, 4*math.Hypot(got.SE(), want.SE())+efforts[0].bias*want.Value)
		}
	}
}
