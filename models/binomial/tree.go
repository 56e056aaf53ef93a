// Package binomial prices a firm's loan on a binomial tree of its assets
// (Capiński and Zastawniak 2016, section 1.1).
package binomial

import "math"

// Tree is the firm's assets. Returns are simple and per step, with −1 < Down < Rate < Up.
type Tree struct {
	Assets   float64 // market value today
	Up, Down float64 // the two returns on the assets
	Rate     float64 // riskless
	Steps    int
}

// RiskNeutral returns the risk-neutral probability q of a step up.
func (t Tree) RiskNeutral() float64 { return (t.Rate - t.Down) / (t.Up - t.Down) }

// PriceOfRisk returns the excess return per unit of standard deviation that
// every claim earns over one step, if a step up has probability p in (0, 1).
func (t Tree) PriceOfRisk(p float64) float64 { return (p - t.RiskNeutral()) / math.Sqrt(p*(1-p)) }

// Nodes returns the assets after the given number of steps, by the number of steps up.
func (t Tree) Nodes(step int) []float64 {
	up, down := math.Log1p(t.Up), math.Log1p(t.Down)
	nodes := make([]float64, step+1)
	for j := range nodes {
		nodes[j] = t.Assets * math.Exp(float64(j)*up+float64(step-j)*down)
	}
	return nodes
}

// growth returns what 1 becomes at the riskless rate.
func (t Tree) growth() float64 { return math.Pow(1+t.Rate, float64(t.Steps)) }

// weights returns the probabilities of the last nodes. It works outwards from
// the likeliest, so that only the far tails can underflow.
func (t Tree) weights(p float64) []float64 {
	n := t.Steps
	mode := min(n, int(p*float64(n+1)))
	w := make([]float64, n+1)
	w[mode] = 1
	sum := 1.0
	for j := mode + 1; j <= n; j++ {
		w[j] = w[j-1] * p / (1 - p) * float64(n-j+1) / float64(j)
		sum += w[j]
	}
	for j := mode - 1; j >= 0; j-- {
		w[j] = w[j+1] * (1 - p) / p * float64(j+1) / float64(n-j)
		sum += w[j]
	}
	for j := range w {
		w[j] /= sum
	}
	return w
}
