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

// Iterative returns the volatility at which the implied assets have that same
// volatility: the fixed point of the iteration of Vassalou and Xing (2004).
func (s Series) Iterative() (Estimate, error) { return Books{Series: s}.Iterative() }

// Iterative is that of the series, on the returns that the books' rule gives.
func (b Books) Iterative() (Estimate, error) {
	p, err := b.Rolling().path(0, len(b.Rows), b.Steps, 0)
	if err == nil {
		err = p.solve(p.excess)
	}
	if err != nil {
		return Estimate{}, err
	}
	return p.estimate(), nil
}

// MaximumLikelihood returns the estimate of Duan (1994), which maximises the
// likelihood of the observed equity, with standard errors from its curvature.
func (s Series) MaximumLikelihood() (Estimate, error) { return Books{Series: s}.MaximumLikelihood() }

// MaximumLikelihood is that of the series, on the returns that the books' rule gives.
func (b Books) MaximumLikelihood() (Estimate, error) {
	p, err := b.Rolling().path(0, len(b.Rows), b.Steps, 0)
	if err != nil {
		return Estimate{}, err
	}
	if err := p.solve(p.score); err != nil {
		return Estimate{}, err
	}
	e := p.estimate()

	const step = 1e-3 // in the log of the volatility
	p.imply(e.Vol * math.Exp(step))
	scoreUp, driftUp := p.score(), p.drift()
	p.imply(e.Vol * math.Exp(-step))
	information := (p.score() - scoreUp) / (2 * step) * float64(len(b.Rows)-1)
	if information <= 0 || math.IsNaN(information) {
		return Estimate{}, ErrNoFit
	}
	logSE := 1 / math.Sqrt(information)
	e.VolSE = e.Vol * logSE
	e.DriftSE = math.Hypot(e.Vol/math.Sqrt(b.span()), (driftUp-p.drift())/(2*step)*logSE)
	return e, nil
}

// path is the assets that a series implies at one volatility. Its points are the
// rows and, under Hold, one more for each return that ends at the old liabilities.
type path struct {
	Series
	inverter *inverter
	vol      float64
	ends     []int     // for each row, the point at which its return ends
	logDebts []float64 // of each point's discounted liabilities; under Scale, over the total assets
	covers   []float64 // the logs of the assets over the discounted liabilities
	logs     []float64 // for each row, the sum of the returns up to it, and a constant
}

// excess is the log of the volatility that the path has over the one that implies it.
func (p *path) excess() float64 { return math.Log(p.variance(p.logs))/2 - math.Log(p.vol) }

func (s Series) discounted(row Observation) float64 {
	return row.Liabilities * math.Exp(-row.Rate*s.Maturity)
}

// imply inverts every row at vol.
func (p *path) imply(vol float64) {
	if vol == p.vol {
		return
	}
	p.vol = vol
	p.inverter.invert(p.covers, vol*math.Sqrt(p.Maturity))
	p.chain()
}

// chain sets the logs from the covers.
func (p *path) chain() {
	shift := 0.0
	for i, end := range p.ends {
		own := p.logDebts[i] + p.covers[i]
		if end != i {
			shift += p.logDebts[end] + p.covers[end] - own
		}
		p.logs[i] = own + shift
	}
}

// solve moves the path to the nearest volatility at which excess falls through
// zero. Excess is about the log of the ratio of that volatility to the path's.
func (p *path) solve(excess func() float64) error {
	a, fa := math.Log(p.vol), excess()
	step := 1.5 * fa
	for math.Abs(fa) > volTol {
		b := a + min(max(step, -math.Ln2), math.Ln2)
		if b < logMinVol || b > logMaxVol {
			return ErrNoFit
		}
		p.imply(math.Exp(b))
		fb := excess()
		if fa*fb < 0 {
			return p.refine(excess, a, fa, b, fb)
		}
		a, fa, step = b, fb, 2*step
	}
	if math.IsNaN(fa) {
		return ErrNoFit
	}
	return nil
}

// refine finds the root between two logs of the volatility, at which excess is
// known. Each step is a pass over all rows, so it follows secants from the start.
func (p *path) refine(excess func() float64, a, fa, b, fb float64) error {
	lo, hi, start := min(a, b), max(a, b), b-fb*(b-a)/(fb-fa)
	p.imply(math.Exp(root.Rising(func(x float64) (value, slope float64) {
		p.imply(math.Exp(x))
		a, fa, b, fb = b, fb, x, excess()
		return -fb, (fa - fb) / (b - a)
	}, lo, hi, start, secantTol)))
	if math.Abs(fb) > secantTol || math.IsNaN(fb) {
		return ErrNoFit
	}
	return nil
}

func (p *path) drift() float64 { return p.growth(p.logs) + p.vol*p.vol/2 }

func (p *path) estimate() Estimate {
	assets := make([]float64, len(p.Rows))
	for i, row := range p.Rows {
		assets[i] = p.discounted(row) * math.Exp(p.covers[i])
	}
	return Estimate{Vol: p.vol, Drift: p.drift(), Assets: assets}
}

// score returns the derivative of the log-likelihood per return in ln σ, with
// the drift at its best. Each return adds −ln σ − residual²/(2σ²Δt) − ln V − ln Φ(d₁), at its own end.
// At fixed equity, ∂ln V/∂ln σ = −σ√T·λ and ∂d₁/∂ln σ = −λ − d₂, with λ = φ(d₁)/Φ(d₁).
func (p *path) score() float64 {
	sd, growth := p.vol*math.Sqrt(p.Maturity), p.growth(p.logs)
	at := func(point int) (d1, lambda float64) {
		d1 = p.covers[point]/sd + sd/2
		return d1, normal.PDF(d1) / normal.CDF(d1)
	}
	sum := 0.0
	_, before := at(0)
	for i := 1; i < len(p.ends); i++ {
		d1, lambda := at(p.ends[i])
		residual, dt := p.residual(p.logs, growth, i)
		sum += residual*(residual+sd*(lambda-before))/(p.vol*p.vol*dt) - 1 + lambda*(lambda+d1)
		if before = lambda; p.ends[i] != i {
			_, before = at(i)
		}
	}
	return sum / float64(len(p.Rows)-1)
}
