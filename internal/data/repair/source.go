package repair

import (
	"math"
	"slices"
	"strings"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// OfReadings returns what follows from the headings under which a bank's numbers stand. None of it has a repair.
func OfReadings(readings []*layout.Reading, p Policy) (findings []finding.Finding) {
	has := func(item vocabulary.Item, trap vocabulary.Trap) bool {
		return slices.ContainsFunc(readings, func(r *layout.Reading) bool { return r.Item == item && r.Trap == trap })
	}
	add := func(f finding.Finding) { findings = append(findings, p.Hear(Throughout(f))) }
	if has(vocabulary.Equity, vocabulary.AShares) {
		add(finding.Finding{Kind: finding.OneClass})
	}
	isAdjusted := func(r *layout.Reading) bool { return r.Item == vocabulary.Close && r.Trap != vocabulary.Unadjusted }
	if has(vocabulary.Shares, vocabulary.Unadjusted) && slices.ContainsFunc(readings, isAdjusted) {
		add(finding.Finding{Kind: finding.SplitAdjusted})
	}
	if has(vocabulary.Close, vocabulary.WithDividends) {
		add(finding.Finding{Kind: finding.DividendAdjusted})
	}
	prices, accounts := currenciesOf(readings, vocabulary.Item.IsPrice), currenciesOf(readings, vocabulary.Item.IsBalance)
	if len(prices) > 1 || len(accounts) > 1 || prices != nil && accounts != nil && prices[0] != accounts[0] {
		add(finding.Finding{Kind: finding.TwoCurrencies, Detail: strings.Join(prices, " and "), Other: strings.Join(accounts, " and ")})
	}
	return findings
}

func currenciesOf(readings []*layout.Reading, test func(vocabulary.Item) bool) (codes []string) {
	for _, r := range readings {
		if test(r.Item) && r.Currency.Code != "" && !slices.Contains(codes, r.Currency.Code) {
			codes = append(codes, r.Currency.Code)
		}
	}
	slices.Sort(codes)
	return codes[:min(len(codes), 4)]
}

// Barred returns the finding for which a bank has no result, or nil.
func Barred(findings []finding.Finding) *finding.Finding {
	if i := slices.IndexFunc(findings, func(f finding.Finding) bool { return f.Kind == finding.TwoCurrencies && f.Answer != finding.Rejected }); i >= 0 {
		return &findings[i]
	}
	return nil
}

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

// TooHigh returns a finding on a market value that is too high, with the user's answer. It offers to divide the price by 100, unless that is done already.
func (p Policy) TooHigh(f finding.Finding, isDivided bool) finding.Finding {
	if isDivided {
		return p.Hear(f)
	}
	return p.Decide(f, false)
}

// IsRepeated reports whether some accounts, oldest first, stand on many rows of each year and change on few.
func IsRepeated(all []observe.Observation) bool {
	const quarter, leastRows = 92, 6
	days, changes := make([]int, len(all)), 0
	for i, o := range all {
		if days[i] = o.Day; o.Value != all[max(i-1, 0)].Value {
			changes++
		}
	}
	return len(all) >= leastRows && calendar.UsualGap(days) <= quarter && 2*changes < len(all)
}

// Yearly decides whether repeated accounts are dated by their last rows. If they never change, that would leave no row with accounts.
func (p Policy) Yearly(change bool) finding.Finding {
	return p.Decide(Throughout(finding.Finding{Kind: finding.Yearly}), change)
}

// ByLastRow dates each figure of repeated accounts by its last row. One that stands for over a year counts once for each year.
func ByLastRow(all []observe.Observation) (dated []observe.Observation) {
	yearEnd := observe.Forever
	for i, o := range all {
		if i == 0 || o.Value != all[i-1].Value || o.Day > yearEnd {
			dated, yearEnd = append(dated, o), calendar.FirstDay(calendar.MonthOf(o.Day)+12)-1
		}
		dated[len(dated)-1].Day = o.Day
	}
	return dated
}

// Changes returns the first day of some series, and the days on which any of them changes, rising.
func Changes(all ...[]observe.Observation) (days []int) {
	for _, series := range all {
		for i, o := range series {
			if i == 0 || o.Value != series[i-1].Value {
				days = append(days, o.Day)
			}
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

// AreFilled reports whether some counts of shares, under a heading with a trap, may repeat those of the last accounts on each of some rows.
func AreFilled(counts, rows int, trap vocabulary.Trap) bool {
	return 2*counts > rows && trap == vocabulary.NoTrap
}
