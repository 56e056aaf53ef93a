package repair

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
)

// statedSplits returns those of the column.
func (c *checker) statedSplits() (all []observe.Observation) {
	const repeats = 3 // of one factor on rows in a row: the column then holds an adjustment, and dates nothing
	run := 1
	for i, s := range c.Splits {
		run++
		if i == 0 || s.Value != c.Splits[i-1].Value || c.rowFrom(s.Day) != c.rowFrom(c.Splits[i-1].Day)+1 {
			run = 1
		}
		switch {
		case s.Value == 1:
		case run >= repeats:
			return nil
		case run == 1:
			all = append(all, s)
		}
	}
	return all
}

// evidence is what the counts around a split say of it.
type evidence struct {
	*step         // between the accounts around it; nil if the count stays, or there are no such accounts
	agrees   bool // within the tolerance
	isLikely bool // the step is nearer to the split than to no change
}

// evidenceOn returns that on the split of a day, among all of the column.
func evidenceOn(day int, splits []observe.Observation, steps []step) evidence {
	i := slices.IndexFunc(steps, func(t step) bool { return t.after < day && day <= t.day })
	if i < 0 {
		return evidence{}
	}
	t, factor := &steps[i], 1.0
	for _, s := range splits {
		if t.after < s.Day && s.Day <= t.day {
			factor *= s.Value
		}
	}
	isLikely := size(t.ratio/factor) < size(t.ratio)
	if !isLikely && size(t.ratio) <= 1+tolerance {
		return evidence{}
	}
	return evidence{t, agrees(t.ratio, factor), isLikely}
}

// followColumn acts on each split that a column dates.
func (c *checker) followColumn(steps []step) {
	stated := c.statedSplits()
	for _, s := range stated {
		f := finding.Finding{First: s.Day, Ratio: s.Value, Factor: s.Value}
		row := c.rowFrom(s.Day)
		counts := evidenceOn(s.Day, stated, steps)
		switch {
		case row == len(c.Prices):
			c.followAdjusted(f, finding.LateSplit, counts)
		case c.shows(row, s.Value, counts):
			c.followRaw(f, row, counts, steps)
		default:
			c.followAdjusted(f, finding.AdjustedSplit, counts)
		}
	}
}

// shows reports whether a row's price moves as a split by a factor would make it.
func (c *checker) shows(row int, factor float64, counts evidence) bool {
	rest := size(c.moves[row] * factor)
	if size(factor) < leastStep { // the market alone can make such a move, so it needs the count too, and must be close
		return counts.agrees && rest < 1+(size(factor)-1)/4
	}
	return rest < size(c.moves[row])
}

// isAfterCounts reports whether there are dated counts, and all are from before a day.
func (c *checker) isAfterCounts(day int) bool {
	return len(c.Counts) > 0 && c.Counts[len(c.Counts)-1].Day < day
}

// followRaw acts on a split that the price shows on a row.
func (c *checker) followRaw(f finding.Finding, row int, counts evidence, steps []step) {
	isNearby := func(t step) bool {
		return !t.isExplained && t.after-furthest < f.First && f.First <= t.day+furthest && agrees(t.ratio, f.Factor)
	}
	if i := slices.IndexFunc(steps, isNearby); i >= 0 && !counts.isLikely {
		counts = evidence{&steps[i], true, true}
	}
	f.Kind = finding.RawSplit
	switch {
	case counts.step == nil && c.isAfterCounts(f.First):
		c.split(f, row, observe.Forever, true)
	case counts.step == nil:
		c.split(f, row, noCounts, true)
	case counts.isLikely && c.rowFrom(c.public(counts.day)) == row:
		c.moves[row], counts.isExplained = 1, true
	default:
		if size(counts.ratio) >= leastSplit && agrees(counts.ratio, f.Factor) {
			f.Factor = counts.ratio // as without the column
		}
		f.Last, counts.isExplained = counts.day, true
		c.split(f, row, counts.day, counts.isLikely)
	}
}

// followAdjusted acts on a split that the price does not show. If the count does not change either, it is restated already.
func (c *checker) followAdjusted(f finding.Finding, kind finding.Kind, counts evidence) {
	f.Kind = kind
	switch {
	case counts.step != nil:
		counts.isExplained = true
		if c.public(counts.day) > c.Prices[0].Day {
			f.Last = counts.day
			c.split(f, 0, counts.day, counts.agrees && kind == finding.AdjustedSplit)
		}
	case c.isAfterCounts(f.First):
		if kind == finding.AdjustedSplit {
			f.Kind = finding.OpenSplit
		}
		c.split(f, 0, observe.Forever, false)
	}
}
