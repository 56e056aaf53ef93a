// Package bubblebank finds how far an unregulated banker expands credit when
// failure forces a sale of the loans at a discount (Osadchiy and Sidorov 2019).
package bubblebank

import (
	"errors"
	"math"

	"bankrisk/internal/numeric/root"
)

// Bank lends its capital and any deposits for one period.
type Bank struct {
	LoanRate    float64 // r, simple
	DepositRate float64 // R, simple; above −1
	Discount    float64 // d, the share of the repaid loans that the banker loses in a failure
	Losses      Losses
}

// Zone is a kind of solution to the banker's problem (section 2).
type Zone int

// The zones.
const (
	Autarchy        Zone = iota // deposits do not pay, so only the capital is lent
	SelfConstrained             // the banker chooses a finite loan book
	Bubble                      // every further loan adds to expected capital
)

// ErrCondition means that the losses do not meet the premise of Theorem 1.
var ErrCondition = errors.New("(1 − z)f(z) does not fall above the mean loss, so the optimum may not be unique")

// Cushion returns Ê, the loss that the interest margin alone absorbs.
func (b Bank) Cushion() float64 { return (b.LoanRate - b.DepositRate) / (1 + b.LoanRate) }

// gain returns what a further loan adds to the objective if the bank survives.
func (b Bank) gain() float64 { return b.Cushion() - b.Losses.Mean() }

// BreakEvenRate returns the LoanRate at which autarchy ends.
func (b Bank) BreakEvenRate() float64 { return b.RateToAbsorb(b.Losses.Mean()) }

// RateToAbsorb returns the LoanRate at which Cushion is loss.
func (b Bank) RateToAbsorb(loss float64) float64 { return (b.DepositRate + loss) / (1 - loss) }

// BubbleDiscount returns d_S, the highest Discount that leaves a bubble (equation 1.3).
// It is infinite if a failing bank has nothing to sell, and NaN in autarchy.
func (b Bank) BubbleDiscount() float64 {
	if b.gain() <= 0 {
		return math.NaN()
	}
	return b.gain() / b.Losses.Repaid(b.Losses.Position(b.Cushion()))
}

// Zone returns the kind of solution.
func (b Bank) Zone() Zone {
	switch {
	case b.gain() <= 0:
		return Autarchy
	case b.Discount > b.BubbleDiscount():
		return SelfConstrained
	}
	return Bubble
}

// exposure returns what a further loan adds to the expected forced sale, if the
// bank fails at a point beyond which repaid is left (Remark 2).
func (b Bank) exposure(at Point, repaid float64) float64 {
	if at.Loss <= b.Cushion() {
		return repaid
	}
	return repaid + (at.Loss-b.Cushion())*at.Weight
}

// ratio returns the capital ratio at which the bank fails at the given loss.
func (b Bank) ratio(loss float64) float64 { return max(0, (loss-b.Cushion())/(1-b.Cushion())) }

// Choice is a capital ratio and what follows from it.
type Choice struct {
	Ratio       float64 // capital over loans
	Threshold   float64 // the loss at which the bank fails
	Probability float64 // real-world, of failure

	position float64 // of Threshold
}

// Hold returns the choice of a given capital ratio in [0, 1].
func (b Bank) Hold(ratio float64) Choice {
	threshold := b.Cushion() + (1-b.Cushion())*ratio
	if ratio == 1 || threshold >= 1 {
		return Choice{Ratio: ratio, Threshold: 1, position: math.Inf(1)}
	}
	if threshold <= 0 {
		return Choice{ratio, threshold, 1, math.Inf(-1)}
	}
	t := b.Losses.Position(threshold)
	return Choice{ratio, threshold, b.Losses.Survival(t), t}
}

// Optimum returns the banker's choice (equation 1.5): a ratio of 1 in autarchy, and 0 in a bubble.
func (b Bank) Optimum() (Choice, error) {
	switch b.Zone() {
	case Autarchy:
		return b.Hold(1), nil
	case Bubble:
		return b.Hold(0), nil
	}
	// marginal is the first-order condition: the gain from a further loan, less its cost in a failure.
	marginal := func(t float64) float64 {
		return b.gain() - b.Discount*b.exposure(b.Losses.At(t), b.Losses.Repaid(t))
	}
	from := b.Losses.Position(b.Cushion())
	to := from + 1
	for marginal(to) < 0 { // widen the bracket
		to += 3 * (to - from)
	}
	if !weightFalls(b.Losses, to) {
		return Choice{}, ErrCondition
	}
	t, err := root.Find(marginal, from, to, 1e-13)
	if err != nil { // within rounding of the bubble's border
		t = from
	}
	loss := b.Losses.At(t).Loss
	return Choice{b.ratio(loss), loss, b.Losses.Survival(t), t}, nil
}

// weightFalls checks the premise of Theorem 1 on a grid from the mean loss far into the tail, and at least to the position to.
func weightFalls(l Losses, to float64) bool {
	const steps = 32
	from := l.Position(l.Mean())
	to = max(to, l.Position(1-(1-l.Mean())/1e4))
	for i := 1.0; i <= steps; i++ {
		if l.At(from+(to-from)*i/steps).Decay < 0 {
			return false
		}
	}
	return true
}

// ExpectedCapital returns the expected final capital per unit of initial capital
// for a choice with a positive ratio: (1 + r)·U/K₀, with U from equation 1.2.
func (b Bank) ExpectedCapital(c Choice) float64 {
	sold := 0.0
	switch {
	case c.Threshold <= 0:
		sold = 1 - b.Losses.Mean()
	case c.Probability > 0:
		sold = b.Losses.Repaid(c.position)
	}
	return 1 + b.DepositRate + (1+b.LoanRate)*(b.gain()-b.Discount*sold)/c.Ratio
}

// Slopes are the derivatives of the optimal capital ratio (Proposition 1).
type Slopes struct{ Discount, DepositRate, LoanRate float64 }

// Slopes differentiates the first-order condition at a self-constrained Optimum (appendix A.3).
func (b Bank) Slopes(optimum Choice) Slopes {
	at, cushion := b.Losses.At(optimum.position), b.Cushion()
	// How far the threshold falls for each unit by which the marginal gain rises.
	give := at.Stretch / (b.Discount * (at.Loss - cushion) * at.Weight * at.Decay)
	// The ratio's slope in the Cushion, through which both rates act.
	byCushion := -((1+b.Discount*at.Weight)*give + (1-at.Loss)/(1-cushion)) / (1 - cushion)
	return Slopes{
		Discount:    b.gain() / b.Discount * give / (1 - cushion),
		DepositRate: -byCushion / (1 + b.LoanRate),
		LoanRate:    byCushion * (1 - cushion) / (1 + b.LoanRate),
	}
}
