package history

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
)

// The volatilities between which a fit is sought, and its relative tolerance.
const (
	minVol    = 1e-11
	maxVol    = 50
	volTol    = 1e-9
	secantTol = 1e-7 // before the last step, which gains some four digits
)

var logMinVol, logMaxVol = math.Log(minVol), math.Log(maxVol)

// path is the assets that a series implies at one volatility.
//
// A point is an equity with the liabilities at which it is inverted. Each row is a point.
// Under Hold, further points follow the rows: one for each return that ends at the old liabilities.
type path struct {
	Series
	inverter  *inverter
	vol       float64
	ends      []int     // for each row, the point at which its return ends
	logDebts  []float64 // for each point, of the discounted liabilities; under Scale, over the total assets
	logCovers []float64 // for each point, of the assets over the discounted liabilities
	logs      []float64 // for each row, of the assets, shifted so that the differences are the returns
}

// imply inverts every point at a volatility.
func (p *path) imply(vol float64) {
	if vol == p.vol {
		return
	}
	p.vol = vol
	p.inverter.invert(p.logCovers, vol*math.Sqrt(p.Maturity))
	p.setLogs()
}

// setLogs sets the logs from the covers.
func (p *path) setLogs() {
	shift := 0.0 // takes out the steps in the liabilities so far
	for row, end := range p.ends {
		own := p.logDebts[row] + p.logCovers[row]
		if end != row {
			shift += p.logDebts[end] + p.logCovers[end] - own
		}
		p.logs[row] = own + shift
	}
}

// assets returns the value of the assets at a row.
func (p *path) assets(row int) float64 {
	return p.discounted(p.Rows[row]) * math.Exp(p.logCovers[row])
}

// drift returns the expected return of the assets, per year.
func (p *path) drift() float64 { return p.growth(p.logs) + p.vol*p.vol/2 }

func (p *path) estimate() Estimate {
	assets := make([]float64, len(p.Rows))
	for row := range assets {
		assets[row] = p.assets(row)
	}
	return Estimate{Vol: p.vol, Drift: p.drift(), Assets: assets}
}

// excess is the log of the volatility that the path has, over the volatility that implies it. The iteration ends where it is zero.
func (p *path) excess() float64 { return math.Log(p.variance(p.logs))/2 - math.Log(p.vol) }

// score returns the derivative of the log-likelihood per return in ln σ, with the drift at its best.
//
// Each return adds −ln σ − residual²/(2σ²Δt) − ln V − ln Φ(d₁) to the log-likelihood, with V and d₁ at its end.
// At fixed equity, ∂ln V/∂ln σ = −σ√T·λ and ∂d₁/∂ln σ = −λ − d₂, with the inverse Mills ratio λ = φ(d₁)/Φ(d₁).
func (p *path) score() float64 {
	sd := p.vol * math.Sqrt(p.Maturity)
	growth := p.growth(p.logs)
	at := func(point int) (d1, lambda float64) {
		d1 = p.logCovers[point]/sd + sd/2
		return d1, normal.PDF(d1) / normal.CDF(d1)
	}
	sum := 0.0
	_, startLambda := at(0)
	for row := 1; row < len(p.ends); row++ {
		d1, lambda := at(p.ends[row])
		residual, dt := p.residual(p.logs, growth, row)
		ofResidual := residual * (residual + sd*(lambda-startLambda)) / (p.vol * p.vol * dt)
		sum += ofResidual - 1 + lambda*(lambda+d1)

		// The next return starts at the row itself, which is another point if the liabilities have changed.
		startLambda = lambda
		if p.ends[row] != row {
			_, startLambda = at(row)
		}
	}
	return sum / float64(len(p.Rows)-1)
}

// trial is a log of the volatility, with the miss of the fit's condition there.
type trial struct{ logVol, miss float64 }

// solve moves the path to the nearest volatility at which miss falls through zero. Miss is its excess or its score.
// Either is about the log of the right volatility over the path's, so it shows how far to step.
func (p *path) solve(miss func() float64) error {
	const (
		overshoot   = 1.5 // so that the first step is likely to pass the root
		longestStep = math.Ln2
	)
	last := trial{math.Log(p.vol), miss()}
	step := overshoot * last.miss
	for math.Abs(last.miss) > volTol {
		logVol := last.logVol + min(max(step, -longestStep), longestStep)
		if logVol < logMinVol || logVol > logMaxVol {
			return ErrNoFit
		}
		p.imply(math.Exp(logVol))
		next := trial{logVol, miss()}
		if last.miss*next.miss < 0 {
			return p.refine(miss, last, next)
		}
		last = next
		step *= 2
	}
	if math.IsNaN(last.miss) {
		return ErrNoFit
	}
	return nil
}

// refine moves the path to the root between two trials.
// Each further trial is a pass over all rows, so it follows secants, which need no derivative.
func (p *path) refine(miss func() float64, older, newer trial) error {
	lo, hi := min(older.logVol, newer.logVol), max(older.logVol, newer.logVol)
	start := newer.logVol - newer.miss*(newer.logVol-older.logVol)/(newer.miss-older.miss)

	// The miss falls, so its negative rises.
	rising := func(logVol float64) (value, slope float64) {
		p.imply(math.Exp(logVol))
		older = newer
		newer = trial{logVol, miss()}
		return -newer.miss, (older.miss - newer.miss) / (newer.logVol - older.logVol)
	}
	logVol := root.Rising(rising, lo, hi, start, secantTol)
	p.imply(math.Exp(logVol))
	if math.Abs(newer.miss) > secantTol || math.IsNaN(newer.miss) {
		return ErrNoFit
	}
	return nil
}
