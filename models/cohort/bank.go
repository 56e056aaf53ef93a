// Package cohort values a bank whose assets are staggered cohorts of loans to
// correlated borrowers (Nagel and Purnanandam 2019, as set out by Haug and
// Finstad 2019). A loan's upside is capped, so the bank's risk rises as its
// borrowers weaken, which Merton's model does not foresee.
package cohort

import (
	"errors"
	"math"

	"bankrisk/internal/numeric/root"
)

// Convention says what is known today about the loans already made.
type Convention int

// The conventions.
const (
	// Paper follows Nagel and Purnanandam: the past is known, the oldest cohort
	// is due today, and leverage is measured against market value.
	Paper Convention = iota
	// Thesis follows Haug and Finstad: the past is random, the youngest cohort
	// is lent today, and leverage is measured against book value.
	Thesis
)

// MaxLoans limits the loans that all cohorts together make up to the horizon.
const MaxLoans = 500

// The reasons why a bank cannot be valued.
var (
	ErrLTV       = errors.New("no face value makes the loan worth what is lent")
	ErrLoans     = errors.New("too many loans up to the horizon")
	ErrYield     = errors.New("the loans' yield compounds beyond the range of numbers")
	ErrKnifeEdge = errors.New("the debt equals the most that the loans can pay, to within rounding")
)

// Bank is a lender financed by equity and one zero-coupon bond.
type Bank struct {
	Vol          float64 // of a borrower's assets, per year
	LTV          float64 // a new loan over its collateral
	Correlation  float64 // between any two borrowers' assets
	Rate         float64 // riskless, continuously compounded
	Depreciation float64 // of the collateral, per year
	Payout       float64 // share of the bank's assets paid to shareholders, per year
	Cohorts      int     // with evenly staggered maturities
	LoanMaturity float64 // years
	Horizon      float64 // years until the bank's debt is due
	LoanSize     float64 // first lent, over all cohorts
	Shock        float64 // past log move of the oldest cohort's collateral; Paper only
	Move         float64 // a further log move, today, of every cohort's collateral
	Leverage     float64 // sets the debt if DebtFace is zero
	DebtFace     float64 // owed at Horizon
	Convention   Convention
}

// MaxLTV returns the loan-to-value ratio at and above which no loan breaks even.
func (b Bank) MaxLTV() float64 { return math.Exp(-b.Depreciation * b.LoanMaturity) }

// LoanYield returns the promised yield μ at which a new loan is worth what is lent.
func (b Bank) LoanYield() (float64, error) {
	cover := b.MaxLTV() / b.LTV // the present value of the collateral at maturity, for a loan of 1
	sd := b.Vol * math.Sqrt(b.LoanMaturity)
	if cover < 1+1e-12 {
		return 0, ErrLTV
	}
	expand() // every valuation of loans starts here
	logCover := math.Log(cover)
	// The premium is (μ − r)T, and the lender's gain is normal.Capped(cover, e^premium, sd) − 1.
	gain := func(premium float64) float64 {
		d := (logCover - premium) / sd
		return cover*below(-d-sd/2) + exp(premium)*below(d-sd/2) - 1
	}
	if gain(0) >= 0 {
		return b.Rate, nil
	}
	// A face value nine standard deviations above the collateral gives the lender all of it.
	highest := min(sd*(sd/2+9)+logCover, maxLog)
	premium, err := root.Find(gain, 0, highest, 1e-15)
	if err != nil {
		return 0, ErrYield
	}
	return b.Rate + premium/b.LoanMaturity, nil
}

// maxLog limits the log of what one unit lent can grow to, so that its square is still a number.
const maxLog = 300

// Sheet holds what is known of a bank without simulation.
type Sheet struct {
	LoanYield float64 // promised, continuously compounded
	Assets    float64 // market value today
	BookValue float64 // the loans' faces, discounted at LoanYield
	DebtFace  float64
}

// Sheet returns the bank's balance sheet.
func (b Bank) Sheet() (Sheet, error) {
	book, err := b.open()
	if err != nil {
		return Sheet{}, err
	}
	return book.Sheet, nil
}
