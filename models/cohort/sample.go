package cohort

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// payoff is the claim that is integrated along each path. The other claims
// follow from it and the exact value of the assets, so it should be the smallest.
type payoff int

const (
	put    payoff = iota // the creditors' loss
	call                 // what is left for shareholders
	capped               // what creditors receive, where the call's tail is too long to sample
)

// sample holds means over the paths, with the default barrier as the unit.
type sample struct {
	effort
	payoff payoff
	chance tally // of default for a put, and otherwise of survival
	claim  tally
	delta  tally // derivative of the assets by the first loans' increment, where the bank survives for a call and otherwise where it defaults
}

// still is the path that stays at zero.
var still [MaxLoans]float64

// simulate conditions on each path: the assets rise with z, so the bank
// defaults below one boundary, whose normal probability is exact.
func (s *sample) simulate(k *loanBook, p portfolio, level int, seed uint64) {
	set := k.paths(level, seed)
	s.effort = efforts[level]
	s.points = set.points
	if level == 0 { // so few paths can look even by luck, and then fall short
		s.chance.least = leastDraftShare * float64(len(set.uniform))
	}
	line := line{portfolio: p, slope: set.slope, nodes: s.nodes, widest: s.nodes / 2}
	if set.evenNodes {
		line.widest = s.nodes
	}
	centre, _ := p.boundary(still[:], set.slope, 0, s.tolerance)
	var turned *turn
	adapts := k.Convention == Thesis && level < fullEffort // the paper's paths are too much alike to gain from that
	if adapts && math.Abs(centre) > turnStart {
		turned, centre = k.newTurn(p, set, centre, s.tolerance)
		line.slope = turned.slope
	}
	s.payoff = k.smallestClaim(centre)
	line.wantsAssets = s.payoff == capped
	line.side = -1
	if s.payoff == call {
		line.side = 1
	}
	if k.withVol {
		line.today = set.today
		_, line.edgeDerivative = p.rising(still[:], line.slope, set.today, centre)
	}
	for i, shift := range set.uniform {
		if turned == nil {
			line.rest = set.path(i)
		} else {
			line.rest = turned.split(set, i)
		}
		edge, growth := p.boundary(line.rest, line.slope, centre, s.tolerance)
		if adapts {
			// The boundaries lie mostly to one side of the still path's, so their mean is a better first guess.
			centre += (edge - centre) / float64(i+2)
		}
		// The nodes gather where the integrand is largest: at z = 0, or for a call where the assets' growth moves that peak.
		chance, peak := 0.0, 0.0
		if s.payoff == put {
			chance = below(edge)
		} else {
			chance = below(-edge)
		}
		if s.payoff == call {
			peak = growth
		}
		scramble := i / set.points
		claim, assets, delta := line.integrate(edge, peak, shift, set.lag[scramble])
		if s.payoff == capped {
			claim = chance + assets
		}
		s.chance.add(scramble, chance)
		s.claim.add(scramble, claim)
		if k.withVol {
			s.delta.add(scramble, delta)
		}
	}
}

// leastDraftShare is the share of a draft's paths that must carry its probability.
const leastDraftShare = 0.3

// smallestClaim returns the claim to integrate, for a bank whose boundary on the still path is at centre.
func (k *loanBook) smallestClaim(centre float64) payoff {
	const widestCall = 3 // the common factor's standard deviation, beyond which the call's tail is too long
	if centre <= 0 {
		return put
	}
	dates := k.calendar()
	randomYears := k.Horizon - float64(dates.origin())*dates.gap()
	if k.common*math.Sqrt(randomYears) <= widestCall {
		return call
	}
	return capped
}

// line is one path with z left free: loan l has the increment rest[l] + z·slope[l].
type line struct {
	portfolio
	rest, slope []float64
	today       []float64 // the direction of the derivative, if that is wanted
	side        float64   // of the boundary, on which the claim pays: −1 below it and 1 above it
	wantsAssets bool      // their own expectation, and not only that of their distance from the barrier

	nodes          float64 // the fewest for the integral
	widest         float64 // the largest scale of an integral for which those are enough
	edgeDerivative float64 // that in the direction today, at the still path's boundary
}

// integrate returns the expectations, over z on the claim's side of the edge, of
// the assets' distance from the barrier, the assets and their derivative. The
// integrand is largest near peak. The half-line is mapped to (0, 1),
// where a few evenly spaced nodes with a uniform shift give an unbiased sum.
func (l *line) integrate(edge, peak, shift, lag float64) (excess, assets, delta float64) {
	side, nodes := l.side, l.nodes
	depth := side * (peak - edge)
	scale := 0.6 * (depth + math.Sqrt(depth*depth+4)) // the distance from the edge that is mapped to one half
	if scale > l.widest {
		nodes = math.Ceil(2 * min(scale, farthest))
	}
	if lag != 0 && (l.today != nil || l.wantsAssets) {
		// A grid that lags misses a strip at the edge, where these two integrands are not zero.
		// The strip is the first term of Euler and Maclaurin's formula. Its mean is zero, so it adds no bias.
		assets = lag * bell(edge) * scale / nodes
		delta = assets * l.edgeDerivative
	}
	// A node is negligible if the density has fallen by e²⁰ from the edge, and the node is also far beyond the peak.
	farSquare := edge*edge + 40
	far := 7 + 2*math.Abs(side*edge+depth)
	// The nodes are taken two at a time.
	for i := shift; i < nodes; i++ {
		stretch := 1 / (nodes - i)
		z := edge + side*scale*i*stretch
		if z*z > farSquare && side*z > far {
			break
		}
		weight := bell(z) * scale * nodes * stretch * stretch
		var value float64
		next := i + 1
		nextStretch := 1 / (nodes - next)
		nextZ := edge + side*scale*next*nextStretch
		switch {
		case l.today != nil:
			var derivative float64
			value, derivative = l.rising(l.rest, l.slope, l.today, z)
			delta += weight * derivative
		case next >= nodes || nextZ*nextZ > farSquare && side*nextZ > far:
			value = l.assets(l.rest, l.slope, z)
		default:
			var first float64
			first, value = l.assetsAtTwo(l.rest, l.slope, z, nextZ)
			excess += weight * beyondBarrier(first, side)
			assets += weight * first
			weight = bell(nextZ) * scale * nodes * nextStretch * nextStretch
			i = next
		}
		excess += weight * beyondBarrier(value, side)
		assets += weight * value
	}
	return excess, assets, delta
}

// beyondBarrier returns how far the assets are from the barrier on a side (±1), or 0 if they are on the other side.
// They can be there if the boundary lies beyond the farthest z.
func beyondBarrier(assets, side float64) float64 {
	return (math.Abs(assets-1) + side*(assets-1)) / 2
}

// rarity returns proven bounds on the chances of default and of survival. If
// the bank is at its barrier when every loan's increment is b standard
// deviations, it can default only if one of them is lower, and survive only if one is higher.
func (k *loanBook) rarity(p portfolio) (fails, survives float64) {
	sd := make([]float64, len(p))
	for i := range sd {
		sd[i] = math.Sqrt(k.loans[i].years)
	}
	b, _ := p.boundary(still[:], sd, 0, 1e-3)
	return tailsAt(b, len(p))
}

// tailsAt returns bounds on the chances that any of some standard normal numbers is below b, and that any is above it.
func tailsAt(b float64, count int) (low, high float64) {
	const margin = 0.02 // for the tables' error
	return min(1, float64(count)*normal.CDF(b+margin)), min(1, float64(count)*normal.CDF(margin-b))
}
