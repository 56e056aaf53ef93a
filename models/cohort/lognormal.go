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
	// Two more fits, each with one input a little higher, give the derivatives that carry the inputs' errors.
	const bump = 1e-4
	terms := merton.Firm{Face: v.DebtFace, Rate: b.Rate, Maturity: b.Horizon, Payout: b.Payout}
	equity, vol := v.Equity.Value, v.EquityVol.Value
	firm, err := terms.Fit(equity, vol)
	richer, richerErr := terms.Fit((1+bump)*equity, vol)
	riskier, riskierErr := terms.Fit(equity, (1+bump)*vol)
	if err != nil || richerErr != nil || riskierErr != nil {
		return unknown, unknown
	}
	infer := func(result func(merton.Firm) float64, most float64) Estimate {
		x := result(firm)
		if x == 0 || v.Certain {
			return Estimate{Value: x}
		}
		byEquity := (result(richer) - x) / (bump * equity)
		byVol := (result(riskier) - x) / (bump * vol)
		return Estimate{Value: x}.carrying(v.Equity, byEquity).carrying(v.EquityVol, byVol).orBound(most)
	}
	pd = infer(merton.Firm.DefaultProbability, 1)
	spread = infer(merton.Firm.Spread, math.Inf(1))
	return pd, spread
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
			slope := (pd((1+bump)*variance.Value) - x) / (bump * variance.Value)
			return variance.mapped(x, slope).orBound(1), nil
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
	set := k.paths(level, seed)
	e := efforts[level]
	p := k.portfolio(nil, e.density)
	points := max(set.points/4, 8) // each path has many nodes here
	unit := k.barrier() / mean
	var squares tally
	var outer float64 // what the outermost nodes contribute
	for scramble := range e.scrambles {
		for i := scramble * set.points; i < scramble*set.points+points; i++ {
			var sum float64
			for z := set.uniform[i] - width; z < width; z++ {
				deviation := p.assets(set.path(i), set.slope, z)*unit - 1
				term := deviation * deviation * bell(z)
				sum += term
				if math.Abs(z) > width-1 {
					outer += term
				}
			}
			squares.add(scramble, sum)
		}
	}
	variance := squares.mean(e, points)
	variance = variance.doubted(10 * e.bias * variance.Value) // squaring small differences magnifies the tables' error
	coversTails := outer < 1e-3*squares.total
	isInRange := variance.Value > 1e-24 && variance.Value < 1e100 // above rounding, and far from overflow
	return variance, !squares.sparse() && coversTails && isInRange
}
