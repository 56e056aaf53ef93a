package history

import (
	"math"

	"bankrisk/models/merton"
)

// Rolling fits one window of a bank's books after another. The logs of each row
// are taken once, and a fit starts from the one before. It is not safe for concurrent use.
type Rolling struct {
	books Books

	// For each row, the logs of:
	logEquities []float64
	logDebts    []float64 // the discounted liabilities
	logBooks    []float64 // the total assets

	lastVol float64 // of the last window; noGuess if it had no fit

	// Every window uses the same memory for these.
	path      path
	inverter  inverter
	logRatios []float64 // for each point of the path, of the equity over the discounted liabilities

	grids         [Hold + 1]*grid // for FitEven, by the rule for steps
	equitySquares []float64       // for EvenEquityVol
}

// noGuess stands for a first guess of the volatility where there is none.
const noGuess = 0

// Rolling returns the fitter of the books' windows.
func (b Books) Rolling() *Rolling {
	r := &Rolling{
		books:       b,
		logEquities: make([]float64, len(b.Rows)),
		logDebts:    make([]float64, len(b.Rows)),
		logBooks:    make([]float64, len(b.TotalAssets)),
	}

	// A logarithm is slow in WebAssembly, and the accounts seldom change.
	var logFace float64
	for i, row := range b.Rows {
		if i == 0 || row.Liabilities != b.Rows[i-1].Liabilities {
			logFace = math.Log(row.Liabilities)
		}
		r.logEquities[i] = math.Log(row.Equity)
		r.logDebts[i] = logFace - row.Rate*b.Maturity
	}
	for i, assets := range b.TotalAssets {
		if i > 0 && assets == b.TotalAssets[i-1] {
			r.logBooks[i] = r.logBooks[i-1]
		} else {
			r.logBooks[i] = math.Log(assets)
		}
	}
	return r
}

// fitPath returns the fitted path of the rows from i up to but not including j. It is valid until the next call.
func (r *Rolling) fitPath(i, j int, steps Steps, likelihood bool, guess float64) (*path, error) {
	if j-i < MinRows {
		return nil, ErrTooShort
	}
	p := &r.path
	p.inverter = &r.inverter
	p.vol = 0 // so that imply does not take the last window's assets for this one's
	r.setPoints(p, i, j, steps)
	p.logCovers = resized(p.logCovers, len(p.logDebts))
	p.logs = resized(p.logs, j-i)
	if guess == noGuess {
		guess = r.risklessVol(p)
		if guess < minVol || math.IsNaN(guess) {
			return nil, ErrNoFit
		}
	}
	r.inverter.reset(r.logRatios)
	p.imply(min(guess, maxVol))
	if likelihood {
		return p, p.solve(p.score)
	}
	return p, p.solve(p.excess)
}

// risklessVol returns the volatility of a path's assets if its debt is riskless. They are then the equity plus the discounted liabilities.
func (r *Rolling) risklessVol(p *path) float64 {
	for point, logRatio := range r.logRatios {
		p.logCovers[point] = math.Log1p(math.Exp(logRatio))
	}
	p.setLogs()
	return math.Sqrt(p.variance(p.logs))
}

// setPoints gives a path the points of the rows from i up to j, and sets their logRatios.
func (r *Rolling) setPoints(p *path, i, j int, steps Steps) {
	p.Series = r.books.Series.Slice(i, j)
	ends := resized(p.ends, j-i)
	logDebts := resized(p.logDebts, j-i)
	logRatios := resized(r.logRatios, j-i)
	logEquities := r.logEquities[i:j]
	for k, logDebt := range r.logDebts[i:j] {
		ends[k] = k
		logRatios[k] = logEquities[k] - logDebt
		if steps == Scale {
			logDebt -= r.logBooks[i+k]
		}
		logDebts[k] = logDebt
	}
	if steps == Hold {
		for k := 1; k < len(p.Rows); k++ {
			before, row := p.Rows[k-1], p.Rows[k]
			if row.Liabilities == before.Liabilities {
				continue
			}
			// The return ends at a point of its own, which has the old liabilities.
			logDebt := math.Log(before.Liabilities) - row.Rate*p.Maturity
			ends[k] = len(logDebts)
			logDebts = append(logDebts, logDebt)
			logRatios = append(logRatios, logEquities[k]-logDebt)
		}
	}
	p.ends, p.logDebts, r.logRatios = ends, logDebts, logRatios
}

// Window is the fit to some rows, as it stands at the last of them.
type Window struct {
	merton.Firm
	Growth  float64 // the mean log return of the assets, per year
	Largest int     // the row at the end of the return that adds most to their variance
	Share   float64 // of that return in the variance
}

// Fit fits the rows from i up to but not including j, by iteration or by maximum likelihood.
func (r *Rolling) Fit(i, j int, steps Steps, likelihood bool) (Window, error) {
	p, err := r.fitPath(i, j, steps, likelihood, r.lastVol)
	if err != nil && r.lastVol != noGuess { // the last window may have misled the search
		p, err = r.fitPath(i, j, steps, likelihood, noGuess)
	}
	if err != nil {
		r.lastVol = noGuess
		return Window{}, err
	}
	r.lastVol = p.vol
	last := len(p.Rows) - 1
	w := Window{Firm: p.firm(last, p.assets(last), p.vol), Growth: p.growth(p.logs)}
	for k, share := range p.shares(p.logs) {
		if share > w.Share {
			w.Largest, w.Share = i+k, share
		}
	}
	return w, nil
}

// EquityVol returns the volatility of the equity over the rows from i up to but not including j.
func (r *Rolling) EquityVol(i, j int) float64 {
	return math.Sqrt(r.books.Series.Slice(i, j).variance(r.logEquities[i:j]))
}

// Beta returns the least-squares slope, with an intercept, of the log returns of the equity on those of a market.
// The market's log is NaN on a row without a quote. Both returns run from one row with a quote to the next.
func (r *Rolling) Beta(i, j int, logMarket []float64) (beta float64, returns int) {
	var sumX, sumY, sumXX, sumXY float64 // x is the market's return, and y the equity's
	lastQuote := -1
	for row := i; row < j; row++ {
		if math.IsNaN(logMarket[row]) {
			continue
		}
		if lastQuote >= 0 {
			x := logMarket[row] - logMarket[lastQuote]
			y := r.logEquities[row] - r.logEquities[lastQuote]
			sumX += x
			sumY += y
			sumXX += x * x
			sumXY += x * y
			returns++
		}
		lastQuote = row
	}
	n := float64(returns)
	covariation := sumXY - sumX*sumY/n
	variation := sumXX - sumX*sumX/n
	return covariation / variation, returns
}
