package cohort

import (
	"fmt"
	"math"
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
	shocked       Bank    // Bank with the Shock raised by fitBump
	resized       Bank    // Bank with the log of LoanSize raised by fitBump
	relativeError float64 // of the equity's volatility, at the crest
}

// Fit solves for the Shock and LoanSize at which b, under the Paper convention,
// has the market's equity and equity volatility. That volatility is
// hump-shaped in the shock: of two solutions, Fit takes the higher shock.
func (b Bank) Fit(m Market, s Sampling) (Fit, error) {
	search := b.newSearch(m, s.Seed)
	if _, err := search.bank.Sheet(); err != nil {
		return Fit{}, err
	}
	if !b.hasCommonRisk() {
		return Fit{}, &NoFitError{Nearest: 0}
	}
	shock, err := search.findShock(s.Draft)
	if err != nil {
		return Fit{}, err
	}
	// The last shock that the search tried need not be its solution.
	search.work = 0
	miss := search.miss(shock)
	if !search.within(miss) {
		return Fit{}, &NoFitError{m.EquityVol * math.Exp(miss)}
	}
	return search.result(s)
}

// hasCommonRisk reports whether the borrowers share any risk. If not, the bank's shares are riskless.
func (b Bank) hasCommonRisk() bool { return b.Vol*b.Correlation != 0 }

// owing returns b with the market's liabilities, as a fit starts from it.
func (b Bank) owing(m Market) Bank {
	b.Convention = Paper
	b.Shock, b.Move = 0, 0
	b.LoanSize = m.Liabilities
	b.DebtFace = m.Liabilities * math.Exp(b.Rate*b.Horizon)
	return b
}

// Stress values the fitted bank after every borrower's assets lose the given share of their value.
func (f Fit) Stress(fall float64) (Valuation, error) {
	var v [3]Valuation
	for i, b := range [3]Bank{f.Bank, f.shocked, f.resized} {
		b.Move = math.Log1p(-fall)
		var err error
		v[i], err = b.Value(f.sampling)
		if err != nil {
			return Valuation{}, err
		}
	}
	return f.carryAll(v[0], v[1], v[2]), nil
}

// LognormalPD is Bank.LognormalPD with the fit's errors.
func (f Fit) LognormalPD() (Estimate, error) {
	var pd [3]Estimate
	for i, b := range [3]Bank{f.Bank, f.shocked, f.resized} {
		var err error
		pd[i], err = b.LognormalPD(f.sampling)
		if err != nil {
			return Estimate{}, err
		}
	}
	return f.carry(pd[0], pd[1], pd[2]), nil
}
