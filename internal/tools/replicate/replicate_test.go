package replicate

import (
	"encoding/json"
	"math"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/models/catalog"
)

var toy = &calc.Calculator{
	ID:      "toy",
	Inputs:  []calc.Input{{Key: "x", Default: "0.25", Range: calc.Closed(0, 2)}},
	Outputs: []calc.Output{{Key: "y", Unit: calc.Percent}, {Key: "rare"}, {Key: "none"}},
	Eval: func(in calc.Values, out *calc.Result) error {
		if in.Float("x") > 1 {
			return calc.Refuse("x", "must be at most 1")
		}
		out.Estimate("y", in.Float("x"), 0.01)
		out.AtMost("rare", 0.001)
		out.Omit("there is none", "none")
		return nil
	},
}

func TestVerdicts(t *testing.T) {
	constant := func(x float64) func(calc.Values) (float64, error) {
		return func(calc.Values) (float64, error) { return x, nil }
	}
	for name, tc := range map[string]struct {
		claim           calc.Claim
		matches, failed bool
	}{
		"at the tolerance":       {calc.Claim{Output: "y", Published: 0.3, Tolerance: 0.05}, true, false},
		"outside it":             {calc.Claim{Output: "y", Published: 0.26, Tolerance: 0.005}, false, true},
		"explained":              {calc.Claim{Output: "y", Published: 0.52, Differs: "A misprint."}, false, false},
		"bound that rounds to 0": {calc.Claim{Output: "rare", Tolerance: 0.005}, true, false},
		"bound is no value":      {calc.Claim{Output: "rare", Published: 0.001, Tolerance: 0.0005}, false, true},
		"no value is not 0":      {calc.Claim{Output: "none", Tolerance: 1}, false, true},
		"explained refusal":      {calc.Claim{Output: "y", Query: "x=2", Differs: "Infeasible."}, false, false},
		"bad query":              {calc.Claim{Output: "y", Query: "z=1", Differs: "No excuse."}, false, true},
		"bad output":             {calc.Claim{Output: "z", Differs: "No excuse."}, false, true},
		"proposition holds":      {calc.Claim{Proposition: true, Published: 1, Compute: constant(1)}, true, false},
		"proposition fails":      {calc.Claim{Proposition: true, Published: 1, Compute: constant(0)}, false, true},
		"NaN":                    {calc.Claim{Compute: constant(math.NaN()), Differs: "No excuse."}, false, true},
		"panic":                  {calc.Claim{Compute: func(in calc.Values) (float64, error) { return in.Float("z"), nil }}, false, true},
	} {
		row := Check(toy, tc.claim)
		if _, err := json.Marshal(row); err != nil || row.Matches != tc.matches || row.Failed != tc.failed || row.Matches != (row.Reason == "") {
			t.Errorf("%s: %+v, %v", name, row, err)
		}
	}
}

func TestRowHoldsOurNumber(t *testing.T) {
	row := Check(toy, calc.Claim{Output: "y", Query: "x=0.75", Published: 1})
	if *row.Ours != 0.75 || *row.Difference != -0.25 || row.SE != 0.01 || row.Unit != calc.Percent || row.Verdict() != "differs" {
		t.Errorf("got %+v", row)
	}
}

func TestEveryPublishedClaim(t *testing.T) {
	for _, c := range catalog.All() {
		t.Run(c.ID, func(t *testing.T) {
			t.Parallel()
			for _, claim := range c.Published {
				row := Check(c, claim)
				text, _ := json.Marshal(row)
				switch {
				case row.Failed:
					t.Errorf("fails: %s", text)
				case row.Matches && claim.Differs != "":
					t.Errorf("is said to differ, but matches: %s", text)
				case claim.Paper == "" || claim.Table == "" || claim.Item == "":
					t.Errorf("does not say where it is published: %s", text)
				}
			}
		})
	}
}
