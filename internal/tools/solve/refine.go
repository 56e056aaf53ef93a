package solve

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/numeric/root"
)

// maxSamples limits the samples that are added to one bracket.
const maxSamples = 600

// Refine samples a bracket until every change of side in it is pinned down,
// and reports what is there.
func (s Search) Refine(bracket Bracket) Report {
	r := &refinement{Search: s, samples: slices.Clone(bracket)}
	r.resolveAll()
	r.scanWindows()
	for _, peak := range r.peaks(r.samples) {
		r.climb(peak)
	}
	r.resolveAll()
	return r.read(r.samples)
}

// refinement is the work on one bracket.
type refinement struct {
	Search
	samples []Sample // rising in X
	added   int
}

func (r *refinement) exhausted() bool { return r.added >= maxSamples }

// locate returns the index of the first sample at or after x, and whether it is at x.
func locate(samples []Sample, x float64) (int, bool) {
	return slices.BinarySearchFunc(samples, x, func(p Sample, x float64) int { return cmp.Compare(p.X, x) })
}

// at returns the sample at x, and keeps it.
func (r *refinement) at(x float64) Sample {
	if r.whole() {
		x = math.Round(x)
	}
	i, known := locate(r.samples, x)
	if !known {
		r.samples = slices.Insert(r.samples, i, r.Sample(x))
		r.added++
	}
	return r.samples[i]
}

// resolveAll narrows every pair of neighbours that are not alike.
func (r *refinement) resolveAll() {
	bisect := func(a, b Sample) { r.bisect(a, b, 0) }
	r.eachPair(r.interpolate)
	r.eachPair(bisect)
	r.testFlats()
	r.eachPair(bisect)
}

// scanWindows gives each window a scan of its own, which sets the scale within it.
func (r *refinement) scanWindows() {
	r.windows = r.findWindows(r.samples)
	for _, w := range r.windows {
		for i := 1; i < windowCells && !r.exhausted(); i++ {
			r.at(w.from + (w.to-w.from)*float64(i)/windowCells)
		}
	}
}

// testFlats looks between neighbours on the target while there are so few
// that they may be separate solutions.
func (r *refinement) testFlats() {
	const mostPairs = 4
	var middles []float64
	r.eachPair(func(a, b Sample) {
		if r.side(a) == on && r.side(b) == on && r.apart(a, b) {
			middles = append(middles, (a.X+b.X)/2)
		}
	})
	if len(middles) <= mostPairs {
		for _, x := range middles {
			r.at(x)
		}
	}
}

// eachPair visits the present neighbours. It skips the samples that visit adds.
func (r *refinement) eachPair(visit func(a, b Sample)) {
	samples := slices.Clone(r.samples)
	for i := 1; i < len(samples); i++ {
		visit(samples[i-1], samples[i])
	}
}

// interpolate gets to a smooth crossing in a few samples. Bisection sees to all else.
func (r *refinement) interpolate(a, b Sample) {
	if r.whole() || !r.misses(a) || r.side(b) != -r.side(a) || r.exhausted() {
		return
	}
	excess := func(x float64) float64 {
		p := r.at(x)
		switch r.side(p) {
		case unknown:
			return math.NaN()
		case on:
			return 0
		default:
			return p.Y - r.Target
		}
	}
	tolerance := 1e-14 * (b.X - a.X)
	_, _ = root.Find(excess, a.X, b.X, tolerance) // only the samples that it leaves matter
}

// bisect samples between two neighbours that are not alike, until the change between them is pinned down.
// The depth counts the halvings so far.
func (r *refinement) bisect(a, b Sample, depth int) {
	if r.alike(a, b) || r.exhausted() {
		return
	}
	x := middle(a.X, b.X, depth)
	if a.Missing != "" && b.Missing != "" && b.X-a.X <= leastWindow*r.cell(x) {
		return
	}
	if r.side(a) == on || r.side(b) == on {
		// The target is met; what remains to learn is for how long.
		near := max(flatPrecision*r.cell(x), 1e-15*math.Abs(x)) // and never so little that x stays as it is
		switch {
		case b.X-a.X <= 2*near:
			return
		case depth == 0 && !r.whole() && r.side(a) == on:
			x = a.X + near
		case depth == 0 && !r.whole():
			x = b.X - near
		}
	}
	if p := r.at(x); a.X < p.X && p.X < b.X {
		r.bisect(a, p, depth+1)
		r.bisect(p, b, depth+1)
	}
}

// middle halves an interval. After many halvings it halves the count of floats
// in it instead, which takes at most 64 more steps even next to zero.
func middle(a, b float64, depth int) float64 {
	const plainHalvings = 12
	switch {
	case depth < plainHalvings:
		return a + (b-a)/2
	case a < 0 && b > 0:
		return 0
	}
	// The bits of positive floats, read as whole numbers, count those floats in order.
	rankA := math.Float64bits(math.Abs(a))
	rankB := math.Float64bits(math.Abs(b))
	size := math.Float64frombits((rankA + rankB) / 2)
	return math.Copysign(size, a+b)
}

// climb samples towards the top of a peak, and stops once the target is reached.
func (r *refinement) climb(peak Bracket) {
	from, to := peak[0].X, peak[2].X
	startSide := r.side(peak[1])
	hasLeftSide := false
	height := func(x float64) float64 { // it rises towards the target
		if hasLeftSide || r.exhausted() {
			return 0
		}
		p := r.at(x)
		hasLeftSide = r.side(p) != startSide
		return -float64(startSide) * p.Y
	}
	top := root.Maximize(height, from, to, 1e-12*(to-from))
	if r.whole() && !hasLeftSide {
		// Rounding hides the slope in the last steps, so the whole numbers around the top are tried too.
		const reach = 3
		for x := max(from, top-reach); x <= min(to, top+reach); x++ {
			r.at(x)
		}
	}
}
