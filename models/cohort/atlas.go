package cohort

import (
	"encoding/binary"
	"math"
	"sync"
)

// The distances between an Atlas's nodes. At a raised volatility the bank is smoother, and every second cover and rate will do.
const (
	coverStep = 0.35 // in the log of equity over liabilities
	rateStep  = 0.025
	volStep   = 0.4 // in the log of the borrowers' volatility
)

// Atlas gives the default probability of FitRaising for many banks with the
// same terms. A fit depends only on equity over liabilities, the equity's
// volatility and the rate, so the atlas values banks on a grid, as it needs
// them, and searches between those. Results do not depend on the order of the
// calls. It is safe for concurrent use.
type Atlas struct {
	Terms  Bank // its Rate is not used
	Seed   uint64
	MaxVol float64

	mu    sync.RWMutex
	nodes map[nodeKey]point
	log   []byte // of the nodes computed here, since the last call of Learned
}

type nodeKey struct{ cover, rate, vol, shock int8 }

func (a *Atlas) node(key nodeKey) point {
	a.mu.RLock()
	p, known := a.nodes[key]
	a.mu.RUnlock()
	if known {
		return p
	}
	b := a.Terms
	b.Rate, b.Vol = rateStep*float64(key.rate), b.Vol*math.Exp(volStep*float64(key.vol))
	_, p = b.sized(Market{Equity: math.Exp(coverStep * float64(key.cover)), EquityVol: 1, Liabilities: 1}, a.Seed, fullEffort, shockAt(float64(key.shock)))
	record := []byte{byte(key.cover), byte(key.rate), byte(key.vol), byte(key.shock)}
	record = binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(record, math.Float64bits(p.logVol)), math.Float64bits(p.pd))
	a.Learn(record)
	a.mu.Lock()
	defer a.mu.Unlock()
	a.log = append(a.log, record...)
	return p
}

// Learned returns the nodes that were computed since the last call, for another atlas of the same terms to Learn.
func (a *Atlas) Learned() (records []byte) {
	a.mu.Lock()
	defer a.mu.Unlock()
	records, a.log = a.log, nil
	return records
}

// Learn takes what other atlases have Learned, end to end.
func (a *Atlas) Learn(records []byte) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.nodes == nil {
		a.nodes = map[nodeKey]point{}
	}
	for r := records; len(r) >= 20; r = r[20:] {
		a.nodes[nodeKey{int8(r[0]), int8(r[1]), int8(r[2]), int8(r[3])}] = point{
			math.Float64frombits(binary.LittleEndian.Uint64(r[4:])), math.Float64frombits(binary.LittleEndian.Uint64(r[12:])),
		}
	}
}

// humps returns one market's hump at any log of the borrowers' volatility over that of the terms.
func (a *Atlas) humps(m Market, rate float64) func(raise float64) hump {
	byVol := map[int]hump{}
	at := func(vol int) hump {
		if byVol[vol] == nil {
			stride := 1 + min(vol, 1)
			cover, below := math.Log(m.Equity/m.Liabilities)/coverStep/float64(stride), math.Floor(rate/rateStep/float64(stride))
			above := rate/rateStep/float64(stride) - below
			byVol[vol] = remembering(func(shock int) point {
				return cubic(cover, math.MinInt8, math.MaxInt8, func(cover int) point {
					key := nodeKey{int8(stride * cover), int8(stride * int(below)), int8(vol), int8(shock)}
					p := point{}.plus(1-above, a.node(key))
					if key.rate += int8(stride); above > 0 {
						p = p.plus(above, a.node(key))
					}
					return p
				})
			})
		}
		return byVol[vol]
	}
	return func(raise float64) hump {
		return remembering(func(shock int) point {
			return cubic(raise/volStep, 0, math.MaxInt8, func(vol int) point { return at(vol)(shock) })
		})
	}
}

// DefaultProbability returns that of FitRaising at a rate, and the borrowers' volatility that it takes.
func (a *Atlas) DefaultProbability(m Market, rate float64) (pd, vol float64, err error) {
	b := a.Terms
	b.Rate = rate
	if cover := m.Equity / m.Liabilities; cover > 1e-4 && cover < 100 && math.Abs(rate) < 1 {
		if p, raise, sure := a.search(b, m); sure && math.IsNaN(raise) {
			return 0, 0, &NoFitError{math.Exp(p.logVol)}
		} else if sure && (cover > a.floor() || raise > volStep) {
			return min(max(p.pd, 0), 1), b.Vol * math.Exp(raise), nil
		}
	}
	fit, err := b.FitRaising(m, Sampling{Seed: a.Seed}, a.MaxVol)
	return fit.Valuation.PD.Value, fit.Bank.Vol, err
}

// floor returns the equity over liabilities below which the payouts are so much of it that
// a bank changes faster than the grid can follow, unless its borrowers are volatile.
func (a *Atlas) floor() float64 { return 1.5 * a.Terms.Payout * a.Terms.Horizon }

// search follows FitRaising between the nodes. It is not sure where their error could decide the matter.
// If no volatility fits, raise is NaN and the point is the nearest.
func (a *Atlas) search(b Bank, m Market) (p point, raise float64, sure bool) {
	humps, target := a.humps(m, b.Rate), math.Log(m.EquityVol)
	h := humps(0)
	if h(humpNode+2).logVol > target+0.03 { // far from the peak, as most banks are
		p = h.between(h.descent(humpNode+2, target))
		return p, 0, !math.IsNaN(p.logVol)
	}
	rise, peak := h.rise(), h.at(h.crest(false)).logVol
	if math.Abs(rise) < 0.004 && target > peak-0.002 && target < h(-lastNode).logVol+0.002 || math.IsNaN(rise+peak) {
		return p, 0, false // Fit may or may not find its way over the dip
	}
	if math.Abs(rise) < 1e-3 {
		rise = b.hump(m, a.Seed, fullEffort).rise()
	}
	crest := h.crest(rise > 0)
	if gap := h.at(crest).logVol - target; gap > -0.002 && (gap < 0.01 || target > peak) {
		// Where the hump is flat a small error moves the shock far, so take that error out.
		place := crest
		if gap > 0 {
			place = h.descent(crest, target)
		}
		if math.IsNaN(place) {
			return p, 0, false
		}
		_, exact := b.sized(m, a.Seed, fullEffort, shockAt(place))
		target -= exact.logVol - h.at(place).logVol
	}
	if h.at(crest).logVol >= target {
		p = h.between(h.descent(crest, target))
		return p, 0, !math.IsNaN(p.logVol)
	}
	top := math.Log(a.MaxVol / b.Vol)
	raise = lowestVol(func(raise float64) float64 {
		h = humps(raise)
		p = h.at(h.crest(rise > 0))
		return p.logVol - target
	}, 0, top, 0, volStep)
	if !math.IsNaN(raise) {
		h = humps(raise)
		p = h.at(h.crest(rise > 0))
	}
	return p, raise, !math.IsNaN(p.logVol)
}

// between is at for a place that may be NaN.
func (h hump) between(place float64) point {
	if math.IsNaN(place) {
		return point{logVol: place}
	}
	return h.at(place)
}
