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
	centre, _ := p.boundary(still[:], set.slope, 0, s.tolerance)
	slope := set.slope
	// Under Paper the paths are too much alike to gain from a turn, or from a better first guess.
	adapts := k.Convention == Thesis && level < fullEffort
	var turned *turn
	if adapts && math.Abs(centre) > turnStart {
		turned, centre = k.newTurn(p, set, centre, s.tolerance)
		slope = turned.slope
	}
	s.payoff = k.smallestClaim(centre)
	line := s.newLine(p, set, slope)
	if k.withVol {
		line.today = set.today
		_, line.edgeDerivative = p.rising(still[:], slope, set.today, centre)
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
		var chance float64
		if s.payoff == put {
			chance = below(edge)
		} else {
			chance = below(-edge)
		}
		// The integrand is largest near z = 0. For a call, the assets' growth moves that peak.
		var peak float64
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
	low = min(1, float64(count)*normal.CDF(b+margin))
	high = min(1, float64(count)*normal.CDF(margin-b))
	return low, high
}
