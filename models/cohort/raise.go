package cohort

import (
	"errors"
	"math"
)

// sized returns a search that has sized b, at a shock, to have the market's
// equity; and its point. It depends on nothing that was computed before.
func (b Bank) sized(m Market, seed uint64, level int, shock float64) (*search, point) {
	s := &search{bank: b.owing(m), market: m, seed: seed, cover: 1 + m.Equity/m.Liabilities, level: min(level, 1), rough: true}
	miss := s.miss(shock)
	if s.level < level {
		s.level, s.work = level, 0
		miss = s.miss(shock)
	}
	return s, point{miss + math.Log(m.EquityVol), s.valuation.PD.Value}
}

func (b Bank) hump(m Market, seed uint64, level int) hump {
	return remembering(func(node int) point {
		_, p := b.sized(m, seed, level, shockAt(float64(node)))
		return p
	})
}

// FitRaising is Fit, also where the market's equity volatility is above the
// model's peak. It then takes the lowest Vol, up to maxVol, whose peak is high
// enough, and the shock of that peak. The rule is our own.
func (b Bank) FitRaising(m Market, s Sampling, maxVol float64) (Fit, error) {
	fit, err := b.Fit(m, s)
	if noFit, ok := errors.AsType[*NoFitError](err); !ok || noFit.Nearest > m.EquityVol*1.01 || b.Vol*b.Correlation == 0 {
		return fit, err
	}
	level, target, given := fullEffort, math.Log(m.EquityVol), math.Log(b.Vol)
	if s.Draft {
		level = 1
	}
	h := b.hump(m, s.Seed, level)
	toEdge := h.rise() > 0
	miss := func(level int) func(float64) float64 {
		return func(logVol float64) float64 {
			b.Vol = math.Exp(logVol)
			h := b.hump(m, s.Seed, level)
			return h.at(h.crest(toEdge)).logVol - target
		}
	}
	place, raised, volError := h.crest(toEdge), false, 0.0
	if h.at(place).logVol >= target { // so near the peak that Fit's coarser search missed it
		place = h.descent(place, target)
	} else {
		top := math.Log(maxVol)
		logVol := lowestVol(miss(1), given, top, given, volStep)
		if math.IsNaN(logVol) {
			logVol = top
		}
		if logVol = lowestVol(miss(level), given, top, logVol, 0.02); math.IsNaN(logVol) {
			return Fit{}, &NoFitError{m.EquityVol * math.Exp(miss(level)(top))}
		}
		volError = 0.05 / (miss(1)(logVol+0.05) - miss(1)(logVol)) // for each unit of error in the log of the equity's volatility
		b.Vol, raised = math.Exp(logVol), true
		h = b.hump(m, s.Seed, level)
		place = h.crest(toEdge)
	}
	if math.IsNaN(place) {
		return Fit{}, err
	}
	if fit, err = b.atCrest(m, s, level, h, place); err == nil && raised {
		fit.Vol = fit.Vol.doubted(b.Vol * volError * fit.relativeError)
	}
	return fit, err
}

// atCrest returns the fit at a place where the hump is flat. The shock's error
// is then how far it must move for the volatility to fall by its own error.
func (b Bank) atCrest(m Market, sampling Sampling, level int, h hump, place float64) (Fit, error) {
	s, _ := b.sized(m, sampling.Seed, level, shockAt(place))
	s.rough, s.work = false, 0
	if !s.within(s.miss(shockAt(place))) {
		return Fit{}, &NoFitError{math.NaN()}
	}
	v := s.valuation
	f := Fit{Bank: s.bank, Vol: Estimate{Value: b.Vol}, sampling: sampling, bumped: [2]Bank{s.bank, s.bank}, relativeError: v.EquityVol.SE() / v.EquityVol.Value}
	aside := h.descent(place, h.at(place).logVol-f.relativeError)
	if math.IsNaN(aside) {
		aside = lastNode
	}
	f.Shock = Estimate{Value: s.bank.Shock}.doubted(shockAt(aside) - s.bank.Shock)

	// The bump keeps the equity, so the size needs none of its own.
	if s.work = 0; math.IsNaN(s.miss(f.Bank.Shock + fitBump)) {
		return Fit{}, &NoFitError{math.NaN()}
	}
	f.bumped[0] = s.bank
	f.LoanSize = Estimate{Value: f.Bank.LoanSize}.carrying(f.Shock, (s.bank.LoanSize-f.Bank.LoanSize)/fitBump)
	f.settle(m, v, [2]Valuation{s.valuation, v})
	return f, nil
}
