package solve

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
	"bankrisk/internal/numeric/normal"
	"bankrisk/internal/state/wire"
	"bankrisk/models/catalog"
)

func inTurn(n int, work func(int)) {
	for i := range n {
		work(i)
	}
}

var (
	wide  = calc.Input{Key: "x", Label: "X", Default: "1", Range: calc.Closed(-1e3, 1e6), Slider: calc.Slider{Max: 4.8, Step: 0.1}}
	count = calc.Input{Key: "x", Label: "N", Default: "1", Unit: calc.Count, Range: calc.Above(0, 1e4), Slider: calc.Slider{Min: 1, Max: 20, Step: 1}}
	share = calc.Input{Key: "x", Label: "X", Default: "0.5", Range: calc.Open(0, 1)}
)

// model sets the output y.
type model func(x float64, out *calc.Result)

// exact is the model f, with a gap where f is not finite.
func exact(f func(float64) float64) model {
	return func(x float64, out *calc.Result) { out.Set("y", f(x)) }
}

func search(t *testing.T, input calc.Input, m model, target float64) Search {
	t.Helper()
	c := &calc.Calculator{
		Inputs: []calc.Input{input}, Outputs: []calc.Output{{Key: "y", Label: "Y"}},
		Eval: func(in calc.Values, out *calc.Result) error { m(in.Float("x"), out); return nil },
	}
	s, err := NewSearch(c.Defaults(), Goal{"x", "y", target})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

type want struct {
	kind     Kind
	from, to float64
}

func solutions(xs ...float64) (all []want) {
	for _, x := range xs {
		all = append(all, want{Solution, x, x})
	}
	return all
}

func TestFindings(t *testing.T) {
	square := exact(func(x float64) float64 { return x * x })
	hump := exact(func(x float64) float64 { return 1 - (x-2.03)*(x-2.03) })
	tail := func(x float64, out *calc.Result) { out.Tail("y", normal.CDF(-x), true) }
	holed := exact(func(x float64) float64 { return x + 0*math.Sqrt(math.Abs(x-2.05)-0.01) })
	wholeHump := exact(func(x float64) float64 { return 5 - math.Abs(x-777) })
	none := []want{{None, -1e3, 1e6}}
	for name, tc := range map[string]struct {
		input  calc.Input
		model  model
		target float64
		want   []want
	}{
		"two":                     {wide, square, 2, solutions(-math.Sqrt2, math.Sqrt2)},
		"on a scan point":         {wide, square, 4, solutions(-2, 2)},
		"far beyond the slider":   {wide, square, 1e10, solutions(1e5)},
		"at the end of the range": {wide, square, 1e12, solutions(1e6)},
		"on two scan points":      {wide, exact(func(x float64) float64 { return 1 + (x-2)*(x-2.1) }), 1, solutions(2, 2.1)},
		"on and by a scan point":  {wide, exact(func(x float64) float64 { return 1 + (x-2)*(x-2.03) }), 1, solutions(2, 2.03)},
		"target zero":             {wide, exact(func(x float64) float64 { return x*x*x - 2 }), 0, solutions(math.Cbrt(2))},
		"next to zero":            {wide, exact(math.Cbrt), 1e-20, solutions(1e-60)},
		"steep":                   {wide, exact(func(x float64) float64 { return math.Tanh(1e7 * (x - 2.03)) }), 0.5, solutions(2.03 + math.Atanh(0.5)/1e7)},
		"none":                    {wide, square, -1, none},
		"no value anywhere":       {wide, exact(func(float64) float64 { return math.NaN() }), 1, none},
		"hump crosses":            {wide, hump, 1 - 1e-6, solutions(2.029, 2.031)},
		"hump touches":            {wide, hump, 1, solutions(2.03)},
		"hump falls short":        {wide, hump, 1 + 1e-9, none},
		"hump in the last cell":   {share, exact(func(x float64) float64 { return -math.Abs(x - 0.995) }), -1e-3, solutions(0.994, 0.996)},
		"next to an open end":     {share, exact(math.Log), -20, solutions(math.Exp(-20))},
		"jump":                    {wide, exact(func(x float64) float64 { return x + math.Floor(x/2.03) }), 2.5, []want{{Jump, 2.03, 2.03}}},
		"small jump":              {wide, exact(func(x float64) float64 { return x + math.Floor(x/2.03)/1e3 }), 2.0305, []want{{Jump, 2.03, 2.03}}},
		"jump among tiny values":  {wide, exact(func(x float64) float64 { return math.Pow(1e20, min(math.Floor(x/2.03), 2)-2) }), 1e-30, []want{{Jump, 2.03, 2.03}}},
		"pole":                    {wide, exact(func(x float64) float64 { return 1 / (x*x*x - 2) }), 0, []want{{Jump, math.Cbrt(2), math.Cbrt(2)}}},
		"flat":                    {wide, exact(func(x float64) float64 { return math.Floor(x / 1.03) }), 1, []want{{Flat, 1.03, 2.06}}},
		"flat inside a cell":      {wide, exact(func(x float64) float64 { return math.Floor(x * 100) }), 203, []want{{Flat, 2.03, 2.04}}},
		"flat to the end":         {wide, exact(func(x float64) float64 { return max(x-2.03, 0) }), 0, []want{{Flat, -1e3, 2.03}}},
		"next to a gap":           {wide, exact(func(x float64) float64 { return math.Log(2.03 - x) }), -10, solutions(2.03 - math.Exp(-10))},
		"past a hidden gap":       {wide, holed, 2.07, solutions(2.07)},
		"inside a hidden gap":     {wide, holed, 2.05, []want{{Jump, 2.04, 2.06}}},
		"tiny target":             {wide, tail, normal.CDF(-30), solutions(30)},
		"a bound is not zero":     {wide, tail, 0, none},
		"a bound is no solution":  {wide, tail, calc.Tiny / 10, none},
		"whole":                   {count, square, 1234 * 1234, solutions(1234)},
		"between whole numbers":   {count, square, 1e6 + 1, []want{{Jump, 1000, 1001}}},
		"whole flat":              {count, exact(func(x float64) float64 { return math.Floor(x / 2) }), 400, []want{{Flat, 800, 801}}},
		"whole hump":              {count, wholeHump, 5, solutions(777)},
		"whole hump crosses":      {count, wholeHump, 4, solutions(776, 778)},
	} {
		report := search(t, tc.input, tc.model, tc.target).Run(inTurn)
		text, err := json.Marshal(report)
		ok := err == nil && len(report.Findings) == len(tc.want)
		for i := 0; ok && i < len(tc.want); i++ {
			f, w := report.Findings[i], tc.want[i]
			ok = f.Kind == w.kind && f.Text != "" && math.Abs(f.From.X/w.from-1) < 1e-6 && math.Abs(f.To.X/w.to-1) < 1e-6
		}
		if !ok {
			t.Errorf("%s: got %s, %v; want %v", name, text, err, tc.want)
		}
	}
}

func TestNoneTellsWhatWasSeen(t *testing.T) {
	report := search(t, share, exact(func(x float64) float64 { return math.Sqrt(0.01 - (x-0.51)*(x-0.51)) }), 1).Run(inTurn)
	if text := report.Findings[0].Text; !strings.Contains(text, "to 0.1 (at 0.51)") || len(report.Gaps) != 2 || !near.Within(report.Gaps[1].From, 0.61, 1e-9) {
		t.Errorf("got %+v", report)
	}
}

func TestAMissingValueIsNullInJSON(t *testing.T) {
	if got, err := json.Marshal(Sample{X: 1, Missing: "why"}); string(got) != `{"input":1,"missing":"why","output":null}` {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestSimulatedStepsAreASolutionWithAnError(t *testing.T) {
	frequency := func(x float64, out *calc.Result) { out.Estimate("y", math.Floor(2000*x)/1000, 0.01) }
	findings := search(t, wide, frequency, 4.0605).Run(inTurn).Findings
	if f := findings[0]; len(findings) != 1 || f.Kind != Solution || !near.Within(f.From.X, 2.0305, 1e-9) || !near.Within(f.SE, 0.005, 5e-4) {
		t.Errorf("got %+v", findings)
	}
}

func TestASmoothCrossingTakesFewSamples(t *testing.T) {
	samples := 0
	s := search(t, wide, func(x float64, out *calc.Result) { samples++; out.Set("y", math.Asinh(x)) }, 1)
	if s.Run(inTurn); len(s.Points) > 100 || samples-len(s.Points) > 12 {
		t.Errorf("%d samples, %d of them in the scan", samples, len(s.Points))
	}
}

func viaWire[T any](t *testing.T, value T) (back T) {
	t.Helper()
	data, err := wire.Append(nil, &value)
	if err == nil {
		err = wire.Read(data, &back)
	}
	if err != nil {
		t.Fatal(err)
	}
	return back
}

func TestStepsSurviveTheWire(t *testing.T) {
	s := search(t, wide, exact(func(x float64) float64 { return math.Sqrt(x) * math.Exp(-x) }), 0.3)
	var scan []Sample
	for _, x := range s.Points {
		scan = append(scan, viaWire(t, s.Sample(x)))
	}
	var parts []Report
	for _, bracket := range s.Brackets(scan) {
		parts = append(parts, viaWire(t, s.Refine(viaWire(t, bracket))))
	}
	if got, want := s.Conclude(scan, parts), s.Run(inTurn); !reflect.DeepEqual(got, want) || len(got.Findings) != 2 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestSolvingInvertsMerton(t *testing.T) {
	c, err := catalog.Lookup("merton")
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		in := c.Defaults()
		v := in.Variables()[random.IntN(5)]
		x := v.Slider.Min + random.Float64()*(v.Slider.Max-v.Slider.Min)
		output := []string{"equity", "distance", "equity_vol", "spread"}[random.IntN(4)]
		s, err := NewSearch(in, Goal{v.Key, output, sampleAt(in, v.Key, x, output).Y})
		if err != nil {
			t.Fatal(err)
		}
		report, found := s.Run(inTurn), false
		for _, f := range report.Findings {
			found = found || f.Kind != Jump && f.Kind != None && f.From.X-1e-4*math.Abs(x) <= x && x <= f.To.X+1e-4*math.Abs(x)
		}
		if !found {
			t.Errorf("%+v: %v is not among %+v", s.Goal, x, report.Findings)
		}
	}
}
