package cohort

import "math"

// link is a loan made ready for the inner loop.
type link struct {
	table         *table
	pieces        []piece // the table's, a step nearer
	offset, scale float64 // the position in the table is offset + scale × the Brownian increment
	weight        float64 // of a first loan: the cohort's promised value over the barrier; otherwise 0
	renewed       float64 // 0 for a first loan; otherwise 1
}

// portfolio gives the bank's assets at the horizon, as a multiple of the default barrier.
type portfolio []link

func (k *loanBook) portfolio(density float64) portfolio {
	links := make(portfolio, 0, len(k.loans))
	tables, barrier := sharedTables.get(tableKey{k.calendar(), k.Vol, k.Correlation, density}), k.barrier()
	for chain := range chains(k.loans) {
		weight, renewed := k.promised(chain)/barrier, 0.0
		for _, l := range chain {
			t := &tables[len(links)]
			next := link{t, t.pieces, (k.cover + k.drifted(l) - t.low) / t.step, k.common / t.step, weight, renewed}
			if l.years == 0 { // due today: one exact point, since no averaging would hide the table's error
				value, slope := t.exact(next.offset)
				next.pieces, next.offset = []piece{{value: value, slope: slope}}, 0
			}
			links = append(links, next)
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
		if pieces := link.pieces; i < uint(len(pieces)) {
			c := &pieces[i]
			f, rise = c.value+t*(c.slope+t*(c.square+t*c.cube)), c.slope+t*(2*c.square+3*t*c.cube)
		} else {
			f, rise = link.table.exact(position)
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

// farthest is the size of z beyond which a normal tail is below 1e-300.
const farthest = 37.5

// boundary returns the z below which the bank defaults, within ±farthest, and
// the slope of log assets there. Newton's method runs inside a bracket.
func (p portfolio) boundary(rest, slope []float64, guess, tolerance float64) (z, growth float64) {
	z = guess
	low, high := -2*farthest, 2*farthest
	for range 100 {
		value, byZ, _ := p.assets(rest, slope, z)
		if value < 1 {
			low = z
		} else {
			high = z
		}
		growth = byZ / value
		step := -math.Log(value) / growth
		if size := math.Abs(step); size < tolerance && size*growth < tolerance {
			return z + step, growth
		}
		if high-low < tolerance*tolerance || high <= -farthest || low >= farthest {
			break
		}
		if z += step; !(z > low && z < high) {
			z = (low + high) / 2
		}
		if math.Abs(z) > farthest {
			z = math.Copysign(farthest, z)
		}
	}
	return z, 0
}
