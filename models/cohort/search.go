package cohort

import (
	"math"

	"bankrisk/internal/numeric/root"
)

// A fit has two unknowns, and finds them one inside the other. At a trial shock, Newton's method
// finds the size that gives the market's equity. A search over the shock then matches the equity's volatility.
// The "miss" of a shock is the log of the bank's equity volatility over the market's, once the bank has that size.

const (
	maxFitWork     = 60 * maxPathNumbers // ends a search that finds nothing
	maxSizeTries   = 30
	exactSizeTries = 5    // after these, a size need only be right to within the equity's sampling error
	roughTolerance = 1e-4 // the relative error in equity that a rough search may leave
	allowedMiss    = 1e-3 // of a fit, beyond three standard errors
	hopelessMiss   = 0.2  // more paths cannot turn a larger miss into a fit
	leastEquityVol = 1e-300
)

// sizeTolerances are the relative errors in equity that a fit may leave, at each level of effort.
var sizeTolerances = [len(efforts)]float64{1e-4, 1e-5, 1e-8}

// search holds the state of a fit, and the last bank that it tried.
type search struct {
	bank      Bank
	valuation Valuation
	market    Market
	seed      uint64
	level     int     // of effort
	rough     bool    // the equity need only be right to roughTolerance
	work      int     // loans times paths, valued so far
	cover     float64 // the last bank's assets over the liabilities, which starts the next search for a size
	trials    []trial // at this level
}

// trial is a shock that has been tried.
type trial struct{ shock, miss float64 }

// coverRange returns the limits of the assets over the liabilities.
// The assets are the equity plus the debt, which is worth between nothing and the liabilities.
func (m Market) coverRange() (low, high float64) {
	return m.Equity / m.Liabilities, 1 + m.Equity/m.Liabilities
}

// newSearch returns a search at the lowest effort. Its first guess takes the debt to be riskless.
func (b Bank) newSearch(m Market, seed uint64) *search {
	_, cover := m.coverRange()
	return &search{bank: b.owing(m), market: m, seed: seed, cover: cover}
}

// findShock solves first on a few paths, and then on more from that solution.
func (s *search) findShock(draft bool) (float64, error) {
	// Half a standard deviation of the collateral changes the bank's risk noticeably.
	stride := min(s.bank.Vol*math.Sqrt(s.bank.LoanMaturity)/2, 1)
	shock, err := s.solve(0, stride, 1e-4*stride)
	for s.level < fullEffort && s.worthRefining(shock, draft) {
		if draft {
			s.level++
		} else {
			s.level = fullEffort
		}
		shock, err = s.solve(shock, stride/50, 1e-7*stride)
	}
	return shock, err
}

// within reports whether a miss is within the error of the last valuation.
func (s *search) within(miss float64) bool {
	vol := s.valuation.EquityVol
	return !vol.Bound && math.Abs(miss) < allowedMiss+3*vol.SE()/vol.Value
}

// worthRefining reports whether more paths could improve on the shock found so far.
func (s *search) worthRefining(shock float64, draft bool) bool {
	miss := math.Abs(s.remembered(shock))
	if math.IsNaN(miss) { // these paths give no volatility, but more may
		return !draft || s.level == 0
	}
	if !draft {
		return miss <= hopelessMiss
	}
	// A draft goes on only if its paths see too few defaults.
	v := &s.valuation
	isOnlyBound := v.PD.Bound || v.ExpectedLoss.Bound
	return s.within(miss) && isOnlyBound && v.PD.Value > negligible
}

// miss sizes the bank at a shock so that it has the market's equity, and returns
// the log of its equity volatility over the market's: NaN if there is none.
func (s *search) miss(shock float64) float64 {
	s.bank.Shock = shock
	sheet, err := s.bank.Sheet()
	if err != nil {
		return math.NaN()
	}
	// The assets are in proportion to the amount lent.
	sizePerCover := s.bank.LoanSize * s.market.Liabilities / sheet.Assets
	if !s.matchEquity(sizePerCover) {
		_, s.cover = s.market.coverRange() // the next shock starts afresh
		return math.NaN()
	}
	vol := max(s.valuation.EquityVol.Value, leastEquityVol)
	return math.Log(vol / s.market.EquityVol)
}

// matchEquity changes the bank's size until it has the market's equity, and reports whether it got there.
// Newton's method runs in logs, inside a bracket.
func (s *search) matchEquity(sizePerCover float64) bool {
	m := s.market
	low, high := m.coverRange()
	for try := range maxSizeTries {
		s.work += s.workOfValuation()
		if s.work > maxFitWork {
			return false
		}
		s.bank.LoanSize = s.cover * sizePerCover
		var err error
		s.valuation, err = s.bank.valueAt(s.seed, s.level)
		if err != nil {
			return false
		}
		equity := s.valuation.Equity.Value
		gap := math.Log(equity / m.Equity)
		if s.acceptsSize(math.Abs(gap), try) {
			return true
		}
		if gap > 0 {
			high = s.cover
		} else {
			low = s.cover
		}
		// Equity is a call on the assets, so its elasticity to them is 1 + liabilities × (1 − pd) / equity.
		elasticity := 1 + m.Liabilities*(1-s.valuation.PD.Value)/equity
		s.cover *= math.Exp(-gap / elasticity)
		if !(s.cover > low && s.cover < high) {
			s.cover = (low + high) / 2
		}
	}
	return false
}

func (s *search) workOfValuation() int {
	paths := efforts[s.level].scrambles * efforts[s.level].points
	return min(paths*s.bank.Loans(), maxPathNumbers)
}

// acceptsSize reports whether a relative error in the equity is small enough. Tries count from 0.
func (s *search) acceptsSize(gap float64, try int) bool {
	if gap < sizeTolerances[s.level] || s.rough && gap < roughTolerance {
		return true
	}
	// A sampled value can jump by about its error, and then no size is exact.
	equity := &s.valuation.Equity
	return try >= exactSizeTries && gap*equity.Value < 2*equity.SE()
}

// remembered is miss without repeated work.
func (s *search) remembered(shock float64) float64 {
	for _, tried := range s.trials {
		if tried.shock == shock {
			return tried.miss
		}
	}
	miss := s.miss(shock)
	s.trials = append(s.trials, trial{shock, miss})
	return miss
}

// solve walks from start in growing strides until it brackets the highest root.
// Where there is none, it returns the shock that comes nearest, and an error.
func (s *search) solve(start, stride, tolerance float64) (float64, error) {
	s.trials = nil
	low, high, found := s.walkUp(start, stride)
	if !found {
		return high, s.noFitAt(high)
	}
	low, high, found = s.walkDown(low, high, stride)
	if !found {
		return low, s.noFitAt(low)
	}
	shock, err := root.Find(s.remembered, low, high, tolerance)
	if err != nil {
		return high, s.noFitAt(high)
	}
	return shock, nil
}

// walkUp raises the shock until the volatility is too low and falling. It returns its last two shocks.
func (s *search) walkUp(start, stride float64) (low, high float64, found bool) {
	miss := s.remembered
	low = start
	high = min(start+stride, MaxShock)
	for step := stride; miss(high) > 0 || miss(high) > miss(low); step *= 2 {
		if high == MaxShock {
			return low, high, false
		}
		low = high
		high = min(high+step, MaxShock)
	}
	return low, high, true
}

// walkDown lowers the shock until the volatility is too high, and returns a bracket of the root.
// If it passes the peak first, the low end is the peak. There is then a root only if the peak is high enough.
func (s *search) walkDown(low, high, stride float64) (newLow, newHigh float64, found bool) {
	miss := s.remembered
	previousHigh := high
	for step := stride; !(miss(low) >= 0); step *= 2 {
		isPastPeak := miss(low) < miss(high) || math.IsNaN(miss(low))
		if isPastPeak || low == -MaxShock {
			peak := root.Maximize(miss, low, previousHigh, (previousHigh-low)/20)
			return peak, previousHigh, miss(peak) >= 0
		}
		previousHigh = high
		high = low
		low = max(low-step, -MaxShock)
	}
	return low, high, true
}

// noFitAt returns the error of a search whose nearest shock is the given one.
func (s *search) noFitAt(shock float64) error {
	return &NoFitError{s.market.EquityVol * math.Exp(s.remembered(shock))}
}
