// Package depositinsurance values a guarantee of a bank's liabilities as a put on
// its assets (Merton 1977), with the forbearance of Ronn and Verma (1986).
package depositinsurance

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/models/merton"
)

// UsualForbearance is the value that Ronn and Verma chose.
const UsualForbearance = 0.97

// Bank is insured until its next audit.
type Bank struct {
	Assets      float64 // market value
	Vol         float64 // of the assets, per year
	Liabilities float64 // a present value, so that no rate enters
	Dividend    float64 // share of the assets paid out before the audit
	Maturity    float64 // years to the audit
}

// Fit returns b with the Assets and Vol that its equity implies, if the bank
// stays open down to the share forbearance of its liabilities.
func (b Bank) Fit(equity, equityVol, forbearance float64) (Bank, error) {
	// The shareholders hold a call whose strike is the level at which the bank is closed.
	firm := merton.Firm{Face: forbearance * b.Liabilities, Maturity: b.Maturity}
	firm, err := firm.Fit(equity, equityVol)
	b.Assets, b.Vol = firm.Assets, firm.Vol
	return b, err
}

// Premium returns the guarantee's value per unit insured.
func (b Bank) Premium() float64 { return min(1, normal.Put(b.cover(), 1, b.sd())) }

// PayoutProbability returns the risk-neutral chance that the insurer must pay.
func (b Bank) PayoutProbability() float64 {
	_, d2 := normal.D(b.cover(), 1, b.sd())
	return normal.CDF(-d2)
}

// cover returns the assets after the dividend, per unit of liabilities.
func (b Bank) cover() float64 { return b.Assets * (1 - b.Dividend) / b.Liabilities }

// sd returns the standard deviation of the log assets at the audit.
func (b Bank) sd() float64 { return b.Vol * math.Sqrt(b.Maturity) }
