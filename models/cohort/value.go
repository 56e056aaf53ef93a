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
	var room [24]link
	for level := m.first; ; level++ {
		p := k.portfolio(room[:], efforts[level].density)
		var s sample
		s.simulate(k, p, level, m.seed)
		bound := 1.0
		if s.chance.sparse() || s.claim.sparse() {
			fails, survives := k.rarity(p)
			if bound = survives; s.payoff == put {
				bound = fails
			}
			if level < m.last && bound > negligible {
				continue
			}
		}
		return k.valuation(&s, bound), nil
	}
}

// kept returns the share of the assets that is not paid out before the horizon.
func (k *loanBook) kept() float64 { return exp(-k.Payout * k.Horizon) }

// certain values a bank whose fate needs no simulation.
func (k *loanBook) certain() (v Valuation, settled bool, err error) {
	const rounding = 1e-11
	best := k.ceiling / k.barrier()
	if k.common == 0 {
		best = k.Assets * k.kept() / k.riskless()
	}
	switch {
	case best < 1-rounding:
		debt := k.Assets * k.kept()
		v = k.claims(Estimate{Value: 1}, Estimate{Value: 1 - debt/k.riskless()}, Estimate{Value: debt},
			Estimate{Value: k.Assets - debt}, Estimate{Value: k.common * k.delta * (1 - k.kept())})
	case k.common == 0:
		v = k.claims(Estimate{}, Estimate{}, Estimate{Value: k.riskless()}, Estimate{Value: max(0, tie.Difference(k.Assets, k.riskless()))}, Estimate{})
	case best < 1+rounding, k.common < 1e-9 && math.Abs(k.Assets*k.kept()/k.riskless()-1) < 1e-7:
		return v, true, ErrKnifeEdge
	default:
		return v, false, nil
	}
	v.Certain = true
	return v, true, nil
}

// valuation turns a sample into claims. The chance that it tallies is proven to be below bound.
func (k *loanBook) valuation(s *sample, bound float64) Valuation {
	chance := s.chance.mean(s.effort, s.points)
	claim := s.claim.mean(s.effort, s.points)
	var delta Estimate
	if k.withVol {
		delta = s.delta.mean(s.effort, s.points)
	}
	// Outcomes that no path shows have a chance below 3 in the number of paths, at 95 %.
	unseen := 3 / float64(s.scrambles*s.points)
	limit := func(e Estimate) float64 { return min(1, e.Value+2*e.SE()+unseen) }
	bound = min(bound, limit(chance))
	chance.Value = min(chance.Value, 1)
	riskless, risk := k.riskless(), k.common*k.delta
	most := k.Assets * k.kept() / riskless // the mean of the assets, which no claim on them can pass

	pd := chance.affine(1, -1)
	switch {
	case s.payoff == put && s.chance.sparse():
		pd = atMost(bound)
	case s.payoff == put:
		pd = chance
	case s.chance.sparse():
		pd = pd.doubted(bound / 2)
	}

	if s.payoff == call {
		paid := 1 - k.kept()
		claim.Value = min(max(claim.Value, most-1), most)
		if s.claim.sparse() {
			claim = claim.doubted(min(claim.Value+unseen, bound*(k.ceiling/k.barrier()-1)) / 2)
		}
		return k.claims(pd, claim.affine(1-most, 1), claim.affine(most*riskless, -riskless),
			claim.affine(paid*k.Assets, riskless), delta.affine(paid*risk, riskless))
	}

	if s.payoff == capped {
		bound, claim.Value = most, min(claim.Value, most)
	}
	claim.Value = min(claim.Value, 1)
	shown := claim
	if s.claim.sparse() {
		shown = atMost(min(limit(claim), bound))
		claim = claim.doubted(shown.Value / 2)
	}
	if s.payoff == put {
		return k.claims(pd, shown, claim.affine(riskless, -riskless), claim.affine(k.Assets-riskless, riskless), delta.affine(risk, -riskless))
	}
	return k.claims(pd, claim.affine(1, -1), shown.Times(riskless), claim.affine(k.Assets, -riskless), delta.affine(risk, -riskless))
}

// claims completes a valuation. Risk is the equity's standard deviation per year, in money.
func (k *loanBook) claims(pd, loss, debt, equity, risk Estimate) Valuation {
	v := Valuation{
		Sheet: k.Sheet, PD: pd, ExpectedLoss: loss, Put: loss.Times(k.riskless()),
		Debt: debt, Equity: equity, Spread: unknown, EquityVol: unknown,
	}
	switch {
	case loss.Value < 0.5:
		v.Spread = loss.mapped(-math.Log1p(-loss.Value)/k.Horizon, 1/((1-loss.Value)*k.Horizon))
	case !debt.Bound && !loss.Bound && debt.Value > 4*debt.SE():
		v.Spread = debt.mapped(math.Log(k.riskless()/debt.Value)/k.Horizon, -1/(debt.Value*k.Horizon))
	}
	switch se := equity.SE(); {
	case equity.Value <= 4*se && se > 0:
		v.Equity = atMost(min(k.Assets, max(0, equity.Value)+4*se))
	case k.withVol && equity.Value > 0:
		vol := max(0, risk.Value) / equity.Value
		v.EquityVol = risk.mapped(vol, 1/equity.Value).carrying(equity, -vol/equity.Value)
		if se := v.EquityVol.SE(); vol < 2*se {
			v.EquityVol = atMost(vol + 4*se)
		}
	}
	return v
}
