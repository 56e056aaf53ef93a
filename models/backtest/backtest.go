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

// Ranked is a sample whose rows stand from the riskiest to the safest, by one measure.
type Ranked struct {
	rows Sample
	ties iter.Seq2[int32, int32]
}

// By returns the sample in the order of a ranking, which must have all the rows that are judged.
// It copies the rows, so that each statistic reads its memory from start to end. With millions of rows that is several times as fast.
func (s Sample) By(r Ranking) Ranked {
	order := r.order.Rows()
	panel := Panel{Bank: inOrder(s.Bank, order), Month: inOrder(s.Month, order), Banks: s.Banks, Months: s.Months}
	return Ranked{Sample{panel, inOrder(s.Outcome, order)}, r.order.Ties()}
}

func inOrder[T any](column []T, order []int32) []T {
	ordered := make([]T, len(order))
	for i, row := range order {
		ordered[i] = column[row]
	}
	return ordered
}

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
func (s Sample) Count() Count { return countOf(s.Outcome) }

func countOf(outcomes []Outcome) (c Count) {
	for _, outcome := range outcomes {
		c.add(outcome)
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
func (r Ranked) monthlyTies() iter.Seq[monthlyTie] {
	s := r.rows
	return func(yield func(monthlyTie) bool) {
		riskier, own := make([]Count, s.Months), make([]Count, s.Months)
		for from, to := range r.ties {
			for row := from; row < to; row++ {
				own[s.Month[row]].add(s.Outcome[row])
			}
			for row := from; row < to; row++ {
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
