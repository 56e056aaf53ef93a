// Package irb holds the risk-weight functions of Basel's internal-ratings-based
// approach. An Exposure has the bare formula, and a Loan the floors and adjustments of one version of the rules.
package irb

import (
	"math"

	"bankrisk/models/vasicek"
)

// Confidence is the level of the value at risk that capital must cover.
const Confidence = 0.999

// Class is a kind of exposure with its own asset correlation.
type Class int

// The classes.
const (
	Corporate Class = iota
	Mortgage        // residential
	Retail          // other than mortgages and revolving credit
	Revolving       // qualifying revolving retail credit
	Bank
	Sovereign
)

// Wholesale reports whether the class takes the corporate formula, and so has a maturity.
func (c Class) Wholesale() bool { return c == Corporate || c == Bank || c == Sovereign }

// Exposure is one unit lent.
type Exposure struct {
	Class    Class
	PD       float64 // over one year; from 1e-5, below which the maturity adjustment breaks down, to below 1
	LGD      float64 // share lost in default
	Maturity float64 // effective, 1 to 5 years; matters only for a Wholesale class
}

// Correlation returns the asset correlation that Basel prescribes.
func (e Exposure) Correlation() float64 {
	// The weight (1 − exp(−k·PD))/(1 − exp(−k)) rises from 0 to 1, so weaker borrowers are less correlated.
	weight := func(k float64) float64 { return math.Expm1(-k*e.PD) / math.Expm1(-k) }
	switch e.Class {
	case Mortgage:
		return 0.15
	case Retail:
		return 0.16 - 0.13*weight(35)
	case Revolving:
		return 0.04
	default:
		return 0.24 - 0.12*weight(50)
	}
}

// StressedPD returns the default rate that is exceeded in one year of a thousand.
func (e Exposure) StressedPD() float64 {
	return vasicek.Loss{PD: e.PD, Correlation: e.Correlation()}.Quantile(Confidence)
}

// MaturityAdjustment returns the factor by which a longer loan needs more capital.
func (e Exposure) MaturityAdjustment() float64 {
	if !e.Class.Wholesale() {
		return 1
	}
	// The slope is Basel's b. The denominator makes the factor 1 at a maturity of one year.
	slope := math.Pow(0.11852-0.05478*math.Log(e.PD), 2)
	return (1 + (e.Maturity-2.5)*slope) / (1 - 1.5*slope)
}

// ExpectedLoss returns the loss that provisions, not capital, should cover.
func (e Exposure) ExpectedLoss() float64 { return e.PD * e.LGD }

// Capital returns the requirement K per unit lent.
func (e Exposure) Capital() float64 { return e.LGD * (e.StressedPD() - e.PD) * e.MaturityAdjustment() }

// RiskWeight returns the weight of which 8 % is Capital.
func (e Exposure) RiskWeight() float64 { return 12.5 * e.Capital() }
