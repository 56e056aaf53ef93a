package cohort

import (
	"math"

	"bankrisk/internal/numeric/tie"
)

// MixedValuation holds the risk of a Mixed bank and the claims on it. Probabilities are risk-neutral.
type MixedValuation struct {
	Certain bool // the results are exact: nothing is random, or the riskless assets alone pass every audit

	PD         Estimate // of closure by the horizon
	LastYearPD Estimate // of closure in the last year up to the horizon

	// Risk leaves out the rest.
	Classes     []Class  // one for each of the Debts; zero for a debt of zero
	AllDebt     Class    // the same for their sum
	Debt        Estimate // the market value of all classes
	DefaultCost Estimate
	Equity      Estimate // payouts included
}

// Class holds the risk of one class of debt.
type Class struct {
	Safe       bool     // it cannot lose
	Lost       bool     // in full, for certain
	Loss       Estimate // the expected share that is not paid
	LossChance Estimate // that any of it is not paid
	Spread     Estimate // per year; NaN if it is Lost, or keeps too little to sample
}

// Value returns the bank's risk and the claims on it.
func (m Mixed) Value(s Sampling) (MixedValuation, error) { return m.value(s, true) }

// Risk is Value with only the chances of closure, which makes it quicker.
func (m Mixed) Risk(s Sampling) (MixedValuation, error) { return m.value(s, false) }

func (m *Mixed) value(sampling Sampling, withClaims bool) (MixedValuation, error) {
	k, err := m.open()
	if err != nil {
		return MixedValuation{}, err
	}
	if k.factors() == 0 || !tie.Below(k.least(), k.Barrier()) {
		return k.certain(), nil
	}
	if k.onKnifeEdge() {
		return MixedValuation{}, ErrKnifeEdge
	}
	for level := sampling.level(); ; level++ {
		s := k.sample(level, sampling.Seed, withClaims)
		v, resolved := k.risk(s)
		if !resolved && level < fullEffort && k.effort(level+1).points > s.points {
			continue
		}
		if withClaims {
			k.addClaims(&v, s, func() *mixedSample { return k.sampleFalls(level, sampling.Seed) })
		}
		return v, nil
	}
}

// least returns the present value that the assets have at the horizon if all with a risk are lost.
func (k *mixedBooks) least() float64 { return k.riskless * exp(-k.Payout*k.Horizon) }

// onKnifeEdge reports whether the assets have so little risk, and end so near the barrier, that the tables' error would decide.
func (k *mixedBooks) onKnifeEdge() bool {
	const margin, risk = 1e-4, 1e-5
	if math.Abs(k.Assets()*exp(-k.Payout*k.Horizon)/k.Barrier()-1) > margin {
		return false
	}
	a := k.auditor(mixedEfforts[fullEffort].density)
	a.begin(len(a.audits) - 1)
	return a.assets(1)-a.assets(-1) < risk
}

// certain values a bank whose fate needs no simulation. Its riskless assets decide every audit.
func (k *mixedBooks) certain() MixedValuation {
	v := MixedValuation{Certain: true}
	payout := math.Inf(1)
	for audit := range k.Audits() {
		time := k.auditTime(audit)
		assets := k.riskless * exp(-k.Payout*time)
		if !tie.Below(assets, k.Barrier()) {
			continue
		}
		v.PD.Value, v.DefaultCost.Value, payout = 1, k.Cost*assets, (1-k.Cost)*assets
		if time > k.Horizon*(1+sameTime)-1 {
			v.LastYearPD.Value = 1
		}
		break
	}
	classOf := func(ahead, debt float64) Class {
		if debt == 0 || !tie.Below(payout, ahead+debt) {
			return Class{Safe: debt > 0}
		}
		paid := Estimate{Value: max(0, tie.Difference(payout, ahead)) / debt}
		loss := paid.affine(1, -1)
		return Class{Lost: paid.Value == 0, Loss: loss, LossChance: Estimate{Value: 1}, Spread: k.spread(loss, paid)}
	}
	for j, debt := range k.Debts {
		v.Classes = append(v.Classes, classOf(k.owedAhead(j), debt))
	}
	v.AllDebt, v.Debt.Value = classOf(0, k.Owed()), min(payout, k.Owed())
	v.Equity.Value = max(0, tie.Sum(k.Assets(), -v.Debt.Value, -v.DefaultCost.Value))
	return v
}

// spread returns that of a debt with an expected loss. The share that is paid has the digits of a loss near 1.
func (m *Mixed) spread(loss, paid Estimate) Estimate {
	switch {
	case loss.Value < 0.5:
		return loss.mapped(-math.Log1p(-loss.Value)/m.Horizon, 1/((1-loss.Value)*m.Horizon))
	case !loss.Bound && paid.Value > 4*paid.SE():
		return paid.mapped(-math.Log(paid.Value)/m.Horizon, -1/(paid.Value*m.Horizon))
	}
	return unknown
}

// risk returns the chances of closure, and reports whether more paths would be of no use to a figure.
func (k *mixedBooks) risk(s *mixedSample) (v MixedValuation, resolved bool) {
	closes := s.over(func(p *sampledPath) float64 { return p.closes })
	survives := s.over(func(p *sampledPath) float64 { return p.survives })
	// Outcomes that no path shows have a chance below 3 in the number of paths, at 95 %.
	limit := func(t *tally) float64 {
		e := s.mean(t)
		return min(1, e.Value+2*e.SE()+3/float64(len(s.paths)))
	}
	resolved = true
	switch likely := survives.total < closes.total; {
	case likely && survives.sparse():
		_, bound := k.auditor(s.density).rarity()
		v.PD = s.mean(survives).affine(1, -1).doubted(min(bound, limit(survives)) / 2) // a figure shows 100 % with any number of paths
	case likely:
		v.PD = s.mean(survives).affine(1, -1)
	case closes.sparse():
		bound, _ := k.auditor(s.density).rarity()
		v.PD, resolved = atMost(min(bound, limit(closes))), bound < negligible
	default:
		v.PD = s.mean(closes)
	}
	late := s.over(func(p *sampledPath) float64 { return p.closesLate })
	v.LastYearPD = s.mean(late)
	if late.sparse() || v.PD.Bound {
		v.LastYearPD = atMost(min(limit(late), v.PD.ceiling()))
	}
	return v, resolved
}
