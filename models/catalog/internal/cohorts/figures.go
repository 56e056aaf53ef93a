package cohorts

import (
	"bankrisk/internal/calc"
)

// Surface plots an output over the two measures of borrower risk.
func Surface(title, output string) calc.Plot {
	return calc.Titled(title, calc.Surface(calc.Over("vol"), calc.Over("ltv"), output))
}

// AgainstMerton plots one of the model's outputs beside Merton's reading of it.
func AgainstMerton(name string, x calc.Span, output, merton, set string) calc.Plot {
	inferred := calc.Curve("Merton's model", x, merton, set)
	inferred.Style = calc.Dashed
	return calc.Plot{Title: name, Y: calc.Axis{Name: name}, Series: []calc.Series{calc.Curve("Cohort model", x, output, set), inferred}}
}

// ThesisRows are the rows of Haug and Finstad's Tables 5.1 and 5.2, with their cohort columns.
var ThesisRows = []struct{ Vol, LTV, Pd, Loss float64 }{
	{0.1, 0.3, 0, 0}, {0.2, 0.4, 0.15, 0.01}, {0.4, 0.6, 0.79, 0.32}, {0.6, 0.8, 0.97, 0.82}, {0.7, 0.9, 1, 0.96},
}
