package bailin

import (
	"math"
	"slices"

	"bankrisk/internal/numeric/gauss"
	"bankrisk/internal/numeric/normal"
)

// In this file a height is the log distance of the assets above the barrier,
// in standard deviations of one period, and time is counted in periods.

const (
	minVol    = 1e-9 // a lower volatility is priced as this one, so that heights stay finite
	underflow = 39   // the normal tail beyond it is no float64
	panel     = 4    // width of one Gauss–Legendre panel
	steep     = 5    // a layer deeper than this below the barrier needs the edge rule
)

// grid sets the accuracy of the quadrature.
type grid struct {
	inner, edge gauss.Rule // edge is for the panel next to the barrier, where tails are steep
	margin      float64    // standard deviations kept around the paths that matter
}

var standardGrid = grid{gauss.Legendre(10), gauss.Legendre(28), 6.5}

// point is a quadrature node with its probability.
type point struct{ height, mass float64 }

// lattice carries the density of the surviving banks from audit to audit.
// All panels but the first are alike, so the transition kernel is a few small
// blocks, one for each offset within the band.
type lattice struct {
	grid
	bank        Bank
	audit       func(mean, sd float64) outcome
	barrier, sd float64 // of log assets
	start       float64 // today's height
	drift       float64 // of the height, per period
	stub        float64 // time to the first audit
	radius      float64 // of the paths that matter, in standard deviations of their whole length

	nearest int            // the band's lowest offset, in panels
	blocks  [][4][]float64 // by offset, then by which of the two panels is the first

	exposed  []*exposure // in the order met, which fixes the rounding
	byPanel  map[int]*exposure
	book     ledger
	survival float64
}

// exposure sums the mass that comes to an audit from one panel's nodes. A
// node's outcome is the same at every audit, so it is computed only once.
type exposure struct {
	heights    []float64
	hazard     []float64 // the chance of failing the next audit
	plain      []float64 // the mass, summed over the audits
	discounted []float64 // the same sum, discounted to today
}

func newLattice(b Bank, g grid) *lattice {
	b.Vol = max(b.Vol, minVol)
	mean, sd := b.logMove(b.period())
	barrier := math.Log(b.Barrier())
	t := &lattice{
		grid: g, bank: b, audit: b.audit(), barrier: barrier, sd: sd, start: -barrier / sd, drift: mean / sd,
		stub: b.AuditTime(0) / b.period(), byPanel: map[int]*exposure{},
	}
	// A rare resolution comes from paths that fall steadily to the barrier. The
	// band and the window stretch to hold them, so tails keep their digits.
	distance, lean := t.likeliestFall()
	t.radius = math.Hypot(distance, g.margin)
	t.nearest = int(math.Floor((t.drift - lean - g.margin) / panel))
	farthest := int(math.Ceil((t.drift + g.margin) / panel))
	t.blocks = make([][4][]float64, farthest-t.nearest+1)

	seniorDepth := (barrier - math.Log(b.Attachment(Senior)/(1-b.Cost))) / sd
	if max(seniorDepth, 0)+math.Abs(t.drift)+max(lean, -t.start) < steep {
		t.edge = t.inner
	}
	return t
}

// likeliestFall describes the likeliest path to the barrier. It returns the path's distance, in standard
// deviations of its whole length, and its lean: how far it falls below the drift in each period.
func (t *lattice) likeliestFall() (distance, lean float64) {
	least := math.Inf(1)
	for k := range max(1, t.bank.Audits()-1) {
		rootTime := math.Sqrt(t.stub + float64(k))
		if d := t.start/rootTime + t.drift*rootTime; d < least {
			least = d
			lean = min(max(d, 0), underflow) / rootTime
		}
	}
	return min(max(least, 0), underflow), lean
}

// run books every audit. Up to the first full period the banks are a cloud of points, and then they join the lattice.
func (t *lattice) run() ledger {
	audits := t.bank.Audits()
	cloud := []point{{height: t.start, mass: 1}}
	k := 0 // the last audit that is booked
	t.settle(0, cloud, t.stub)
	if t.survival < MinSurvival*MinSurvival {
		return t.book
	}
	if t.stub < 1-timeSlack && audits > 1 {
		cloud = t.afterStub()
		k = 1
		t.settle(1, cloud, 1)
	}
	var mass, spare []float64
	var lo, hi int
	for first := k; k < audits-1; k++ {
		nextLo, nextHi := t.window(k)
		size := t.offset(nextLo, nextHi)
		next := slices.Grow(spare[:0], size)[:size]
		clear(next)
		if k == first {
			t.release(cloud, next, nextLo, nextHi)
		} else {
			t.carry(mass, lo, hi, next, nextLo, nextHi)
		}
		mass, spare = next, mass // the two buffers take turns
		lo, hi = nextLo, nextHi
		t.expose(k+1, mass, lo, hi)
	}
	for _, e := range t.exposed {
		for i, height := range e.heights {
			o := t.outcome(height, 1)
			t.book.later.add(e.plain[i], o)
			t.book.discounted.add(e.discounted[i], o)
		}
	}
	return t.book
}

// outcome returns that of an audit after the given wait.
func (t *lattice) outcome(height, wait float64) outcome {
	return t.audit(t.barrier+(height+t.drift*wait)*t.sd, t.sd*math.Sqrt(wait))
}

// settle books audit k for banks that are not on the lattice.
func (t *lattice) settle(k int, cloud []point, wait float64) {
	var o outcome
	for _, p := range cloud {
		o.add(p.mass, t.outcome(p.height, wait))
	}
	if k == 0 {
		t.book.first, t.survival = o, 1
	} else {
		t.book.later.add(1, o)
		t.book.discounted.add(t.bank.discount(k), o)
	}
	t.payCoupon(k, o.chance)
}

func (t *lattice) payCoupon(k int, resolved float64) {
	t.survival = max(0, t.survival-resolved)
	t.book.annuity += t.survival * t.bank.accrual(k) * t.bank.discount(k)
}

// afterStub returns the survivors of a short first period, on narrower panels.
func (t *lattice) afterStub() []point {
	sd, mean := math.Sqrt(t.stub), t.start+t.drift*t.stub
	lo, hi := panels(mean/sd-t.radius, max(mean/sd, 0)+t.margin)
	cloud := make([]point, 0, t.offset(lo, hi))
	for p := lo; p < hi; p++ {
		for i := range t.rule(p).Nodes {
			z, weight := t.node(p, i)
			cloud = append(cloud, point{z * sd, weight * normal.PDF(z-mean/sd)})
		}
	}
	return cloud
}

// window returns the panels [lo, hi) that matter at audit k: those that a
// survivor can have reached, and from which it can still fall to the barrier.
func (t *lattice) window(k int) (lo, hi int) {
	time := t.stub + float64(k)
	left := float64(t.bank.Audits() - 1 - k)
	if t.drift > 0 {
		// The deepest fall, radius·√left − drift·left, peaks at this time.
		left = min(left, max(1, t.radius*t.radius/(4*t.drift*t.drift)))
	}
	lowestReached := t.start + t.drift*time - t.radius*math.Sqrt(time)
	highestReached := max(t.start+t.drift*t.stub, 0) + t.drift*float64(k) + t.margin*math.Sqrt(time)
	deepestFall := t.radius*math.Sqrt(left) - t.drift*left
	return panels(lowestReached, min(highestReached, deepestFall))
}

// panels returns those that cover the heights from bottom to top, above the barrier.
func panels(bottom, top float64) (lo, hi int) {
	lo = int(max(bottom, 0) / panel)
	return lo, max(lo, int(math.Ceil(top/panel)))
}

func (t *lattice) rule(p int) gauss.Rule {
	if p == 0 {
		return t.edge
	}
	return t.inner
}

// node returns node i of panel p, with its quadrature weight.
func (t *lattice) node(p, i int) (height, weight float64) {
	rule := t.rule(p)
	return panel * (float64(p) + (1+rule.Nodes[i])/2), panel * rule.Weights[i] / 2
}

// offset returns the number of nodes in the panels [lo, p).
func (t *lattice) offset(lo, p int) int {
	if p == lo {
		return 0
	}
	return len(t.rule(lo).Nodes) + (p-lo-1)*len(t.inner.Nodes)
}

// part returns the mass on panel p, out of that on the panels from lo up.
func (t *lattice) part(mass []float64, lo, p int) []float64 {
	return mass[t.offset(lo, p):t.offset(lo, p+1)]
}

// release moves the cloud one period on, to the lattice.
func (t *lattice) release(cloud []point, mass []float64, lo, hi int) {
	for p := lo; p < hi; p++ {
		part := t.part(mass, lo, p)
		for i := range part {
			height, weight := t.node(p, i)
			for _, from := range cloud {
				part[i] += from.mass * weight * normal.PDF(height-from.height-t.drift)
			}
		}
	}
}

// carry moves the mass one period on. Nearly all the time is spent here.
func (t *lattice) carry(mass []float64, lo, hi int, next []float64, nextLo, nextHi int) {
	for from := lo; from < hi; from++ {
		source := t.part(mass, lo, from)
		for to := max(nextLo, from+t.nearest); to < min(nextHi, from+t.nearest+len(t.blocks)); to++ {
			target, block := t.part(next, nextLo, to), t.block(from, to)
			for i := range target {
				row := block[i*len(source):][:len(source)]
				sum := 0.0
				for j, m := range source {
					sum += row[j] * m
				}
				target[i] += sum
			}
		}
	}
}

// block returns the chances of moving from the nodes of one panel to those of another.
func (t *lattice) block(from, to int) []float64 {
	kind := 0 // from 0 to 3, by which of the two panels have the edge rule
	if len(t.edge.Nodes) != len(t.inner.Nodes) {
		kind = 2*min(from, 1) + min(to, 1)
	}
	block := &t.blocks[to-from-t.nearest][kind]
	if *block == nil {
		*block = make([]float64, 0, len(t.rule(to).Nodes)*len(t.rule(from).Nodes))
		for i := range t.rule(to).Nodes {
			end, weight := t.node(to, i)
			for j := range t.rule(from).Nodes {
				begin, _ := t.node(from, j)
				*block = append(*block, weight*normal.PDF(end-begin-t.drift))
			}
		}
	}
	return *block
}

// expose books audit k for the mass that survived the one before.
func (t *lattice) expose(k int, mass []float64, lo, hi int) {
	discount, resolved := t.bank.discount(k), 0.0
	for p := lo; p < hi && float64(p)*panel+t.drift < t.radius+panel; p++ {
		e := t.exposure(p)
		for i, m := range t.part(mass, lo, p) {
			resolved += m * e.hazard[i]
			e.plain[i] += m
			e.discounted[i] += m * discount
		}
	}
	t.payCoupon(k, resolved)
}

func (t *lattice) exposure(p int) *exposure {
	if e := t.byPanel[p]; e != nil {
		return e
	}
	n := len(t.rule(p).Nodes)
	e := &exposure{make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)}
	for i := range n {
		e.heights[i], _ = t.node(p, i)
		e.hazard[i] = normal.CDF(-e.heights[i] - t.drift)
	}
	t.byPanel[p] = e
	t.exposed = append(t.exposed, e)
	return e
}
