package binomial

import (
	"math"

	"bankrisk/internal/numeric/tie"
)

// Loan is a fair loan, due at the last step.
type Loan struct {
	Tree   Tree
	Equity float64 // paid in by shareholders; the loan raises the rest of the assets
	Face   float64

	ends []float64 // the assets at the last step
}

// Borrow returns the loan with the lowest face value that is worth Assets less
// equity, which must be from 0 to below Assets.
func (t Tree) Borrow(equity float64) Loan {
	ends := t.Nodes(t.Steps)
	loan := Loan{Tree: t, Equity: equity, Face: ends[t.Steps], ends: ends}
	if equity == 0 {
		return loan
	}
	reach := t.weights(t.RiskNeutral())
	for j := t.Steps - 1; j >= 0; j-- {
		reach[j] += reach[j+1] // the chance of ending at node j or above
	}
	// The expected repayment is linear in the face value from one node to the next.
	growth := t.growth()
	owed := (t.Assets - equity) * growth // the expected repayment that is still to be found
	below := 0.0                         // the last node passed
	for j, node := range ends {
		gain := reach[j] * (node - below) // from raising the face value to this node
		face := below + owed/reach[j]
		// What is owed carries the rounding of the assets, which must not cause a default.
		// A node may be smaller than that rounding, so the face must also be close to it.
		if face <= node*(1+1e-9) && !tie.Above(t.Assets*growth+owed, t.Assets*growth+gain) {
			loan.Face = min(face, node)
			break
		}
		owed -= gain
		below = node
	}
	return loan
}

// Riskless reports whether the loan is repaid at every node.
func (l Loan) Riskless() bool { return l.Face <= l.ends[0] }

func (l Loan) debt() float64 { return l.Tree.Assets - l.Equity }

func (l Loan) shortfall(assets float64) float64 { return max(0, l.Face-assets) }

// Spread returns the loan's rate of interest less the riskless rate, per step.
func (l Loan) Spread() float64 {
	// Face = debt·growth + the expected shortfall, which keeps a small spread's digits.
	premium := l.expect(l.Tree.weights(l.Tree.RiskNeutral()), l.shortfall) / (l.debt() * l.Tree.growth())
	return (1 + l.Tree.Rate) * math.Expm1(math.Log1p(premium)/float64(l.Tree.Steps))
}

// DefaultProbability returns the chance that assets end below Face, if a step up has probability p.
func (l Loan) DefaultProbability(p float64) float64 {
	return min(1, l.expect(l.Tree.weights(p), func(assets float64) float64 {
		if assets < l.Face {
			return 1
		}
		return 0
	}))
}

func (l Loan) expect(weights []float64, payoff func(assets float64) float64) (sum float64) {
	for j, w := range weights {
		sum += w * payoff(l.ends[j])
	}
	return sum
}

// Return is the mean and standard deviation of a return over all the steps.
type Return struct{ Mean, SD float64 }

// AssetReturn returns the return on the assets, if a step up has probability p.
func (l Loan) AssetReturn(p float64) Return {
	return l.earn(p, l.Tree.Assets, func(assets float64) float64 { return assets })
}

// EquityReturn returns that on Equity, which must be positive.
func (l Loan) EquityReturn(p float64) Return {
	return l.earn(p, l.Equity, func(assets float64) float64 { return max(0, assets-l.Face) })
}

// DebtReturn returns that on the loan.
func (l Loan) DebtReturn(p float64) Return {
	return l.earn(p, l.debt(), func(assets float64) float64 { return min(assets, l.Face) })
}

// earn returns the return on a claim that is bought at price.
func (l Loan) earn(p, price float64, payoff func(assets float64) float64) Return {
	weights := l.Tree.weights(p)
	// Measured from a central payoff, a constant one has no variance even in rounding.
	meanUps := int(math.Round(p * float64(l.Tree.Steps)))
	centre := payoff(l.ends[meanUps])
	shift := l.expect(weights, func(assets float64) float64 { return payoff(assets) - centre })
	variance := l.expect(weights, func(assets float64) float64 {
		deviation := (payoff(assets) - centre - shift) / price
		return deviation * deviation
	})
	return Return{(centre+shift)/price - 1, math.Sqrt(variance)}
}

// Values returns the value of the loan at the Nodes of each step from 0 to last.
func (l Loan) Values(last int) [][]float64 {
	q := l.Tree.RiskNeutral()
	values := make([][]float64, last+1)
	row := make([]float64, len(l.ends))
	for j, assets := range l.ends {
		row[j] = min(assets, l.Face)
	}
	for step := l.Tree.Steps; step >= 0; step-- {
		if step <= last {
			values[step] = append([]float64(nil), row[:step+1]...)
		}
		for j := range step {
			row[j] = (q*row[j+1] + (1-q)*row[j]) / (1 + l.Tree.Rate)
		}
	}
	return values
}
