package repair

import (
	"math"
	"slices"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
)

// The numbers of equal prices that make a run.
const shortestDailyRun, shortestRun = 20, 4

// findRuns finds the prices that stay the same. Vendors repeat the last price of a bank that is delisted.
func (c *checker) findRuns() {
	for start, end := 0, 1; start < len(c.Prices); start, end = end, end+1 {
		for end < len(c.Prices) && math.Abs(c.moves[end]-1) < 1e-12 { // also across a spike
			end++
		}
		if !c.isRun(start, end) {
			continue
		}
		f := c.onRows(finding.FlatRun, start, end)
		if end == len(c.Prices) && !c.Continues {
			f.Kind = finding.Padded
		}
		if f = c.policy.Decide(f, f.Kind == finding.Padded); f.Repair == finding.Made {
			c.scale(start+1, end, 0)
		}
		c.add(f)
	}
}

func (c *checker) isRun(start, end int) bool {
	differs := func(o observe.Observation) bool { return o.Value != c.Counts[0].Value }
	switch length := end - start; {
	case length < shortestRun:
		return false
	case length == len(c.Prices) && !slices.ContainsFunc(c.Counts, differs): // the fit says that such equity never moves
		return false
	case length >= shortestDailyRun:
		return true
	case c.Undated:
		return !c.RowsAreDays
	}
	// A few days of a share that is seldom traded may lie far apart, so the rows before the run count too.
	var days []int
	for _, o := range c.Prices[max(end-shortestDailyRun, 0):end] {
		days = append(days, o.Day)
	}
	return calendar.UsualGap(days) > 4
}
