// Package repair checks one bank's series, and repairs the flaws that have a clear cause. The user can overrule it on each.
//
// It looks at all of the bank's rows, and at no other bank's.
package repair

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// Series is what a bank's tables say of its shares. Each list is oldest first, with one number for each day.
type Series struct {
	Item   vocabulary.Item       // of the Prices: a price per share, or a market value
	Prices []observe.Observation // all above zero
	Splits []observe.Observation // the new shares for each old one

	Counts     []observe.Observation // of shares, by the date of their accounts; nil if they have no date
	Lag        int                   // the months after which a count is public
	AreFilled  bool                  // the Counts stand beside the prices, and may repeat the last accounts' on each row
	Statements func() []int          // returns the days on which the accounts beside such counts change

	Continues   bool // the bank has later prices of the other kind
	Undated     bool // the days are rows, from 1
	RowsAreDays bool // of such a series
}

// Result is a series after its repairs.
type Result struct {
	Prices   []observe.Observation // those before a split are restated, as the counts are
	Findings []finding.Finding

	restatements []restatement
}

// restatement multiplies the counts that are dated before a day.
type restatement struct {
	before int
	factor float64
}

// CountFactor returns what the count of shares with a date is to be multiplied by.
func (r *Result) CountFactor(day int) float64 {
	factor := 1.0
	for _, s := range r.restatements {
		if day < s.before {
			factor *= s.factor
		}
	}
	return factor
}

// checker checks one series. Its rows are the places of the prices.
type checker struct {
	Series
	policy Policy
	result Result

	moves    []float64 // each row's price over the one before; 1 for the first row, and once a finding has explained the move
	isCopied bool      // result.Prices may be changed
	jumps    int       // the number of jumps that have been found
}

// Check finds the flaws of a series, and makes the repairs that a policy allows. What is found does not depend on the policy.
func Check(s Series, p Policy) Result {
	c := &checker{Series: s, policy: p, result: Result{Prices: s.Prices}, moves: make([]float64, len(s.Prices))}
	if len(s.Prices) < 2 {
		return c.result
	}
	c.moves[0] = 1
	for i := 1; i < len(s.Prices); i++ {
		c.moves[i] = s.Prices[i].Value / s.Prices[i-1].Value
	}
	c.findSpikes()
	c.findRuns()
	if s.Item == vocabulary.Close {
		c.findSplits()
	}
	c.findUnitChanges()
	c.findPriceJumps()
	if c.jumps > mostJumps {
		c.add(Throughout(finding.Finding{Kind: finding.MoreJumps, Count: c.jumps - mostJumps}))
	}
	if c.isCopied {
		c.result.Prices = slices.DeleteFunc(c.result.Prices, func(o observe.Observation) bool { return o.Value == 0 })
	}
	return c.result
}

func (c *checker) add(f finding.Finding) {
	f.Item, f.Undated = c.Item, c.Undated
	c.result.Findings = append(c.result.Findings, f)
}

// scale multiplies the prices of the rows from start up to end. The factor 0 leaves them out.
func (c *checker) scale(start, end int, factor float64) {
	if !c.isCopied {
		c.result.Prices, c.isCopied = slices.Clone(c.Prices), true
	}
	for i := start; i < end; i++ {
		c.result.Prices[i].Value *= factor
	}
}

// onRows returns a finding about the rows from start up to end.
func (c *checker) onRows(kind finding.Kind, start, end int) finding.Finding {
	first, last := c.Prices[start].Day, c.Prices[end-1].Day
	return finding.Finding{Kind: kind, First: first, Last: last, From: first, Until: last, Count: end - start}
}

// Throughout returns a finding that touches all of a bank's rows.
func Throughout(f finding.Finding) finding.Finding {
	f.From, f.Until = observe.Always, observe.Forever
	return f
}

// Nowhere returns a finding that touches no row.
func Nowhere(f finding.Finding) finding.Finding {
	f.From, f.Until = observe.Forever, observe.Always
	return f
}
