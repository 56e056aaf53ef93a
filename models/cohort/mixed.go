package cohort

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Mixed extends Bank with what Haug and Finstad (2019, section 6.2) find lacking in it: several
// kinds of loan, other assets, classes of debt, and closure before the horizon. The extension is our own.
//
// All its amounts are present values. The bank is closed at the first audit at which its assets,
// less the share Trigger, are below its debt. Its assets, less the share Cost, are then paid out by rank.
type Mixed struct {
	Books           []Book
	Liquid          float64 // riskless assets
	Other           float64 // the value of other business, which is lognormal
	OtherVol        float64 // of that value, per year
	BookCorrelation float64 // from 0 to 1, between any two factors: each book's, and the other business's

	Debts         []float64 // owed today, the highest rank first; each grows at the riskless rate
	AuditsPerYear int       // counted from today; there is always one at the horizon
	Trigger       float64   // the capital ratio below which an audit closes the bank
	Cost          float64   // the share of the assets that closure destroys

	// These are as in Bank.
	Rate, Depreciation, Payout, Horizon float64
	Cohorts                             int
}

// Book is a kind of loan. It is the loans of a Bank under the convention Paper, with a common factor of its own.
type Book struct {
	Amount float64 // its market value today; a book with none is ignored

	// These are as in Bank.
	Vol, LTV, Correlation, LoanMaturity, Shock float64
}

// The limits on the work of one valuation.
const (
	MaxBooks      = 8
	MaxAudits     = 4000
	MaxLoanAudits = 600_000 // see Mixed.LoanAudits
)

// The reasons why a Mixed bank cannot be valued, beside a BookError and ErrKnifeEdge.
var (
	ErrNoAssets = errors.New("the bank has no assets")
	ErrNoDebt   = errors.New("the bank has no debt")
	ErrBooks    = errors.New("too many loan books")
	ErrAudits   = errors.New("too many audits, or too many loans to value at them")
)

// BookError says that the loans of one book cannot be valued.
type BookError struct {
	Book int // its index
	Err  error
}

func (e *BookError) Error() string { return fmt.Sprintf("book %d: %v", e.Book+1, e.Err) }

func (e *BookError) Unwrap() error { return e.Err }

// Lender returns the bank that makes the loans of one book, and first lent 1. It has no debt.
func (m Mixed) Lender(book int) Bank {
	b := m.Books[book]
	return Bank{
		Vol: b.Vol, LTV: b.LTV, Correlation: b.Correlation, LoanMaturity: b.LoanMaturity, Shock: b.Shock, LoanSize: 1,
		Rate: m.Rate, Depreciation: m.Depreciation, Horizon: m.Horizon, Cohorts: m.Cohorts,
	}
}

// Loans returns the market value of all books today.
func (m Mixed) Loans() (sum float64) {
	for _, b := range m.Books {
		sum += b.Amount
	}
	return sum
}

// Assets returns their market value today.
func (m Mixed) Assets() float64 { return m.Loans() + m.Liquid + m.Other }

// Owed returns the sum of the Debts.
func (m Mixed) Owed() float64 { return m.owedAhead(len(m.Debts)) }

// owedAhead returns the sum of the debts that rank above a class.
func (m *Mixed) owedAhead(class int) (sum float64) {
	for _, debt := range m.Debts[:class] {
		sum += debt
	}
	return sum
}

// Barrier returns the present value of the assets below which an audit closes the bank.
func (m Mixed) Barrier() float64 { return m.Owed() / (1 - m.Trigger) }

// Audits returns the number of audits, that at the horizon included.
func (m Mixed) Audits() int {
	return max(1, int(math.Ceil(m.Horizon*float64(m.AuditsPerYear)*(1-sameTime))))
}

// sameTime is the relative difference within which two dates are one.
const sameTime = 1e-9

// auditTime returns the date of audit k, counted from 0.
func (m *Mixed) auditTime(k int) float64 {
	if k == m.Audits()-1 {
		return m.Horizon
	}
	return float64(k+1) / float64(m.AuditsPerYear)
}

// LoanAudits returns the loans that have been made by each audit, summed over the audits and the books.
// A path values that many loans.
func (m Mixed) LoanAudits() (sum int) {
	for i, b := range m.Books {
		if b.Amount == 0 {
			continue
		}
		lender := m.Lender(i)
		for k := range m.Audits() {
			lender.Horizon = m.auditTime(k)
			sum += lender.Loans()
		}
	}
	return sum
}

// Check returns the reason why the bank cannot be valued, if its terms give one.
func (m Mixed) Check() error {
	_, err := m.open()
	return err
}

// mixedBooks is a Mixed bank with its loan books laid out.
type mixedBooks struct {
	Mixed
	risky    []riskyBook
	riskless float64 // the liquid assets, and any books and other business without risk
	other    float64 // the other business, if it has risk
}

// riskyBook is a book whose value moves with its factor.
type riskyBook struct {
	*loanBook
	amount float64
}

func (m *Mixed) open() (*mixedBooks, error) {
	switch {
	case len(m.Books) > MaxBooks:
		return nil, ErrBooks
	case m.Assets() == 0:
		return nil, ErrNoAssets
	case m.Owed() == 0:
		return nil, ErrNoDebt
	}
	expand() // a bank without loans opens no book, which would do it
	k := &mixedBooks{Mixed: *m, riskless: m.Liquid}
	for i, b := range m.Books {
		if b.Amount == 0 {
			continue
		}
		lender := m.Lender(i)
		book, err := lender.open()
		switch {
		case err != nil:
			return nil, &BookError{i, err}
		case book.common == 0:
			k.riskless += b.Amount
		default:
			k.risky = append(k.risky, riskyBook{book, b.Amount})
		}
	}
	if m.OtherVol > 0 {
		k.other = m.Other
	} else {
		k.riskless += m.Other
	}
	if m.Audits() > MaxAudits || m.LoanAudits() > MaxLoanAudits {
		return nil, ErrAudits
	}
	return k, nil
}

// factors returns the number of Brownian motions: one for each risky book, and last that of any other business.
func (k *mixedBooks) factors() int {
	if k.other > 0 {
		return len(k.risky) + 1
	}
	return len(k.risky)
}

// AssetVol returns the volatility of the assets today, per year. It is exact.
func (m Mixed) AssetVol() (float64, error) {
	k, err := m.open()
	if err != nil {
		return 0, err
	}
	var exposures []float64
	for _, b := range k.risky {
		exposures = append(exposures, b.amount/m.Assets()*b.common*b.delta/b.Assets)
	}
	return k.sdOf(append(exposures, k.other/m.Assets()*m.OtherVol)), nil
}

// sdOf returns the standard deviation in a year of the factors' sum with some weights, none of them negative.
func (k *mixedBooks) sdOf(weights []float64) float64 {
	largest := slices.Max(weights) // scales them, since a small one's square would underflow
	if largest == 0 {
		return 0
	}
	var sum, squares float64
	for _, w := range weights {
		sum += w / largest
		squares += (w / largest) * (w / largest)
	}
	return largest * math.Sqrt(k.BookCorrelation*sum*sum+(1-k.BookCorrelation)*squares)
}
