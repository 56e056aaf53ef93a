package backtest

import "math"

// Area is the area under a measure's ROC curve, with what its standard error needs.
type Area struct {
	// AUC is the chance that a failing row looks riskier than another row. A tie counts half.
	AUC float64

	banks []Count
	terms []term
}

// term is a bank's part in the error of an area: the sum of (placement − AUC) over its failing rows and over its other rows,
// each divided by the number of all such rows.
type term struct{ failing, other float64 }

// Area returns that of the measure. The sample must have rows of both outcomes.
//
// A failing row's placement is the share of the other rows that it outranks. Another row's is the share of the failing rows that outrank it.
// The mean of either kind is the area (DeLong, DeLong and Clarke-Pearson 1988).
func (r Ranked) Area() Area {
	s := r.rows
	all := s.Count()
	failing, other := float64(all.Failing), float64(all.Other)
	a := Area{banks: s.countBy(s.Bank, s.Banks), terms: make([]term, s.Banks)}

	// The sums count pairs, in halves at the finest, so they are exact. Equal rankings then have equal areas.
	var riskier Count
	var pairs float64
	for from, to := range r.ties {
		tied := countOf(s.Outcome[from:to])
		outranked := other - float64(riskier.Other) - float64(tied.Other)/2
		outranking := float64(riskier.Failing) + float64(tied.Failing)/2
		for row := from; row < to; row++ {
			switch s.Outcome[row] {
			case Fails:
				a.terms[s.Bank[row]].failing += outranked
			case Survives:
				a.terms[s.Bank[row]].other += outranking
			default:
			}
		}
		pairs += outranked * float64(tied.Failing)
		riskier = riskier.plus(tied)
	}

	a.AUC = pairs / (failing * other)
	for bank, sums := range a.terms {
		rows := a.banks[bank]
		a.terms[bank] = term{
			failing: (sums.failing/other - a.AUC*float64(rows.Failing)) / failing,
			other:   (sums.other/failing - a.AUC*float64(rows.Other)) / other,
		}
	}
	return a
}

// AccuracyRatio returns the area on the scale from −1 to 1, on which chance has 0.
func (a Area) AccuracyRatio() float64 { return 2*a.AUC - 1 }

// SE returns the area's standard error, clustered by bank (Obuchowski 1997). With one row for each bank it is DeLong's.
// It is NaN unless two banks have a failing row, and two have another row.
func (a Area) SE() float64 { return clusteredError(a.banks, a.terms) }

// Gain returns the area less a baseline's on the same sample, and the standard error of that difference.
func (a Area) Gain(baseline Area) (gain, se float64) {
	differences := make([]term, len(a.terms))
	for bank, own := range a.terms {
		differences[bank] = term{own.failing - baseline.terms[bank].failing, own.other - baseline.terms[bank].other}
	}
	return a.AUC - baseline.AUC, clusteredError(a.banks, differences)
}

func clusteredError(banks []Count, terms []term) float64 {
	var withFailing, withOther, withAny float64
	var failingSquares, otherSquares, products float64
	for bank, t := range terms {
		withFailing += float64(min(banks[bank].Failing, 1))
		withOther += float64(min(banks[bank].Other, 1))
		withAny += float64(min(banks[bank].Rows(), 1))
		failingSquares += t.failing * t.failing
		otherSquares += t.other * t.other
		products += t.failing * t.other
	}
	if withFailing < 2 || withOther < 2 {
		return math.NaN()
	}
	correction := func(n float64) float64 { return n / (n - 1) }
	variance := correction(withFailing)*failingSquares + correction(withOther)*otherSquares + 2*correction(withAny)*products
	return math.Sqrt(max(variance, 0)) // the last correction is the smallest, so only rounding makes it negative
}

// SameMonthAUC returns the area when only pairs of rows of one calendar month count. It is NaN if there is no such pair.
func (r Ranked) SameMonthAUC() float64 {
	s := r.rows
	var won, pairs float64
	for tie := range r.monthlyTies() {
		won += float64(tie.own.Other) * (float64(tie.riskier.Failing) + float64(tie.own.Failing)/2)
	}
	for _, month := range s.countBy(s.Month, s.Months) {
		pairs += float64(month.Failing) * float64(month.Other)
	}
	return won / pairs
}

// Curve returns, for each cut-off from the riskiest, the rows that are at least as risky. It starts with none, and ends with all.
// It leaves out a cut-off that lies within the share step of the last one, among both the failing rows and the others.
func (r Ranked) Curve(step float64) []Count {
	s := r.rows
	all := s.Count()
	points := []Count{{}}
	var flagged Count
	for from, to := range r.ties {
		next := flagged.plus(countOf(s.Outcome[from:to]))
		last := points[len(points)-1]
		isFar := float64(next.Failing-last.Failing) > step*float64(all.Failing) || float64(next.Other-last.Other) > step*float64(all.Other)
		if isFar && flagged != last { // a long step starts where the curve was, so that no corner is cut
			points = append(points, flagged)
		}
		if isFar || next == all && next != last {
			points = append(points, next)
		}
		flagged = next
	}
	return points
}
