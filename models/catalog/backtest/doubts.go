package backtest

import (
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/scores"
)

// warnOfDoubtfulMatches names the failures that may have found the wrong bank.
func (a *analysis) warnOfDoubtfulMatches() {
	const grace = 6 // months for which a failed bank's figures may go on
	f := a.failures
	warn := func(format string, isDoubtful func(firm int, m scores.Match) bool) {
		names := f.namesWhere(func(firm int, m scores.Match) bool { return f.counts(firm, m) && isDoubtful(firm, m) })
		if names != nil {
			a.warnf(format, len(names), calc.Quoted(names, 5))
		}
	}
	warn("Failures that are matched by a number alone: %d (%s). Nothing says that the scores number their banks in the same way. Check the matches, or give both columns the same heading.",
		func(_ int, m scores.Match) bool { return m.KindAssumed })
	warn("Failures that are matched, though another of their ids or names does not fit the bank: %d (%s). Check the matches.",
		func(_ int, m scores.Match) bool { return m.IsContradicted })

	// A list that has only the user's own banks, and only their names, leaves nothing to doubt.
	hasOtherBanks := slices.ContainsFunc(f.matches, func(m scores.Match) bool { return !m.Matched() })
	warn("Failures that are matched by name alone: %d (%s). Many banks have the same name, so check the matches, or give both files a column of ids.",
		func(firm int, m scores.Match) bool {
			hasStrongID := slices.ContainsFunc(f.Firms[firm].IDs, func(id layout.ID) bool { return scores.IsStrong(id.Kind) })
			return m.IsByName() && (hasOtherBanks || hasStrongID || f.Firms[firm].Place != "")
		})

	hasLaterDate := make([]bool, len(f.Firms))
	for _, row := range f.Rows {
		hasLaterDate[row.Firm] = hasLaterDate[row.Firm] || row.Day > f.firmDay[row.Firm]
	}
	warn("Names that the list has on several dates: %d (%s). Each counts as one bank, which failed on the first date. If they are different banks, add their ids or their cities to the list.",
		func(firm int, m scores.Match) bool { return m.IsByName() && hasLaterDate[firm] })
	warn("Banks whose scores go on for more than six months after their failure: %d (%s). Those rows are left out. Check that each is the bank that failed.",
		func(firm int, m scores.Match) bool {
			return int(a.days[a.scores.Banks[m.Bank].End-1]) > calendar.AddMonths(f.firmDay[firm], grace)
		})
}

// warnOfNearMisses names the failures that have found no bank, though one of a like name leaves the scores within a year of them.
func (a *analysis) warnOfNearMisses() {
	const year, mostComparisons = 366, 1_000_000
	f, leavers := a.failures, a.leavers()
	var pairs []string
	budget := mostComparisons
	for firm, m := range f.matches {
		if m.Outcome != scores.NotFound || f.firmDay[firm] == never || budget < 0 {
			continue
		}
		budget -= len(leavers)
		failed := f.Firms[firm]
		isNamedAlike := func(id layout.ID) bool { return dataset.Alike(id.Value, failed.Name) }
		for _, b := range leavers {
			gap := f.firmDay[firm] - int(a.days[b.End-1])
			if max(gap, -gap) <= year && !dataset.Disagree(b.IDs, failed.IDs, "") && slices.ContainsFunc(b.IDs, isNamedAlike) {
				pairs = append(pairs, b.Label+" and "+failed.Name)
			}
		}
	}
	if pairs != nil {
		a.warnf("Banks that count as surviving, though the list has a similar name near their last date: %s. If two are one bank, pair them under %s.",
			calc.Quoted(pairs, 8), calc.InputName("names"))
	}
}
