package irb

import "bankrisk/models/vasicek"

// Rules is a version of the Basel rules.
type Rules int

// The versions.
const (
	Formula Rules = iota // no floor and no factor
	Basel2               // of 2006
	Basel3               // as completed in 2017
)

// Floor returns the lowest default probability that may be used. For Revolving it is that of borrowers who do not repay each month.
func (r Rules) Floor(class Class) float64 {
	switch {
	case r == Formula || class == Sovereign:
		return 0
	case r == Basel2:
		return 0.0003
	case class == Revolving:
		return 0.001
	}
	return 0.0005
}

// LGDFloor returns the lowest loss given default that may be used, where that does not depend on collateral.
func (r Rules) LGDFloor(class Class) float64 {
	switch {
	case r == Basel2 && class == Mortgage:
		return 0.10
	case r == Basel3 && class == Mortgage:
		return 0.05
	case r == Basel3 && class == Revolving:
		return 0.50
	}
	return 0
}

// UnsecuredLGDFloor returns the floor for a loan without collateral, in the classes where collateral lowers it. No Loan applies it.
func (r Rules) UnsecuredLGDFloor(class Class) float64 {
	switch {
	case r == Basel3 && class == Corporate:
		return 0.25
	case r == Basel3 && class == Retail:
		return 0.30
	}
	return 0
}

// Factor returns the number by which risk weights are scaled.
func (r Rules) Factor() float64 {
	if r == Basel2 {
		return 1.06
	}
	return 1
}

// The ranges within which the rules hold a maturity in years, and a firm's sales in millions of euros.
const (
	MinMaturity = 1
	MaxMaturity = 5
	MinSales    = 5
	MaxSales    = 50
)

// MinShortTermMaturity is one day. It replaces MinMaturity for a ShortTerm loan.
const MinShortTermMaturity = 1.0 / 365

// Loan is an Exposure under a version of the rules. One with a PD of 1 is in default.
type Loan struct {
	Exposure     Exposure
	Rules        Rules
	Small        bool    // a Corporate whose Sales are known
	Sales        float64 // in millions of euros
	Financial    bool    // a large or unregulated financial firm
	BestEstimate float64 // of the expected loss in default
	Foundation   bool    // the foundation approach, which only a Wholesale class has
	ShortTerm    bool    // exempt from the floor of one year on the maturity, as a repo is
}

// UsesFoundation reports whether the loan comes under the foundation approach.
func (l Loan) UsesFoundation() bool { return l.Foundation && l.Exposure.Class.Wholesale() }

// Riskless reports whether the borrower cannot default, as a bank may judge of a sovereign.
func (l Loan) Riskless() bool { return l.Counted().PD == 0 }

// Defaulted reports whether the loan is in default.
func (l Loan) Defaulted() bool { return l.Exposure.PD == 1 }

// Counted returns the exposure with its floors and caps applied. A loan in default keeps its LGD.
func (l Loan) Counted() Exposure {
	e := l.Exposure
	shortest := float64(MinMaturity)
	if l.ShortTerm {
		shortest = MinShortTermMaturity
	}
	e.PD = max(e.PD, l.Rules.Floor(e.Class))
	e.Maturity = min(max(e.Maturity, shortest), MaxMaturity)
	if !l.Defaulted() {
		e.LGD = max(e.LGD, l.Rules.LGDFloor(e.Class))
	}
	return e
}

// Correlation returns the exposure's asset correlation, lowered for a small firm and raised for a financial one.
func (l Loan) Correlation() float64 {
	const (
		smallFirmReduction = 0.04 // at MinSales; it falls linearly to nothing at MaxSales
		financialFactor    = 1.25
	)
	class := l.Exposure.Class
	correlation := l.Counted().Correlation()
	if l.Small && class == Corporate {
		sales := min(max(l.Sales, MinSales), MaxSales)
		correlation -= smallFirmReduction * (MaxSales - sales) / (MaxSales - MinSales)
	}
	if l.Financial && l.Rules != Basel2 && (class == Corporate || class == Bank) {
		correlation *= financialFactor
	}
	return correlation
}

// StressedPD returns the default rate that is exceeded in one year of a thousand.
func (l Loan) StressedPD() float64 {
	if l.Riskless() {
		return 0
	}
	return vasicek.Loss{PD: l.Counted().PD, Correlation: l.Correlation()}.Quantile(Confidence)
}

// ExpectedLoss returns the loss that provisions should cover.
func (l Loan) ExpectedLoss() float64 {
	if l.Defaulted() && !l.UsesFoundation() {
		return l.BestEstimate
	}
	return l.Counted().ExpectedLoss()
}

// MaturityAdjustment returns the adjustment of the Counted exposure.
// For a short loan to a very safe borrower the formula gives a negative one, which counts as zero.
func (l Loan) MaturityAdjustment() float64 { return max(0, l.Counted().MaturityAdjustment()) }

// Capital returns the requirement per unit lent: 8 % of the risk weight, with its Factor.
func (l Loan) Capital() float64 {
	e := l.Counted()
	switch {
	case l.Riskless():
		return 0
	case l.Defaulted():
		return max(0, e.LGD-l.ExpectedLoss())
	}
	return e.LGD * (l.StressedPD() - e.PD) * l.MaturityAdjustment() * l.Rules.Factor()
}
