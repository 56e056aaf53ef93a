// Package raterisk values a bank's positions under shocks to interest rates: the
// duration gap, and the six scenarios of the Basel Committee's standard (2016).
package raterisk

import (
	"math"

	"bankrisk/internal/numeric/tie"
)

// Position is an amount that reprices after Term years, or has that duration.
type Position struct{ Amount, Term float64 }

// Book is one side of a balance sheet.
type Book []Position

// Shock gives the change in the continuous zero rate at each term.
type Shock func(term float64) float64

// Parallel returns the shock that moves all rates alike.
func Parallel(shift float64) Shock { return func(float64) float64 { return shift } }

// sum adds up the amounts, each times a weight that depends on its term.
func (b Book) sum(weight func(term float64) float64) (total float64) {
	for _, p := range b {
		total += p.Amount * weight(p.Term)
	}
	return total
}

// Total returns the sum of the amounts.
func (b Book) Total() float64 { return b.sum(func(float64) float64 { return 1 }) }

// Duration returns the mean term, weighted by the amounts.
func (b Book) Duration() float64 { return b.exposure() / b.Total() }

// exposure returns Σ amount × term: the loss for each unit of a small rise in all rates.
func (b Book) exposure() float64 { return b.sum(func(t float64) float64 { return t }) }

// Change returns the change in value under a shock: Σ amount × (exp(−shock × term) − 1).
func (b Book) Change(shock Shock) float64 {
	return b.sum(func(t float64) float64 { return math.Expm1(-shock(t) * t) })
}

// Bank is both sides. Equity is their difference.
type Bank struct{ Assets, Liabilities Book }

// DurationGap returns the loss of equity, as a share of the assets, for each unit of a small rise in all rates.
func (b Bank) DurationGap() float64 {
	return tie.Difference(b.Assets.exposure(), b.Liabilities.exposure()) / b.Assets.Total()
}

// EquityChange returns the change in the economic value of equity under a shock.
func (b Bank) EquityChange(shock Shock) float64 {
	return tie.Difference(b.Assets.Change(shock), b.Liabilities.Change(shock))
}

// IncomeChange returns the change in the next year's net interest income, if the terms are dates of repricing.
func (b Bank) IncomeChange(shift float64) float64 {
	restOfYear := func(t float64) float64 { return max(0, 1-t) }
	return shift * tie.Difference(b.Assets.sum(restOfYear), b.Liabilities.sum(restOfYear))
}

// LinearChange returns the textbook's estimate of the change in equity: −DurationGap × assets × shift/(1 + yield).
// The terms are Macaulay durations at that yield, which is above −1. A yield of 0 takes them as modified durations.
func (b Bank) LinearChange(shift, yield float64) float64 {
	return -b.DurationGap() * b.Assets.Total() * shift / (1 + yield)
}

// RepricingGap returns the assets less the liabilities that have a term of at most one year.
func (b Bank) RepricingGap() float64 {
	withinYear := func(t float64) float64 {
		if tie.Above(t, 1) {
			return 0
		}
		return 1
	}
	return tie.Difference(b.Assets.sum(withinYear), b.Liabilities.sum(withinYear))
}

// GapIncome returns the textbook's estimate of the change in a year's net interest income: RepricingGap × shift.
func (b Bank) GapIncome(shift float64) float64 { return b.RepricingGap() * shift }

// OutlierShare is the share of Tier 1 capital above which the worst loss makes a bank an outlier.
const OutlierShare = 0.15

// Sizes are a currency's three shock sizes.
type Sizes struct{ Parallel, Short, Long float64 }

// Scenario is one of Basel's six shocks.
type Scenario int

// The scenarios.
const (
	ParallelUp Scenario = iota
	ParallelDown
	Steepener
	Flattener
	ShortUp
	ShortDown
	Scenarios // their number
)

// scenarioWeights holds the multiple of each size that a scenario applies.
var scenarioWeights = [Scenarios]Sizes{
	ParallelUp:   {Parallel: 1},
	ParallelDown: {Parallel: -1},
	Steepener:    {Short: -0.65, Long: 0.9},
	Flattener:    {Short: 0.8, Long: -0.6},
	ShortUp:      {Short: 1},
	ShortDown:    {Short: -1},
}

// Shock returns a scenario at these sizes.
func (s Sizes) Shock(scenario Scenario) Shock {
	const decayYears = 4 // the short shock fades with the term, and the long shock takes its place
	w := scenarioWeights[scenario]
	return func(term float64) float64 {
		shortShare := math.Exp(-term / decayYears)
		return w.Parallel*s.Parallel + w.Short*s.Short*shortShare + w.Long*s.Long*(1-shortShare)
	}
}
