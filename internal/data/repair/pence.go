package repair

import (
	"math"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// InPence decides whether a bank's prices are divided by 100. Stated is the name under which a table says that they are in pence, or "".
// It reports whether there is anything to say: without such a name, there is only if the user asks for it.
func InPence(item vocabulary.Item, stated string, p Policy) (f finding.Finding, found bool) {
	f = p.Decide(Throughout(finding.Finding{Kind: finding.Pence, Item: item, Detail: stated}), stated != "")
	return f, stated != "" || f.Repair == finding.Made
}

// FarAboveBook returns the finding for a market value that is over 10 times the book equity, and reports whether it is.
func FarAboveBook(equity, book float64) (f finding.Finding, found bool) {
	return Throughout(finding.Finding{Kind: finding.FarAboveBook, Ratio: equity / book}), book > 0 && equity > 10*book
}

// IsFarAboveDebt reports whether a bank without a book equity has price times shares above its liabilities. Ratio is equity over liabilities.
func IsFarAboveDebt(ratio, book float64, price vocabulary.Item) bool {
	return ratio > 1 && math.IsNaN(book) && price == vocabulary.Close
}

// OnOutlier returns a finding on a market value that is far too high or too low, with the user's answer. It offers to divide the price by 100, unless that is done already.
func (p Policy) OnOutlier(f finding.Finding, isDivided bool) finding.Finding {
	if isDivided {
		return p.Warn(f)
	}
	return p.Decide(f, false)
}
