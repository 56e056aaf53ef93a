// Package perpetual models a bank that lends to one borrower at a time by a
// perpetual loan, and is itself financed by perpetual debt (Atreya, Mjøs and
// Persson 2019). Equation numbers are those of Haug and Finstad (2019).
// Amounts are per unit of the first loan.
package perpetual

import (
	"math"

	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/numeric/root"
)

// Loan is a perpetual loan at par to a borrower who chooses when to default.
// What the bank recovers, it lends to a new borrower on the same terms.
type Loan struct {
	vol, ltv, rate float64
	gamma          float64 // 2r/σ²
	loss           float64 // −ln Ψ
	fall           float64 // −ln LΨ: the log fall in a borrower's assets that ends in default
}

// NewLoan prices the loan. The volatility of the borrower's assets and the
// riskless rate must be positive, and the loan-to-value ratio between 0 and 1.
func NewLoan(vol, ltv, rate float64) Loan {
	gamma, cushion := 2*rate/(vol*vol), -math.Log(ltv)
	// (2.25) to (2.27) give 1/Ψ = 1 + (1 − G)/γ. In logs this keeps its digits as Ψ nears 1.
	// The difference is convex, negative at 0 and positive at the upper end: there is one root.
	loss, err := root.Find(func(loss float64) float64 {
		return loss - math.Log1p(-math.Expm1(-gamma*(cushion+loss))/gamma)
	}, 0, 2*math.Log1p(1/gamma), 0)
	if err != nil {
		loss = math.NaN()
	}
	return Loan{vol, ltv, rate, gamma, loss, cushion + loss}
}

// Coupon returns the loan's rate of interest c.
func (l Loan) Coupon() float64 { return l.rate * l.Recovery() * (1 + 1/l.gamma) }

// Recovery returns Ψ, the share of the principal that is left after a default.
func (l Loan) Recovery() float64 { return l.Principal(1) }

// Principal returns Ψⁿ, the size of the loan after n defaults.
func (l Loan) Principal(n float64) float64 { return math.Exp(-n * l.loss) }

// prices returns Gⁿ, the value today of 1 paid at the nth default, and 1 − Gⁿ.
func (l Loan) prices(n float64) (at, before float64) {
	logPrice := -n * l.gamma * l.fall
	return math.Exp(logPrice), -math.Expm1(logPrice)
}

// DefaultProbability returns the risk-neutral chance that n borrowers have
// defaulted within horizon years: one minus (4.7).
func (l Loan) DefaultProbability(n, horizon float64) float64 {
	pd, _ := normal.Passage(n*l.fall, 0, (l.rate-l.vol*l.vol/2)*horizon, l.vol*math.Sqrt(horizon))
	return pd
}

// State is the bank's loan at one moment.
type State struct {
	Defaults   float64 // of borrowers so far; a whole number
	Collateral float64 // the present borrower's assets
	Threshold  float64 // the level of Collateral at which that borrower defaults
	Value      float64 // of the loan, which is all the bank's assets (2.35)
}

// Follow returns the state at each point of a path. The path is the log growth
// of borrower assets since time 0; each new borrower carries it on.
func (l Loan) Follow(logGrowth []float64) []State {
	states := make([]State, len(logGrowth))
	defaults := 0.0
	for i, x := range logGrowth {
		defaults = max(defaults, math.Floor(-x/l.fall))
		above := x + (defaults+1)*l.fall // ln(Collateral/Threshold)
		threshold := l.Principal(defaults + 1)
		states[i] = State{
			Defaults:   defaults,
			Collateral: math.Exp(x+defaults*(l.fall-l.loss)) / l.ltv,
			Threshold:  threshold,
			Value:      threshold * (1 - math.Expm1(-l.gamma*above)/l.gamma),
		}
	}
	return states
}
