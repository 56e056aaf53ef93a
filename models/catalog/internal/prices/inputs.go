package prices

import (
	"cmp"
	"slices"

	"bankrisk/internal/calc"
	"bankrisk/models/history"
)

// MethodInput declares the choice of the fit.
func MethodInput() calc.Input {
	return calc.Input{
		Key: "method", Label: "Method", Help: "How the volatility of the assets is estimated.", Kind: calc.Choice, Default: "iterative",
		Options: []calc.Option{{Value: "iterative", Label: "Iterative"}, {Value: "mle", Label: "Maximum likelihood"}},
	}
}

// rules are, after the first, in the order of history.Steps.
var rules = []calc.Option{
	{Value: "auto", Label: "Choose automatically"}, {Value: "keep", Label: "Keep them as returns"},
	{Value: "scale", Label: "Scale by total assets"}, {Value: "hold", Label: "Hold the liabilities"},
}

// StepsInput declares the choice of the rule for steps in the accounts.
func StepsInput() calc.Input {
	return calc.Input{
		Key: "steps", Label: "Steps in the accounts", Help: "New accounts make the liabilities jump. Choose whether and how that jump is kept out of the returns on the assets.",
		Kind: calc.Choice, Default: "auto", Options: rules,
	}
}

// Steps returns the rule that the input steps gives some books. Dated liabilities that go to and fro are
// held too: they are converted at each day's exchange rate, which is no return on the assets.
func Steps(in calc.Values, b history.Books, dated bool) history.Steps {
	if i := slices.IndexFunc(rules, func(o calc.Option) bool { return o.Value == in.Text("steps") }); i > 0 {
		return history.Steps(i - 1)
	}
	steps := b.Suited()
	// They count as converted if they change direction on over a fifth of the rows.
	if steps == history.Keep && dated && 5*turns(b) > len(b.Rows) {
		return history.Hold
	}
	return steps
}

// turns counts the rows on which the liabilities change direction.
func turns(b history.Books) (count int) {
	last := 0.0
	for i := 1; i < len(b.Rows); i++ {
		change := b.Rows[i].Liabilities - b.Rows[i-1].Liabilities
		if change*last < 0 {
			count++
		}
		last = cmp.Or(change, last)
	}
	return count
}

// StepsName returns a rule as that input writes it.
func StepsName(steps history.Steps) string { return rules[steps+1].Value }
