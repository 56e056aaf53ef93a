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

	// There is an error for each scramble, and one for what sampling cannot see.
	// Keeping them apart carries correlations through later formulas.
	scrambles uint8 // the errors from this index on are zero
	errors    [maxScrambles]float64
	unseen    float64
}

// SE returns the standard error, widened for the few scrambles behind it so
// that 1.96 of them either side are a 95 % interval.
func (e Estimate) SE() float64 { return length(e.errors[:e.scrambles], e.unseen) }

// length returns the square root of the sum of the squares of some errors and one more.
func length(errors []float64, last float64) float64 {
	var scale, squares float64 // scaled, since the square of a tail would underflow
	for _, x := range errors {
		scale += math.Abs(x)
	}
	scale += math.Abs(last)
	if scale == 0 {
		return 0
	}
	for _, x := range errors {
		squares += (x / scale) * (x / scale)
	}
	squares += (last / scale) * (last / scale)
	return scale * math.Sqrt(squares)
}

// Times returns the estimate of a multiple of e.
func (e Estimate) Times(factor float64) Estimate { return e.affine(0, factor) }

// ceiling returns a number that the true value is all but sure to lie under.
func (e Estimate) ceiling() float64 { return e.Value + 4*e.SE() }

// atMost returns an estimate that is only an upper bound.
func atMost(bound float64) Estimate { return Estimate{Value: bound, Bound: true} }

var unknown = Estimate{Value: math.NaN()}

// mapped returns the estimate of a function of e that has the given value and derivative.
func (e Estimate) mapped(value, slope float64) Estimate {
	e.Value = value
	for i := range e.scrambles {
		e.errors[i] *= slope
	}
	e.unseen *= math.Abs(slope)
	return e
}

// carrying returns e with the error of another estimate, on which it depends with the given derivative.
func (e Estimate) carrying(other Estimate, slope float64) Estimate {
	e.scrambles = max(e.scrambles, other.scrambles)
	for i := range other.scrambles {
		e.errors[i] += slope * other.errors[i]
	}
	return e.doubted(slope * other.unseen)
}

// doubted returns e with a further, independent error.
func (e Estimate) doubted(se float64) Estimate {
	e.unseen = math.Hypot(e.unseen, se)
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
func (t *tally) sparse() bool {
	const leastPaths = 12
	return t.total <= max(leastPaths, t.least)*t.largest
}

// mean returns the estimate from a number of points in each scramble.
// It builds the estimate in place, as WebAssembly copies a struct by a slow call.
func (t *tally) mean(e effort, points int) (estimate Estimate) {
	sums := t.sums[:e.scrambles]
	mean, se := qmc.MeanError(sums)
	errors := estimate.errors[:len(sums)]
	for i, x := range sums {
		errors[i] = x - mean
	}
	// The scrambles' deviations are scaled so that together they give the standard error.
	var scale float64
	if se > 0 {
		scale = se / length(errors, 0)
	}
	perPoint := 1 / float64(points)
	for i := range errors {
		errors[i] = errors[i] * scale * perPoint
	}
	estimate.scrambles = uint8(len(sums))
	estimate.Value = perPoint * mean
	// Where the mean rests on a small share of the paths, a few large ones may be missing
	// by chance. The mean and the scrambles' spread are then both too low.
	paths := float64(e.scrambles * points)
	missing := 2.5 * max(0, t.largest-e.skew*estimate.Value) / paths
	estimate.unseen = math.Hypot(e.bias*estimate.Value, missing)
	return estimate
}

// moments adds up a number and its square over independent paths.
type moments struct{ sum, squares float64 }

func (m *moments) add(x float64) {
	m.sum += x
	m.squares += x * x
}

func (m moments) mean(paths int) Estimate {
	n := float64(paths)
	squaredDeviations := max(0, m.squares-m.sum*m.sum/n)
	return Estimate{Value: m.sum / n}.doubted(math.Sqrt(squaredDeviations) / n)
}
