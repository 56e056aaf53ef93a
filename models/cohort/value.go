package cohort

import (
	"math"

	"bankrisk/internal/numeric/tie"
)

// Sampling chooses the paths. Results are a fixed function of the bank and of it.
type Sampling struct {
	Seed  uint64
	Draft bool // fewer paths, for a point of a figure
}

// level returns the effort to start with.
func (s Sampling) level() int {
	if s.Draft {
		return 0
	}
	return fullEffort
}

// Valuation holds the claims on a bank. Probabilities are risk-neutral.
type Valuation struct {
	Sheet
	Certain bool // nothing is random, or default is sure: the results are exact

	PD           Estimate // of default at the horizon
	ExpectedLoss Estimate // as a share of the debt's face
	Spread       Estimate // per year; NaN if the debt's value is too small to sample
	Put          Estimate // present value of the creditors' loss
	Debt         Estimate
	Equity       Estimate // payouts included
	EquityVol    Estimate // NaN under Thesis, or if the equity's value is too small to sample
}

// negligible is a probability that no figure shows and that a draft need not resolve.
const negligible = 1e-4

// Value returns the claims on the bank.
func (b Bank) Value(s Sampling) (Valuation, error) {
	return b.value(method{seed: s.Seed, first: s.level(), last: fullEffort, withVol: true, evenNodes: true})
}

// Claims is Value without the EquityVol, which makes it quicker.
func (b Bank) Claims(s Sampling) (Valuation, error) {
	return b.value(method{seed: s.Seed, first: s.level(), last: fullEffort, evenNodes: true})
}

// valueAt is Value at one level of effort, for a fit. It has no even grid of nodes:
// a fit starts from a draft, so another draft would change the last digits of fits that users have cited.
func (b *Bank) valueAt(seed uint64, level int) (Valuation, error) {
	return b.value(method{seed: seed, first: level, last: level, withVol: true})
}

// method says how to value a bank.
type method struct {
	seed        uint64
	first, last int // levels of effort
	withVol     bool
	evenNodes   bool
}

// value starts at the first level of effort, and goes on to the last while too few paths carry the result.
func (b *Bank) value(m method) (Valuation, error) {
	k, err := b.open()
	if err != nil {
		return Valuation{}, err
	}
	k.withVol = m.withVol && b.Convention == Paper
	k.evenNodes = m.evenNodes
	if v, settled, err := k.certain(); settled {
		return v, err
	}
	var room [24]link // enough for the usual bank, which then allocates none
	for level := m.first; ; level++ {
		p := k.portfolio(room[:], efforts[level].density)
		var s sample
		s.simulate(k, p, level, m.seed)
		if !s.chance.sparse() && !s.claim.sparse() {
			return k.valuation(&s, 1), nil
		}
		fails, survives := k.rarity(p)
		bound := survives
		if s.payoff == put {
			bound = fails
		}
		wantsMorePaths := level < m.last && bound > negligible
		if !wantsMorePaths {
			return k.valuation(&s, bound), nil
		}
	}
}

// kept returns the share of the assets that is not paid out before the horizon.
func (k *loanBook) kept() float64 { return exp(-k.Payout * k.Horizon) }

// certain values a bank whose fate needs no simulation.
func (k *loanBook) certain() (v Valuation, settled bool, err error) {
	const (
		rounding = 1e-11
		// With less common volatility than noRisk, rounding decides a default within this share of the barrier.
		noRisk, nearBarrier = 1e-9, 1e-7
	)
	// These are the assets at the horizon, over the barrier: their mean, and the most that they can be.
	mean := k.Assets * k.kept() / k.riskless()
	best := k.ceiling / k.barrier()
	if k.common == 0 {
		best = mean
	}
	switch {
	case best < 1-rounding: // default is sure, and shareholders get only the payouts
		debt := k.Assets * k.kept()
		loss := 1 - debt/k.riskless()
		risk := k.common * k.delta * (1 - k.kept())
		v = k.claims(Estimate{Value: 1}, Estimate{Value: loss}, Estimate{Value: debt}, Estimate{Value: k.Assets - debt}, Estimate{Value: risk})
	case k.common == 0: // survival is sure
		equity := max(0, tie.Difference(k.Assets, k.riskless()))
		v = k.claims(Estimate{}, Estimate{}, Estimate{Value: k.riskless()}, Estimate{Value: equity}, Estimate{})
	case best < 1+rounding, k.common < noRisk && math.Abs(mean-1) < nearBarrier:
		return v, true, ErrKnifeEdge
	default:
		return v, false, nil
	}
	v.Certain = true
	return v, true, nil
}

// unseen returns a limit on the chance of outcomes that no path shows. At 95 %, it is 3 in the number of paths.
func (s *sample) unseen() float64 { return 3 / float64(s.scrambles*s.points) }

// limit returns an upper bound on the true value of a mean that is at most 1.
func (s *sample) limit(e *Estimate) float64 { return min(1, e.Value+2*e.SE()+s.unseen()) }

// valuation turns a sample into claims. The chance that it tallies is proven to be below bound.
// The sampled claim is in units of the riskless debt. The other claims follow from it, since all add up to the assets.
func (k *loanBook) valuation(s *sample, bound float64) Valuation {
	chance := s.chance.mean(s.effort, s.points)
	bound = min(bound, s.limit(&chance))
	chance.Value = min(chance.Value, 1)
	var pd Estimate
	switch {
	case s.payoff == put && s.chance.sparse():
		pd = atMost(bound)
	case s.payoff == put:
		pd = chance
	case s.chance.sparse():
		pd = chance.affine(1, -1).doubted(bound / 2)
	default:
		pd = chance.affine(1, -1)
	}

	claim := s.claim.mean(s.effort, s.points)
	var delta Estimate
	if k.withVol {
		delta = s.delta.mean(s.effort, s.points)
	}
	riskless := k.riskless()
	assetRisk := k.common * k.delta        // the assets' standard deviation per year, in money
	most := k.Assets * k.kept() / riskless // the mean of the assets, which no claim on them can pass

	if s.payoff == call {
		claim.Value = min(max(claim.Value, most-1), most)
		if s.claim.sparse() {
			largestPayoff := k.ceiling/k.barrier() - 1
			claim = claim.doubted(min(claim.Value+s.unseen(), bound*largestPayoff) / 2)
		}
		paidOut := 1 - k.kept()
		loss := claim.affine(1-most, 1) // by put–call parity
		debt := claim.affine(most*riskless, -riskless)
		equity := claim.affine(paidOut*k.Assets, riskless)
		equityRisk := delta.affine(paidOut*assetRisk, riskless)
		return k.claims(pd, loss, debt, equity, equityRisk)
	}

	if s.payoff == capped {
		bound = most
		claim.Value = min(claim.Value, most)
	}
	claim.Value = min(claim.Value, 1)
	// A sparse claim is itself shown as a bound. In the claims that follow from it, the bound is a further error.
	shown := claim
	if s.claim.sparse() {
		shown = atMost(min(s.limit(&claim), bound))
		claim = claim.doubted(shown.Value / 2)
	}
	equityRisk := delta.affine(assetRisk, -riskless)
	if s.payoff == put {
		debt := claim.affine(riskless, -riskless)
		equity := claim.affine(k.Assets-riskless, riskless)
		return k.claims(pd, shown, debt, equity, equityRisk)
	}
	loss := claim.affine(1, -1)
	equity := claim.affine(k.Assets, -riskless)
	return k.claims(pd, loss, shown.Times(riskless), equity, equityRisk)
}

// claims completes a valuation. Risk is the equity's standard deviation per year, in money.
func (k *loanBook) claims(pd, loss, debt, equity, risk Estimate) Valuation {
	v := Valuation{
		Sheet: k.Sheet, PD: pd, ExpectedLoss: loss, Put: loss.Times(k.riskless()),
		Debt: debt, Equity: equity, Spread: unknown, EquityVol: unknown,
	}
	// The spread is −ln(1 − loss)/H. It comes from the smaller of the loss and the debt, which keeps its precision.
	switch {
	case loss.Value < 0.5:
		spread := -math.Log1p(-loss.Value) / k.Horizon
		v.Spread = loss.mapped(spread, 1/((1-loss.Value)*k.Horizon))
	case !debt.Bound && !loss.Bound && debt.Value > 4*debt.SE():
		spread := math.Log(k.riskless()/debt.Value) / k.Horizon
		v.Spread = debt.mapped(spread, -1/(debt.Value*k.Horizon))
	}
	se := equity.SE()
	switch {
	case equity.Value <= 4*se && se > 0: // the paths cannot tell the equity from zero
		v.Equity = atMost(min(k.Assets, max(0, equity.Value)+4*se))
	case k.withVol && equity.Value > 0:
		v.EquityVol = volatilityOf(equity, risk)
	}
	return v
}

// volatilityOf returns risk over equity, or an upper bound if the paths cannot tell that from zero.
func volatilityOf(equity, risk Estimate) Estimate {
	vol := max(0, risk.Value) / equity.Value
	estimate := risk.mapped(vol, 1/equity.Value).carrying(equity, -vol/equity.Value)
	if se := estimate.SE(); vol < 2*se {
		return atMost(vol + 4*se)
	}
	return estimate
}
