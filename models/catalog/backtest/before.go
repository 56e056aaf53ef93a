package backtest

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/numeric/rank"
)

const daysPerMonth = 365.25 / 12

// beforeFailure draws the failed banks' median in the months before they fail, against the survivors in the same calendar months.
func (a *analysis) beforeFailure() (plots []calc.Plot) {
	switch {
	case !a.isJudged:
		return absent(needsFailures)
	case a.failures == nil:
		return absent(needsDates)
	}
	byLead := a.rowsByLead()
	for _, m := range a.pair() {
		plots = append(plots, a.plotBefore(m, byLead))
	}
	leads := slices.Sorted(maps.Keys(byLead))
	nearest, farthest := leads[0], leads[len(leads)-1]
	plots[0].Remark = fmt.Sprintf("Failed banks at the last point: %d. At the first point: %d.", len(byLead[nearest]), len(byLead[farthest]))
	return plots
}

// rowsByLead groups the usable rows of the failed banks by the calendar months to their failure, rounded up to the usual step between two rows.
// A row in the month of the failure counts as one step before it. Of a bank's rows in one group, the first is kept.
func (a *analysis) rowsByLead() map[int][]int {
	step := a.usualStep()
	farthest := max(36, 4*step, a.in.Int("horizon")+step)
	byLead := map[int][]int{}
	for row, isUsable := range a.usable {
		failure := a.failureDay(row)
		if !isUsable || failure == never {
			continue
		}
		months := calendar.MonthOf(failure) - calendar.MonthOf(int(a.days[row]))
		lead := step * max((months+step-1)/step, 1)
		rows := byLead[lead]
		hasBank := rows != nil && a.panel.Bank[rows[len(rows)-1]] == a.panel.Bank[row]
		if lead <= farthest && !hasBank {
			byLead[lead] = append(rows, row)
		}
	}
	return byLead
}

// usualStep returns the months between two rows of the bank that has the most, and at least 1.
func (a *analysis) usualStep() int {
	var longest []int32
	for _, b := range a.scores.Banks {
		if b.End-b.First > len(longest) {
			longest = a.days[b.First:b.End]
		}
	}
	if len(longest) < 2 {
		return 1
	}
	days := make([]int, len(longest))
	for i, day := range longest {
		days[i] = int(day)
	}
	return max(int(math.Round(float64(calendar.UsualGap(days))/daysPerMonth)), 1)
}

// survivorQuartiles returns, for each month, the three quartiles of a measure over the banks that never fail. A month without one has NaN.
func (a *analysis) survivorQuartiles(m *measure) [][3]float64 {
	values := make([][]float64, a.panel.Months)
	for row, isUsable := range a.usable {
		if isUsable && a.failureDay(row) == never {
			values[a.panel.Month[row]] = append(values[a.panel.Month[row]], m.values[row])
		}
	}
	quartiles := make([][3]float64, len(values))
	for month, own := range values {
		slices.Sort(own)
		quartiles[month] = [3]float64{rank.Quantile(own, 0.25), rank.Quantile(own, 0.5), rank.Quantile(own, 0.75)}
	}
	return quartiles
}

func (a *analysis) plotBefore(m *measure, byLead map[int][]int) calc.Plot {
	failed := calc.Series{Name: "Median failed bank"}
	survivors := []calc.Series{
		{Name: "Survivors' lower quartile", Style: calc.Floor, Muted: true},
		{Name: "Median survivor", Style: calc.Dashed, Muted: true},
		{Name: "Survivors' upper quartile", Style: calc.Band, Muted: true, Legend: "Middle half of the survivors"},
	}
	quartiles := a.survivorQuartiles(m)
	for _, lead := range slices.Backward(slices.Sorted(maps.Keys(byLead))) {
		rows := byLead[lead]
		failed.X = append(failed.X, -float64(lead))
		failed.Y = append(failed.Y, medianOver(rows, func(row int) float64 { return m.values[row] }))
		for i := range survivors {
			survivors[i].X = failed.X
			survivors[i].Y = append(survivors[i].Y, medianOver(rows, func(row int) float64 { return quartiles[a.panel.Month[row]][i] }))
		}
	}
	series := []calc.Series{failed}
	if _, points := meanOf(survivors[1].Y); points > 1 {
		series = append(series, survivors[1], survivors[0], survivors[2])
	} else if points == 1 {
		series = append(series, survivors[1])
	}
	return calc.Plot{Title: m.name, X: calc.Axis{Name: "Months from the failure", Max: new(0.0)}, Y: calc.Axis{Name: m.name}, Series: dotsIfAlone(series)}
}

// medianOver returns the median of a value over the rows that have it.
func medianOver(rows []int, value func(row int) float64) float64 {
	var values []float64
	for _, row := range rows {
		if x := value(row); !math.IsNaN(x) {
			values = append(values, x)
		}
	}
	slices.Sort(values)
	return rank.Quantile(values, 0.5)
}
