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

// portfolio lays the loans out, in room if that is large enough.
func (k *loanBook) portfolio(room []link, density float64) portfolio {
	if len(room) < len(k.loans) {
		room = make([]link, len(k.loans))
	}
	tables := sharedTables.get(tableKey{k.calendar(), k.Vol, k.Correlation, density})
	barrier := k.barrier()
	n := 0
	for chain := range chains(k.loans) {
		weight := k.promised(chain) / barrier
		for i := range chain {
			k.setLink(&room[n], &chain[i], &tables[n], weight)
			n++
		}
	}
	return room[:n]
}

// setLink makes a loan ready, given the weight of its cohort.
// It sets the link field by field, as WebAssembly copies a struct by a slow call.
func (k *loanBook) setLink(next *link, l *loan, t *table, weight float64) {
	next.table = t
	next.pieces = t.pieces
	if l.first {
		next.weight, next.renewed = weight, 0
	} else {
		next.weight, next.renewed = 0, 1
	}
	next.offset = (k.cover + k.drifted(l) - t.low) / t.step
	next.scale = k.common / t.step
	if l.years == 0 { // due today: one exact point, since no averaging would hide the table's error
		value, slope := t.exact(next.offset)
		next.pieces = []piece{{value: value, slope: slope}}
		next.offset = 0
	}
}

// read returns the share that the loan repays at a position in its table, and the derivative by the position.
func (l *link) read(position float64) (share, rise float64) {
	i, t := split(position)
	if i >= uint(len(l.pieces)) {
		return l.table.exact(position)
	}
	return l.pieces[i].at(t), l.pieces[i].rise(t)
}

// assets returns the assets when loan l has the increment rest[l] + z·slope[l].
//
// A first loan closes the cohort in hand and opens the next. Products with
// renewed do so without a branch, which would cost more in WebAssembly.
// The loops over the loans repeat the body of link.read, as a call would cost more too.
func (p portfolio) assets(rest, slope []float64, z float64) (value float64) {
	var cohort float64
	rest, slope = rest[:len(p)], slope[:len(p)]
	for l := range p {
		link := &p[l]
		position := link.offset + link.scale*(rest[l]+z*slope[l])
		var share float64 // of its face that the loan repays
		if i, t := split(position); i < uint(len(link.pieces)) {
			share = link.pieces[i].at(t)
		} else {
			share, _ = link.table.exact(position)
		}
		kept := link.renewed * cohort
		value += cohort - kept
		cohort = (kept + link.weight) * share
	}
	return value + cohort
}

// assetsAtTwo is assets at two values of z. One pass over the loans is quicker than two.
func (p portfolio) assetsAtTwo(rest, slope []float64, z1, z2 float64) (value1, value2 float64) {
	var cohort1, cohort2 float64
	rest, slope = rest[:len(p)], slope[:len(p)]
	for l := range p {
		link := &p[l]
		i1, t1 := split(link.offset + link.scale*(rest[l]+z1*slope[l]))
		i2, t2 := split(link.offset + link.scale*(rest[l]+z2*slope[l]))
		var share1, share2 float64
		if i1 < uint(len(link.pieces)) && i2 < uint(len(link.pieces)) {
			share1 = link.pieces[i1].at(t1)
			share2 = link.pieces[i2].at(t2)
		} else {
			share1, _ = link.read(link.offset + link.scale*(rest[l]+z1*slope[l]))
			share2, _ = link.read(link.offset + link.scale*(rest[l]+z2*slope[l]))
		}
		kept1 := link.renewed * cohort1
		kept2 := link.renewed * cohort2
		value1 += cohort1 - kept1
		value2 += cohort2 - kept2
		cohort1 = (kept1 + link.weight) * share1
		cohort2 = (kept2 + link.weight) * share2
	}
	return value1 + cohort1, value2 + cohort2
}

// rising is assets, with their derivative when each loan's increment moves by direction[l].
func (p portfolio) rising(rest, slope, direction []float64, z float64) (value, derivative float64) {
	var cohort, change float64 // the value of the cohort in hand, and its derivative
	rest, slope = rest[:len(p)], slope[:len(p)]
	direction = direction[:len(p)]
	for l := range p {
		link := &p[l]
		position := link.offset + link.scale*(rest[l]+z*slope[l])
		var share, rise float64
		if i, t := split(position); i < uint(len(link.pieces)) {
			c := &link.pieces[i]
			share, rise = c.at(t), c.rise(t)
		} else {
			share, rise = link.table.exact(position)
		}
		kept := link.renewed * cohort
		carried := link.renewed * change
		value += cohort - kept
		derivative += change - carried
		lent := kept + link.weight
		cohort = lent * share
		change = carried*share + lent*rise*link.scale*direction[l]
	}
	return value + cohort, derivative + change
}

// farthest is the size of z beyond which a normal tail is below 1e-300.
const farthest = 37.5

// boundary returns the z below which the bank defaults, within ±farthest, and
// the slope of log assets there. Newton's method runs inside a bracket.
func (p portfolio) boundary(rest, slope []float64, guess, tolerance float64) (z, growth float64) {
	z = guess
	low, high := -2*farthest, 2*farthest
	for range 100 {
		value, byZ := p.rising(rest, slope, slope, z)
		if value < 1 {
			low = z
		} else {
			high = z
		}
		growth = byZ / value
		step := -logNearOne(value) / growth
		if size := math.Abs(step); size < tolerance && size*growth < tolerance {
			return z + step, growth
		}
		if high-low < tolerance*tolerance || high <= -farthest || low >= farthest {
			break
		}
		z += step
		if !(z > low && z < high) {
			z = (low + high) / 2
		}
		if math.Abs(z) > farthest {
			z = math.Copysign(farthest, z)
		}
	}
	return z, 0
}
