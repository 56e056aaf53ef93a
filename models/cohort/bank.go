// Package cohort values a bank whose assets are staggered cohorts of loans to
// correlated borrowers (Nagel and Purnanandam 2019, as set out by Haug and
// Finstad 2019). A loan's upside is capped, so the bank's risk rises as its
// borrowers weaken, which Merton's model does not foresee.
package cohort

import (
	"errors"
	"math"

	"bankrisk/internal/numeric/normal"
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
	cover, sd := b.MaxLTV()/b.LTV, b.Vol*math.Sqrt(b.LoanMaturity)
	if cover < 1+1e-12 {
		return 0, ErrLTV
	}
	expand() // every valuation of loans starts here
	logCover := math.Log(cover)
	gain := func(premium float64) float64 { // normal.Capped(cover, e^premium, sd) − 1
		d := (logCover - premium) / sd
		return cover*below(-d-sd/2) + exp(premium)*below(d-sd/2) - 1
	}
	if gain(0) >= 0 {
		return b.Rate, nil
	}
	premium, err := root.Find(gain, 0, min(sd*(sd/2+9)+logCover, maxLog), 1e-15)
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

// loanBook is a bank with its loans laid out.
type loanBook struct {
	Bank
	Sheet
	loans   []loan
	common  float64 // the volatility s that all borrowers share
	cover   float64 // log of a new loan's expected collateral at maturity over its face
	ceiling float64 // the assets at the horizon if no borrower defaults
	delta   float64 // derivative of Assets by Move

	withVol   bool // the equity's volatility is wanted
	evenNodes bool // a draft takes its nodes from an even grid
}

func (b *Bank) open() (*loanBook, error) {
	yield, err := b.LoanYield()
	if err != nil {
		return nil, err
	}
	if b.Loans() > MaxLoans {
		return nil, ErrLoans
	}
	if yield*(b.Horizon+2*b.LoanMaturity) > maxLog {
		return nil, ErrYield
	}
	k := &loanBook{
		Bank: *b, Sheet: Sheet{LoanYield: yield}, loans: sharedLoans.get(b.calendar()),
		common: b.Vol * math.Sqrt(b.Correlation),
		cover:  (b.Rate-b.Depreciation-yield)*b.LoanMaturity - math.Log(b.LTV),
	}
	share := b.LoanSize / float64(b.Cohorts)
	for chain := range chains(k.loans) {
		first := &chain[0]
		k.ceiling += k.promised(chain)
		due := b.LoanMaturity - first.age
		book := share * exp(yield*first.age)
		k.BookValue += book
		// A loan made later is worth what is lent, so only the first one counts today.
		riskless := book * exp((yield-b.Rate)*due)
		logCollateral, sd := k.cover+k.past(first), b.sd(first.years+first.left)
		d1, d2 := logCollateral/sd+sd/2, logCollateral/sd-sd/2
		if sd == 0 {
			d1, d2 = normal.D(exp(logCollateral), 1, 0)
		}
		seized := riskless * exp(logCollateral) * below(-d1)
		k.Assets += seized + riskless*below(d2)
		k.delta += seized
	}
	base := k.Assets
	if b.Convention == Thesis {
		base = k.BookValue
	}
	if k.Sheet.DebtFace = b.DebtFace; b.DebtFace == 0 {
		k.Sheet.DebtFace = b.Leverage * base * math.Exp(b.Rate*b.Horizon)
	}
	return k, nil
}

// promised returns a cohort's value at the horizon if none of its borrowers defaults.
func (k *loanBook) promised(chain []loan) float64 {
	growth := k.Sheet.LoanYield*k.LoanMaturity*float64(len(chain)) - k.Rate*chain[len(chain)-1].left
	return k.LoanSize / float64(k.Cohorts) * exp(growth)
}

// past returns the known part of the log move of a loan's collateral.
func (k *loanBook) past(l *loan) float64 {
	switch {
	case !l.first:
		return 0
	case k.Convention == Thesis:
		return k.Move
	}
	return k.Move + k.Shock*l.age/k.LoanMaturity
}

// drifted returns the common log move of a loan's collateral on a path that stays at zero.
func (k *loanBook) drifted(l *loan) float64 { return k.past(l) - k.common*k.common*l.years/2 }

// sd returns the log standard deviation of a borrower's collateral at maturity,
// when the common factor is still unknown for the given years.
func (b *Bank) sd(years float64) float64 {
	return b.Vol * math.Sqrt((1-b.Correlation)*b.LoanMaturity+b.Correlation*years)
}

// barrier returns the assets at the horizon, before payouts, below which the bank defaults.
func (k *loanBook) barrier() float64 { return k.Sheet.DebtFace * exp(k.Payout*k.Horizon) }

// riskless returns what the bank's debt would be worth without default.
func (k *loanBook) riskless() float64 { return k.Sheet.DebtFace * exp(-k.Rate*k.Horizon) }

// repaid returns the share of its face that a cohort is expected to repay, and
// the derivative by y, when its collateral has the mean eʸ faces and the log standard deviation sd.
func repaid(y, sd float64) (share, slope float64) {
	switch {
	case y >= reach(sd):
		return 1, 0
	case y <= -reach(sd):
		share = exp(y)
		return share, share
	}
	slope = exp(y) * below(-y/sd-sd/2)
	return slope + below(y/sd-sd/2), slope
}

// reach returns the size of y beyond which all borrowers repay, or none, to double precision.
func reach(sd float64) float64 { return sd * (sd/2 + 8.3) }
