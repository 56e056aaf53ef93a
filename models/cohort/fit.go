package cohort

import (
	"fmt"
	"math"

	"bankrisk/internal/numeric/root"
)

// MaxShock is the size of the largest Shock that a fit tries.
const MaxShock = 10

// Market is what can be observed of a listed bank.
type Market struct {
	Equity      float64 // market value
	EquityVol   float64 // per year
	Liabilities float64 // today; they grow at the riskless rate to the horizon
}

// NoFitError says that no shock gives the observed equity volatility.
type NoFitError struct {
	Nearest float64 // the closest equity volatility that the model reaches; NaN if it has none
}

func (e *NoFitError) Error() string {
	return fmt.Sprintf("no shock gives this equity volatility; the nearest is %.4g", e.Nearest)
}

// Fit is a bank that reproduces a Market. Its standard errors include what
// sampling error does to the fitted shock and size.
type Fit struct {
	Bank                    Bank // with the fitted Shock, LoanSize and DebtFace
	Valuation               Valuation
	Shock, LoanSize, Assets Estimate
	Vol                     Estimate // the borrowers', which only FitRaising changes

	sampling      Sampling
	bumped        [2]Bank // Bank with Shock, and then log LoanSize, raised by fitBump
	relativeError float64 // of the equity's volatility, at the crest
}

const (
	fitBump        = 1e-3
	roughTolerance = 1e-4
	maxFitWork     = 60 * maxPathNumbers // ends a search that finds nothing
)

// sizeTolerances are the relative errors in equity that a fit may leave, at each level of effort.
var sizeTolerances = [len(efforts)]float64{1e-4, 1e-5, 1e-8}

// Fit solves for the Shock and LoanSize at which b, under the Paper convention,
// has the market's equity and equity volatility. That volatility is
// hump-shaped in the shock: of two solutions, Fit takes the higher shock.
func (b Bank) Fit(m Market, s Sampling) (Fit, error) {
	b = b.owing(m)
	if _, err := b.Sheet(); err != nil {
		return Fit{}, err
	}
	if b.Vol*b.Correlation == 0 {
		return Fit{}, &NoFitError{0}
	}
	search := &search{bank: b, market: m, seed: s.Seed, cover: 1 + m.Equity/m.Liabilities}
	stride := min(b.Vol*math.Sqrt(b.LoanMaturity)/2, 1)
	shock, err := search.solve(0, stride, 1e-4*stride)
	for search.level < fullEffort && search.worthRefining(shock, s.Draft) {
		if search.level++; !s.Draft {
			search.level = fullEffort
		}
		shock, err = search.solve(shock, stride/50, 1e-7*stride)
	}
	if err != nil {
		return Fit{}, err
	}
	search.work = 0
	if miss := search.miss(shock); !search.within(miss) {
		return Fit{}, &NoFitError{m.EquityVol * math.Exp(miss)}
	}
	return search.result(s)
}

// owing returns b with the market's liabilities, as a fit starts from it.
func (b Bank) owing(m Market) Bank {
	b.Convention, b.Shock, b.Move = Paper, 0, 0
	b.LoanSize, b.DebtFace = m.Liabilities, m.Liabilities*math.Exp(b.Rate*b.Horizon)
	return b
}

// search holds the state of a fit, and the last bank that it tried.
type search struct {
	bank      Bank
	valuation Valuation
	market    Market
	seed      uint64
	level     int
	rough     bool         // the equity need only be right to roughTolerance
	work      int          // loans times paths, valued so far
	cover     float64      // the last bank's assets over the liabilities, which starts the next search for a size
	misses    [][2]float64 // the shocks tried at this level, with their misses
}

// within reports whether a miss is within the error of the last valuation.
func (s *search) within(miss float64) bool {
	vol := s.valuation.EquityVol
	return !vol.Bound && math.Abs(miss) < 1e-3+3*vol.SE()/vol.Value
}

// worthRefining reports whether more paths could improve on the shock found so far.
func (s *search) worthRefining(shock float64, draft bool) bool {
	miss := math.Abs(s.remembered(shock))
	if draft { // only if its paths see too few defaults
		v := s.valuation
		return math.IsNaN(miss) && s.level == 0 || s.within(miss) && (v.PD.Bound || v.ExpectedLoss.Bound) && v.PD.Value > negligible
	}
	return !(miss > 0.2)
}

// miss sizes the bank at a shock so that it has the market's equity, and returns
// the log of its equity volatility over the market's: NaN if there is none.
func (s *search) miss(shock float64) float64 {
	m := s.market
	s.bank.Shock = shock
	sheet, err := s.bank.Sheet()
	if err != nil {
		return math.NaN()
	}
	sizePerCover := s.bank.LoanSize * m.Liabilities / sheet.Assets
	low, high := m.Equity/m.Liabilities, 1+m.Equity/m.Liabilities // debt is worth between nothing and the liabilities
	for try := range 30 {
		if s.work += min(efforts[s.level].scrambles*efforts[s.level].points*s.bank.Loans(), maxPathNumbers); s.work > maxFitWork {
			break
		}
		s.bank.LoanSize = s.cover * sizePerCover
		if s.valuation, err = s.bank.valueAt(s.seed, s.level); err != nil {
			break
		}
		equity := s.valuation.Equity.Value
		gap := math.Log(equity / m.Equity)
		// A sampled value can jump by about its error, and then no size is exact.
		if math.Abs(gap) < sizeTolerances[s.level] || s.rough && math.Abs(gap) < roughTolerance || try > 4 && math.Abs(gap)*equity < 2*s.valuation.Equity.SE() {
			return math.Log(max(s.valuation.EquityVol.Value, 1e-300) / m.EquityVol)
		}
		if gap > 0 {
			high = s.cover
		} else {
			low = s.cover
		}
		// Newton's method in logs: equity's elasticity is 1 + the debt's value where it is paid in full / equity.
		s.cover *= math.Exp(-gap / (1 + m.Liabilities*(1-s.valuation.PD.Value)/equity))
		if !(s.cover > low && s.cover < high) {
			s.cover = (low + high) / 2
		}
	}
	s.cover = 1 + m.Equity/m.Liabilities
	return math.NaN()
}

// remembered is miss without repeated work.
func (s *search) remembered(shock float64) float64 {
	for _, tried := range s.misses {
		if tried[0] == shock {
			return tried[1]
		}
	}
	miss := s.miss(shock)
	s.misses = append(s.misses, [2]float64{shock, miss})
	return miss
}

// solve walks from start in growing strides until it brackets the highest root.
// Where there is none, it returns the shock that comes nearest, and an error.
func (s *search) solve(start, stride, tolerance float64) (float64, error) {
	s.misses = nil
	miss := s.remembered
	fail := func(shock float64) (float64, error) {
		return shock, &NoFitError{s.market.EquityVol * math.Exp(miss(shock))}
	}
	low, high := start, min(start+stride, MaxShock)
	// Go up until the volatility is too low and falling.
	for step := stride; miss(high) > 0 || miss(high) > miss(low); step *= 2 {
		if high == MaxShock {
			return fail(high)
		}
		low, high = high, min(high+step, MaxShock)
	}
	// Go down until it is too high, or past its peak.
	for step, above := stride, high; !(miss(low) >= 0); step *= 2 {
		if miss(low) < miss(high) || math.IsNaN(miss(low)) || low == -MaxShock {
			low, high = root.Maximize(miss, low, above, (above-low)/20), above
			if !(miss(low) >= 0) {
				return fail(low)
			}
			break
		}
		low, high, above = max(low-step, -MaxShock), low, high
	}
	shock, err := root.Find(miss, low, high, tolerance)
	if err != nil {
		return fail(high)
	}
	return shock, nil
}

// result carries the sampling errors of the two fitted conditions over to every estimate.
func (s *search) result(sampling Sampling) (Fit, error) {
	f := Fit{Bank: s.bank, Vol: Estimate{Value: s.bank.Vol}, sampling: sampling, bumped: [2]Bank{s.bank, s.bank}}
	f.bumped[0].Shock += fitBump
	f.bumped[1].LoanSize *= math.Exp(fitBump)
	var up [2]Valuation
	for i, b := range f.bumped {
		var err error
		if up[i], err = b.valueAt(s.seed, s.level); err != nil {
			return Fit{}, err
		}
	}
	equity, vol := s.valuation.Equity, s.valuation.EquityVol
	a, b := (up[0].Equity.Value-equity.Value)/fitBump, (up[1].Equity.Value-equity.Value)/fitBump
	c, d := (up[0].EquityVol.Value-vol.Value)/fitBump, (up[1].EquityVol.Value-vol.Value)/fitBump
	determinant, size := a*d-b*c, s.bank.LoanSize
	f.Shock = Estimate{Value: s.bank.Shock}.carrying(equity, -d/determinant).carrying(vol, b/determinant)
	f.LoanSize = Estimate{Value: size}.carrying(equity, size*c/determinant).carrying(vol, -size*a/determinant)
	if math.IsNaN(f.Shock.SE()) {
		return Fit{}, &NoFitError{math.NaN()}
	}
	f.settle(s.market, s.valuation, up)
	return f, nil
}

// settle takes the fitted bank's valuation, and those of the bumped banks.
func (f *Fit) settle(m Market, v Valuation, up [2]Valuation) {
	f.Assets = f.carry(Estimate{Value: v.Assets}, Estimate{Value: up[0].Assets}, Estimate{Value: up[1].Assets})
	f.Assets.Value += m.Equity - v.Equity.Value // what the search leaves over, so that the claims add up
	f.Valuation = f.carryAll(v, up)
	f.Valuation.Equity, f.Valuation.EquityVol = Estimate{Value: m.Equity}, Estimate{Value: m.EquityVol}
}

// carry adds the fit's errors to e, given its values for the bumped banks.
func (f Fit) carry(e, shocked, resized Estimate) Estimate {
	if e.Bound || shocked.Bound || resized.Bound || math.IsNaN(shocked.Value+resized.Value) {
		return e
	}
	return e.carrying(f.Shock, (shocked.Value-e.Value)/fitBump).carrying(f.LoanSize, (resized.Value-e.Value)/(fitBump*f.Bank.LoanSize))
}

func (f Fit) carryAll(v Valuation, up [2]Valuation) Valuation {
	shocked, resized := up[0].estimates(), up[1].estimates()
	for i, e := range v.estimates() {
		*e = f.carry(*e, *shocked[i], *resized[i])
	}
	return v
}

func (v *Valuation) estimates() []*Estimate {
	return []*Estimate{&v.PD, &v.ExpectedLoss, &v.Spread, &v.Put, &v.Debt, &v.Equity, &v.EquityVol}
}

// Stress values the fitted bank after every borrower's assets lose the given share of their value.
func (f Fit) Stress(fall float64) (Valuation, error) {
	var v [3]Valuation
	for i, b := range [3]Bank{f.Bank, f.bumped[0], f.bumped[1]} {
		b.Move = math.Log1p(-fall)
		var err error
		if v[i], err = b.Value(f.sampling); err != nil {
			return Valuation{}, err
		}
	}
	return f.carryAll(v[0], [2]Valuation(v[1:])), nil
}

// LognormalPD is Bank.LognormalPD with the fit's errors.
func (f Fit) LognormalPD() (Estimate, error) {
	var pd [3]Estimate
	for i, b := range [3]Bank{f.Bank, f.bumped[0], f.bumped[1]} {
		var err error
		if pd[i], err = b.LognormalPD(f.sampling); err != nil {
			return Estimate{}, err
		}
	}
	return f.carry(pd[0], pd[1], pd[2]), nil
}
