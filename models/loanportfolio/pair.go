package loanportfolio

import (
	"math"
	"slices"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
)

var rule = gauss.Legendre(8)

// pair is a book of two loans. Given the first borrower's standard normal shock z,
// the second's assets are lognormal, so each claim is an integral over z.
type pair struct {
	book
	s1, s2 float64 // the borrowers' log standard deviations
	own    float64 // √(1 − ρ²)
}

func newPair(k book, sd []float64) pair {
	return pair{k, sd[0], sd[1], math.Sqrt((1 - k.rho) * (1 + k.rho))}
}

// grown returns lognormal assets at the standard normal shock z. The cap keeps them finite.
func grown(forward, sd, z float64) float64 { return min(forward*math.Exp(sd*(z-sd/2)), 1e300) }

// shockTo is the inverse of grown: it returns the shock at which the assets are at level.
func shockTo(level, forward, sd float64) float64 { return math.Log(level/forward)/sd + sd/2 }

// first returns the first borrower's assets, and second the mean of the second's.
func (p pair) first(z float64) float64  { return grown(p.forward[0], p.s1, z) }
func (p pair) second(z float64) float64 { return grown(p.forward[1], p.rho*p.s2, z) }

// breaks returns grid, which rises, with the points inside it at which the integrands bend or step.
func (p pair) breaks(grid ...float64) []float64 {
	lo, hi := grid[0], grid[len(grid)-1]
	add := func(z float64) {
		if z > lo && z < hi { // never a NaN, which stands for a level that is not reached
			grid = append(grid, z)
		}
	}
	// A step is where the second's mean crosses a strike. Its own risk blurs the
	// step, the less the faster the log of their ratio moves with z.
	step := func(z, speed float64) {
		const smooth = 0.7 // a wider step needs no points of its own
		if width := p.own * p.s2 / math.Abs(speed); !(width > smooth) {
			for _, offset := range [...]float64{-6, -2.5, 2.5, 6} {
				add(z + offset*width)
			}
			add(z)
		}
	}
	for _, level := range [...]float64{p.face[0], p.debt - p.face[1], p.debt} {
		if level <= p.face[0] {
			add(shockTo(level, p.forward[0], p.s1))
		}
	}
	common := p.rho * p.s2
	for _, strike := range [...]float64{p.face[1], p.debt - p.face[0]} {
		step(shockTo(strike, p.forward[1], common), common)
	}
	// The summed assets are convex in z, so they cross the debt at most once on each side of their lowest point.
	lowest := lo
	turn := (math.Log(-common*p.forward[1]/(p.s1*p.forward[0])) + (p.s1*p.s1-common*common)/2) / (p.s1 - common)
	if common < 0 && turn > lo {
		lowest = min(turn, hi)
	}
	surplus := func(z float64) float64 { return math.Log((p.first(z) + p.second(z)) / p.debt) }
	for _, end := range [...]float64{lo, hi} {
		if z, err := root.Find(surplus, lowest, end, 1e-12); err == nil {
			step(z, common+p.s1*p.first(z)/p.second(z))
		}
	}
	slices.Sort(grid)
	return slices.Compact(grid)
}

// given returns the expected payoffs given z.
func (p pair) given(z float64) payoffs {
	paid := min(p.first(z), p.face[0]) // by the first borrower
	need := p.debt - paid              // from the second, if the bank is to survive
	mean, face := p.second(z), p.face[1]
	sd := p.own * p.s2
	if need <= 0 {
		return payoffs{toEquity: normal.Capped(mean, face, sd) - need, toDebt: p.debt}
	}
	strike := min(need, face)
	d1, d2 := normal.D(mean, strike, sd)
	short, recovered := normal.CDF(-d2), mean*normal.CDF(-d1)
	v := payoffs{failure: 1, toDebt: paid + recovered + strike*normal.CDF(d2), fromInsurer: need - strike + max(0, strike*short-recovered)}
	if need <= face {
		v[failure] = short
		v[toEquity] = normal.BullSpread(mean, need, face, sd)
	}
	return v
}

// panel is a part of the integral over z, with its estimated error.
type panel struct {
	lo, hi    float64
	sum, errs payoffs // the integrals, and their estimated errors
}

func (p pair) panel(lo, hi float64) panel {
	part := panel{lo: lo, hi: hi}
	half := (hi - lo) / 2
	for i, x := range rule.Nodes {
		z := lo + half*(1+x)
		weight := half * rule.Weights[i] * normal.PDF(z)
		for j, v := range p.given(z) {
			part.sum[j] += weight * v
		}
	}
	part.errs = part.sum
	return part
}

// value integrates all payoffs at once, halving the panel with the largest relative error until none is left.
func (p pair) value() (total payoffs) {
	const tolerance, maxPanels = 1e-9, 300
	points := p.breaks(-38, -20, -12, -7, -3, 0, 3, 7, 12, 20, 38)
	panels := make([]panel, 0, 48)
	for i := range len(points) - 1 {
		panels = append(panels, p.panel(points[i], points[i+1]))
	}
	for {
		total = payoffs{}
		for i := range panels {
			for j := range total {
				total[j] += panels[i].sum[j]
			}
		}
		worst, worstErr := -1, tolerance
		for i := range panels {
			for j := range total {
				if panels[i].errs[j] > worstErr*total[j] && total[j] > 0 {
					worst, worstErr = i, panels[i].errs[j]/total[j]
				}
			}
		}
		if worst < 0 || len(panels) >= maxPanels {
			return total
		}
		whole := panels[worst]
		middle := (whole.lo + whole.hi) / 2
		left, right := p.panel(whole.lo, middle), p.panel(middle, whole.hi)
		for j := range total {
			left.errs[j] = math.Abs(left.sum[j]+right.sum[j]-whole.sum[j]) / 2
		}
		right.errs = left.errs
		panels[worst] = left
		panels = append(panels, right)
	}
}

// equity returns the shareholders' expected payoff and sets its slopes in s1 and
// s2. It is for the search, and so uses fixed panels and leaves out the far tails.
func (p pair) equity(slopes []float64) (sum float64) {
	slopes[0], slopes[1] = 0, 0
	face, sd := p.face[1], p.own*p.s2
	points := p.breaks(-7.5, -4.5, -2, 0, 2, 4.5, 7.5)
	for i := range len(points) - 1 {
		half := (points[i+1] - points[i]) / 2
		for j, x := range rule.Nodes {
			z := points[i] + half*(1+x)
			assets := p.first(z)
			need := p.debt - min(assets, p.face[0])
			if need >= face {
				continue
			}
			weight, mean := half*rule.Weights[j]*normal.PDF(z), p.second(z)
			need1, need2 := normal.D(mean, max(need, 0), sd)
			face1, face2 := normal.D(mean, face, sd)
			between := mean * normal.Interval(face1, need1) // the second's assets, where they end between need and face
			survival := normal.CDF(need2)
			sum += weight * (between + face*normal.CDF(face2) - need*survival)
			if assets < p.face[0] {
				slopes[0] += weight * survival * assets * (z - p.s1)
			}
			slopes[1] += weight * (between*p.rho*(z-p.rho*p.s2) + p.own*mean*(normal.PDF(need1)-normal.PDF(face1)))
		}
	}
	return sum
}
