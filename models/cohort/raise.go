package cohort

import (
	"errors"
	"math"
)

// quickEffort is the level of effort at which the search for a raised volatility begins.
const quickEffort = 1

// sized returns a search that has sized b, at a shock, to have the market's
// equity; and its point. It depends on nothing that was computed before.
func (b Bank) sized(m Market, seed uint64, level int, shock float64) (*search, point) {
	s := b.newSearch(m, seed)
	s.rough = true
	s.level = min(level, quickEffort) // fewer paths give the first guess
	miss := s.miss(shock)
	if s.level < level {
		s.level = level
		s.work = 0
		miss = s.miss(shock)
	}
	return s, point{logVol: miss + math.Log(m.EquityVol), pd: s.valuation.PD.Value}
}

// hump returns the volatility of b's equity against the shock, where b has the market's equity.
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
	if !b.mayFitRaised(m, err) {
		return fit, err
	}
	level := fullEffort
	if s.Draft {
		level = quickEffort
	}
	h := b.hump(m, s.Seed, level)
	toEdge := h.rise() > 0
	crest := h.crest(toEdge)
	target := math.Log(m.EquityVol)
	if h.at(crest).logVol >= target { // so near the peak that Fit's coarser search missed it
		place := h.descent(crest, target)
		if math.IsNaN(place) {
			return Fit{}, err
		}
		return b.atCrest(m, s, level, h, place)
	}

	r := raiser{bank: b, market: m, seed: s.Seed, toEdge: toEdge}
	logVol, err := r.lowest(level, maxVol)
	if err != nil {
		return Fit{}, err
	}
	b.Vol = math.Exp(logVol)
	h = b.hump(m, s.Seed, level)
	fit, err = b.atCrest(m, s, level, h, h.crest(toEdge))
	if err != nil {
		return Fit{}, err
	}
	fit.Vol = fit.Vol.doubted(b.Vol * r.elasticity(logVol) * fit.relativeError)
	return fit, nil
}

// mayFitRaised reports whether Fit's error is one that a higher Vol may mend.
func (b Bank) mayFitRaised(m Market, err error) bool {
	const margin = 1.01 // for the error of the nearest volatility
	noFit, ok := errors.AsType[*NoFitError](err)
	if !ok {
		return false
	}
	isTooCalm := noFit.Nearest > m.EquityVol*margin
	return !isTooCalm && b.hasCommonRisk()
}

// raiser searches for the borrowers' volatility at which the hump's crest has the market's equity volatility.
type raiser struct {
	bank   Bank
	market Market
	seed   uint64
	toEdge bool // see hump.crest
}

// miss returns the log of the crest's volatility over the market's, at a log of the borrowers' volatility.
func (r *raiser) miss(level int, logVol float64) float64 {
	b := r.bank
	b.Vol = math.Exp(logVol)
	h := b.hump(r.market, r.seed, level)
	return h.at(h.crest(r.toEdge)).logVol - math.Log(r.market.EquityVol)
}

// lowest returns the log of the lowest volatility, up to maxVol, whose crest is high enough.
// A search on few paths gives the start of that on all.
func (r *raiser) lowest(level int, maxVol float64) (float64, error) {
	const fineStride = 0.02
	given, top := math.Log(r.bank.Vol), math.Log(maxVol)
	quickMiss := func(logVol float64) float64 { return r.miss(quickEffort, logVol) }
	guess := lowestVol(quickMiss, given, top, given, volStep)
	if math.IsNaN(guess) {
		guess = top
	}
	miss := func(logVol float64) float64 { return r.miss(level, logVol) }
	logVol := lowestVol(miss, given, top, guess, fineStride)
	if math.IsNaN(logVol) {
		return 0, &NoFitError{r.market.EquityVol * math.Exp(miss(top))}
	}
	return logVol, nil
}

// elasticity returns the change in the log of the raised volatility, for each unit of error in the log of the equity's.
func (r *raiser) elasticity(logVol float64) float64 {
	const bump = 0.05
	return bump / (r.miss(quickEffort, logVol+bump) - r.miss(quickEffort, logVol))
}

// atCrest returns the fit at a place where the hump is flat. The shock's error
// is then how far it must move for the volatility to fall by its own error.
func (b Bank) atCrest(m Market, sampling Sampling, level int, h hump, place float64) (Fit, error) {
	s, _ := b.sized(m, sampling.Seed, level, shockAt(place))
	s.rough = false
	s.work = 0
	miss := s.miss(shockAt(place))
	if !s.within(miss) {
		return Fit{}, &NoFitError{math.NaN()}
	}
	v := s.valuation
	f := s.newFit(sampling)
	f.relativeError = v.EquityVol.SE() / v.EquityVol.Value
	aside := h.descent(place, h.at(place).logVol-f.relativeError)
	if math.IsNaN(aside) {
		aside = lastNode
	}
	f.Shock = Estimate{Value: s.bank.Shock}.doubted(shockAt(aside) - s.bank.Shock)

	// The shocked bank is sized again to keep the equity, so the size needs no nearby bank of its own.
	s.work = 0
	miss = s.miss(f.Bank.Shock + fitBump)
	if math.IsNaN(miss) {
		return Fit{}, &NoFitError{math.NaN()}
	}
	f.shocked = s.bank
	sizeByShock := (s.bank.LoanSize - f.Bank.LoanSize) / fitBump
	f.LoanSize = Estimate{Value: f.Bank.LoanSize}.carrying(f.Shock, sizeByShock)
	f.setValuation(m, v, s.valuation, v)
	return f, nil
}
