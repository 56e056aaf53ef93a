// Package measures holds the simpler measures of a bank's risk that studies set beside Merton's.
package measures

import "math"

// NaiveDistance is the distance to default of Bharath and Shumway (2008), which solves no equation.
// Growth is the equity's past return, which stands in for the assets' expected return.
func NaiveDistance(equity, equityVol, debt, growth, maturity float64) float64 {
	// Their rule: five points for changes in interest rates, and a quarter of the equity's volatility for default risk.
	debtVol := 0.05 + 0.25*equityVol
	vol := (equity*equityVol + debt*debtVol) / (equity + debt)
	logCover := math.Log1p(equity / debt) // of the assets, which are equity plus debt, over the debt
	return (logCover + (growth-vol*vol/2)*maturity) / (vol * math.Sqrt(maturity))
}

// SRISK is the capital that a bank would lack in a crisis: Brownlees and Engle (2017), in the closed form of NYU's V-Lab.
// Ratio is the share of its assets that the bank should hold as equity, and fall is the share of its value that the market loses.
// A result below zero is a surplus.
func SRISK(equity, liabilities, beta, ratio, fall float64) float64 {
	kept := math.Pow(1-fall, beta) // the share of the equity that is left after the fall
	return ratio*liabilities - (1-ratio)*equity*kept
}
