package cohort

import (
	"math"
	"slices"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/qmc"
)

// effort is the size of a simulation.
type effort struct {
	scrambles, points int
	density           float64 // table nodes for each standard deviation of the collateral
	nodes             float64 // the fewest for the integral along a path
	tolerance         float64 // the largest last step towards the default boundary
	bias              float64 // the relative error that tables and tolerance may leave
	skew              float64 // a path above this multiple of the mean shows a skew that the scrambles cannot judge
}

const maxScrambles = 16

// efforts runs from a draft to full precision.
var efforts = [...]effort{
	{scrambles: 4, points: 16, density: 4, nodes: 2, tolerance: 0.1, bias: 5e-4, skew: 1.5},
	{scrambles: 8, points: 32, density: 4, nodes: 2, tolerance: 0.04, bias: 2e-4, skew: 1.5},
	{scrambles: maxScrambles, points: 128, density: 10, nodes: 3, tolerance: 0.004, bias: 1e-5, skew: 3},
}

const fullEffort = len(efforts) - 1

// paths are quasi-random paths of the common factor. The Brownian increment
// over loan l is rest[l] + z·slope[l], where the standard normal z carries the
// move that matters most and is left for exact integration. They depend on no
// volatility, rate or amount, so one set serves a whole surface.
type paths struct {
	points  int       // in each scramble
	slope   []float64 // for each loan
	today   []float64 // for each loan: 1 if a move today reaches it, and otherwise 0
	rest    []float64 // for each path and loan
	uniform []float64 // for each path: shifts the nodes of the integral over z
	z       []float64 // for each path: a draw of z, which only a turn needs
	years   []float64 // the length of each step

	evenNodes bool
	lag       [maxScrambles]float64 // of each scramble's grid of nodes, if it has one: see spaceEvenly
}

type pathKey struct {
	calendar
	effort int
	seed   uint64

	evenNodes bool // a scramble's nodes form one even grid, so that the fewest nodes serve an integral twice as wide
}

// paths returns those for a level of effort.
func (k *loanBook) paths(level int, seed uint64) *paths {
	return sharedPaths.get(pathKey{k.calendar(), level, seed, k.evenNodes && level == 0})
}

func (p *paths) path(i int) []float64 { return p.rest[i*len(p.slope) : (i+1)*len(p.slope)] }

// newPaths builds a Brownian bridge for the sum of all loans' increments. That
// sum weights each step by the loans then open, and its end point is z.
func newPaths(key pathKey) *paths {
	loans, years := key.loans(), key.steps()
	open, clock := make([]float64, len(years)), make([]float64, len(years)+1)
	for _, l := range loans {
		for i := l.from; i < l.to; i++ {
			open[i]++
		}
	}
	for i := range years {
		clock[i+1] = clock[i] + open[i]*open[i]*years[i]
	}
	factor := make([]float64, len(clock))
	increments := func(to, sum []float64) []float64 {
		for i := range years {
			factor[i+1] = factor[i] + (sum[i+1]-sum[i])/open[i]
		}
		for _, l := range loans {
			to = append(to, factor[l.to]-factor[l.from])
		}
		return to
	}

	e := efforts[key.effort]
	p := &paths{points: e.points, years: years, evenNodes: key.evenNodes, slope: increments(nil, clock), today: make([]float64, len(loans))}
	for l := range loans {
		p.slope[l] /= math.Sqrt(clock[len(years)])
		if loans[l].first {
			p.today[l] = 1
		}
	}
	if key.convention == Paper && key.horizon <= key.maturity {
		p.points /= 2 // z alone carries nearly all the risk
	}
	for e.scrambles*p.points*len(loans) > maxPathNumbers {
		p.points /= 2
	}
	p.rest = make([]float64, 0, e.scrambles*p.points*len(loans))
	bridge, sum := newBridge(clock), make([]float64, len(clock))
	for s := range e.scrambles {
		for point := range slices.Chunk(qmc.Normals(p.points, len(years)+1, key.seed, s), len(years)+1) {
			for i, b := range bridge {
				sum[b.middle] = sum[b.left] + b.share*(sum[b.right]-sum[b.left]) + b.sd*point[i+1]
			}
			p.rest = increments(p.rest, sum)
			p.uniform = append(p.uniform, normal.CDF(point[0]))
			p.z = append(p.z, point[len(years)])
		}
		if key.evenNodes {
			p.lag[s] = spaceEvenly(p.uniform[s*p.points:])
		}
	}
	return p
}

// spaceEvenly takes n numbers of which one lies in each nth of (0, 1). It gives all the place in their nth that the first has.
// Each is still uniform. But together the nodes of a scramble's paths then form one even grid, which integrates far better.
// It returns how far the grid lies beyond the middles of the nths.
func spaceEvenly(uniform []float64) (lag float64) {
	n := float64(len(uniform))
	_, within := split(uniform[0] * n)
	for i, u := range uniform {
		uniform[i] = (math.Floor(u*n) + within) / n
	}
	return (within - 0.5) / n
}

// span is a point of a Brownian bridge, drawn given the two either side.
type span struct {
	left, middle, right int
	share, sd           float64
}

// newBridge returns the inner points of a bridge over the clock's times, the widest spans first.
func newBridge(clock []float64) []span {
	var bridge []span
	split := func(left, right int) {
		if right-left < 2 {
			return
		}
		middle := (left + right) / 2
		share := (clock[middle] - clock[left]) / (clock[right] - clock[left])
		bridge = append(bridge, span{left, middle, right, share, math.Sqrt(share * (clock[right] - clock[middle]))})
	}
	split(0, len(clock)-1)
	for i := 0; i < len(bridge); i++ {
		split(bridge[i].left, bridge[i].middle)
		split(bridge[i].middle, bridge[i].right)
	}
	return bridge
}

// maxPathNumbers limits the work of one valuation: a bank with many loans gets fewer paths.
const maxPathNumbers = 1 << 17

var sharedPaths = cache[pathKey, *paths]{build: newPaths}

func (p *paths) bytes() int {
	return 8 * (2*len(p.slope) + len(p.rest) + len(p.uniform) + len(p.z) + len(p.years))
}
