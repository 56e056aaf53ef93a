package dataset

import (
	"math"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/series"
	"bankrisk/internal/data/vocabulary"
)

// findOutliers warns of banks whose market value is far too high for their accounts. It changes no number.
func (s *Set) findOutliers() {
	const overBook, overMedian = 10, 20
	ratios, isOverBook := make([]float64, len(s.Banks)), make([]bool, len(s.Banks))
	var known []float64
	for i := range s.Banks {
		v := s.Banks[i].opening()
		v.Complete()
		book := v[vocabulary.TotalAssets] - v[vocabulary.Liabilities]
		if v.Has(vocabulary.BookEquity) && s.Banks[i].isNeeded(vocabulary.BookEquity) {
			book = v[vocabulary.BookEquity]
		}
		ratios[i], isOverBook[i] = v[vocabulary.Equity]/v[vocabulary.Liabilities], book > 0 && v[vocabulary.Equity] > overBook*book
		if ratios[i] > 0 && !math.IsInf(ratios[i], 0) {
			known = append(known, ratios[i])
		}
	}
	var aboveBook, aboveOthers []string
	median := series.Median(known)
	for i, b := range s.Banks {
		switch {
		case isOverBook[i]:
			aboveBook = append(aboveBook, b.Label)
		case ratios[i] > overMedian*median && !math.IsInf(ratios[i], 0):
			aboveOthers = append(aboveOthers, b.Label)
		}
	}
	s.findNames(finding.FarAboveBook, aboveBook)
	s.findNames(finding.FarAboveOthers, aboveOthers)
}
