package bubblebank

import (
	"math"

	"bankrisk/internal/calc"
	"bankrisk/models/bubblebank"
	"bankrisk/models/catalog/internal/cite"
)

// published tests the paper's propositions, as it prints no table.
func published() []calc.Claim {
	var claims []calc.Claim
	add := func(table, item, query string, holds func(calc.Values) (bool, error)) {
		claims = append(claims, calc.Claim{
			Paper: cite.OsadchiySidorov, Table: table, Item: item, Query: query, Published: 1, Proposition: true,
			Compute: func(in calc.Values) (float64, error) {
				if ok, err := holds(in); !ok || err != nil {
					return 0, err
				}
				return 1, nil
			},
		})
	}
	for _, effect := range []struct {
		table, key, name string
		sign             float64 // relative to the capital ratio's
	}{
		{"Proposition 1", "capital_ratio", "The capital ratio", 1},
		{"Proposition 1", "loans", "The loan book", -1},
		{"Proposition 1", "deposits", "The sum of deposits", -1},
		{"Section 1.2", "pd", "The default probability", -1},
	} {
		for _, cause := range causes {
			sign, verb := effect.sign*cause.sign, " falls"
			if sign > 0 {
				verb = " rises"
			}
			add(effect.table, effect.name+verb+" as the "+cause.name+" rises", "", func(in calc.Values) (bool, error) {
				change, err := response(in, cause.key, effect.key)
				return sign*change > 0, err
			})
		}
	}
	curves := func(table, item string, holds func(bubblebank.Bank) bool) {
		add(table, item, figure4, func(in calc.Values) (bool, error) {
			bank, err := bankOf(in)
			return err == nil && holds(bank), err
		})
	}
	curves("Theorem 2", "The curves of equal probability all start at the break-even rate and no discount", curvesShareOrigin)
	curves("Theorem 2", "The curve of a lower probability lies above, and all lie above the bubble border", curvesAreOrdered)
	curves("Figure 5", "The 25 % curve meets the bubble border inside the plot", curveMeetsBorder(0.25))
	curves("Figure 5", "The 2 % curve leaves through the top of the plot", func(b bubblebank.Bank) bool { return !curveMeetsBorder(0.02)(b) })
	curves("Figure 5", "The 5 % curve meets the bubble border inside the plot", curveMeetsBorder(0.05))
	claims[len(claims)-1].Differs = "With the stated parameters they meet at a discount of 215 %, outside the plot."
	return claims
}

// response returns the change in an output when the model is solved again with an input 10 bp higher.
func response(in calc.Values, input, output string) (float64, error) {
	x := in.Float(input)
	grid := in.Grid(calc.Span{Key: input, From: x, To: x + 0.001, N: 2}, calc.Span{}, calc.Request{Outputs: []string{output}})
	var values [2]float64
	for i := range values {
		out, err := grid.Evaluate(i)
		if err != nil {
			return 0, err
		}
		values[i] = out.Values[output].Number
	}
	return values[1] - values[0], nil
}

var probabilities = []float64{0.001, 0.02, 0.05, 0.25}

func curvesShareOrigin(b bubblebank.Bank) bool {
	b.LoanRate = b.BreakEvenRate() + 1e-10
	for _, p := range probabilities {
		if d := bubblebank.NewTarget(b.Losses, p).Discount(b); !(d > 0 && d < 1e-6) {
			return false
		}
	}
	return true
}

func curvesAreOrdered(b bubblebank.Bank) bool {
	for _, margin := range calc.Linspace(0.001, 0.1, 34) {
		b.LoanRate = b.BreakEvenRate() + margin
		above := math.Inf(1)
		for _, p := range probabilities {
			d := bubblebank.NewTarget(b.Losses, p).Discount(b)
			if math.IsNaN(d) { // this curve has ended on the border, and so have the rest
				break
			}
			if d >= above || d <= b.BubbleDiscount() {
				return false
			}
			above = d
		}
	}
	return true
}

func curveMeetsBorder(p float64) func(bubblebank.Bank) bool {
	return func(b bubblebank.Bank) bool {
		b.LoanRate = b.RateToAbsorb(bubblebank.NewTarget(b.Losses, p).ValueAtRisk())
		return b.BubbleDiscount() <= 1
	}
}
