package catalog

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/numeric/near"
)

// factors change the unit of money. None is a power of two, so each rounds the amounts in its own way.
var factors = []float64{1e-3, 0.1, 0.3, 7, 1e3, 1e6, 1e9}

// ownUnits are the optional inputs without which a calculator has its own unit of money, with values for them.
var ownUnits = map[string]map[string]float64{
	"cohort-bank":   {"loan_size": 0.66},
	"price-history": {"shares": 5e7, "liabilities": 2e10},
}

// isAmount reports whether a variable changes with the unit of money.
func isAmount(c *calc.Calculator, v calc.Variable) bool {
	return v.Unit == calc.Money || ownUnits[c.ID][v.Key] > 0
}

// withAmounts returns the calculators that have an amount among their inputs.
func withAmounts() []*calc.Calculator {
	return slices.DeleteFunc(All(), func(c *calc.Calculator) bool {
		return !slices.ContainsFunc(c.Inputs, func(in calc.Input) bool { return in.Unit == calc.Money })
	})
}

// parse returns the inputs of a query, with all that are needed to fix the unit of money.
func parse(t *testing.T, c *calc.Calculator, query string) calc.Values {
	t.Helper()
	in, err := c.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	for key, value := range ownUnits[c.ID] {
		if in, err = in.With(key, in.Or(key, value)); err != nil {
			t.Fatal(err)
		}
	}
	return in
}

// scaled returns the inputs with every amount multiplied by factor, as a user
// would type it. It reports false if one leaves its range.
func scaled(in calc.Values, factor float64) (calc.Values, bool) {
	origins := in.Origins() // an example's value stays one in another unit
	for _, v := range in.Variables() {
		if !v.Given || !isAmount(in.Calculator(), v) {
			continue
		}
		var err error
		if in, err = in.With(v.Key, number.Round(v.Value*factor, 15)); err != nil {
			return in, false
		}
	}
	return in.WithOrigins(origins), true
}

// withoutNumbers returns a text without its numbers.
func withoutNumbers(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains([]string{"e", "million", "billion", "trillion"}, word)
	}), " ")
}

// verdicts returns all that an evaluation decides: its refusal, or its choices, switches,
// missing values, certain outcomes and warnings. The result is nil after a refusal.
func verdicts(t *testing.T, in calc.Values, outputs []string) (*calc.Result, []string) {
	t.Helper()
	result, err := in.Evaluate(calc.Request{Outputs: outputs})
	if refusal, ok := errors.AsType[*calc.FieldError](err); ok {
		return nil, []string{"refused " + refusal.Key + ": " + withoutNumbers(refusal.Problem)}
	}
	if err != nil {
		t.Fatalf("%s: %v", in.Query(), err)
	}
	var all []string
	for _, o := range in.Outputs() {
		switch v := result.Values[o.Key]; {
		case v.Missing != "":
			all = append(all, "no "+o.Key+": "+withoutNumbers(v.Missing))
		case v.Text != "":
			all = append(all, o.Key+"="+v.Text)
		case o.Probability && result.Wants(o.Key) && (v.Number == 0 || near.Within(v.Number, 1, 1e-12)):
			all = append(all, fmt.Sprintf("%s=%.0f", o.Key, v.Number))
		}
	}
	for _, note := range result.Notes {
		if note.Warning {
			all = append(all, "warning: "+withoutNumbers(note.Text))
		}
	}
	return result, all
}

// without returns the verdicts in a that b lacks.
func without(a, b []string) []string {
	return slices.DeleteFunc(slices.Clone(a), func(verdict string) bool { return slices.Contains(b, verdict) })
}

func TestPresetsGiveTheSameInEveryUnit(t *testing.T) {
	for _, c := range withAmounts() {
		for _, preset := range c.Presets {
			t.Run(c.ID+"/"+preset.Name, func(t *testing.T) {
				in := parse(t, c, preset.Query)
				want, wantVerdicts := verdicts(t, in, nil)
				if want == nil {
					t.Fatal(wantVerdicts)
				}
				for _, factor := range factors {
					other, ok := scaled(in, factor)
					if !ok {
						continue
					}
					got, gotVerdicts := verdicts(t, other, nil)
					if !slices.Equal(gotVerdicts, wantVerdicts) {
						t.Fatalf("× %v gains %q and loses %q", factor, without(gotVerdicts, wantVerdicts), without(wantVerdicts, gotVerdicts))
					}
					wantScaled(t, in, got, want, factor)
				}
			})
		}
	}
}

// wantScaled wants amounts to have changed by the factor, and other numbers not at all.
func wantScaled(t *testing.T, in calc.Values, got, want *calc.Result, factor float64) {
	t.Helper()
	for _, o := range in.Outputs() {
		x, before := got.Values[o.Key].Number, want.Values[o.Key]
		if before.Bound {
			continue
		}
		if o.Unit == calc.Money {
			x /= factor
		}
		tolerance := 1e-9 * math.Abs(before.Number)
		if o.Slow || before.SE > 0 { // a search stops within its own tolerance
			tolerance = 1e-5*math.Abs(before.Number) + before.SE/100
		}
		near.Absolute(t, o.Key, factor, x, before.Number, tolerance)
	}
}
