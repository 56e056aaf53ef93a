package catalog

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/tools/solve"
)

func newSearch(t *testing.T, in calc.Values, goal solve.Goal) solve.Search {
	t.Helper()
	search, err := solve.NewSearch(in, goal)
	if err != nil {
		t.Fatal(err)
	}
	return search
}

func inTurn(n int, work func(int)) {
	for i := range n {
		work(i)
	}
}

// responses returns the goals that are met at a variable's value now, one for each quick output that it moves.
func responses(t *testing.T, in calc.Values, v calc.Variable) []solve.Goal {
	t.Helper()
	at := func(share float64) *calc.Result {
		moved, err := in.With(v.Key, share*v.Value)
		if err != nil {
			return nil
		}
		result, _ := verdicts(t, moved, in.Quick())
		return result
	}
	down, now, up := at(0.999), at(1), at(1.001)
	if down == nil || now == nil || up == nil {
		return nil
	}
	var goals []solve.Goal
	for _, o := range in.Outputs() {
		a, b, c := down.Values[o.Key], now.Values[o.Key], up.Values[o.Key]
		least := 1e-5 * math.Abs(b.Number)
		rises := b.Number-a.Number > least && c.Number-b.Number > least
		falls := a.Number-b.Number > least && b.Number-c.Number > least
		// A very small loss of the mixed bank may be an upper bound at the next point of a scan. The search then misses it.
		tooRare := in.Calculator().ID == "mixed-bank" && !near.Within(b.SE, 0, 0.05*math.Abs(b.Number))
		if o.Kind == calc.Number && a.Missing+b.Missing+c.Missing == "" && !b.Bound && !tooRare && (rises || falls) {
			goals = append(goals, solve.Goal{For: v.Key, Output: o.Key, Target: b.Number})
		}
	}
	return goals
}

func isMoney(in calc.Values, output string) bool {
	o, _ := in.Output(output)
	return o.Unit == calc.Money
}

// wantSolution states a goal in another unit, and wants the variable's value
// among the solutions. The search starts from a value that says nothing of the answer.
func wantSolution(t *testing.T, in calc.Values, goal solve.Goal, factor float64) {
	t.Helper()
	in, ok := scaled(in, factor)
	if !ok {
		return
	}
	if isMoney(in, goal.Output) {
		goal.Target *= factor
	}
	v, _ := in.Variable(goal.For)
	start, err := in.With(goal.For, v.Slider.Max)
	if err != nil {
		start = in // it has no slider
	}
	search := newSearch(t, start, goal)
	if costly(in) {
		i, _ := slices.BinarySearch(search.Points, v.Value)
		search.Points = search.Points[i-1 : i+1]
	}
	findings := search.Run(inTurn).Findings
	if !slices.ContainsFunc(findings, func(f solve.Finding) bool {
		return f.Kind == solve.Solution && near.Within(f.From.X, v.Value, 1e-6*math.Abs(v.Value)+f.SE)
	}) {
		t.Errorf("%+v × %v: %v is not among %+v", goal, factor, v.Value, findings)
	}
}

// costly reports whether a whole search can take seconds. Such a goal is tried
// in one unit, and only between the scan's two points around its answer.
func costly(in calc.Values) bool {
	id := in.Calculator().ID
	return id == "cohort-fit" || id == "mixed-bank" || id == "loan-portfolio" && len(in.List("assets")) > 2
}

func TestGoalsAreMetInEveryUnit(t *testing.T) {
	for _, c := range withAmounts() {
		random := rand.New(rand.NewPCG(1, 2))
		for _, preset := range c.Presets {
			t.Run(c.ID+"/"+preset.Name, func(t *testing.T) {
				in := parse(t, c, preset.Query)
				for _, goal := range drawGoals(t, random, in) {
					tried := []float64{factors[random.IntN(len(factors))]}
					if !costly(in) && c.ID != "cohort-bank" {
						tried = append(tried, 1e-4, 3e8)
					}
					for _, factor := range tried {
						wantSolution(t, in, goal, factor)
					}
				}
			})
		}
	}
}

// drawGoals returns a goal for each amount, and one for another input with an amount as its target.
func drawGoals(t *testing.T, random *rand.Rand, in calc.Values) []solve.Goal {
	t.Helper()
	var goals []solve.Goal
	variables := in.Variables()
	hasOther := costly(in) // its amounts must do
	for _, i := range random.Perm(len(variables)) {
		v := variables[i]
		other := !isAmount(in.Calculator(), v)
		if !v.Given || v.Unit == calc.Count || other && hasOther {
			continue
		}
		candidates := responses(t, in, v)
		if other {
			candidates = slices.DeleteFunc(candidates, func(g solve.Goal) bool { return !isMoney(in, g.Output) })
		}
		if len(candidates) > 0 {
			goals = append(goals, candidates[random.IntN(len(candidates))])
			hasOther = hasOther || other
		}
	}
	return goals
}

// In these goals the output has a value only in a window, with a gap on each side.
func TestGoalsBetweenTwoGaps(t *testing.T) {
	const svb = "assets=211793&cash=13803&insured=21517&uninsured=151592&other_debt=22389"
	half := func(key string) solve.Goal { return solve.Goal{For: key, Output: "run_threshold", Target: 0.5} }
	for _, tc := range []struct {
		id, query string
		goal      solve.Goal
	}{
		{"bank-run", svb + "&franchise=0.05", half("loss")},
		{"bank-run", svb + "&franchise=1e-6&fire_sale=0", half("loss")},
		{"bank-run", svb + "&franchise=1e-4&fire_sale=0&loss=9000", half("assets")},
		{"bank-run", svb + "&franchise=1e-4&fire_sale=0&loss=9000", half("insured")},
		{"bank-run", "assets=50&franchise=1e-4&fire_sale=0", half("loss")},
		{"bank-run", "loss=8.001&fire_sale=0", half("franchise")},
		{"checkup", "equity=9&liabilities=92&assets=100&cash=12&insured=35&uninsured=0.01", half("loss")},
		{"loan-rate", "equity=50&recovery=0.5", solve.Goal{For: "assets", Output: "loan_rate", Target: 0.06}},
		{"loan-rate", "equity=50&recovery=0&vol=4", solve.Goal{For: "assets", Output: "loan_rate", Target: 3}},
	} {
		c, err := Lookup(tc.id)
		if err != nil {
			t.Fatal(err)
		}
		for _, factor := range append([]float64{1}, factors...) {
			in, _ := scaled(parse(t, c, tc.query), factor)
			if in, err = in.WithQuery(tc.goal.For + "=" + c.Input(tc.goal.For).Default); err != nil {
				t.Fatal(err)
			}
			findings := newSearch(t, in, tc.goal).Run(inTurn).Findings
			if len(findings) != 1 || findings[0].Kind != solve.Solution {
				t.Errorf("%s %s × %v: %+v", tc.id, tc.query, factor, findings)
				continue
			}
			solved, _ := in.With(tc.goal.For, findings[0].From.X)
			result, _ := verdicts(t, solved, []string{tc.goal.Output})
			near.Relative(t, tc.goal.Output, solved.Query(), result.Values[tc.goal.Output].Number, tc.goal.Target, 1e-9)
		}
	}
}

func TestSensitivityIsTheSameInEveryUnit(t *testing.T) {
	for _, c := range withAmounts() {
		for _, preset := range c.Presets {
			in, output := parse(t, c, preset.Query), c.Explore.Output
			if costly(in) {
				continue
			}
			want := effects(t, in, output)
			for _, factor := range []float64{1e-3, 7, 1e9} {
				other, ok := scaled(in, factor)
				if !ok {
					continue
				}
				for i, got := range effects(t, other, output) {
					if got.Key != want[i].Key {
						t.Fatalf("%s %s × %v ranks %s in the place of %s", c.ID, preset.Query, factor, got.Key, want[i].Key)
					}
					size := got.Size()
					if isMoney(in, output) {
						size /= factor
					}
					near.Absolute(t, "the effect of "+got.Key, other.Query(), size, want[i].Size(), 1e-9*(want[i].Size()+math.Abs(want[i].Now.Y)))
				}
			}
		}
	}
}

func effects(t *testing.T, in calc.Values, output string) []solve.Effect {
	t.Helper()
	s, err := solve.NewSensitivity(in, output, 0.1)
	if err != nil {
		t.Fatal(err)
	}
	var all []solve.Effect
	for _, key := range s.Keys {
		all = append(all, s.Effect(key))
	}
	solve.Rank(all)
	return all
}
