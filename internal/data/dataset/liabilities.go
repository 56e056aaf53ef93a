package dataset

import (
	"slices"

	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/vocabulary"
)

// settleLiabilities says of which banks the liabilities are derived, and lets the debt stand in for those of a bank that has none.
func (s *Set) settleLiabilities(debtServes bool) {
	var derived, byDebt, tooSmall []string
	for i := range s.Banks {
		b := &s.Banks[i]
		given := max(b.count(vocabulary.Liabilities), min(b.count(vocabulary.ShortDebt), b.count(vocabulary.LongDebt), b.count(vocabulary.OtherLiabilities)))
		switch {
		case min(b.count(vocabulary.TotalAssets), b.count(vocabulary.BookEquity)) > given:
			derived = append(derived, b.Label)
		case given > 0 || b.count(vocabulary.Debt) == 0 || !debtServes:
		case b.hasLittleDebt():
			tooSmall = append(tooSmall, b.Label)
		default:
			byDebt = append(byDebt, b.Label)
			for _, p := range b.partsWhere(vocabulary.Debt, nil) {
				p.Item = vocabulary.Liabilities
			}
		}
		b.Parts = slices.DeleteFunc(b.Parts, func(p Part) bool { return p.Item == vocabulary.Debt })
	}
	s.Common.Derived, s.Common.Debt = derived != nil, byDebt != nil
	s.findNames(finding.DerivedLiabilities, derived)
	s.findNames(finding.DebtAsLiabilities, byDebt)
	s.findNames(finding.DebtTooSmall, tooSmall)
}

// hasLittleDebt reports whether the bank's total assets show its debt to be under half of the balance sheet.
func (b *Bank) hasLittleDebt() bool {
	v := b.opening()
	return v[vocabulary.Debt] < v[vocabulary.TotalAssets]/2
}
