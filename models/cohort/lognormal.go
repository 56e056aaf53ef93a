package cohort

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/merton"
)

// Merton returns the default probability and spread that Merton's model infers
// from the equity and equity volatility of b's valuation v.
func (b Bank) Merton(v Valuation) (pd, spread Estimate) {
	if math.IsNaN(v.EquityVol.Value) || v.EquityVol.Bound {
		return unknown, unknown
	}
	const bump = 1e-4
	terms := merton.Firm{Face: v.DebtFace, Rate: b.Rate, Maturity: b.Horizon, Payout: b.Payout}
	var firms [3]merton.Firm
	for i, by := range [3][2]float64{{1, 1}, {1 + bump, 1}, {1, 1 + bump}} {
		var err error
		if firms[i], err = terms.Fit(by[0]*v.Equity.Value, by[1]*v.EquityVol.Value); err != nil {
			return unknown, unknown
		}
	}
	infer := func(result func(merton.Firm) float64, most float64) Estimate {
		x := result(firms[0])
		if x == 0 || v.Certain {
			return Estimate{Value: x}
		}
		slope := func(i int, of Estimate) float64 { return (result(firms[i]) - x) / (bump * of.Value) }
		return Estimate{Value: x}.carrying(v.Equity, slope(1, v.Equity)).carrying(v.EquityVol, slope(2, v.EquityVol)).orBound(most)
	}
	return infer(merton.Firm.DefaultProbability, 1), infer(merton.Firm.Spread, math.Inf(1))
}

// orBound returns a far tail whose very size is in doubt as an upper bound, at most the given one.
func (e Estimate) orBound(most float64) Estimate {
	if relative := e.SE() / e.Value; relative > 0.25 {
		return atMost(min(most, e.Value*math.Exp(4*relative)))
	}
	return e
}

// LognormalPD returns the default probability by our reading of Haug and
// Finstad's equation 4.1: Merton's formula, with the mean of the assets at the
// horizon as their value and their coefficient of variation as their volatility.
func (b Bank) LognormalPD(s Sampling) (Estimate, error) {
	k, err := b.open()
	if err != nil {
		return Estimate{}, err
	}
	mean := k.Assets * math.Exp(b.Rate*b.Horizon)
	if k.common == 0 {
		if tie.Below(mean*math.Exp((b.Rate-b.Payout)*b.Horizon), k.Sheet.DebtFace) {
			return Estimate{Value: 1}, nil
		}
		return Estimate{}, nil
	}
	gap := math.Log(k.Sheet.DebtFace/mean) - (b.Rate-b.Payout)*b.Horizon
	pd := func(variance float64) float64 {
		sd := math.Sqrt(variance * b.Horizon)
		return normal.CDF(gap/sd + sd/2)
	}
	for level := s.level(); level <= fullEffort; level++ {
		if variance, ok := k.variance(mean, level, s.Seed); ok {
			const bump = 1e-4
			x := pd(variance.Value)
			return variance.mapped(x, (pd((1+bump)*variance.Value)-x)/(bump*variance.Value)).orBound(1), nil
		}
	}
	// Assets between 0 and a ceiling have at most this variance (Bhatia and Davis 2000).
	most := max(k.ceiling/mean-1, 1e-14)
	switch {
	case gap < 0:
		return atMost(pd(most)), nil
	case pd(min(most, 2*gap/b.Horizon)) == 1: // the least that any variance gives
		return Estimate{Value: 1}, nil
	}
	return unknown, nil
}

// variance returns the variance of the assets at the horizon over their squared
// mean, unless too few paths, or too far a tail, carry it.
func (k *loanBook) variance(mean float64, level int, seed uint64) (Estimate, bool) {
	const width = 9 // the range of z either side, in unit steps
	set, e := k.paths(level, seed), efforts[level]
	p, points, unit := k.portfolio(nil, e.density), max(set.points/4, 8), k.barrier()/mean
	var squares tally
	var outer float64
	for scramble := range e.scrambles {
		for i := scramble * set.points; i < scramble*set.points+points; i++ {
			var sum float64
			for z := set.uniform[i] - width; z < width; z++ {
				assets := p.assets(set.path(i), set.slope, z)
				term := (assets*unit - 1) * (assets*unit - 1) * bell(z)
				if sum += term; math.Abs(z) > width-1 {
					outer += term
				}
			}
			squares.add(scramble, sum)
		}
	}
	variance := squares.mean(e, points)
	variance = variance.doubted(10 * e.bias * variance.Value) // squaring small differences magnifies the tables' error
	return variance, !squares.sparse() && outer < 1e-3*squares.total && variance.Value > 1e-24 && variance.Value < 1e100
}
