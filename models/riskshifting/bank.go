// Package riskshifting values a bank whose only asset is one risky loan (Dermine
// and Lajeri 2001), and finds the risk on which its shareholders and its
// borrower agree (Peleg and Raviv). Equation numbers are Peleg and Raviv's.
package riskshifting

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/tie"
)

// Bank lends to one firm and is financed by equity and deposits. The loan and
// the deposits are zero-coupon claims that fall due together.
type Bank struct {
	Assets   float64 // the borrower's, at market value today
	LoanFace float64 // owed to the bank
	DebtFace float64 // owed to depositors; below LoanFace
	Vol      float64 // of the borrower's assets, per year
	Rate     float64 // riskless, continuously compounded
	Maturity float64 // years
}

func (b Bank) discount() float64 { return math.Exp(-b.Rate * b.Maturity) }
func (b Bank) forward() float64  { return b.Assets / b.discount() }
func (b Bank) sd() float64       { return b.Vol * math.Sqrt(b.Maturity) }

// Loan returns the value of the loan, which is all of the bank's assets (equation 3).
func (b Bank) Loan() float64 { return b.discount() * normal.Capped(b.forward(), b.LoanFace, b.sd()) }

// BorrowerEquity returns the value of the borrower's shares (equation 5).
func (b Bank) BorrowerEquity() float64 {
	return b.discount() * normal.Call(b.forward(), b.LoanFace, b.sd())
}

// Debt returns the value of the deposits without insurance (equation 8).
func (b Bank) Debt() float64 { return b.discount() * normal.Capped(b.forward(), b.DebtFace, b.sd()) }

// Equity returns the value of the bank's shares (equation 10).
func (b Bank) Equity() float64 {
	return b.discount() * normal.BullSpread(b.forward(), b.DebtFace, b.LoanFace, b.sd())
}

// DefaultProbability returns the risk-neutral chance that the bank fails (equation 11).
func (b Bank) DefaultProbability() float64 {
	_, d2 := normal.D(b.forward(), b.DebtFace, b.sd())
	return normal.CDF(-d2)
}

// Insurance returns the present value of deposit insurance per unit of DebtFace (equation 12).
func (b Bank) Insurance() float64 {
	return b.discount() * normal.Put(b.forward()/b.DebtFace, 1, b.sd())
}

// HumpThreshold returns V*, the Assets below which the bank gains from risk: Equity first rises and then falls with Vol (equation 13).
func (b Bank) HumpThreshold() float64 { return math.Sqrt(b.DebtFace*b.LoanFace) * b.discount() }

// ShiftThreshold returns V**, the Assets below which BestVol is above Vol (equation 15).
func (b Bank) ShiftThreshold() float64 { return b.HumpThreshold() * math.Exp(-b.sd()*b.sd()/2) }

// BestVol returns the Vol that maximises Equity (equation 14). It is zero from HumpThreshold up.
func (b Bank) BestVol() float64 {
	threshold := b.HumpThreshold()
	if !tie.Below(b.Assets, threshold) {
		return 0
	}
	return math.Sqrt(2 * math.Log(threshold/b.Assets) / b.Maturity)
}

// Shifted returns the bank in equilibrium, where Vol may rise up to maxVol, which
// may be infinite. The borrower gains from any rise and so agrees to no fall.
func (b Bank) Shifted(maxVol float64) Bank {
	b.Vol = max(b.Vol, min(b.BestVol(), maxVol))
	return b
}
