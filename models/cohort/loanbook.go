package cohort

import (
	"math"

	"bankrisk/internal/numeric/normal"
)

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

// open lays out the bank's loans, and values them today.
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
		Bank:   *b,
		Sheet:  Sheet{LoanYield: yield},
		loans:  sharedLoans.get(b.calendar()),
		common: b.Vol * math.Sqrt(b.Correlation),
		cover:  (b.Rate-b.Depreciation-yield)*b.LoanMaturity - math.Log(b.LTV),
	}
	for chain := range chains(k.loans) {
		k.ceiling += k.promised(chain)
		// A loan made later is worth what is lent, so only the first one counts today.
		k.addLoan(&chain[0])
	}
	k.Sheet.DebtFace = k.debtFace()
	return k, nil
}

// addLoan adds a cohort's current loan to today's balance sheet.
func (k *loanBook) addLoan(l *loan) {
	yield := k.Sheet.LoanYield
	lent := k.LoanSize / float64(k.Cohorts)
	book := lent * exp(yield*l.age)
	k.BookValue += book

	yearsLeft := k.LoanMaturity - l.age
	riskless := book * exp((yield-k.Rate)*yearsLeft) // the face, discounted at the riskless rate
	logCollateral := k.cover + k.past(l)             // over the face
	sd := k.sd(l.years + l.left)
	d1 := logCollateral/sd + sd/2
	d2 := logCollateral/sd - sd/2
	if sd == 0 {
		d1, d2 = normal.D(exp(logCollateral), 1, 0)
	}
	// The bank seizes the collateral of those who default, and the others pay the face.
	seized := riskless * exp(logCollateral) * below(-d1)
	k.Assets += seized + riskless*below(d2)
	k.delta += seized
}

// debtFace returns the face value that is given, or else the one that the leverage sets.
func (k *loanBook) debtFace() float64 {
	if k.Bank.DebtFace != 0 {
		return k.Bank.DebtFace
	}
	assets := k.Assets
	if k.Convention == Thesis {
		assets = k.BookValue
	}
	return k.Leverage * assets * math.Exp(k.Rate*k.Horizon)
}

// promised returns a cohort's value at the horizon if none of its borrowers defaults.
func (k *loanBook) promised(chain []loan) float64 {
	// Every loan earns its yield in full, and the last is discounted for the years that it has left.
	last := &chain[len(chain)-1]
	growth := k.Sheet.LoanYield*k.LoanMaturity*float64(len(chain)) - k.Rate*last.left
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
