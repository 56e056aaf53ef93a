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
func (k *loanBook) simulate(p portfolio, level int, seed uint64) *sample {
	set := sharedPaths.get(pathKey{k.calendar(), level, seed})
	s := &sample{effort: efforts[level]}
	s.points = set.points
	if level == 0 { // so few paths can look even by luck, and then fall short
		s.chance.least = 0.3 * float64(len(set.uniform))
	}
	centre, _ := p.boundary(still[:], set.slope, 0, s.tolerance)
	slope := set.slope
	var turned *turn
	if k.Convention == Thesis && level < fullEffort && math.Abs(centre) > turnStart {
		turned, centre = k.newTurn(p, set, centre, s.tolerance)
		slope = turned.slope
	}
	side := -1.0
	switch {
	case centre <= 0:
		s.payoff = put
	case k.common*math.Sqrt(k.Horizon-float64(k.calendar().origin())*k.calendar().gap()) <= 3:
		s.payoff, side = call, 1
	default:
		s.payoff = capped
	}
	var today []float64
	if k.withVol {
		today = set.today
	}
	for i, shift := range set.uniform {
		rest, scramble := set.path(i), i/set.points
		if turned != nil {
			rest = turned.split(set, i)
		}
		edge, growth := p.boundary(rest, slope, centre, s.tolerance)
		var chance float64
		switch s.payoff {
		case put:
			chance, growth = below(edge), 0
		case call:
			chance = below(-edge)
		case capped:
			chance, growth = below(-edge), 0
		}
		excess, assets, delta := p.integrate(rest, slope, today, edge, side, side*(growth-edge), s.nodes, shift)
		if s.payoff == capped {
			excess = chance + assets
		}
		s.chance.add(scramble, chance)
		s.claim.add(scramble, excess)
		s.delta.add(scramble, delta)
	}
	return s
}

// integrate returns the expectations, over z on one side (±1) of the edge, of
// the assets' distance from the barrier, the assets and their derivative in a direction, if any. The
// weight is centred depth beyond the edge. The half-line is mapped to (0, 1),
// where a few evenly spaced nodes with a uniform shift give an unbiased sum.
func (p portfolio) integrate(rest, slope, direction []float64, edge, side, depth, nodes, shift float64) (excess, assets, delta float64) {
	scale := 0.6 * (depth + math.Sqrt(depth*depth+4))
	far := 7 + 2*math.Abs(side*edge+depth)
	if 2*scale > nodes {
		nodes = math.Ceil(2 * min(scale, farthest))
	}
	for i := shift; i < nodes; i++ {
		stretch := 1 / (nodes - i)
		z := edge + side*scale*i*stretch
		if z*z > edge*edge+40 && side*z > far {
			break // the rest is negligible
		}
		weight := bell(z) * scale * nodes * stretch * stretch
		var value, derivative float64
		if direction == nil {
			value = p.assets(rest, slope, z)
		} else {
			value, derivative = p.rising(rest, slope, direction, z)
		}
		// Where the boundary lies beyond the farthest z, the assets are still on the other side of the barrier.
		excess += weight * (math.Abs(value-1) + side*(value-1)) / 2
		assets += weight * value
		delta += weight * derivative
	}
	return excess, assets, delta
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
