package bubblebank

import "math"

// Target is a probability of failure that a regulator would allow, such as Basel's 0.001.
// It depends on the losses alone, so one Target serves a whole curve of banks.
type Target struct {
	at     Point
	repaid float64
}

// NewTarget returns the target p in (0, 1) for the given losses.
func NewTarget(l Losses, p float64) Target {
	t := l.Exceeded(p)
	return Target{l.At(t), l.Repaid(t)}
}

// ValueAtRisk returns the loss that is exceeded with the target's probability.
func (t Target) ValueAtRisk() float64 { return t.at.Loss }

// Ratio returns the lowest capital ratio at which b meets the target (section 2.1).
func (t Target) Ratio(b Bank) float64 { return b.ratio(t.at.Loss) }

// Discount returns the Discount at which b's banker freely chooses Ratio (equations 2.2 and A.3).
//
// Special cases are:
//
//	NaN in autarchy, and where the Cushion alone meets the target
//	+Inf if no discount is high enough
func (t Target) Discount(b Bank) float64 {
	if b.gain() <= 0 || t.at.Loss <= b.Cushion() {
		return math.NaN()
	}
	return b.gain() / b.exposure(t.at, t.repaid)
}
