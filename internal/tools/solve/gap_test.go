package solve

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
	"bankrisk/internal/numeric/near"
)

// windowed is the model f of the position from 0 to 1 in a window, with another reason for the gap on each side.
func windowed(from, width float64, f func(float64) float64) model {
	return func(x float64, out *calc.Result) {
		switch position := (x - from) / width; {
		case position < 0:
			out.OmitBecause(calc.Messagef("%s is too low", calc.Money.Show(x)), "y")
		case position > 1:
			out.OmitBecause(calc.Messagef("%s is too high", calc.Money.Show(x)), "y")
		default:
			out.Set("y", f(position))
		}
	}
}

func TestAWindowIsSearchedHoweverNarrow(t *testing.T) {
	for name, tc := range map[string]struct {
		shape     func(float64) float64
		target    float64
		kind      Kind
		positions []float64
	}{
		"line":      {func(u float64) float64 { return u }, 0.3, Solution, []float64{0.3}},
		"hump":      {func(u float64) float64 { return 1 - math.Abs(u-0.4) }, 0.99, Solution, []float64{0.39, 0.41}},
		"late hump": {func(u float64) float64 { return 1 - math.Abs(u-0.97) }, 0.99, Solution, []float64{0.96, 0.98}},
		"step":      {func(u float64) float64 { return u + math.Floor(u/0.6) }, 1, Jump, []float64{0.6}},
		"flat":      {func(u float64) float64 { return min(u, 0.6) }, 0.6, Flat, []float64{0.6}},
	} {
		// The second window starts just before a point of the scan.
		for _, start := range []float64{2.03, 2.1 - 4e-8, 54321} {
			for _, width := range []float64{0.05, 1e-4, 1e-7} {
				width *= start / 2
				report := search(t, wide, windowed(start, width, tc.shape), tc.target).Run(inTurn)
				if len(report.Findings) != len(tc.positions) || len(report.Gaps) != 2 {
					t.Fatalf("%s, %v wide at %v: got %+v", name, width, start, report)
				}
				for i, f := range report.Findings {
					if f.Kind != tc.kind {
						t.Errorf("%s, %v wide at %v: got %+v", name, width, start, f)
					}
					near.Absolute(t, name, width, (f.From.X-start)/width, tc.positions[i], 1e-6)
				}
			}
		}
	}
}

func TestAHumpBesideAGapIsClimbed(t *testing.T) {
	hump := exact(func(x float64) float64 { return 1 - math.Abs(x-2.11) + 0*math.Sqrt(x-2.05) })
	findings := search(t, wide, hump, 0.999).Run(inTurn).Findings
	if len(findings) != 2 {
		t.Fatalf("got %+v", findings)
	}
	near.Relative(t, "the first solution", findings, findings[0].From.X, 2.109, 1e-9)
}

func TestGapsThatTouchKeepTheirReasons(t *testing.T) {
	samples := 0
	s := search(t, wide, func(x float64, out *calc.Result) {
		samples++
		windowed(2.03, 1e-300, math.Log)(x, out)
	}, 1)
	gaps := s.Run(inTurn).Gaps
	if len(gaps) != 2 || !strings.Contains(gaps[0].Text, "and 2.03. At ") || !strings.Contains(gaps[1].Text, "too high") {
		t.Errorf("got %+v", gaps)
	}
	if added := samples - len(s.Points); added > 45 {
		t.Errorf("one change of reason takes %d samples", added)
	}
}

func TestTheValueNowIsTried(t *testing.T) {
	input := wide
	input.Default = "2.03"
	island := exact(func(x float64) float64 { return x + 0*math.Sqrt(1e-6-math.Abs(x-2.03)) })
	if findings := search(t, input, island, 2.0300005).Run(inTurn).Findings; findings[0].Kind != Solution {
		t.Errorf("got %+v", findings)
	}
}

func TestTheScanOfAnAmountFollowsTheOthers(t *testing.T) {
	amount := calc.Input{Unit: calc.Money, Range: calc.Closed(0, 1e18), Slider: calc.Slider{Max: 10, Step: 1}}
	sought, list := amount, amount
	sought.Key = "x"
	list.Key, list.Kind, list.MaxLen, list.Default = "list", calc.List, 3, "1"
	c := &calc.Calculator{Inputs: []calc.Input{sought, list}, Outputs: []calc.Output{{Key: "y"}}}
	points := func(key string, unit float64) []float64 {
		in, err := c.Parse(fmt.Sprintf("list=0,%v,%v", 3*unit, 50*unit))
		if err != nil {
			t.Fatal(err)
		}
		s, err := NewSearch(in, Goal{For: key, Output: "y"})
		if err != nil || len(s.Points) > 110 {
			t.Fatalf("%d points, %v", len(s.Points), err)
		}
		return slices.DeleteFunc(s.Points, func(x float64) bool { return x > 1e6*unit })
	}
	for _, key := range []string{"x", "list_1"} {
		want := points(key, 1)
		for _, unit := range []float64{1e-6, 7, 1e9} {
			got := points(key, unit)
			if !slices.EqualFunc(got, want, func(a, b float64) bool { return near.Within(a/unit, b, 1e-10*b) }) {
				t.Errorf("%s in the unit %v: got %v, want %v", key, unit, got, want)
			}
		}
	}
}
