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

// loanSum is the sum of all loans' increments. It weights each step of the common factor
// by the loans then open, so it is a Brownian motion on a clock of its own.
type loanSum struct {
	loans  []loan
	open   []float64 // the number of loans, at each step
	clock  []float64 // the sum's variance, before each step and after the last
	factor []float64 // room for the common factor at those dates
}

func newLoanSum(loans []loan, years []float64) *loanSum {
	s := &loanSum{
		loans:  loans,
		open:   make([]float64, len(years)),
		clock:  make([]float64, len(years)+1),
		factor: make([]float64, len(years)+1),
	}
	for _, l := range loans {
		for i := l.from; i < l.to; i++ {
			s.open[i]++
		}
	}
	for i, open := range s.open {
		s.clock[i+1] = s.clock[i] + open*open*years[i]
	}
	return s
}

// appendIncrements appends each loan's increment, on the path on which the sum takes the given values.
func (s *loanSum) appendIncrements(to, values []float64) []float64 {
	for i, open := range s.open {
		s.factor[i+1] = s.factor[i] + (values[i+1]-values[i])/open
	}
	for _, l := range s.loans {
		to = append(to, s.factor[l.to]-s.factor[l.from])
	}
	return to
}

// points returns the paths in each scramble, for a bank with the given number of loans.
func (key pathKey) points(loans int) int {
	e := efforts[key.effort]
	points := e.points
	if key.convention == Paper && key.horizon <= key.maturity {
		points /= 2 // z alone carries nearly all the risk
	}
	for e.scrambles*points*loans > maxPathNumbers {
		points /= 2
	}
	return points
}

// newPaths builds a Brownian bridge for the sum of all loans' increments, whose end point is z.
func newPaths(key pathKey) *paths {
	loans, years := key.loans(), key.steps()
	sum := newLoanSum(loans, years)
	scrambles := efforts[key.effort].scrambles
	p := &paths{points: key.points(len(loans)), years: years, evenNodes: key.evenNodes}

	// Given z, the sum's mean rises in proportion to its clock.
	p.slope = sum.appendIncrements(nil, sum.clock)
	p.today = make([]float64, len(loans))
	for l := range loans {
		p.slope[l] /= math.Sqrt(sum.clock[len(years)])
		if loans[l].first {
			p.today[l] = 1
		}
	}

	// A point's first coordinate shifts the nodes, its last is the draw of z, and the others drive the bridge.
	dims := len(years) + 1
	bridge := newBridge(sum.clock)
	values := make([]float64, len(sum.clock))
	p.rest = make([]float64, 0, scrambles*p.points*len(loans))
	for s := range scrambles {
		normals := qmc.Normals(p.points, dims, key.seed, s)
		for point := range slices.Chunk(normals, dims) {
			for i, b := range bridge {
				values[b.middle] = values[b.left] + b.share*(values[b.right]-values[b.left]) + b.sd*point[i+1]
			}
			p.rest = sum.appendIncrements(p.rest, values)
			p.uniform = append(p.uniform, normal.CDF(point[0]))
			p.z = append(p.z, point[dims-1])
		}
		if key.evenNodes {
			p.lag[s] = spaceEvenly(p.uniform[s*p.points:])
		}
	}
	return p
}

// spaceEvenly takes n numbers, one in each of n equal cells of (0, 1). It moves each to the place in its cell that the first has.
// Each is still uniform. But together the nodes of a scramble's paths then form one even grid, which integrates far better.
// It returns how far the grid lies beyond the middles of the cells.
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
		sd := math.Sqrt(share * (clock[right] - clock[middle]))
		bridge = append(bridge, span{left, middle, right, share, sd})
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
