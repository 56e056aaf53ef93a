// Package loanportfolio values a bank that lends to several correlated firms,
// and finds the risks that its shareholders would have them take (Peleg and
// Raviv, sections 4 and 5.3).
//
// One loan has a closed form and two need one integral. More are simulated.
package loanportfolio

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/tie"
	"bankrisk/models/riskshifting"
)

// Loan is a zero-coupon claim on one firm.
type Loan struct {
	Assets float64 // the borrower's, at market value today
	Face   float64 // owed to the bank
	Vol    float64 // of the borrower's assets, per year
}

// Bank holds loans that fall due together with its deposits.
type Bank struct {
	Loans       []Loan
	Correlation float64 // of any two borrowers' assets; from MinCorrelation to 1
	DebtFace    float64 // owed to depositors; below Owed
	Rate        float64 // riskless, continuously compounded
	Maturity    float64 // years
}

// Sampling controls the simulation of more than two loans.
type Sampling struct {
	Seed  uint64
	Draft bool // use fewer paths
}

// Estimate is a result with its sampling error, which is zero if it is exact.
type Estimate struct {
	Value, SE float64
	Bound     bool // too small to sample or to represent: Value is an upper bound
}

func (e Estimate) times(x float64) Estimate { return Estimate{e.Value * x, e.SE * x, e.Bound} }

// Claims are the values of a bank today.
type Claims struct {
	Assets, Equity, Debt Estimate
	PD                   Estimate // risk-neutral
	Insurance            Estimate // present value per unit of DebtFace
}

// claimCount is the number of estimates in Claims.
const claimCount = 5

func (c *Claims) all() [claimCount]*Estimate {
	return [...]*Estimate{&c.Assets, &c.Equity, &c.Debt, &c.PD, &c.Insurance}
}

// MinCorrelation returns the lowest correlation that all pairs of borrowers can share.
func (b Bank) MinCorrelation() float64 { return -1 / float64(max(len(b.Loans)-1, 1)) }

// Owed returns the sum of the loans' faces.
func (b Bank) Owed() (sum float64) {
	for _, l := range b.Loans {
		sum += l.Face
	}
	return sum
}

// PooledVol returns today's volatility of the borrowers' summed assets.
func (b Bank) PooledVol() float64 {
	var assets, sum, squares float64
	for _, l := range b.Loans {
		risk := l.Assets * l.Vol
		assets += l.Assets
		sum += risk
		squares += risk * risk
	}
	return math.Sqrt(max(0, b.Correlation*sum*sum+(1-b.Correlation)*squares)) / assets
}

// Value returns the claims on the bank (equations 22 to 24).
func (b Bank) Value(s Sampling) Claims {
	k, sd := b.book()
	c, certain := k.certain(sd)
	if certain {
		return b.today(k, c)
	}
	switch len(b.Loans) {
	case 1:
		one := riskshifting.Bank{Assets: k.forward[0], LoanFace: 1, DebtFace: k.debt, Vol: sd[0], Maturity: 1}
		c = k.exact(sd, payoffs{one.DefaultProbability(), one.Equity(), one.Debt(), one.Insurance() * k.debt})
	case 2:
		c = k.exact(sd, newPair(k, sd).value())
	default:
		c = k.estimate(sd, k.valuationPaths(s))
	}
	return b.today(k, c.positive()).positive() // a claim can underflow in either unit
}

// positive returns claims that are above zero in theory, with a bound for each that underflows.
func (c Claims) positive() Claims {
	const tiny = 1e-300
	for _, e := range c.all() {
		if e.Value < tiny {
			*e = Estimate{Value: tiny, Bound: true}
		}
	}
	return c
}

// today turns the claims of a book into present values in money.
func (b Bank) today(k book, c Claims) Claims {
	discount := math.Exp(-b.Rate * b.Maturity)
	unit := discount * b.Owed()
	return Claims{c.Assets.times(unit), c.Equity.times(unit), c.Debt.times(unit), c.PD, c.Insurance.times(discount / k.debt)}
}

// book is a bank at maturity, in units of what it is owed. Its methods take the
// borrowers' log standard deviations sd, and leave the insurer's payment undivided.
type book struct {
	forward []float64 // each borrower's expected assets
	face    []float64 // of each loan; they add up to 1
	debt    float64   // owed to depositors
	rho     float64   // the correlation
}

func (b Bank) book() (k book, sd []float64) {
	owed, growth := b.Owed(), math.Exp(b.Rate*b.Maturity)
	k = book{debt: b.DebtFace / owed, rho: b.Correlation}
	for _, l := range b.Loans {
		k.forward = append(k.forward, l.Assets*growth/owed)
		k.face = append(k.face, l.Face/owed)
		sd = append(sd, l.Vol*math.Sqrt(b.Maturity))
	}
	return k, sd
}

// assets returns the expected repayments, which need no simulation.
func (k book) assets(sd []float64) (sum float64) {
	for i := range sd {
		sum += normal.Capped(k.forward[i], k.face[i], sd[i])
	}
	return sum
}

// payoffs holds expectations at maturity, under the indices below.
type payoffs [4]float64

const (
	failure = iota
	toEquity
	toDebt
	fromInsurer
)

// exact returns the claims that follow from payoffs without sampling error.
func (k book) exact(sd []float64, p payoffs) Claims {
	// The assets have a closed form, so the larger claim is most precise as the rest of them.
	assets := k.assets(sd)
	if p[toEquity] > p[toDebt] {
		p[toEquity] = assets - p[toDebt]
	} else {
		p[toDebt] = assets - p[toEquity]
	}
	return Claims{
		Assets: Estimate{Value: assets}, Equity: Estimate{Value: p[toEquity]}, Debt: Estimate{Value: p[toDebt]},
		PD: Estimate{Value: min(p[failure], 1)}, Insurance: Estimate{Value: p[fromInsurer]},
	}
}

// certain returns the claims, and true, if the riskless loans alone decide whether the bank fails.
func (k book) certain(sd []float64) (Claims, bool) {
	var sure, atRisk float64
	for i := range sd {
		if sd[i] > 0 {
			atRisk += k.face[i]
		} else {
			sure += min(k.forward[i], k.face[i])
		}
	}
	assets := k.assets(sd)
	if !tie.Below(sure, k.debt) {
		return k.exact(sd, payoffs{toEquity: tie.Difference(assets, k.debt), toDebt: k.debt}), true
	}
	alwaysFails := !tie.Above(sure+atRisk, k.debt)
	return k.exact(sd, payoffs{failure: 1, toDebt: assets, fromInsurer: k.debt - assets}), alwaysFails
}
