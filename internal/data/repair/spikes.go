package repair

import (
	"cmp"
	"slices"

	"bankrisk/internal/data/finding"
)

// longestSpike is the number of rows within which a price in the wrong unit must move back.
const longestSpike = 10

// stretch is some rows between two moves of about 100-fold.
type stretch struct {
	start, end int
	level      int // rises by one with each such rise
}

func (s stretch) length() int { return s.end - s.start }

// stretches cuts the rows at each move of about 100-fold.
func (c *checker) stretches() []stretch {
	const least, most = 70, 140
	all := []stretch{{end: len(c.moves)}}
	for i, move := range c.moves {
		level := all[len(all)-1].level
		switch {
		case move > least && move < most:
			level++
		case move < 1.0/least && move > 1.0/most:
			level--
		default:
			continue
		}
		all[len(all)-1].end = i
		all = append(all, stretch{i, len(c.moves), level})
	}
	return all
}

// findSpikes finds a few prices in another unit than those around them. At either end of the series nothing shows that they move back.
func (c *checker) findSpikes() {
	all := c.stretches()
	for i := 0; i < len(all) && len(all) > 1; i++ {
		s, isInside := all[i], i > 0 && i+1 < len(all)
		beside := all[max(i, 1)-1].level
		if i == 0 {
			beside = all[1].level
		}
		if s.length() > longestSpike || isInside && all[i+1].level != beside || !isRarer(all, i, beside) {
			continue
		}
		ratio := 100.0
		if s.level < beside {
			ratio = 0.01
		}
		c.addHundredfold(s, ratio, isInside)
	}
}

// findUnitChanges finds the lasting moves of about 100-fold that no split explains. Its repair takes the higher prices for pence.
func (c *checker) findUnitChanges() {
	all := c.stretches()
	lowest := slices.MinFunc(all, func(a, b stretch) int { return cmp.Compare(a.level, b.level) }).level
	for _, s := range all {
		if s.level == lowest+1 && c.mayList() {
			c.addHundredfold(s, 100, false)
		}
	}
}

// addHundredfold adds a finding on a stretch whose prices are some ratio of the right ones.
func (c *checker) addHundredfold(s stretch, ratio float64, isClear bool) {
	f := c.onRows(finding.Hundredfold, s.start, s.end)
	f.Ratio = ratio
	if f = c.policy.Decide(f, isClear); f.Repair == finding.Made {
		c.scale(s.start, s.end, 1/ratio)
	}
	c.add(f)
	// What is left of the two moves may still be a split or a crash.
	if s.start > 0 {
		c.moves[s.start] /= ratio
	}
	if s.end < len(c.moves) {
		c.moves[s.end] *= ratio
	}
}

// isRarer reports whether a stretch's level has fewer rows nearby than another level. Otherwise the rows beside it are the wrong ones.
func isRarer(all []stretch, i, other int) bool {
	const nearby = 6 * longestSpike
	first, end := all[i].start-nearby, all[i].end+nearby
	rows := map[int]int{}
	for _, s := range all[max(i-nearby, 0):min(i+nearby+1, len(all))] {
		rows[s.level] += max(min(s.end, end)-max(s.start, first), 0)
	}
	return rows[all[i].level] < rows[other]
}
