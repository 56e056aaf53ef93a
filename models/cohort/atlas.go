package cohort

import (
	"math"
	"sync"
)

// Atlas is a lookup table of fits. It gives the default probability of FitRaising for many banks with the
// same terms. A fit depends only on equity over liabilities (the cover), the equity's
// volatility and the rate, so the atlas values banks on a grid, as it needs
// them, and searches between those. Results do not depend on the order of the
// calls. It is safe for concurrent use.
type Atlas struct {
	Terms  Bank // its Rate is not used
	Seed   uint64
	MaxVol float64

	mu    sync.Mutex
	lines map[lineKey]*gridLine
	log   []byte // the records of the nodes computed here, since the last call of Learned
	read  []byte // the records of the last call of Learn
}

// The range of the grid.
const (
	leastGridCover   = 1e-4
	largestGridCover = 100
	largestGridRate  = 1 // in size
)

// DefaultProbability returns that of FitRaising at a rate, and the borrowers' volatility that it takes.
func (a *Atlas) DefaultProbability(m Market, rate float64) (pd, vol float64, err error) {
	b := a.Terms
	b.Rate = rate
	found, sure := a.lookUp(b, m)
	switch {
	case !sure:
		fit, err := b.FitRaising(m, Sampling{Seed: a.Seed}, a.MaxVol)
		return fit.Valuation.PD.Value, fit.Bank.Vol, err
	case math.IsNaN(found.raise):
		return 0, 0, &NoFitError{math.Exp(found.logVol)}
	}
	return min(max(found.pd, 0), 1), b.Vol * math.Exp(found.raise), nil
}

// atlasFit is the result of a search.
type atlasFit struct {
	point         // the nearest one, if no volatility fits
	raise float64 // the log of the borrowers' volatility over that of the terms; NaN if none fits
}

// lookUp fits b to a market. It is not sure if only FitRaising will do.
func (a *Atlas) lookUp(b Bank, m Market) (found atlasFit, sure bool) {
	cover := m.Equity / m.Liabilities
	if isInGrid := cover > leastGridCover && cover < largestGridCover && math.Abs(b.Rate) < largestGridRate; !isInGrid {
		return atlasFit{}, false
	}
	found, sure = a.search(b, m, a.gridHumps(m, b.Rate), 0, volStep)
	if !sure || math.IsNaN(found.raise) || cover > a.floor() || found.raise > volStep {
		return found, sure
	}

	// The grid is too coarse here. But it gives a good guess of a raised volatility, which spares most of FitRaising's work.
	const stride = 0.02
	if found.raise < stride {
		return found, false
	}
	found, sure = a.search(b, m, b.ownHumps(m, a.Seed), found.raise, stride)
	return found, sure && found.raise > stride
}

// floor returns the equity over liabilities below which the payouts are so much of it that
// a bank changes faster than the grid can follow, unless its borrowers are volatile.
func (a *Atlas) floor() float64 { return 1.5 * a.Terms.Payout * a.Terms.Horizon }

// humps gives one market's hump at any log of the borrowers' volatility over that of the terms.
type humps func(raise float64) hump

// gridHumps interpolates the humps from the grid.
func (a *Atlas) gridHumps(m Market, rate float64) humps {
	unraised := a.gridHump(m, rate, 0)
	var byVol []hump // most markets need none of these
	at := func(vol int) hump {
		if vol == 0 {
			return unraised
		}
		for len(byVol) <= vol {
			byVol = append(byVol, nil)
		}
		if byVol[vol] == nil {
			byVol[vol] = a.gridHump(m, rate, vol)
		}
		return byVol[vol]
	}
	return func(raise float64) hump {
		if raise == 0 {
			return unraised
		}
		return remembering(func(shock int) point {
			return cubic(raise/volStep, 0, math.MaxInt8, func(vol int) point { return at(vol)(shock) })
		})
	}
}

// ownHumps values the humps at the market itself.
func (b Bank) ownHumps(m Market, seed uint64) humps {
	known := map[float64]hump{}
	return func(raise float64) hump {
		if known[raise] == nil {
			raised := b
			raised.Vol *= math.Exp(raise)
			known[raise] = raised.hump(m, seed, fullEffort)
		}
		return known[raise]
	}
}

// Distances in the log of the equity's volatility.
const (
	gridError   = 0.002 // that the interpolation may have
	flatTop     = 0.01  // below the crest, within which that error moves the shock far
	farFromPeak = 0.03
	shallowDip  = 0.004 // Fit may or may not find its way over such a dip
	unclearDip  = 0.001 // the interpolation cannot tell whether there is one
)

// search follows FitRaising on some humps. It is not sure where their error could decide the matter.
// If the volatility must be raised, the search for it starts with a stride from a guess.
func (a *Atlas) search(b Bank, m Market, humpAt humps, guess, stride float64) (found atlasFit, sure bool) {
	target := math.Log(m.EquityVol)
	h := humpAt(0)
	if slope := humpNode + 2; h(slope).logVol > target+farFromPeak { // as for most banks
		return h.fitBelow(float64(slope), target)
	}

	rise := h.rise()
	peak := h.at(h.crest(false)).logVol
	liesBeyondDip := math.Abs(rise) < shallowDip && target > peak-gridError && target < h(-lastNode).logVol+gridError
	if liesBeyondDip || math.IsNaN(rise+peak) {
		return atlasFit{}, false
	}
	if math.Abs(rise) < unclearDip {
		rise = b.hump(m, a.Seed, fullEffort).rise()
	}
	toEdge := rise > 0
	crest := h.crest(toEdge)
	top := h.at(crest).logVol

	// Where the hump is flat a small error moves the shock far, so take that error out.
	if gap := top - target; gap > -gridError && (gap < flatTop || target > peak) {
		place := crest
		if gap > 0 {
			place = h.descent(crest, target)
		}
		if math.IsNaN(place) {
			return atlasFit{}, false
		}
		_, exact := b.sized(m, a.Seed, fullEffort, shockAt(place))
		target -= exact.logVol - h.at(place).logVol
	}
	if top >= target {
		return h.fitBelow(crest, target)
	}

	miss := func(raise float64) float64 {
		h := humpAt(raise)
		found.point = h.at(h.crest(toEdge))
		return found.logVol - target
	}
	found.raise = lowestVol(miss, 0, math.Log(a.MaxVol/b.Vol), guess, stride)
	if !math.IsNaN(found.raise) {
		miss(found.raise) // for its point
	}
	return found, !math.IsNaN(found.logVol)
}

// fitBelow returns the fit at the highest place, from the crest on, at which the hump has a volatility.
func (h hump) fitBelow(crest, logVol float64) (found atlasFit, sure bool) {
	place := h.descent(crest, logVol)
	if math.IsNaN(place) {
		return atlasFit{}, false
	}
	found.point = h.at(place)
	return found, !math.IsNaN(found.logVol)
}
