package cohort

import (
	"errors"
	"math"

	"bankrisk/internal/numeric/tie"
)

// InsolventToday returns the chance that the assets are already worth less today than the debt, discounted at the riskless rate.
// Under Paper the past is known, so it is 0 or 1. Under Thesis the past is random. The result exact says that it needed no simulation.
func (b Bank) InsolventToday(s Sampling) (chance Estimate, exact bool, err error) {
	k, err := b.open()
	if err != nil {
		return Estimate{}, false, err
	}
	hasPast := b.Convention == Thesis && b.Cohorts > 1 && k.common > 0
	if hasPast {
		// It is the chance of default of a bank whose debt is due in a moment.
		moment := 1e-8 * b.LoanMaturity / float64(b.Cohorts)
		b.Horizon = moment
		b.Payout = 0
		b.DebtFace = k.riskless() * math.Exp(b.Rate*moment)
		v, err := b.Claims(s)
		if !errors.Is(err, ErrKnifeEdge) {
			return v.PD, v.Certain, err
		}
		return unknown, false, nil
	}
	if tie.Below(k.Assets, k.riskless()) {
		return Estimate{Value: 1}, true, nil
	}
	return Estimate{}, true, nil
}
