package cohort

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// mixedEfforts runs from a draft to full precision.
var mixedEfforts = [...]effort{
	{scrambles: 4, points: 16, density: 4, nodes: 1, tolerance: 0.3, bias: 2e-3, skew: 1.5},
	{scrambles: 8, points: 32, density: 4, nodes: 1, tolerance: 0.2, bias: 1e-3, skew: 1.5},
	{scrambles: maxScrambles, points: 128, density: 5, nodes: 2, tolerance: 0.12, bias: 2e-4, skew: 3},
}

// A valuation with many audits or loans gets fewer paths, so that it values no more than maxSampleLoans loans
// for each value of z. It keeps minSamplePaths, which MaxLoanAudits allows for.
const (
	maxSampleLoans = 1 << 25
	minSamplePaths = 64
)

func (k *mixedBooks) effort(level int) effort {
	const motionCost = 8 // of drawing a motion at one date, in loans
	e := mixedEfforts[level]
	work := k.LoanAudits() + motionCost*(k.factors()+2)*len(sharedDates.get(k.datesKey()).times)
	for paths := e.scrambles * e.points; paths > minSamplePaths && paths*work > maxSampleLoans; paths /= 2 {
		e.points /= 2
	}
	return e
}

// closure is a node of the integral over z: an outcome in which the bank is closed.
type closure struct {
	assets float64 // then, as a multiple of the barrier
	weight float64 // its share of the path's probability
}

// sampledPath is what one path gives. The weights of its closures add up to closes.
type sampledPath struct {
	closes, survives float64 // the chances, given the path
	closesLate       float64 // of closure in the last year before the horizon
	first, end       int     // of its closures among the sample's nodes
	least            float64 // the lowest assets among those
}

// mixedSample holds the paths of all scrambles, in turn.
type mixedSample struct {
	effort
	paths   []sampledPath
	ignored float64   // the probability of the values of z that are too low to be looked at
	nodes   []closure // the memory of the paths' closures
}

// sampler follows the paths of one simulation.
type sampler struct {
	*mixedSample
	*auditor
	mixer  *mixer
	key    motionsKey
	centre float64 // the boundary of z on the path that stays at zero
}

func (k *mixedBooks) sampler(e effort, seed uint64) *sampler {
	a := k.auditor(e.density)
	x := k.mixerFor(a)
	return &sampler{&mixedSample{effort: e}, a, x, motionsKey{k.datesKey(), x.motions(), e.points, 0, seed}, a.closing(1e-3)}
}

// each sets the auditor on each path in turn, and keeps what follow makes of it.
func (s *sampler) each(follow func(lead []float64, shift float64) sampledPath) *mixedSample {
	s.paths = make([]sampledPath, 0, s.scrambles*s.points)
	size, gain := s.key.count*len(s.times), s.gain
	for scramble := range s.scrambles {
		s.key.scramble = scramble
		set := sharedMotions.get(s.key)
		for i, shift := range set.uniform {
			path, first := set.values[i*size:(i+1)*size], len(s.nodes)
			s.mixer.mix(s.rest, path)
			s.gain = gain
			sampled := follow(path, shift)
			sampled.first, sampled.end, sampled.least = first, len(s.nodes), 1
			for _, c := range s.nodes[first:] {
				if c.assets < sampled.least {
					sampled.least = c.assets
				}
			}
			s.paths = append(s.paths, sampled)
		}
	}
	return s.mixedSample
}

// depth says how far the integrals over z go: until the log density has fallen by half of it.
const depth = 36

// lowest returns the z below which the density is negligible beside that of any z up to top.
func lowest(top float64) float64 {
	top = min(top, 0)
	return max(-math.Sqrt(top*top+depth), -farthest)
}

// sample conditions on each path. Its closures, which only the claims need, are left out unless asked for.
func (k *mixedBooks) sample(level int, seed uint64, withClosures bool) *mixedSample {
	s := k.sampler(k.effort(level), seed)
	floor := lowest(s.centre)
	s.ignored = normal.CDF(floor)
	if withClosures {
		s.nodes = make([]closure, 0, s.scrambles*s.points*min(len(s.audits)+8, 32))
	}
	return s.each(func(_ []float64, shift float64) sampledPath { return s.follow(floor, shift, withClosures) })
}

// golden is added to a path's uniform number at each use. Its fractional part stays uniform, and spreads evenly over the uses.
const golden = 0.6180339887498949

// follow takes a path through the audits. Each audit closes the bank below a boundary of z. Where that
// is above all earlier boundaries, the values of z in between are those at which this audit is the first to fail.
func (s *sampler) follow(z, shift float64, withClosures bool) sampledPath {
	lastYear := s.times[len(s.times)-1]*(1+sameTime) - 1
	var closed, closedEarly float64
	for audit, place := range s.audits {
		s.begin(audit)
		if next := s.boundary(z, s.tolerance); next > z {
			before := closed
			z, closed = next, below(next)
			if withClosures {
				_, shift = split(shift + golden)
				s.integrate(max(closed-before, 0), shift)
			}
		}
		if s.times[place] <= lastYear {
			closedEarly = closed
		}
		if z >= farthest {
			break
		}
	}
	return sampledPath{closes: closed, survives: below(-z), closesLate: max(closed-closedEarly, 0)}
}

// integrate adds the closures at the audit in hand, over the values of z in its crossing, which have the given probability.
// Evenly spaced nodes with a uniform shift give an unbiased sum. A last node, at the top, takes the
// probability that they leave over or overdraw. So a claim that is the same in all closures gets no error from them.
func (s *sampler) integrate(probability, shift float64) {
	c := &s.crossing
	high, top := c.z, 1.0
	if highest := math.Sqrt(depth); high > highest {
		high = max(highest, c.low)
		top = min(s.assets(high), 1)
	}
	width := high - max(c.low, lowest(high))
	count, narrow := math.Ceil(s.effort.nodes*width), c.z-c.low < 1 && c.rise > 0
	for i := shift; i < count; i++ {
		distance, spacing := width*i/count, width/count
		var assets float64
		if narrow {
			assets = c.assets(c.z - high + distance)
		} else { // the nodes crowd towards the top, where a tail has its weight
			distance, spacing = distance*i/count, 2*spacing*i/count
			assets = s.assets(high - distance)
		}
		weight := bell(high-distance) * spacing
		s.nodes = append(s.nodes, closure{min(max(assets, c.atLow), 1), weight})
		probability -= weight
	}
	s.nodes = append(s.nodes, closure{top, probability})
}

// over returns the tally of a number that each path has.
func (s *mixedSample) over(of func(*sampledPath) float64) *tally {
	t := &tally{}
	for i := range s.paths {
		t.add(i/s.points, of(&s.paths[i]))
	}
	return t
}

// ifClosed returns the tally of a function of the assets at closure, which is zero if the bank survives.
func (s *mixedSample) ifClosed(of func(assets float64) float64) *tally {
	return s.over(func(p *sampledPath) float64 { return s.sum(p, of) })
}

// sum returns the integral of such a function along one path.
func (s *mixedSample) sum(p *sampledPath, of func(assets float64) float64) (sum float64) {
	for _, c := range s.nodes[p.first:p.end] {
		sum += c.weight * of(c.assets)
	}
	return sum
}

func (s *mixedSample) mean(t *tally) Estimate { return t.mean(s.effort, s.points) }

// estimate returns a mean over the closures, and reports whether enough paths carry it.
// The function must be zero from the level up. That spares most paths for a class of high rank.
func (s *mixedSample) estimate(level float64, of func(assets float64) float64) (e Estimate, resolved bool) {
	t := s.over(func(p *sampledPath) float64 {
		if p.least >= level {
			return 0
		}
		return s.sum(p, of)
	})
	e = s.mean(t)
	if t.total < 40*t.largest { // a mean that only just counts as resolved tends to be one that lacks its largest paths
		e = e.doubted(2 * t.largest / float64(len(s.paths)))
	}
	return e.doubted(s.ignored), !t.sparse() && e.Value > 10*s.ignored
}
