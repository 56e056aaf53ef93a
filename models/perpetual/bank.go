package perpetual

import (
	"errors"
	"math"
)

// The reasons why a bank has no Funding.
var (
	ErrNoOptimum = errors.New("there is no optimum without tax")
	ErrNoPar     = errors.New("no coupon sells this much debt at par")
	ErrDefaults  = errors.New("each default costs the bank so little that it survives too many defaults to compute")
)

// maxSteps limits the numbers of defaults that Par tries. They grow without
// bound as the loan-to-value ratio nears 1; at 0.9999 they are some thousands at most.
const maxSteps = 100_000

// Bank holds one Loan at a time.
type Bank struct {
	Loan Loan
	Tax  float64 // θ, below 1: interest on the bank's debt is deductible
	Cost float64 // α: share of the bank's assets lost when it fails
}

// Terms are what the bank's debt pays and when it stops.
type Terms struct {
	Defaults float64 // n: shareholders give up at this borrower default; a whole number
	Spread   float64 // the debt's rate of interest less the riskless rate
}

// Funding is debt sold at par, and the value of every claim on the bank.
type Funding struct {
	Terms
	Debt, Equity   float64
	TaxBenefit     float64
	BankruptcyCost float64
}

// Value returns the value of the bank: its loan, plus TaxBenefit, less BankruptcyCost.
func (f Funding) Value() float64 { return f.Debt + f.Equity }

// Leverage returns Debt as a share of Value.
func (f Funding) Leverage() float64 { return f.Debt / f.Value() }

// fund values debt on which the bank pays service a year until the nth default.
func (b Bank) fund(n, service float64) Funding {
	at, before := b.Loan.prices(n)
	left := b.Loan.Principal(n)
	perpetuity := service / b.Loan.rate
	debt := perpetuity*before + (1-b.Cost)*left*at
	return Funding{
		Terms:          Terms{n, b.Loan.rate * at * (perpetuity - (1-b.Cost)*left) / debt},
		Debt:           debt,
		Equity:         max(0, 1-left*at-(1-b.Tax)*perpetuity*before),
		TaxBenefit:     b.Tax * perpetuity * before,
		BankruptcyCost: b.Cost * left * at,
	}
}

// cover returns the number of defaults, not rounded, after which the loan's
// interest just pays for service after tax. Rounded up, it is n of (2.44).
func (b Bank) cover(service float64) float64 {
	return -math.Log((1-b.Tax)*service/b.Loan.Coupon()) / b.Loan.loss
}

// Par returns the funding in which debt sold at par is the share leverage, in
// (0, 1], of the bank's value. Of several it returns the cheapest.
func (b Bank) Par(leverage float64) (Funding, error) {
	slack := 1e-11 / b.Loan.loss // in defaults: rounding must not open a gap between two steps
	safeDebt := leverage / (1 - b.Tax*leverage)
	// unserved returns the part of the debt's value that its interest must make up.
	unserved := func(n, at float64) float64 {
		return safeDebt - b.Loan.Principal(n)*at*(safeDebt*(b.Tax*(1-b.Cost)+b.Cost)+1-b.Cost)
	}
	best, err := Funding{}, ErrNoPar
	steps := 0
	for n := 1.0; ; n++ {
		if steps == maxSteps {
			return Funding{}, ErrDefaults
		}
		steps++
		at, before := b.Loan.prices(n)
		owed := unserved(n, at)
		service := b.Loan.rate * owed / before
		cover := b.cover(service)
		if n-1-slack <= cover && cover <= n+slack {
			if f := b.fund(n, service); err != nil || f.Spread < best.Spread {
				best, err = f, nil
			}
		}
		// owed rises with n and rate·owed is a floor under service, so no later n can hold.
		if b.cover(b.Loan.rate*owed) < n-slack || math.IsNaN(at) {
			break
		}
		if at < 1e-20 { // service no longer depends on n: skip to the step that it lies on
			n = max(n, math.Floor(cover-slack)-1)
		}
	}
	best.Equity = best.Debt * (1 - leverage) / leverage // the same, without cancellation
	return best, err
}

// Optimal returns the funding that gives the bank its highest value (2.46 to 2.50).
func (b Bank) Optimal() (Funding, error) {
	if b.Tax == 0 {
		return Funding{}, ErrNoOptimum
	}
	l := b.Loan
	k := (1 + 1/l.gamma) / (1 - b.Tax) // K: the interest, paid for ever, per unit of the assets at failure
	shield := b.Tax * k / (b.Tax*k + b.Cost)
	gain := func(n float64) float64 { // (2.46), over Ψⁿ(θK + α)
		at, _ := l.prices(n)
		return shield - at
	}
	step := l.gamma * l.fall // −ln G
	// The gain peaks at a number of defaults that need not be whole. The best n is on one side of it.
	peak := (math.Log1p(step/l.loss) - math.Log(shield)) / step
	n := max(1, math.Floor(peak))
	if l.Recovery()*gain(n+1) > gain(n) {
		n++
	}
	f := b.fund(n, l.rate*k*l.Principal(n))
	at, before := l.prices(n)
	f.Spread = l.rate * at * (k - 1 + b.Cost) / (k*before + (1-b.Cost)*at) // also where Ψⁿ underflows
	if n == 1 {
		f.Equity = 0 // interest takes all the income from the start
	}
	return f, nil
}

// Thesis returns the terms by the single pass of Haug and Finstad (section
// 4.2.1.2), which is no equilibrium. The spread may be negative, and keeps its
// sign bit if it underflows. If the debt pays no interest, Defaults is +Inf.
func (b Bank) Thesis(leverage float64) (Terms, error) {
	optimum, err := b.Optimal()
	if err != nil {
		return Terms{}, err
	}
	at, before := b.Loan.prices(optimum.Defaults)
	spread := b.Loan.rate * at * (1 - b.Loan.Principal(optimum.Defaults)/leverage) / before
	service := max(0, (b.Loan.rate+spread)*leverage*optimum.Value())
	return Terms{max(1, math.Ceil(b.cover(service))), spread}, nil
}
