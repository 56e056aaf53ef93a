package cohort

import "math"

// The equity and its volatility are simulated, so the fitted shock and size have sampling errors.
// Every result of a fit depends on those two. It gets their errors by the delta method,
// with derivatives from two nearby banks on the same paths.

// fitBump is the step of those derivatives, in the shock and in the log of the size.
const fitBump = 1e-3

// result returns the fit at the last bank that the search tried.
func (s *search) result(sampling Sampling) (Fit, error) {
	f := s.newFit(sampling)
	f.shocked.Shock += fitBump
	f.resized.LoanSize *= math.Exp(fitBump)
	shocked, err := f.shocked.valueAt(s.seed, s.level)
	if err != nil {
		return Fit{}, err
	}
	resized, err := f.resized.valueAt(s.seed, s.level)
	if err != nil {
		return Fit{}, err
	}

	equity, vol := s.valuation.Equity, s.valuation.EquityVol
	equityByShock := (shocked.Equity.Value - equity.Value) / fitBump
	equityBySize := (resized.Equity.Value - equity.Value) / fitBump
	volByShock := (shocked.EquityVol.Value - vol.Value) / fitBump
	volBySize := (resized.EquityVol.Value - vol.Value) / fitBump

	// The fit moves so as to undo an error in the equity or its volatility: by minus the inverse of that Jacobian.
	determinant := equityByShock*volBySize - equityBySize*volByShock
	f.Shock = Estimate{Value: s.bank.Shock}.
		carrying(equity, -volBySize/determinant).
		carrying(vol, equityBySize/determinant)
	size := s.bank.LoanSize
	f.LoanSize = Estimate{Value: size}.
		carrying(equity, size*volByShock/determinant).
		carrying(vol, -size*equityByShock/determinant)
	if math.IsNaN(f.Shock.SE()) {
		return Fit{}, &NoFitError{math.NaN()}
	}
	f.setValuation(s.market, s.valuation, shocked, resized)
	return f, nil
}

// newFit starts a fit from the last bank that the search tried. Its nearby banks have yet to be moved.
func (s *search) newFit(sampling Sampling) Fit {
	return Fit{Bank: s.bank, Vol: Estimate{Value: s.bank.Vol}, sampling: sampling, shocked: s.bank, resized: s.bank}
}

// setValuation takes the fitted bank's valuation, and those of the nearby banks.
func (f *Fit) setValuation(m Market, v, shocked, resized Valuation) {
	f.Assets = f.carry(Estimate{Value: v.Assets}, Estimate{Value: shocked.Assets}, Estimate{Value: resized.Assets})
	f.Assets.Value += m.Equity - v.Equity.Value // what the search leaves over, so that the claims add up
	f.Valuation = f.carryAll(v, shocked, resized)
	// These two are observed, and so have no error.
	f.Valuation.Equity = Estimate{Value: m.Equity}
	f.Valuation.EquityVol = Estimate{Value: m.EquityVol}
}

// carry adds the fit's errors to e, given its values for the nearby banks.
func (f Fit) carry(e, shocked, resized Estimate) Estimate {
	if e.Bound || shocked.Bound || resized.Bound || math.IsNaN(shocked.Value+resized.Value) {
		return e
	}
	byShock := (shocked.Value - e.Value) / fitBump
	bySize := (resized.Value - e.Value) / (fitBump * f.Bank.LoanSize)
	return e.carrying(f.Shock, byShock).carrying(f.LoanSize, bySize)
}

// carryAll is carry for every estimate of a valuation.
func (f Fit) carryAll(v, shocked, resized Valuation) Valuation {
	ifShocked := shocked.estimates()
	ifResized := resized.estimates()
	for i, e := range v.estimates() {
		*e = f.carry(*e, *ifShocked[i], *ifResized[i])
	}
	return v
}

func (v *Valuation) estimates() []*Estimate {
	return []*Estimate{&v.PD, &v.ExpectedLoss, &v.Spread, &v.Put, &v.Debt, &v.Equity, &v.EquityVol}
}
