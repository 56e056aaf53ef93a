package solve

import (
	"cmp"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// maxHumps limits how many turning points are looked into, nearest to the target first.
const maxHumps = 8

func scanPoints(variable calc.Variable, span calc.Span) []float64 {
	valid, step := variable.Range, (span.To-span.From)/float64(span.N-1)
	lo, hi, inset := valid.Min, valid.Max, 1e-9*step
	if variable.Unit == calc.Count {
		inset, step = 1, max(step, 1)
	}
	if valid.OpenMin {
		lo = max(lo+inset, math.Nextafter(lo, hi))
	}
	if valid.OpenMax {
		hi = min(hi-inset, math.Nextafter(hi, lo))
	}

	points := calc.Linspace(span.From, span.To, span.N)
	for _, reach := range widening(max(hi-span.To, span.From-lo) / step) {
		points = append(points, span.From-reach*step, span.To+reach*step)
	}
	if lo > 0 { // towards zero, a positive quantity acts by its order of magnitude
		for _, ratio := range widening(span.From / lo) {
			points = append(points, span.From/ratio)
		}
	}
	// A point just inside an end shows a hump in the first or last cell.
	points = append(points, lo+step/100, hi-step/100)
	for i, x := range points {
		if points[i] = number.Round(x, 12); variable.Unit == calc.Count {
			points[i] = math.Round(x)
		} else if math.Abs(x) < 1e-12*step && lo < 0 {
			points[i] = 0
		}
	}
	points = append(slices.DeleteFunc(points, func(x float64) bool { return x < lo || x > hi }), lo, hi)
	slices.Sort(points)
	return slices.Compact(points)
}

// widening returns numbers from above 1 to below limit. They grow ever faster:
// two dozen span eighteen orders of magnitude.
func widening(limit float64) []float64 {
	var all []float64
	for x, factor := 1.5, 1.5; x < limit; x, factor = x*factor, factor*1.12 {
		all = append(all, x)
	}
	return all
}

// Bracket is a run of neighbouring samples among which the target may be met.
type Bracket []Sample

// Brackets returns the places of a scan that need a closer look: where the
// output passes or equals the target, has a gap, or turns back short of it.
func (s Search) Brackets(scan []Sample) []Bracket {
	var brackets []Bracket
	start := 0
	for i, p := range scan {
		if !s.misses(p) && i < len(scan)-1 {
			continue
		}
		if i-start > 1 || !s.misses(p) || s.side(scan[start]) != s.side(p) {
			brackets = append(brackets, scan[start:i+1])
		}
		start = i
	}
	return append(brackets, s.humps(scan)...)
}

// humps returns the triples on one side of the target whose middle is nearest to it.
func (s Search) humps(samples []Sample) []Bracket {
	var humps []Bracket
	for i := 1; i < len(samples)-1; i++ {
		left, p, right := samples[i-1], samples[i], samples[i+1]
		side := s.side(p)
		if !s.misses(p) || p.Bound || s.side(left) != side || s.side(right) != side {
			continue
		}
		fromLeft, fromRight := float64(side)*(left.Y-p.Y), float64(side)*(right.Y-p.Y)
		beyondNoise := max(fromLeft, fromRight) > 1e-9*math.Abs(p.Y) && right.X-left.X > 1e-4*s.cell(p.X)
		if fromLeft > 0 && fromRight >= 0 && beyondNoise {
			humps = append(humps, Bracket{left, p, right})
		}
	}
	slices.SortStableFunc(humps, func(a, b Bracket) int {
		return cmp.Compare(math.Abs(a[1].Y-s.Target), math.Abs(b[1].Y-s.Target))
	})
	return humps[:min(len(humps), maxHumps)]
}
