package repair

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
)

// statedSplits returns those of the column that bear on the prices.
func (c *checker) statedSplits() (all []observe.Observation) {
	const repeats = 3 // of one factor on rows in a row: the column then holds an adjustment, and dates nothing
	last, run := c.Prices[len(c.Prices)-1].Day, 1
	for i, s := range c.Splits {
		run++
		if i == 0 || s.Value != c.Splits[i-1].Value || c.rowFrom(s.Day) != c.rowFrom(c.Splits[i-1].Day)+1 {
			run = 1
		}
		if s.Value == 1 || s.Day > last {
			continue
		}
		if run >= repeats {
			return nil
		}
		if run == 1 {
			all = append(all, s)
		}
	}
	return all
}

// followColumn acts on each split that a column dates.
func (c *checker) followColumn(steps []step) {
	stated := c.statedSplits()
	for _, s := range stated {
		around := slices.IndexFunc(steps, func(t step) bool { return t.after < s.Day && s.Day <= t.day })
		if around >= 0 && !agrees(steps[around].ratio, factorWithin(stated, steps[around])) {
			around = -1
		}
		row := c.rowFrom(s.Day)
		f := finding.Finding{First: s.Day, Ratio: s.Value, Factor: s.Value}
		isRaw := size(c.moves[row]*s.Value) < size(c.moves[row])
		// The market alone can make a small move, so that needs the count too, and must be close.
		if size(s.Value) < leastStep {
			isRaw = around >= 0 && size(c.moves[row]*s.Value) < 1+(size(s.Value)-1)/4
		}
		if isRaw {
			c.followRaw(f, row, steps, around)
		} else {
			c.followAdjusted(f, steps, around)
		}
	}
}

// factorWithin returns the product of the splits between the two dates of a step.
func factorWithin(splits []observe.Observation, t step) float64 {
	factor := 1.0
	for _, s := range splits {
		if t.after < s.Day && s.Day <= t.day {
			factor *= s.Value
		}
	}
	return factor
}

// isAfterCounts reports whether there are dated counts, and all are from before a day.
func (c *checker) isAfterCounts(day int) bool {
	return len(c.Counts) > 0 && c.Counts[len(c.Counts)-1].Day < day
}

// followRaw acts on a split that the price shows on a row. Around is the place of the step that shows it too, or -1.
func (c *checker) followRaw(f finding.Finding, row int, steps []step, around int) {
	if around < 0 {
		around = slices.IndexFunc(steps, func(t step) bool {
			return !t.isExplained && t.after-furthest < f.First && f.First <= t.day+furthest && agrees(t.ratio, f.Factor)
		})
	}
	f.Kind = finding.RawSplit
	switch {
	case around >= 0:
		t := &steps[around]
		t.isExplained, f.Last = true, t.day
		if c.rowFrom(c.public(t.day)) == row {
			c.moves[row] = 1
			return
		}
		if size(t.ratio) >= leastSplit && agrees(t.ratio, f.Factor) {
			f.Factor = t.ratio // as without the column
		}
		c.split(f, row, t.day)
	case c.isAfterCounts(f.First):
		c.split(f, row, observe.Forever)
	default:
		c.split(f, row, noCounts)
	}
}

// followAdjusted acts on a split that the price does not show. If the count does not change either, it is restated already.
func (c *checker) followAdjusted(f finding.Finding, steps []step, around int) {
	switch {
	case around >= 0:
		t := &steps[around]
		if t.isExplained = true; c.public(t.day) > c.Prices[0].Day {
			f.Kind, f.Last = finding.AdjustedSplit, t.day
			c.split(f, 0, t.day)
		}
	case c.isAfterCounts(f.First):
		f.Kind = finding.OpenSplit
		c.split(f, 0, observe.Forever)
	}
}
