package repair

import (
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// mostJumps is the number of a bank's jumps that are listed.
const mostJumps = 100

// mayList counts a jump, and reports whether it is among those that are listed.
func (c *checker) mayList() bool {
	c.jumps++
	return c.jumps <= mostJumps
}

// isJump reports whether a move of the price is large enough for a split.
func (c *checker) isJump(move float64) bool {
	fall, rise := 1/leastSplit, 1.9
	if c.Item == vocabulary.Close {
		fall = 1 / 1.44 // a 3-for-2 split on a day on which the shares gain 4 %
	}
	return move <= fall || move >= rise
}

// findPriceJumps warns of the large moves that nothing has explained. Banks do crash, so none is repaired unasked.
func (c *checker) findPriceJumps() {
	for row, move := range c.moves {
		if !c.isJump(move) || !c.mayList() {
			continue
		}
		day := c.Prices[row].Day
		f := finding.Finding{Kind: finding.PriceJump, First: day, Last: day, Ratio: move, Factor: usualFactor(1 / move)}
		switch {
		case c.Item != vocabulary.Close:
			f.Kind = finding.ValueJump
			f.Factor = 0
			f.From = day
			f.Until = day - 1
			c.add(c.policy.Warn(f))
		case c.isAfterCounts(day):
			c.split(f, row, observe.Forever, false)
		default:
			c.split(f, row, noCounts, false)
		}
	}
}
