package cohort

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

// A class of high rank loses only if the assets fall far between two audits, and few ordinary paths do that.
// So a second simulation takes each path close to the barrier at one audit, and integrates over the lead factor's move until the next.

// The nodes of that integral, in standard deviations of the move.
const (
	deepestFall = 9
	fallSpacing = 1.25
)

// sampleFalls returns that simulation. Its paths have closures, but no chances.
func (k *mixedBooks) sampleFalls(level int, seed uint64) *mixedSample {
	e := k.effort(level)
	e.points = max(min(e.points/2, 8), 1)
	s := k.sampler(e, seed)
	floor := lowest(s.centre)
	s.ignored = normal.CDF(floor) + float64(len(s.audits))*normal.CDF(-deepestFall)
	return s.each(func(lead []float64, shift float64) sampledPath {
		s.followFalls(lead, floor, shift)
		return sampledPath{}
	})
}

// followFalls takes a path through the audits. The bank has passed those so far if z is above passed.
func (s *sampler) followFalls(lead []float64, passed, shift float64) {
	from := 0
	_, nodeShift := split(shift * 4096) // its lower digits, which are independent of the higher ones
	for audit, to := range s.audits {
		_, shift = split(shift + golden)
		_, nodeShift = split(nodeShift + math.Sqrt2)
		sd := math.Sqrt(s.times[to] - s.times[from])
		z, weight := survivor(passed, s.slope[from]/sd, shift)
		own := lead[to] - lead[from] + z*(s.slope[to]-s.slope[from])
		move := own
		for fall := deepestFall - nodeShift*fallSpacing; fall > -deepestFall && weight > 0; fall -= fallSpacing {
			s.bend(from, to, -fall*sd-move)
			move = -fall * sd
			s.begin(audit)
			assets := s.assets(z)
			if assets >= 1 {
				break
			}
			s.nodes = append(s.nodes, closure{assets, weight * bell(fall) * fallSpacing})
		}
		s.bend(from, to, own-move)
		s.begin(audit)
		if passed = s.boundary(passed, s.tolerance); passed >= farthest {
			return
		}
		from = to
	}
}

// survivor draws a z above passed from a uniform number, and returns it with its likelihood ratio. Two draws in three
// favour the z from which a large fall is likeliest to reach below the barrier. A unit of z is worth ratio standard deviations
// of that fall. The third is from z's own distribution, which keeps every weight below 3.
func survivor(passed, ratio, uniform float64) (z, weight float64) {
	const fall, favoured = 2, 2.0 / 3
	precision := 1 + ratio*ratio
	mean, sd := ratio*(ratio*passed-fall)/precision, 1/math.Sqrt(precision)
	above, survives := normal.CDF((mean-passed)/sd), normal.CDF(-passed)
	if above < 1e-280 || survives < 1e-280 || uniform == 0 {
		return passed, 0
	}
	if uniform < favoured {
		z = mean - sd*normal.Quantile(above*uniform/favoured)
	} else {
		z = -normal.Quantile(survives * (1 - uniform) / (1 - favoured))
	}
	drawn := (z - mean) / sd
	return z, 1 / (favoured*math.Exp((z*z-drawn*drawn)/2)/(above*sd) + (1-favoured)/survives)
}

// bend moves the lead factor at an even pace from one date to another, and each factor with it.
func (s *sampler) bend(from, to int, move float64) {
	pace := move / (s.times[to] - s.times[from])
	for f, factor := range s.rest {
		for i := from + 1; i <= to; i++ {
			factor[i] += s.loading[f] * pace * (s.times[i] - s.times[from])
		}
	}
}

// ceilings returns numbers that a tranche's chance of loss and its expected loss are all but sure to lie under. They follow
// from the shortfall below a higher level of assets: the lowest that the sample resolves. Without one, they are 1.
func (s *mixedSample) ceilings(t tranche) (chance, loss float64) {
	const steps, ratio = 40, 0.8
	distance := 1 - t.high
	for range steps {
		distance *= ratio
		level := 1 - distance
		shortfall, resolved := s.estimate(level, func(assets float64) float64 { return max(level-assets, 0) })
		if !resolved {
			continue
		}
		under, _ := s.estimate(level, tranche{high: level}.hit)
		most := shortfall.ceiling()
		chance = min(under.ceiling(), most/(level-t.high), 1)
		return chance, min(chance, most/(level-t.low))
	}
	return 1, 1
}
