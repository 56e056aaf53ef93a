package compare

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog/internal/cohorts"
	"bankrisk/models/catalog/internal/friction"
	"bankrisk/models/catalog/internal/simulate"
	"bankrisk/models/cohort"
	"bankrisk/models/perpetual"
)

// The figure follows a borrower for the length of a few cohort loans.
const loansShown, stepsPerLoan = 3, 200

// borrowerPath is a borrower's assets against the level at which it defaults.
type borrowerPath struct{ assets, level, defaults calc.Series }

func newBorrowerPath(levelName string) *borrowerPath {
	return &borrowerPath{
		assets:   calc.Series{Name: "Borrower's assets"},
		level:    calc.Series{Name: levelName, Style: calc.Step},
		defaults: calc.Series{Name: "Default", Style: calc.Dots},
	}
}

func (p *borrowerPath) add(time, assets, level float64, defaults bool) {
	addPoint(&p.assets, time, assets)
	addPoint(&p.level, time, level)
	if defaults {
		addPoint(&p.defaults, time, assets)
	}
}

func addPoint(s *calc.Series, x, y float64) {
	s.X = append(s.X, x)
	s.Y = append(s.Y, y)
}

func drawBorrower(in calc.Values) ([]calc.Plot, error) {
	bank := cohorts.Terms(in)
	yield, err := bank.LoanYield()
	if err != nil {
		return nil, cohorts.Refusal(bank, err)
	}
	if err := friction.Check(in); err != nil {
		return nil, err
	}
	times := calc.Linspace(0, loansShown*bank.LoanMaturity, loansShown*stepsPerLoan+1)
	logGrowth := simulate.LogPath(in, 0, times)
	renewed := withCohortLoans(bank, yield, times, logGrowth)
	lasting := withPerpetualLoan(bank, times, logGrowth)

	top := roundTop(renewed.assets, renewed.level, lasting.assets)
	plot := func(title string, p *borrowerPath) calc.Plot {
		return calc.Plot{
			Title:  title,
			Series: []calc.Series{p.assets, p.level, p.defaults},
			X:      calc.Axis{Name: "Time", Unit: calc.Years},
			Y:      calc.Axis{Name: "Value (first borrower = 1)", Min: new(0.0), Max: new(top)},
		}
	}
	return calc.Plots(plot("Loans that mature", renewed), plot("A perpetual loan", lasting))
}

// withCohortLoans follows a borrower whose loan matures. What it repays is lent again, at the same loan-to-value ratio.
func withCohortLoans(bank cohort.Bank, yield float64, times, logGrowth []float64) *borrowerPath {
	path := newBorrowerPath("Face value")
	lent := bank.LTV
	for start := 0; start < len(times)-1; start += stepsPerLoan {
		due := start + stepsPerLoan
		face := lent * math.Exp(yield*bank.LoanMaturity)
		var assets float64
		for i := start; i <= due; i++ {
			move := logGrowth[i] - logGrowth[start] - bank.Depreciation*(times[i]-times[start])
			assets = lent / bank.LTV * math.Exp(move)
			path.add(times[i], assets, face, i == due && assets < face)
		}
		lent = min(assets, face)
	}
	return path
}

// withPerpetualLoan follows a borrower who defaults whenever its assets touch the threshold.
func withPerpetualLoan(bank cohort.Bank, times, logGrowth []float64) *borrowerPath {
	path := newBorrowerPath("Default threshold")
	states := perpetual.NewLoan(bank.Vol, bank.LTV, bank.Rate).Follow(logGrowth)
	for i, state := range states {
		if before := states[max(i-1, 0)]; state.Defaults > before.Defaults {
			path.add(times[i], bank.LTV*before.Threshold, bank.LTV*before.Threshold, true)
		}
		path.add(times[i], bank.LTV*state.Collateral, bank.LTV*state.Threshold, false)
	}
	return path
}

// roundTop returns the highest value of some series, rounded up to a multiple of half a power of ten.
func roundTop(series ...calc.Series) float64 {
	var top float64
	for _, s := range series {
		for _, y := range s.Y {
			top = max(top, y)
		}
	}
	unit := math.Pow10(int(math.Floor(math.Log10(top)))) / 2
	return unit * math.Ceil(top/unit)
}
