// Package measures holds the simpler measures of a bank's risk that studies set beside Merton's.
package measures

import "math"

// NaiveDistance is the distance to default of Bharath and Shumway (2008), which solves no equation.
// Growth is the equity's past return, which stands in for the assets' expected one.
func NaiveDistance(equity, equityVol, debt, growth, maturity float64) float64 {
	vol := (equity*equityVol + debt*(0.05+0.25*equityVol)) / (equity + debt)
	return (math.Log1p(equity/debt) + (growth-vol*vol/2)*maturity) / (vol * math.Sqrt(maturity))
}

// SRISK is the capital that a bank would lack of the share ratio of its assets, were the market to lose
// the share fall: Brownlees and Engle (2017), in the closed form of NYU's V-Lab. Below zero it is a surplus.
func SRISK(equity, liabilities, beta, ratio, fall float64) float64 {
	return ratio*liabilities - (1-ratio)*equity*math.Pow(1-fall, beta)
}
