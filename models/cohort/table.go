package cohort

import "math"

// table holds repaid(y, sd) as cubic Hermite pieces between even nodes. It
// covers the reach of sd, and a piece is computed when it is first needed.
type table struct {
	sd, low, step float64
	pieces        []piece
}

// piece is a cubic in the distance from its node, in steps. It is zero until computed.
type piece struct{ value, slope, square, cube float64 }

func newTable(sd, density float64) table {
	if sd < 1e-9 { // a kink, which repaid gives as cheaply
		return table{sd: sd, step: 1}
	}
	step := min(sd, 2) / density
	return table{sd: sd, low: -reach(sd), step: step, pieces: make([]piece, int(2*reach(sd)/step)+1)}
}

// exact returns the function and its slope at a position counted in steps.
func (t *table) exact(position float64) (value, slope float64) {
	value, slope = repaid(t.low+position*t.step, t.sd)
	return value, slope * t.step
}

// fill computes piece i, with what its neighbours already know of its ends.
func (t *table) fill(i int) {
	var p piece
	if i > 0 && t.pieces[i-1].value > 0 {
		p.value, p.slope = t.pieces[i-1].at(1)
	} else {
		p.value, p.slope = t.exact(float64(i))
	}
	var end piece
	if i+1 < len(t.pieces) {
		end = t.pieces[i+1]
	}
	if end.value == 0 {
		end.value, end.slope = t.exact(float64(i + 1))
	}
	p.cube = p.slope + end.slope - 2*(end.value-p.value)
	p.square = end.value - p.value - p.slope - p.cube
	t.pieces[i] = p
}

func (p *piece) at(t float64) (value, slope float64) {
	return p.value + t*(p.slope+t*(p.square+t*p.cube)), p.slope + t*(2*p.square+3*t*p.cube)
}

// link is a loan made ready for the inner loop.
type link struct {
	table
	offset, scale float64 // the position in the table is offset + scale × the Brownian increment
	weight        float64 // of a first loan: the cohort's promised value over the barrier; otherwise 0
	renewed       float64 // 0 for a first loan; otherwise 1
}

// portfolio gives the bank's assets at the horizon, as a multiple of the default barrier.
type portfolio []link

func (k *loanBook) portfolio(density float64) portfolio {
	links := make(portfolio, 0, len(k.loans))
	matured, barrier := newTable(k.sd(0), density), k.barrier()
	for chain := range chains(k.loans) {
		weight, renewed := k.promised(chain)/barrier, 0.0
		for _, l := range chain {
			t := matured // shares its pieces
			if l.left > 0 {
				t = newTable(k.sd(l.left), density)
			}
			links = append(links, link{t, (k.cover + k.drifted(l) - t.low) / t.step, k.common / t.step, weight, renewed})
			weight, renewed = 0, 1
		}
	}
	return links
}

// assets returns the assets when loan l has the increment rest[l] + z·slope[l],
// and their derivatives by z and by an equal increment in every first loan.
func (p portfolio) assets(rest, slope []float64, z float64) (value, byZ, byFirst float64) {
	var v, dz, df float64 // the same for the cohort in hand
	rest, slope = rest[:len(p)], slope[:len(p)]
	for l := range p {
		link := &p[l]
		position := link.offset + link.scale*(rest[l]+z*slope[l])
		node := math.Floor(position)
		i, t := uint(int(node)), position-node
		var f, rise float64
		if pieces := link.pieces; i < uint(len(pieces)) && pieces[i].value > 0 {
			f, rise = pieces[i].at(t)
		} else {
			f, rise = link.lookUp(position)
		}
		// A first loan closes the cohort in hand and opens the next. There is no
		// branch, because in WebAssembly a jump costs more than these products.
		closed := 1 - link.renewed
		value, byZ, byFirst = value+closed*v, byZ+closed*dz, byFirst+closed*df
		lent, kept := link.renewed*v+link.weight, link.renewed*f
		rise *= link.scale
		v, dz, df = lent*f, kept*dz+lent*rise*slope[l], kept*df+link.weight*rise
	}
	return value + v, byZ + dz, byFirst + df
}

// lookUp returns the function and its slope where the table has no piece yet, or does not reach.
func (t *table) lookUp(position float64) (value, slope float64) {
	if !(position >= 0 && position < float64(len(t.pieces))) {
		return t.exact(position)
	}
	i := int(position)
	t.fill(i)
	return t.pieces[i].at(position - float64(i))
}

// farthest is the size of z beyond which a normal tail is below 1e-300.
const farthest = 37.5

// boundary returns the z below which the bank defaults, within ±farthest, and
// the slope of log assets there. Newton's method runs inside a bracket.
func (p portfolio) boundary(rest, slope []float64, guess, tolerance float64) (z, growth float64) {
	z = guess
	low, high := -farthest, farthest
	for range 100 {
		value, byZ, _ := p.assets(rest, slope, z)
		if value < 1 {
			low = z
		} else {
			high = z
		}
		growth = byZ / value
		step := -math.Log(value) / growth
		if math.Abs(step)*max(1, growth) < tolerance {
			return z + step, growth
		}
		if high-low < tolerance*tolerance {
			break
		}
		if z += step; !(z > low && z < high) {
			z = (low + high) / 2
		}
	}
	return z, 0
}
