package cohort

import (
	"math"

	"bankrisk/internal/numeric/qmc"
)

// Estimate is a simulated number. Its Value is NaN if it does not exist or
// the paths cannot tell it.
type Estimate struct {
	Value float64
	Bound bool // Value is only an upper bound: the event is too rare to sample

	// errors has one term for each scramble and a last one for what sampling
	// cannot see. Keeping them apart carries correlations through later formulas.
	errors [maxScrambles + 1]float64
}

// SE returns the standard error, widened for the few scrambles behind it so
// that 1.96 of them either side are a 95 % interval.
func (e Estimate) SE() float64 {
	scale, squares := 0.0, 0.0 // scaled, since the square of a tail would underflow
	for _, x := range e.errors {
		scale += math.Abs(x)
	}
	if scale == 0 {
		return 0
	}
	for _, x := range e.errors {
		squares += (x / scale) * (x / scale)
	}
	return scale * math.Sqrt(squares)
}

// Times returns the estimate of a multiple of e.
func (e Estimate) Times(factor float64) Estimate { return e.affine(0, factor) }

// ceiling returns a number that the true value is all but sure to lie under.
func (e Estimate) ceiling() float64 { return e.Value + 4*e.SE() }

func atMost(bound float64) Estimate { return Estimate{Value: bound, Bound: true} }

var unknown = Estimate{Value: math.NaN()}

// mapped returns the estimate of a function of e that has the given value and derivative.
func (e Estimate) mapped(value, slope float64) Estimate {
	e.Value = value
	for i := range maxScrambles {
		e.errors[i] *= slope
	}
	e.errors[maxScrambles] *= math.Abs(slope)
	return e
}

// carrying returns e with the error of another estimate, on which it depends with the given derivative.
func (e Estimate) carrying(other Estimate, slope float64) Estimate {
	for i := range maxScrambles {
		e.errors[i] += slope * other.errors[i]
	}
	return e.doubted(slope * other.errors[maxScrambles])
}

// doubted returns e with a further, independent error.
func (e Estimate) doubted(se float64) Estimate {
	e.errors[maxScrambles] = math.Hypot(e.errors[maxScrambles], se)
	return e
}

// affine returns the estimate of a + b·e.
func (e Estimate) affine(a, b float64) Estimate { return e.mapped(a+b*e.Value, b) }

// tally adds up what the paths contribute to a mean that cannot be negative.
type tally struct {
	sums           [maxScrambles]float64
	total, largest float64
	least          float64 // raises the number of paths that must carry the mean
}

func (t *tally) add(scramble int, x float64) {
	t.sums[scramble] += x
	t.total += x
	if x > t.largest {
		t.largest = x
	}
}

// sparse reports whether so few paths carry the mean that its error cannot be judged.
func (t *tally) sparse() bool { return t.total <= max(12, t.least)*t.largest }

// mean returns the estimate from a number of points in each scramble.
func (t *tally) mean(e effort, points int) Estimate {
	sums := t.sums[:e.scrambles]
	mean, se := qmc.MeanError(sums)
	var spread Estimate
	for i, x := range sums {
		spread.errors[i] = x - mean
	}
	if se > 0 {
		se /= spread.SE()
	}
	estimate := spread.mapped(mean, se).Times(1 / float64(points))
	// Where the mean rests on a small share of the paths, a few large ones may be missing
	// by chance. The mean and the scrambles' spread are then both too low.
	paths := float64(e.scrambles * points)
	missing := 2.5 * max(0, t.largest-e.skew*estimate.Value) / paths
	return estimate.doubted(e.bias * estimate.Value).doubted(missing)
}

// moments adds up a number and its square over independent paths.
type moments struct{ sum, squares float64 }

func (m *moments) add(x float64) { m.sum, m.squares = m.sum+x, m.squares+x*x }

func (m moments) mean(paths int) Estimate {
	n := float64(paths)
	return Estimate{Value: m.sum / n}.doubted(math.Sqrt(max(0, m.squares-m.sum*m.sum/n)) / n)
}
