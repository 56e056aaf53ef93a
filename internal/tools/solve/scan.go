package solve

import (
	"cmp"
	"math"

	"bankrisk/internal/sorting"
)

// maxPeaks limits how many turning points are looked into, nearest to the target first.
const maxPeaks = 8

// Bracket is a run of neighbouring samples among which the target may be met.
type Bracket []Sample

// Brackets returns the places of a scan that need a closer look: where the
// output passes or equals the target, has a gap, or turns back short of it.
func (s Search) Brackets(scan []Sample) []Bracket {
	var brackets []Bracket
	start := 0
	for i, p := range scan {
		// A bracket reaches past the value beside a gap, where the output may turn.
		isLast := i == len(scan)-1
		if !isLast && (!s.misses(p) || s.besideGap(scan, i)) {
			continue
		}
		hasInnerSamples := i-start > 1
		if hasInnerSamples || !s.misses(p) || s.side(scan[start]) != s.side(p) {
			brackets = append(brackets, scan[start:i+1])
		}
		start = i
	}
	return append(brackets, s.peaks(scan)...)
}

func (s Search) besideGap(scan []Sample, i int) bool {
	return i > 0 && s.side(scan[i-1]) == unknown || s.side(scan[i+1]) == unknown
}

// peaks returns the triples on one side of the target whose middle is nearest to it.
// Above the target, such a peak is a trough of the output.
func (s Search) peaks(samples []Sample) []Bracket {
	var peaks []Bracket
	for i := 1; i < len(samples)-1; i++ {
		left, p, right := samples[i-1], samples[i], samples[i+1]
		side := s.side(p)
		if !s.misses(p) || p.Bound || s.side(left) != side || s.side(right) != side {
			continue
		}
		// How much nearer to the target the middle is than each neighbour.
		fromLeft := float64(side) * (left.Y - p.Y)
		fromRight := float64(side) * (right.Y - p.Y)
		beyondNoise := max(fromLeft, fromRight) > noise*math.Abs(p.Y) && right.X-left.X > closeBy*s.cell(p.X)
		if fromLeft > 0 && fromRight >= 0 && beyondNoise {
			peaks = append(peaks, Bracket{left, p, right})
		}
	}
	sorting.Stable(peaks, func(a, b Bracket) int {
		return cmp.Compare(math.Abs(a[1].Y-s.Target), math.Abs(b[1].Y-s.Target))
	})
	return peaks[:min(len(peaks), maxPeaks)]
}
