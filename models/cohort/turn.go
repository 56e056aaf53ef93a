package cohort

import "math"

// In a far tail a few loans decide whether the bank defaults, while the paths' own z moves all loans alike.
// Most of the risk is then left to the sampled part of a path, and only a few paths carry the result.
// So a draft turns z towards the likeliest way of reaching the barrier, which is the design point of Hasofer and Lind (1974).
// The paths are still paths of the same Brownian motion, so any direction gives an unbiased result.

const (
	// The turn grows from none to all between these distances of the boundary from z = 0, so that results do not jump.
	turnStart, turnEnd = 2.2, 3.0
	turnRounds         = 4    // of the search for the design point
	leastTurnShare     = 0.01 // of the paths' own direction, which keeps every loan moving with z
)

// turn splits each path anew, along another direction.
type turn struct {
	loading []float64 // the new z of a path is the sum of loading[l] × the increment of loan l
	slope   []float64 // of each loan's increment by the new z
	rest    []float64 // of the last path that was split
}

// newTurn returns the turn for a bank whose boundary on the still path is at centre, and the boundary after the turn.
func (k *loanBook) newTurn(p portfolio, set *paths, centre, tolerance float64) (*turn, float64) {
	n := len(p)
	numbers := make([]float64, 3*n+len(set.years)+1)
	t := &turn{loading: numbers[:n], slope: numbers[n : 2*n], rest: numbers[2*n : 3*n]}
	factor := numbers[3*n:]
	share := min((math.Abs(centre)-turnStart)/(turnEnd-turnStart), 1-leastTurnShare)
	copy(t.slope, set.slope)
	for range turnRounds {
		total := p.gradient(t.loading, t.slope, centre)
		for l, derivative := range t.loading {
			t.loading[l] = (1 - share) / float64(n)
			if total > 0 {
				t.loading[l] += share * (derivative / total)
			}
		}
		t.standardise(k.loans, set.years, factor)
		centre, _ = p.boundary(still[:], t.slope, centre, tolerance)
	}
	return t, centre
}

// standardise scales the loadings so that z has the variance 1. It sets each slope to the covariance of z and the loan's increment.
// Years holds the length of each step. Factor is room for one number more.
func (t *turn) standardise(loans []loan, years, factor []float64) {
	// First factor holds the change, at each step, in the total loading of the open loans.
	clear(factor)
	for l := range loans {
		factor[loans[l].from] += t.loading[l]
		factor[loans[l].to] -= t.loading[l]
	}
	// Then it holds the covariance of the common factor with the sum that the loadings give.
	var open, covariance, variance float64
	for i, length := range years {
		open += factor[i]
		factor[i] = covariance
		covariance += open * length
		variance += open * open * length
	}
	factor[len(years)] = covariance
	sd := math.Sqrt(variance)
	for l := range loans {
		t.loading[l] /= sd
		t.slope[l] = (factor[loans[l].to] - factor[loans[l].from]) / sd
	}
}

// split returns the part of path i that is independent of the new z. The next call overwrites it.
func (t *turn) split(set *paths, i int) []float64 {
	var z float64
	for l, rest := range set.path(i) {
		t.rest[l] = rest + set.z[i]*set.slope[l]
		z += t.loading[l] * t.rest[l]
	}
	for l, slope := range t.slope {
		t.rest[l] -= z * slope
	}
	return t.rest
}

// gradient fills in the derivative of the assets by each loan's increment, when that is z·slope[l]. It returns their sum.
func (p portfolio) gradient(derivatives, slope []float64, z float64) (total float64) {
	for first := 0; first < len(p); {
		// A cohort's value is a product over its chain, so each derivative is that value times the derivative of one factor's log.
		cohort, end := p[first].weight, first
		for end == first || end < len(p) && p[end].renewed == 1 {
			link := &p[end]
			share, rise := link.read(link.offset + link.scale*z*slope[end])
			cohort *= share
			derivatives[end] = 0
			if share > 0 && rise > 0 {
				derivatives[end] = link.scale * rise / share
			}
			end++
		}
		for l := first; l < end; l++ {
			derivatives[l] *= cohort
			total += derivatives[l]
		}
		first = end
	}
	return total
}
