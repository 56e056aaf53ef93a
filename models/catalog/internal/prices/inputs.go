package prices

import (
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
	{Value: "auto", Label: "As suits the file"}, {Value: "keep", Label: "Keep them as returns"},
	{Value: "scale", Label: "Scale by total assets"}, {Value: "hold", Label: "Hold the liabilities"},
}

// StepsInput declares the choice of the rule for steps in the accounts.
func StepsInput() calc.Input {
	return calc.Input{
		Key: "steps", Label: "Steps in the accounts", Help: "How a change in the liabilities is kept from counting as a return on the assets.",
		Kind: calc.Choice, Default: "auto", Options: rules,
	}
}

// Steps returns the rule that the input steps gives some books.
func Steps(in calc.Values, b history.Books) history.Steps {
	if i := slices.IndexFunc(rules, func(o calc.Option) bool { return o.Value == in.Text("steps") }); i > 0 {
		return history.Steps(i - 1)
	}
	return b.Suited()
}

// StepsName returns a rule as that input writes it.
func StepsName(steps history.Steps) string { return rules[steps+1].Value }
