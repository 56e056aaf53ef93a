package catalog

import (
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/calc"
)

// roundInputs draws small whole amounts and round shares, often without
// volatility or interest. Such inputs meet ties that nobody has thought of.
func roundInputs(random *rand.Rand, in calc.Values) calc.Values {
	shares := []float64{0, 0, 0.1, 0.2, 0.25, 0.5, 0.8, 1}
	for _, v := range in.Variables() {
		x := v.Value
		switch {
		case v.Unit == calc.Count, !v.Given && random.IntN(2) == 0:
			continue
		case v.Unit == calc.Money:
			x = float64(random.IntN(11))
		case v.Key == "rate" || in.Calculator().InputOf(v.Key).Key == "vol":
			x *= float64(random.IntN(3) / 2)
		case random.IntN(2) == 0:
			x = shares[random.IntN(len(shares))]
		}
		in, _ = in.With(v.Key, x) // a value out of range changes nothing
	}
	return in
}

// roundCases returns the number of draws, which is lower where an evaluation takes long.
func roundCases(id string) int {
	switch id {
	case "cohort-fit", "price-history":
		return 4
	case "cohort-bank", "checkup", "bubble-bank", "loan-portfolio":
		return 150
	}
	return 1000
}

func TestRoundInputsGiveTheSameVerdictsInEveryUnit(t *testing.T) {
	for _, c := range withAmounts() {
		t.Run(c.ID, func(t *testing.T) {
			random := rand.New(rand.NewPCG(3, 4))
			for range roundCases(c.ID) {
				in, factor := roundInputs(random, parse(t, c, "")), factors[random.IntN(len(factors))]
				other, ok := scaled(in, factor)
				if !ok {
					continue
				}
				_, want := verdicts(t, in, in.Quick())
				_, got := verdicts(t, other, in.Quick())
				if !slices.Equal(got, want) {
					t.Fatalf("%s × %v gains %q and loses %q", in.Query(), factor, without(got, want), without(want, got))
				}
			}
		})
	}
}
