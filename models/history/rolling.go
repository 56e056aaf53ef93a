package history

import (
	"math"

	"bankrisk/models/merton"
)

// Rolling fits one window of a bank's books after another. The logs of each row
// are taken once, and a fit starts from the one before. It is not safe for concurrent use.
type Rolling struct {
	books                 Books
	logEquities, logDebts []float64 // of the equity, and of the discounted liabilities
	logBooks              []float64 // of the total assets
	last                  float64   // the volatility of the last window
	scratch               path
	inverter              inverter
	logRatios             []float64
	equitySquares         []float64       // for EvenEquityVol
	grids                 [Hold + 1]*grid // for FitEven, by the rule for steps
}

// Rolling returns the fitter of the books' windows.
func (b Books) Rolling() *Rolling {
	n := len(b.Rows)
	r := &Rolling{books: b, logEquities: make([]float64, n), logDebts: make([]float64, n), logBooks: make([]float64, len(b.TotalAssets))}
	var logFace float64
	for i, row := range b.Rows {
		if i == 0 || row.Liabilities != b.Rows[i-1].Liabilities {
			logFace = math.Log(row.Liabilities)
		}
		r.logEquities[i], r.logDebts[i] = math.Log(row.Equity), logFace-row.Rate*b.Maturity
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

// path returns that of the rows from i up to j, at a first guess of the
// volatility. Without one it starts from riskless debt. It ends the path before it.
func (r *Rolling) path(i, j int, steps Steps, guess float64) (*path, error) {
	if j-i < MinRows {
		return nil, ErrTooShort
	}
	p := &r.scratch
	p.inverter, p.vol = &r.inverter, 0
	r.setPoints(p, i, j, steps)
	p.covers, p.logs = resized(p.covers, len(p.logDebts)), resized(p.logs, j-i)
	if guess == 0 {
		for k, x := range r.logRatios {
			p.covers[k] = math.Log1p(math.Exp(x))
		}
		p.chain()
		if guess = math.Sqrt(p.variance(p.logs)); guess < minVol || math.IsNaN(guess) {
			return nil, ErrNoFit
		}
	}
	r.inverter.reset(r.logRatios)
	p.imply(min(guess, maxVol))
	return p, nil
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
	Largest int     // the row at which the return ends that adds most to their variance
	Share   float64 // of that return in the variance
}

// Fit fits the rows from i up to but not including j, by iteration or by maximum likelihood.
func (r *Rolling) Fit(i, j int, steps Steps, likelihood bool) (Window, error) {
	guess := r.last
	r.last = 0
	p, err := r.path(i, j, steps, guess)
	if err == nil && likelihood {
		err = p.solve(p.score)
	} else if err == nil {
		err = p.solve(p.excess)
	}
	if err != nil && guess > 0 {
		return r.Fit(i, j, steps, likelihood)
	} else if err != nil {
		return Window{}, err
	}
	r.last = p.vol
	last := j - i - 1
	w := Window{Firm: p.firm(last, p.discounted(p.Rows[last])*math.Exp(p.covers[last]), p.vol), Growth: p.growth(p.logs)}
	for k, share := range p.shares(p.logs) {
		if share > w.Share {
			w.Largest, w.Share = i+k, share
		}
	}
	return w, nil
}

// EquityVol returns that of the rows from i up to but not including j.
func (r *Rolling) EquityVol(i, j int) float64 {
	return math.Sqrt(r.books.Series.Slice(i, j).variance(r.logEquities[i:j]))
}

// Beta returns the least-squares slope, with an intercept, of the log returns of the equity on those of a market.
// The market's log is NaN on a row without a quote. Both returns run from one row with a quote to the next.
func (r *Rolling) Beta(i, j int, logMarket []float64) (beta float64, returns int) {
	var sumX, sumY, sumXX, sumXY float64
	last := -1
	for k := i; k < j; k++ {
		if math.IsNaN(logMarket[k]) {
			continue
		}
		if last >= 0 {
			x, y := logMarket[k]-logMarket[last], r.logEquities[k]-r.logEquities[last]
			sumX, sumY, sumXX, sumXY, returns = sumX+x, sumY+y, sumXX+x*x, sumXY+x*y, returns+1
		}
		last = k
	}
	n := float64(returns)
	return (sumXY - sumX*sumY/n) / (sumXX - sumX*sumX/n), returns
}

// PlainIteration is Iterative as papers write it: every row is inverted in
// every pass, until the volatility settles. It is the baseline of tests and benchmarks.
func (b Books) PlainIteration(tolerance float64) (vol float64) {
	last := b.Rows[len(b.Rows)-1]
	e, logs := Estimate{Vol: b.EquityVol() * last.Equity / (last.Equity + last.Liabilities), Assets: make([]float64, len(b.Rows))}, make([]float64, len(b.Rows))
	for range 1000 {
		for i, row := range b.Rows {
			e.Assets[i] = b.firm(i, e.Assets[i], e.Vol).ImpliedAssets(row.Equity)
		}
		if vol = math.Sqrt(b.variance(b.logs(e, logs))); math.Abs(vol/e.Vol-1) < tolerance {
			break
		}
		e.Vol = vol
	}
	return vol
}
