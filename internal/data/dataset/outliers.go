package dataset

import (
	"math"
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/repair"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/vocabulary"
	"bankrisk/internal/numeric/leverage"
)

// findOutliers warns of banks whose market value is far too high for their accounts, on the first day that has both. It changes no number.
func (s *Set) findOutliers() {
	const overMedian = 20
	equities := make([]float64, len(s.Banks))
	books := make([]float64, len(s.Banks))
	ratios := make([]float64, len(s.Banks))
	var known []float64
	for i := range s.Banks {
		v := s.Banks[i].opening()
		v.Complete()
		equities[i], books[i] = v[vocabulary.Equity], v[vocabulary.TotalAssets]-v[vocabulary.Liabilities]
		if v.Has(vocabulary.BookEquity) && s.Banks[i].isNeeded(vocabulary.BookEquity) {
			books[i] = v[vocabulary.BookEquity]
		}
		if ratio := v[vocabulary.Equity] / v[vocabulary.Liabilities]; ratio > 0 && !math.IsInf(ratio, 0) {
			ratios[i], known = ratio, append(known, ratio)
		}
	}
	median := series.Median(known)
	for i := range s.Banks {
		b := &s.Banks[i]
		f, isAboveBook := repair.FarAboveBook(equities[i], books[i])
		switch {
		case isAboveBook:
		case ratios[i] > overMedian*median:
			f.Kind, f.Ratio = finding.FarAboveOthers, ratios[i]/median
		case repair.IsFarAboveDebt(ratios[i], books[i], b.priceItem()): // all of the banks may be in pence
			f.Kind, f.Ratio = finding.FarAboveDebt, ratios[i]
		case b.isDividedByUser() && ratios[i] > 0 && (overMedian*ratios[i] < median || ratios[i] < leverage.MinEquityRatio):
			f.Kind, f.Ratio = finding.FarBelow, ratios[i]
		default:
			continue
		}
		b.Findings = append(b.Findings, b.Policy.OnOutlier(f, slices.ContainsFunc(b.Parts, func(p Part) bool { return p.IsDivided })))
	}
}

// isDividedByUser reports whether some of the bank's prices are divided by 100, although no table says that they are in pence.
func (b *Bank) isDividedByUser() bool {
	return slices.ContainsFunc(b.Parts, func(p Part) bool { return p.IsDivided && p.Hundredths == "" })
}
