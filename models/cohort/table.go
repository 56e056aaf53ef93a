package cohort

import "math"

// table holds repaid(y, sd) at even nodes, for cubic Hermite interpolation. It
// covers the reach of sd, and a node is computed when it is first needed.
type table struct {
	sd, low, step float64
	nodes         []node
}

// node has its slope per step. A zero value is not yet computed.
type node struct{ value, slope float64 }

func newTable(sd, density float64) table {
	if sd < 1e-9 { // a kink, which repaid gives as cheaply
		return table{sd: sd, step: 1}
	}
	step := min(sd, 2) / density
	return table{sd: sd, low: -reach(sd), step: step, nodes: make([]node, int(2*reach(sd)/step)+2)}
}

// exact returns the function at a position counted in nodes.
func (t *table) exact(position float64) node {
	value, slope := repaid(t.low+position*t.step, t.sd)
	return node{value, slope * t.step}
}

// link is a loan made ready for the inner loop.
type link struct {
	table         *table
	offset, scale float64 // the position in the table is offset + scale × the Brownian increment
	weight        float64 // of a first loan: the cohort's promised value over the barrier; otherwise 0
}

// portfolio gives the bank's assets at the horizon, as a multiple of the default barrier.
type portfolio []link

func (k *loanBook) portfolio(density float64) portfolio {
	links := make(portfolio, 0, len(k.loans))
	matured, barrier := newTable(k.sd(0), density), k.barrier()
	for chain := range chains(k.loans) {
		weight := k.promised(chain) / barrier
		for _, l := range chain {
			t := &matured
			if l.left > 0 {
				t = new(newTable(k.sd(l.left), density))
			}
			links = append(links, link{t, (k.cover + k.drifted(l) - t.low) / t.step, k.common / t.step, weight})
			weight = 0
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
		nodes := link.table.nodes
		position := link.offset + link.scale*(rest[l]+z*slope[l])
		var f node
		if i := int(position); position >= 0 && position < float64(len(nodes)-1) {
			a, b := &nodes[i], &nodes[i+1]
			if a.value == 0 {
				*a = link.table.exact(float64(i))
			}
			if b.value == 0 {
				*b = link.table.exact(float64(i + 1))
			}
			t, rise := position-float64(i), b.value-a.value
			cubic := a.slope + b.slope - 2*rise
			square := rise - a.slope - cubic
			f = node{a.value + t*(a.slope+t*(square+t*cubic)), a.slope + t*(2*square+3*t*cubic)}
		} else {
			f = link.table.exact(position)
		}
		f.slope *= link.scale
		if link.weight > 0 {
			value, byZ, byFirst = value+v, byZ+dz, byFirst+df
			v, df = link.weight*f.value, link.weight*f.slope
			dz = df * slope[l]
		} else {
			v, dz, df = v*f.value, dz*f.value+v*f.slope*slope[l], df*f.value
		}
	}
	return value + v, byZ + dz, byFirst + df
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
