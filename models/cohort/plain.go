package cohort

import (
	"math"
	"math/rand/v2"

	"bankrisk/internal/numeric/normal"
)

// walk draws pseudo-random paths, and hands visit each loan's Brownian increment.
func (k *loanBook) walk(paths int, seed uint64, visit func(increments []float64)) {
	random := rand.New(rand.NewPCG(seed, 0))
	sd := k.calendar().steps()
	for i, years := range sd {
		sd[i] = math.Sqrt(years)
	}
	factor, increments := make([]float64, len(sd)+1), make([]float64, len(k.loans))
	for range paths {
		for i := range sd {
			factor[i+1] = factor[i] + sd[i]*random.NormFloat64()
		}
		for i, l := range k.loans {
			increments[i] = factor[l.to] - factor[l.from]
		}
		visit(increments)
	}
}

// Simulate values the bank by plain Monte Carlo: independent paths, the closed
// form for every loan, and a count of defaults. It is the cross-check of Value,
// and its baseline for speed. It gives no EquityVol.
func (b Bank) Simulate(paths int, seed uint64) (Valuation, error) {
	k, err := b.open()
	if err != nil {
		return Valuation{}, err
	}
	face := math.Exp(k.Sheet.LoanYield * b.LoanMaturity)
	collateral := math.Exp((b.Rate-b.Depreciation)*b.LoanMaturity) / b.LTV
	terms := make([]struct{ drift, sd, discount float64 }, len(k.loans))
	for i, l := range k.loans {
		terms[i].drift = k.drifted(&l)
		terms[i].sd = k.sd(l.left)
		terms[i].discount = math.Exp(-b.Rate * l.left)
	}
	share := b.LoanSize / float64(b.Cohorts) / k.barrier()
	var defaults, losses moments
	k.walk(paths, seed, func(increments []float64) {
		var assets, cohort float64
		for i, t := range terms {
			if k.loans[i].first {
				assets, cohort = assets+cohort, share
			}
			cohort *= t.discount * normal.Capped(collateral*math.Exp(t.drift+k.common*increments[i]), face, t.sd)
		}
		if loss := 1 - assets - cohort; loss > 0 {
			defaults.add(1)
			losses.add(loss)
		}
	})
	loss := losses.mean(paths)
	riskless := k.riskless()
	debt := loss.affine(riskless, -riskless)
	equity := loss.affine(k.Assets-riskless, riskless)
	return k.claims(defaults.mean(paths), loss, debt, equity, unknown), nil
}

// Outcome is the state of the bank and its borrowers at the horizon, on one path.
type Outcome struct {
	Borrowers float64 // the assets of those who owe the bank today
	Assets    float64 // the bank's, before payouts
	Debt      float64 // what creditors receive; the rest goes to shareholders
}

// Outcomes returns independent draws of the horizon.
func (b Bank) Outcomes(paths int, seed uint64) ([]Outcome, error) {
	k, err := b.open()
	if err != nil {
		return nil, err
	}
	p := k.portfolio(nil, efforts[fullEffort].density)
	barrier := k.barrier()
	pledged := b.LoanSize / b.LTV / float64(b.Cohorts) // by each cohort, when its first loan was made
	outcomes := make([]Outcome, 0, paths)
	k.walk(paths, seed, func(increments []float64) {
		assets := p.assets(increments, still[:], 0)
		o := Outcome{Assets: assets * barrier, Debt: min(assets, 1) * k.Sheet.DebtFace}
		i := 0
		for chain := range chains(k.loans) {
			move := (b.Rate - b.Depreciation) * (chain[0].age + b.Horizon)
			for _, l := range chain {
				move += k.drifted(&l) + k.common*increments[i]
				i++
			}
			o.Borrowers += pledged * math.Exp(move)
		}
		outcomes = append(outcomes, o)
	})
	return outcomes, nil
}
