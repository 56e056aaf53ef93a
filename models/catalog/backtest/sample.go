package backtest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/calendar"
	"bankrisk/internal/data/scores"
	"bankrisk/models/backtest"
)

// leftOut counts the rows that are not judged. Each counts under the first reason that holds.
type leftOut struct {
	afterFailure, incomplete, unmarked, late int

	lacking                        []int // the incomplete rows that lack each measure
	failingIncomplete, failingLate int   // those of the rows that would be failing
}

// flags returns the column that marks the failing rows, or nil.
func (a *analysis) flags() []float64 {
	if column := a.scores.Column(strings.TrimSpace(a.in.Text("failed")), true); column != nil {
		return column.Values
	}
	return nil
}

// failureDay returns that of a row's bank, or never.
func (a *analysis) failureDay(row int) int {
	if a.failures == nil {
		return never
	}
	return a.failures.bankDay[a.panel.Bank[row]]
}

// findUsable marks the rows that have every measure, and whose bank has not failed yet.
func (a *analysis) findUsable() error {
	a.usable, a.leftOut.lacking = make([]bool, len(a.days)), make([]int, len(a.measures))
	for row, day := range a.days {
		if int(day) >= a.failureDay(row) {
			a.leftOut.afterFailure++
			continue
		}
		a.usable[row] = true
		for i, m := range a.measures {
			if math.IsNaN(m.values[row]) {
				a.usable[row] = false
				a.leftOut.lacking[i]++
			}
		}
		if !a.usable[row] {
			a.leftOut.incomplete++
		}
	}
	if a.leftOut.incomplete > 0 && !slices.Contains(a.usable, true) {
		return calc.Refuse(scores.KeyMeasures, "leaves no row, since all measures are judged on the same rows, and each row lacks one: %s", a.lackingText())
	}
	return nil
}

// lackingText says how many rows lack each measure.
func (a *analysis) lackingText() string {
	var counts []string
	for i, m := range a.measures {
		if a.leftOut.lacking[i] > 0 {
			counts = append(counts, fmt.Sprintf("%s is empty in %s", calc.Quote(m.label), calc.CountRows(a.leftOut.lacking[i])))
		}
	}
	return strings.Join(counts, ", ")
}

// sampleAt returns the sample for a horizon in months, and adds the rows that it leaves out to some counts.
func (a *analysis) sampleAt(horizon int, counts *leftOut) backtest.Sample {
	ends := mapDays(a.days, func(day int) int { return calendar.AddMonths(day, horizon) })
	outcomes := make([]backtest.Outcome, len(a.days))
	for row, end := range ends {
		failure := a.failureDay(row)
		isFailing := failure <= int(end) && failure > int(a.days[row])
		isLate := int(end) > a.failures.until
		switch {
		case !a.usable[row] && isFailing && !isLate:
			counts.failingIncomplete++
		case !a.usable[row]:
		case isLate && isFailing:
			counts.late++
			counts.failingLate++
		case isLate:
			counts.late++
		case isFailing:
			outcomes[row] = backtest.Fails
		default:
			outcomes[row] = backtest.Survives
		}
	}
	return backtest.Sample{Panel: a.panel, Outcome: outcomes}
}

// flaggedSample returns the sample whose failing rows a column marks. An empty cell means no, unless other cells say no.
func (a *analysis) flaggedSample() backtest.Sample {
	flags := a.flags()
	saysNo := slices.Contains(flags, 0)
	outcomes := make([]backtest.Outcome, len(flags))
	for row, flag := range flags {
		switch {
		case !a.usable[row] && flag == 1:
			a.leftOut.failingIncomplete++
		case !a.usable[row]:
		case flag == 1:
			outcomes[row] = backtest.Fails
		case flag == 0 || !saysNo:
			outcomes[row] = backtest.Survives
		default:
			a.leftOut.unmarked++
		}
	}
	if a.leftOut.unmarked > 0 {
		a.warnf("Rows that say neither yes nor no under %s are left out: %d.", calc.Quote(a.in.Text("failed")), a.leftOut.unmarked)
	}
	return backtest.Sample{Panel: a.panel, Outcome: outcomes}
}

// makeSample gives each row its outcome. It returns the cause if the rows cannot be judged, though failures were given.
func (a *analysis) makeSample() (lack *calc.FieldError) {
	switch {
	case a.in.Has("failed"):
		a.sample = a.flaggedSample()
	case a.failures != nil:
		a.sample = a.sampleAt(a.in.Int("horizon"), &a.leftOut)
	default:
		return nil
	}
	a.count, a.failedBanks = a.sample.Count(), a.sample.FailedBanks()
	a.isJudged = a.count.Failing > 0 && a.count.Other > 0
	switch {
	case a.isJudged:
		a.noteSample()
		return nil
	case a.count.Failing > 0 && a.failures == nil:
		return calc.NewRefusal("failed", "", "marks every row as failing, so there is no survivor to compare with")
	case a.count.Failing > 0:
		return calc.NewRefusal(scores.KeyEvents, "", "leaves no survivor to compare with: on all %s that are judged, the bank fails within %d months. Add the scores of banks that did not fail",
			calc.CountRows(a.count.Failing), a.in.Int("horizon"))
	case a.failures == nil:
		return calc.NewRefusal("failed", "", "marks no row that has every measure as failing, so there is no failure in the sample")
	}
	return a.explainNoFailingRow()
}

// noteSample says what the reader must know of the rows that are judged.
func (a *analysis) noteSample() {
	if a.leftOut.failingIncomplete > 0 {
		a.warnf("Failing rows that are left out, since they lack a measure: %d. All measures are judged on the same rows, and %s.", a.leftOut.failingIncomplete, a.lackingText())
	}
	if a.failures == nil || isExample(a.in) {
		return
	}
	if a.leftOut.failingLate > 0 {
		a.notef("Failing rows that are left out, since their horizon ends after %s: %d.%s", calendar.Format(a.failures.until), a.leftOut.failingLate,
			calc.Advise(" If your list of failures is complete up to a later date, give that under %s.", calc.InputName("until")))
	}
	if !slices.Contains(a.failures.bankDay, never) {
		a.warnf("There is no survivor: every bank fails in the end. The results compare a bank's last rows with earlier rows, and not with healthy banks.")
	}
	var names []string
	for _, b := range a.leavers() {
		names = append(names, b.Label)
	}
	if names == nil {
		a.notef("A bank that leaves the data without a failure would count as surviving. There is none.")
		return
	}
	a.notef("A bank that leaves the data without a failure counts as surviving. Such banks: %d (%s).", len(names), calc.Quoted(names, 8))
}

// leavers returns the banks without a failure whose scores end before the last month of all.
func (a *analysis) leavers() (banks []scores.Bank) {
	for i, b := range a.scores.Banks {
		if a.failures.bankDay[i] == never && int(a.panel.Month[b.End-1]) < a.panel.Months-1 {
			banks = append(banks, b)
		}
	}
	return banks
}
