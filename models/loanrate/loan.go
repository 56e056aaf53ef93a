// Package loanrate finds the face value at which a loan to Merton's firm is
// fair, and what each investor can expect to earn (Capiński and Zastawniak
// 2016, section 1.2).
package loanrate

import (
	"errors"
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/merton"
)

// MaxSD is the largest Vol·√Maturity at which every face value is representable.
const MaxSD = 20

// ErrCapacity means that no face value makes the debt worth as much as is asked.
var ErrCapacity = errors.New("the loan is above the firm's debt capacity")

// Borrower is a firm that buys assets with equity and one zero-coupon loan.
type Borrower struct {
	Assets   float64 // market value today
	Vol      float64 // of the assets, per year
	Rate     float64 // riskless, continuously compounded
	Maturity float64 // years
	Cost     float64 // share of the assets lost in default: one minus the recovery
}

// Owing returns the firm with a loan of the given face value.
func (b Borrower) Owing(face float64) merton.Firm {
	return merton.Firm{Assets: b.Assets, Face: face, Vol: b.Vol, Rate: b.Rate, Maturity: b.Maturity, Cost: b.Cost}
}

// Capacity returns the most that the firm can borrow, and the face value that
// raises it. With full recovery debt only approaches Assets; the face value is
// then one at which it has done so to within rounding.
func (b Borrower) Capacity() (debt, face float64) {
	sd, forward := b.Vol*math.Sqrt(b.Maturity), b.Assets*math.Exp(b.Rate*b.Maturity)
	if sd == 0 {
		return b.Assets, forward
	}
	// Debt peaks where Φ(d₂)/φ(d₂), which rises with d₂, equals Cost/sd.
	lowest := -sd - 8 // below it, default is certain to within rounding
	target := math.Log(b.Cost) - math.Log(sd)
	d2, err := root.Find(func(d2 float64) float64 {
		return normal.LogCDF(d2) + d2*d2/2 + math.Log(2*math.Pi)/2 - target
	}, lowest, 40, 1e-12)
	if err != nil {
		d2 = lowest
	}
	moneyness := math.Exp(-sd * (d2 + sd/2))
	share := moneyness*normal.CDF(d2) + (1-b.Cost)*normal.CDF(-d2-sd) // Merton's debt over the assets
	return b.Assets * min(1, share), forward * moneyness
}

// Loan is a fair loan.
type Loan struct {
	Firm   merton.Firm // with the loan's face value
	Equity float64     // paid in by shareholders; the loan raises the rest of the assets
}

// Borrow returns the loan with the lowest face value that is worth Assets less
// equity, which must lie between 0 and Assets.
func (b Borrower) Borrow(equity float64) (Loan, error) {
	debt := b.Assets - equity
	capacity, peak := b.Capacity()
	if tie.Sum(b.Assets, -equity, -capacity) > 0 {
		return Loan{}, ErrCapacity
	}
	riskless := debt * math.Exp(b.Rate*b.Maturity)
	// The unknown is the premium ln(face/riskless).
	excess := func(premium float64) float64 { return b.Owing(riskless*math.Exp(premium)).Debt()/debt - 1 }
	if excess(0) > -1e-15 {
		return Loan{b.Owing(riskless), equity}, nil
	}
	premium, err := root.Find(excess, 0, math.Log(peak/riskless), 1e-16)
	if err != nil { // at capacity, but for rounding
		return Loan{b.Owing(peak), equity}, nil //nolint:nilerr // the peak is the solution
	}
	return Loan{b.Owing(riskless * math.Exp(premium)), equity}, nil
}

// Rate returns the loan's rate of interest, continuously compounded.
func (l Loan) Rate() float64 { return l.Firm.Rate + l.Firm.Spread() }

// Returns are real-world expected returns up to maturity, on the sums paid in.
type Returns struct{ Assets, Equity, Debt float64 }

// Returns returns what is expected if the assets earn drift a year.
func (l Loan) Returns(drift float64) Returns {
	// Prices at a riskless rate of drift are real-world expectations, discounted at drift.
	firm, growth := l.Firm, math.Exp(drift*l.Firm.Maturity)
	firm.Rate = drift
	return Returns{
		Assets: math.Expm1(drift * firm.Maturity),
		Equity: growth*firm.Equity()/l.Equity - 1,
		Debt:   growth*firm.Debt()/(firm.Assets-l.Equity) - 1,
	}
}
