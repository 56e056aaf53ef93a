package cohort

import (
	"math"
	"slices"
	"sync"
)

// tranche is the part of the payout at closure that goes to one class of debt. Its
// ends are values of the assets, as multiples of the barrier, before the cost of closure.
type tranche struct {
	low, high float64 // the class is paid nothing at low, and in full from high
	lost      bool    // closure destroys all assets
}

func (m *Mixed) trancheOf(ahead, debt float64) tranche {
	if m.Cost == 1 {
		return tranche{high: math.Inf(1), lost: true}
	}
	unit := (1 - m.Cost) * m.Barrier()
	return tranche{low: ahead / unit, high: (ahead + debt) / unit}
}

// paid returns the share of the class that is paid.
func (t tranche) paid(assets float64) float64 {
	switch {
	case t.lost || assets <= t.low:
		return 0
	case assets >= t.high:
		return 1
	}
	return (assets - t.low) / (t.high - t.low)
}

func (t tranche) loss(assets float64) float64 { return 1 - t.paid(assets) }

// losesAtEveryClosure allows for the rounding of a class that ends exactly at the barrier.
func (t tranche) losesAtEveryClosure() bool { return t.high > 1-1e-12 }

// hit returns 1 if the class loses anything, and otherwise 0.
func (t tranche) hit(assets float64) float64 {
	if assets < t.high {
		return 1
	}
	return 0
}

// beyondFarthest is more than the chance of a z beyond the farthest. It stands for none.
const beyondFarthest = 1e-290

// claimant values the classes of debt.
type claimant struct {
	*mixedBooks
	sample *mixedSample
	falls  func() *mixedSample // draws them on first use
	pd     Estimate

	// juniorLoss is a ceiling on the loss of a class that ranks lower, and so on the chance that the class in hand loses anything.
	juniorLoss float64
}

// addClaims completes a valuation that has its chances of closure.
func (k *mixedBooks) addClaims(v *MixedValuation, s *mixedSample, falls func() *mixedSample) {
	c := &claimant{k, s, sync.OnceValue(falls), v.PD, 1}
	v.Classes = make([]Class, len(k.Debts))
	for j, debt := range slices.Backward(k.Debts) {
		if debt > 0 {
			v.Classes[j], _ = c.class(k.trancheOf(k.owedAhead(j), debt))
			c.juniorLoss = min(c.juniorLoss, v.Classes[j].Loss.ceiling())
		}
	}
	c.juniorLoss = 1
	var paid Estimate
	v.AllDebt, paid = c.class(k.trancheOf(0, k.Owed()))
	v.Debt = paid.Times(k.Owed())

	// The equity follows from means, even where a loss or the cost is shown as a bound.
	cost := s.mean(s.ifClosed(func(assets float64) float64 { return assets })).Times(k.Cost * k.Barrier())
	cost.Value = min(max(cost.Value, 0), k.Cost*k.Assets())
	v.DefaultCost = cost
	if v.PD.Bound && k.Cost > 0 {
		v.DefaultCost = atMost(max(k.Cost*k.Barrier()*v.PD.Value, cost.Value))
		cost = cost.doubted(v.DefaultCost.Value / 2)
	}
	v.Debt.Value = min(v.Debt.Value, k.Assets()-cost.Value) // which sampling error can pass in a bank without equity
	v.Equity = v.Debt.affine(k.Assets()-cost.Value, -1).carrying(cost, -1)
	if se := v.Equity.SE(); v.Equity.Value <= 4*se {
		v.Equity = atMost(min(k.Assets(), max(v.Equity.Value, 0)+4*se))
	}
}

// class returns the risk of a tranche, and the expected share of it that is paid.
func (c *claimant) class(t tranche) (class Class, paid Estimate) {
	if c.least()/c.Barrier() >= t.high {
		return Class{Safe: true}, Estimate{Value: 1}
	}
	loss, lossIsResolved := c.mean(t.high, t.loss)
	chance, chanceIsResolved := c.pd, !c.pd.Bound
	if !t.losesAtEveryClosure() {
		chance, chanceIsResolved = c.mean(t.high, t.hit)
		chance.Value = max(chance.Value, loss.Value)
	}
	paid = loss.affine(1, -1)
	if loss.Value > 0.5 {
		paid = c.paid(t)
		loss = paid.affine(1, -1)
	}
	class = Class{Loss: loss, LossChance: chance, Lost: paid.Value == 0 && paid.SE() < beyondFarthest}
	if !chanceIsResolved || !lossIsResolved {
		mostChance, mostLoss := c.ceilings(t)
		if !chanceIsResolved {
			class.LossChance = atMost(max(mostChance, chance.Value))
		}
		if !lossIsResolved {
			class.Loss = atMost(max(min(mostLoss, class.LossChance.ceiling()), loss.Value))
			paid = paid.doubted(class.Loss.Value / 2)
		}
	}
	class.Spread = c.spread(class.Loss, paid)
	return class, paid
}

// mean returns that of a function of the assets at closure, which lies from 0 to 1, and is zero from the level up.
// If the ordinary paths leave it in doubt, the falls may give a better one.
func (c *claimant) mean(level float64, of func(assets float64) float64) (e Estimate, resolved bool) {
	const enough = 0.05 // a relative error
	e, resolved = c.sample.estimate(level, of)
	if !c.pd.Bound && (!resolved || e.SE() > enough*e.Value) {
		if other, ok := c.falls().estimate(level, of); ok && (!resolved || other.SE() < e.SE()) {
			e, resolved = other, true
		}
	}
	e.Value = min(max(e.Value, 0), c.pd.Value)
	return e, resolved && !c.pd.Bound
}

// paid returns the expected share of a tranche that is paid, with its own digits even if it is small.
func (c *claimant) paid(t tranche) Estimate {
	s := c.sample
	received := s.over(func(p *sampledPath) float64 { return p.survives + s.sum(p, t.paid) })
	paid := s.mean(received)
	paid.Value = min(max(paid.Value, 1-c.pd.Value), 1)
	if paid.Value < beyondFarthest {
		paid = Estimate{}
	}
	if received.sparse() {
		paid = paid.doubted(paid.Value).doubted(c.pd.SE())
	}
	return paid
}

// ceilings returns numbers that a tranche's chance of loss and its expected loss lie under.
func (c *claimant) ceilings(t tranche) (chance, loss float64) {
	closes := min(c.juniorLoss, c.pd.ceiling())
	if c.pd.Bound || t.losesAtEveryClosure() {
		return closes, closes
	}
	chance, loss = c.falls().ceilings(t)
	return min(chance, closes), min(loss, closes)
}
