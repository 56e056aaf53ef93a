// Package gauss integrates by Gauss–Legendre rules. It stands in for gonum's
// quad, whose tables would add 260 kB to the download.
package gauss

import "math"

// Rule holds the nodes, rising, and the weights of a rule on [-1, 1].
type Rule struct{ Nodes, Weights []float64 }

// Legendre returns the n-point rule, which is exact up to degree 2n − 1.
func Legendre(n int) Rule {
	r := Rule{make([]float64, n), make([]float64, n)}
	for i := range n {
		x := -math.Cos(math.Pi * (float64(i) + 0.75) / (float64(n) + 0.5))
		var slope float64
		for range 6 { // Newton's method on the Legendre polynomial
			p, previous := 1.0, 0.0
			for k := 1.0; k <= float64(n); k++ { // Bonnet's recursion
				p, previous = ((2*k-1)*x*p-(k-1)*previous)/k, p
			}
			slope = float64(n) * (x*p - previous) / (x*x - 1)
			x -= p / slope
		}
		r.Nodes[i] = x
		r.Weights[i] = 2 / ((1 - x*x) * slope * slope)
	}
	return r
}

// OnUnitInterval returns the rule's nodes and weights for the interval from 0 to 1.
func (r Rule) OnUnitInterval() (nodes, weights []float64) {
	for i, node := range r.Nodes {
		nodes = append(nodes, (node+1)/2)
		weights = append(weights, r.Weights[i]/2)
	}
	return nodes, weights
}

// Integrate returns the integral of f from a to b, taken over equal panels.
func (r Rule) Integrate(f func(float64) float64, a, b float64, panels int) float64 {
	half := (b - a) / float64(2*panels) // of a panel's width
	var sum float64
	for p := range panels {
		middle := a + float64(2*p+1)*half
		for i, x := range r.Nodes {
			sum += r.Weights[i] * f(middle+half*x)
		}
	}
	return sum * half
}
