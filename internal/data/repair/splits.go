package repair

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
)

const (
	leastSplit = 1.4999 // a count that is rounded may fall just short of 1.5
	leastStep  = 1.2    // of the count, for which a matching move of the price is worth a warning
	tolerance  = 0.1    // within which two factors agree
	furthest   = 400    // days between a price and a count that may show the same split
)

// step is a change in the count of shares.
type step struct {
	after, day  int // it took place after the one day, and is known for the other
	ratio       float64
	isExplained bool
}

// size returns a ratio or its inverse, whichever is at least 1.
func size(ratio float64) float64 { return max(ratio, 1/ratio) }

// agrees reports whether a ratio is within the tolerance of a factor, and nearer to that than to 1.
func agrees(ratio, factor float64) bool {
	return math.Abs(ratio/factor-1) <= tolerance+1e-9 && size(ratio/factor) < size(ratio)
}

// steps returns the changes in the counts.
func (c *checker) steps() (all []step) {
	changed := observe.Always
	for i := 1; i < len(c.Counts); i++ {
		before, now := c.Counts[i-1], c.Counts[i]
		if now.Value == before.Value {
			continue
		}
		s := step{after: before.Day, day: now.Day, ratio: now.Value / before.Value}
		if c.AreFilled && size(s.ratio) > 1.02 {
			s.after = min(s.after, max(changed, c.Counts[0].Day, c.statementBefore(s)))
		}
		all, changed = append(all, s), now.Day
	}
	return all
}

// statementBefore returns the date of the accounts before a step in counts that stand on every row.
func (c *checker) statementBefore(s step) int {
	const quarter, year = 95, 370
	statements := c.Statements()
	i, isStatement := slices.BinarySearch(statements, s.day)
	switch {
	case isStatement && i > 0 && c.Undated:
		return statements[i-1]
	case isStatement && i > 0:
		return max(statements[i-1], s.day-year)
	case len(statements) <= 1 && !c.Undated && calendar.MonthOf(s.after)/3 != calendar.MonthOf(s.day+1)/3: // the turn of a quarter
		return s.day - quarter
	}
	return s.after
}

// rowFrom returns the first row on or after a day.
func (c *checker) rowFrom(day int) int {
	return sort.Search(len(c.Prices), func(i int) bool { return c.Prices[i].Day >= day })
}

// public returns the day from which a count holds.
func (c *checker) public(day int) int {
	if c.Lag == 0 || day == observe.Forever {
		return day
	}
	return calendar.AddMonths(day, c.Lag)
}

// findSplits holds the moves of the price, the steps of the count and the column of splits against each other.
func (c *checker) findSplits() {
	steps := c.steps()
	c.followColumn(steps)
	first, last := c.Prices[0].Day, c.Prices[len(c.Prices)-1].Day
	steps = slices.DeleteFunc(steps, func(s step) bool {
		return s.isExplained || size(s.ratio) < leastStep || c.public(s.day) <= first || s.after >= last
	})
	for i := range steps {
		c.findRawSplit(&steps[i])
	}
	for _, s := range steps {
		if !s.isExplained {
			c.reportStep(s)
		}
	}
}

// findRawSplit explains a step by a move of the price between its two dates.
func (c *checker) findRawSplit(s *step) {
	// A count that changes with the price needs nothing, even if the market moves on that day too.
	if row := c.rowFrom(c.public(s.day)); row < len(c.moves) && size(c.moves[row]*s.ratio) < min(math.Sqrt(size(s.ratio)), 1.25) && c.Lag == 0 {
		c.moves[row], s.isExplained = 1, true
		return
	}
	if row := c.matchingMove(s.ratio, s.after, s.day); row > 0 && size(s.ratio) >= leastSplit {
		c.split(finding.Finding{Kind: finding.RawSplit, First: c.Prices[row].Day, Last: s.day, Ratio: s.ratio, Factor: s.ratio}, row, s.day, true)
		s.isExplained = true
	}
}

// matchingMove returns the row, after one day and up to another, whose price best shows a split by a factor; or 0. A move that the next row takes back shows none.
func (c *checker) matchingMove(factor float64, after, last int) (best int) {
	for row := c.rowFrom(after + 1); row < len(c.Prices) && c.Prices[row].Day <= last; row++ {
		move := c.moves[row]
		if !agrees(move, 1/factor) || row+1 < len(c.moves) && agrees(c.moves[row+1], 1/move) || agrees(c.moves[row-1], 1/move) {
			continue
		}
		if best == 0 || size(move*factor) < size(c.moves[best]*factor) {
			best = row
		}
	}
	return best
}

// reportStep warns of a step that nothing explains. It names a move of the price that may belong to it.
func (c *checker) reportStep(s step) {
	isLarge := size(s.ratio) >= leastSplit
	row := c.matchingMove(s.ratio, s.after, s.day)
	if isLarge {
		row = cmp.Or(c.matchingMove(s.ratio, s.after-furthest, s.day+furthest), c.oppositeJump(s))
	}
	switch {
	case row == 0 && !isLarge, !c.mayList():
	case row > 0:
		c.split(finding.Finding{Kind: finding.LikelySplit, First: c.Prices[row].Day, Last: s.day, Ratio: s.ratio, Factor: s.ratio}, row, s.day, false)
	default:
		c.split(finding.Finding{Kind: finding.CountJump, First: s.day, Last: s.day, Ratio: s.ratio, Factor: usualFactor(s.ratio)}, 0, s.day, false)
	}
}

// oppositeJump returns the row between a step's dates whose jump is nearest to undoing it, or 0. The market may have moved on the day of a split too.
func (c *checker) oppositeJump(s step) (best int) {
	for row := max(c.rowFrom(s.after+1), 1); row < len(c.Prices) && c.Prices[row].Day <= s.day; row++ {
		isOpposite := c.isJump(c.moves[row]) && (c.moves[row] < 1) == (s.ratio > 1)
		if rest := size(c.moves[row] * s.ratio); isOpposite && rest < leastSplit && (best == 0 || rest < size(c.moves[best]*s.ratio)) {
			best = row
		}
	}
	return best
}

// noCounts stands for the day before which counts are restated, if none are.
const noCounts = observe.Always

// split adds a finding whose repair puts prices and counts on the basis after a split.
// The prices before a row, and the counts that are dated before a day, are on the old one.
// A clear split is repaired unasked.
func (c *checker) split(f finding.Finding, row, countDay int, isClear bool) {
	f.Guess = f.Factor
	f = c.policy.Decide(f, isClear)
	priceDay, publicDay := observe.Always, observe.Always
	if row > 0 {
		priceDay, c.moves[row] = c.Prices[row].Day, 1
	}
	if countDay != noCounts {
		publicDay = c.public(countDay)
	}
	f.From, f.Until = min(priceDay, publicDay), max(priceDay, publicDay)-1
	switch {
	case f.Repair == finding.Made:
		c.scale(0, row, 1/f.Factor)
		c.result.restatements = append(c.result.restatements, restatement{countDay, f.Factor})
	case f.Kind == finding.PriceJump: // most are real, so they put no other row in doubt
		f.From, f.Until = priceDay, priceDay-1
	}
	c.add(f)
}

// usualFactor returns the factor of a usual split that is near to a ratio.
func usualFactor(ratio float64) float64 {
	factor := math.Round(size(ratio))
	switch {
	case factor <= 3 && math.Abs(size(ratio)-factor) > 0.25:
		factor = math.Floor(size(ratio)) + 0.5
	case factor > 12:
		factor = 5 * math.Round(size(ratio)/5)
	}
	if ratio < 1 {
		return 1 / factor
	}
	return factor
}
