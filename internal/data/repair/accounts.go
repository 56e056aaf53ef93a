package repair

import (
	"slices"

	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/observe"
	"bankrisk/internal/data/vocabulary"
)

// IsRepeated reports whether some accounts, oldest first, stand on many rows of each year and change on few.
func IsRepeated(all []observe.Observation) bool {
	const quarter, leastRows = 92, 6
	days, changes := make([]int, len(all)), 0
	for i, o := range all {
		days[i] = o.Day
		if o.Value != all[max(i-1, 0)].Value {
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
