// Package bailin prices a bank's Tier 2, senior non-preferred (SNP) and senior
// bonds when losses in resolution fall on creditors in order of rank
// (Kalland-Olsen and Reiersen 2021).
package bailin

import "math"

// Layer is a class of bonds.
type Layer int

// The layers, in the order in which they take losses.
const (
	Tier2 Layer = iota
	SNP
	Senior
	layers
)

const (
	negligible = 1e-14 // a share or a rate below this counts as zero
	timeSlack  = 1e-9  // in periods: rounding must not add an audit
)

// Bank has lognormal assets worth 1 today. What equity and bonds do not
// finance is deposits, which rank first.
type Bank struct {
	Vol           float64         // of the assets, per year
	Rate          float64         // riskless, continuously compounded
	Maturity      float64         // of every bond, in years
	AuditsPerYear int             // counted back from Maturity; also the coupon dates
	Cost          float64         // share of the assets lost in resolution
	Trigger       float64         // the capital ratio below which an audit starts resolution
	Equity        float64         // share of today's assets
	Bonds         [layers]float64 // face values, as shares of today's assets
}

// Liabilities returns all that the bank owes.
func (b Bank) Liabilities() float64 { return 1 - b.Equity }

// Deposits returns the liabilities that rank above the bonds.
func (b Bank) Deposits() float64 { return b.Attachment(layers) }

// Attachment returns the payout below which a layer loses principal.
func (b Bank) Attachment(layer Layer) float64 {
	level := b.Liabilities()
	for _, face := range b.Bonds[:layer] {
		level -= face
	}
	if level < negligible { // rounding of shares that add up to 1
		return 0
	}
	return level
}

// Barrier returns the asset value below which an audit starts resolution.
func (b Bank) Barrier() float64 { return b.Liabilities() / (1 - b.Trigger) }

// WriteDown returns the share of its principal that a layer loses when payout
// is divided by rank. A layer of no size loses all or nothing.
func (b Bank) WriteDown(layer Layer, payout float64) float64 {
	shortfall := b.Attachment(layer) - payout
	if shortfall <= 0 {
		return 0
	}
	return min(1, shortfall/b.Bonds[layer])
}

// Audits returns the number of audits up to and including Maturity.
func (b Bank) Audits() int {
	return max(1, int(math.Ceil(b.Maturity*float64(b.AuditsPerYear)-timeSlack)))
}

// AuditTime returns the time of audit k, counted from 0. Only the wait for the
// first can be shorter than a full period.
func (b Bank) AuditTime(k int) float64 {
	return b.Maturity - float64(b.Audits()-1-k)*b.period()
}

func (b Bank) period() float64 { return 1 / float64(b.AuditsPerYear) }

// RisklessCoupon returns the yearly coupon at which a safe bond sells at par.
func (b Bank) RisklessCoupon() float64 { return math.Expm1(b.Rate*b.period()) / b.period() }

// accrual returns the years of coupon that fall due at audit k. A short first
// period compounds, so that the riskless coupon is the same for all maturities.
func (b Bank) accrual(k int) float64 {
	switch {
	case k > 0:
		return b.period()
	case math.Abs(b.Rate) < negligible:
		return b.AuditTime(0)
	}
	return math.Expm1(b.Rate*b.AuditTime(0)) / b.RisklessCoupon()
}

func (b Bank) discount(k int) float64 { return math.Exp(-b.Rate * b.AuditTime(k)) }

// logMove returns the mean and standard deviation of the assets' log return.
func (b Bank) logMove(years float64) (mean, sd float64) {
	return (b.Rate - b.Vol*b.Vol/2) * years, b.Vol * math.Sqrt(years)
}
