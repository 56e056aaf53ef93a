// Package backtest judges how well a measure of risk ranks the rows of banks that go on to fail, and how well it follows their spreads.
//
// A measure is sorted once, into a Ranking. Every statistic then takes one pass over that, and none compares pairs of rows.
package backtest

import (
	"iter"

	"bankrisk/internal/numeric/rank"
)

// Outcome is what became of a row's bank.
type Outcome int8

// The outcomes.
const (
	LeftOut Outcome = iota // the row is not judged
	Survives
	Fails
)

// Panel says whose each row is, and of which calendar month. Banks and months count from 0.
type Panel struct {
	Bank, Month   []int32
	Banks, Months int
}

// Sample is a panel with the outcome of each row.
type Sample struct {
	Panel
	Outcome []Outcome
}

// Ranking holds a panel's rows from the riskiest to the safest, by one measure.
type Ranking struct{ order rank.Order }

// Rank returns the ranking by a measure for which higher is riskier. It leaves out the rows that have NaN.
func Rank(risk []float64) Ranking { return Ranking{rank.Of(risk)} }

// Count is a number of rows, by their outcome.
type Count struct{ Failing, Other int }

// Rows returns the number of both kinds.
func (c Count) Rows() int { return c.Failing + c.Other }

func (c *Count) add(outcome Outcome) {
	switch outcome {
	case Fails:
		c.Failing++
	case Survives:
		c.Other++
	default:
	}
}

func (c Count) plus(more Count) Count { return Count{c.Failing + more.Failing, c.Other + more.Other} }

// Count returns the number of the rows that are judged.
func (s Sample) Count() (all Count) {
	for _, outcome := range s.Outcome {
		all.add(outcome)
	}
	return all
}

func (s Sample) countOf(rows []int32) (c Count) {
	for _, row := range rows {
		c.add(s.Outcome[row])
	}
	return c
}

// countBy counts the rows of each bank, or of each month.
func (s Sample) countBy(groupOf []int32, groups int) []Count {
	counts := make([]Count, groups)
	for row, outcome := range s.Outcome {
		counts[groupOf[row]].add(outcome)
	}
	return counts
}

// FailedBanks returns the number of banks that have a failing row.
func (s Sample) FailedBanks() (failed int) {
	for _, c := range s.countBy(s.Bank, s.Banks) {
		if c.Failing > 0 {
			failed++
		}
	}
	return failed
}

// monthlyTie is the rows of one month that have one value.
type monthlyTie struct {
	month        int32
	riskier, own Count // riskier counts the month's rows that outrank them
}

// monthlyTies returns every such tie. Those of one month come from the riskiest.
func (s Sample) monthlyTies(r Ranking) iter.Seq[monthlyTie] {
	return func(yield func(monthlyTie) bool) {
		riskier, own := make([]Count, s.Months), make([]Count, s.Months)
		for tie := range r.order.Ties() {
			for _, row := range tie {
				own[s.Month[row]].add(s.Outcome[row])
			}
			for _, row := range tie {
				month := s.Month[row]
				if own[month].Rows() == 0 {
					continue // it has been given, or has no row that is judged
				}
				if !yield(monthlyTie{month, riskier[month], own[month]}) {
					return
				}
				riskier[month] = riskier[month].plus(own[month])
				own[month] = Count{}
			}
		}
	}
}
