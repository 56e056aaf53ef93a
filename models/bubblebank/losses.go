package bubblebank

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mathext"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
	"bankrisk/models/vasicek"
)

// Losses is a distribution of the share z of loans that default.
//
// A point of it is named by a position t, on a scale of the distribution's own
// choice that rises with z. The loss itself would not do: at high correlation
// the banker's threshold can lie closer to 1 than a float64 can tell.
type Losses interface {
	// Mean returns the borrowers' default probability.
	Mean() float64
	// Position returns the position of a loss in (0, 1).
	Position(loss float64) float64
	// Exceeded returns the position that is exceeded with probability p in (0, 1).
	Exceeded(p float64) float64
	// Survival returns the chance of a loss beyond t.
	Survival(t float64) float64
	// Repaid returns Ret, the integral of (1 − z)f(z) beyond t.
	Repaid(t float64) float64
	// At describes the distribution at t.
	At(t float64) Point
}

// Point describes a distribution of losses at a position t.
type Point struct {
	Loss    float64 // z
	Stretch float64 // dz/dt
	Weight  float64 // ret = (1 − z)f(z)
	Decay   float64 // −d ln(ret)/dt
}

// Vasicek returns the losses of a large portfolio with one common factor.
func Vasicek(l vasicek.Loss) Losses {
	if !l.Continuous() {
		return discrete{l}
	}
	a, b := l.Probit()
	return probit{l, a, b}
}

// probit is a continuous Vasicek loss. Its position is the common factor.
type probit struct {
	loss vasicek.Loss
	a, b float64
}

func (l probit) Mean() float64              { return l.loss.PD }
func (l probit) Position(z float64) float64 { return l.loss.Factor(z) }
func (l probit) Exceeded(p float64) float64 { return -normal.Quantile(p) }
func (l probit) Survival(y float64) float64 { return normal.CDF(-y) }
func (l probit) Repaid(y float64) float64   { return l.loss.Repaid(y) }

func (l probit) At(y float64) Point {
	x := l.a + l.b*y
	var logHazard, excess float64 // the hazard φ(x)/Φ(−x), and by how much it exceeds x
	if x > 100 {
		excess = 1 / (x + 2/(x+3/(x+4/x))) // Laplace's continued fraction
		logHazard = math.Log(x + excess)
	} else {
		logHazard = -x*x/2 - math.Log(math.Sqrt2*math.SqrtPi) - normal.LogCDF(-x)
		excess = math.Exp(logHazard) - x
	}
	weight := math.Exp(-y*y/2-logHazard) / (l.b * math.Sqrt2 * math.SqrtPi)
	return Point{Loss: normal.CDF(x), Stretch: l.b * normal.PDF(x), Weight: weight, Decay: y + l.b*excess}
}

// discrete is a Vasicek loss at correlation 0 or 1. Its position is the loss.
type discrete struct{ loss vasicek.Loss }

func (l discrete) Mean() float64              { return l.loss.PD }
func (l discrete) Position(z float64) float64 { return z }
func (l discrete) Exceeded(p float64) float64 { return l.loss.Quantile(1 - p) }
func (l discrete) Survival(z float64) float64 { return l.loss.Survival(z) }
func (l discrete) At(z float64) Point         { return Point{Loss: z, Stretch: 1} }

func (l discrete) Repaid(z float64) float64 {
	if l.loss.Correlation == 0 && z < l.loss.PD {
		return 1 - l.loss.PD
	}
	return 0
}

// ErrTooNarrow means that a Beta distribution is too narrow to evaluate precisely.
var ErrTooNarrow = errors.New("the Beta distribution is too narrow")

// Beta returns the Beta distribution with the mean and variance of l.
func Beta(l vasicek.Loss) (Losses, error) {
	if !l.Continuous() {
		return discrete{l}, nil
	}
	const maxSize = 1e6
	size := l.PD*(1-l.PD)/l.Variance() - 1 // the sum of the two parameters
	if size > maxSize {
		return nil, ErrTooNarrow
	}
	return beta{l.PD * size, (1 - l.PD) * size}, nil
}

// beta has a density proportional to z^(a−1)·(1−z)^(b−1). Its position is the log odds of z.
type beta struct{ a, b float64 }

func (l beta) Mean() float64              { return l.a / (l.a + l.b) }
func (l beta) Position(z float64) float64 { return math.Log(z) - math.Log1p(-z) }
func (l beta) Repaid(t float64) float64   { return l.b / (l.a + l.b) * beta{l.a, l.b + 1}.Survival(t) }

func (l beta) Exceeded(p float64) float64 {
	// Far out the tails decay like e^(at) and e^(−bt), so these limits bracket any p in use.
	t, _ := root.Find(func(t float64) float64 { return l.Survival(t) - p }, -800-800/l.a, 800+800/l.b, 1e-13)
	return t
}

func (l beta) Survival(t float64) float64 {
	// Where z or 1 − z would underflow, the first term of the series is exact.
	switch {
	case t > 600:
		return math.Exp(-l.b*t-mathext.Lbeta(l.a, l.b)) / l.b
	case t < -18:
		return 1 - beta{l.b, l.a}.Survival(-t)
	}
	return mathext.RegIncBeta(l.b, l.a, 1/(1+math.Exp(t)))
}

func (l beta) At(t float64) Point {
	// ln z and ln(1 − z), in a form that overflows for no t.
	common := -math.Log1p(math.Exp(-math.Abs(t)))
	logLoss, logRest := common+min(t, 0), common-max(t, 0)
	loss, rest := math.Exp(logLoss), math.Exp(logRest)
	weight := math.Exp((l.a-1)*logLoss + l.b*logRest - mathext.Lbeta(l.a, l.b))
	return Point{Loss: loss, Stretch: loss * rest, Weight: weight, Decay: l.b*loss - (l.a-1)*rest}
}
