package chart

import (
	"math"
	"slices"
	"strings"
	"testing"

	"bankrisk/internal/calc"
)

const markup = `<img src=x>`

// gapField has four cells, of which the second is a gap.
func gapField() calc.Plot {
	return calc.Plot{
		X: calc.Axis{Name: "Volatility", Key: "vol", Unit: calc.Percent}, Y: calc.Axis{Name: "Face", Key: "face"},
		Field: &calc.Field{
			Z: calc.Axis{Name: "PD", Unit: calc.Percent}, X: []float64{0.1, 0.2}, Y: []float64{80, 90}, Values: []float64{0.01, math.NaN(), 0.03, 0.04},
			Details: calc.Details{Notes: []string{"", "no loan " + markup, "", ""}},
		},
	}
}

func TestEachCellHasItsOwnTooltipAndInputs(t *testing.T) {
	for _, flat := range []bool{true, false} {
		d := Of([]calc.Plot{gapField()}, nil, flat)[0].Draw(Light)
		seen := map[int]bool{}
		for series, from := range d.sources {
			for row, cell := range from.cells {
				seen[cell] = true
				hit, want := Hit{series, row}, []Setting{{"vol", []float64{0.1, 0.2}[cell%2]}, {"face", []float64{80, 90}[cell/2]}}
				if got := d.Pick(hit, math.NaN()); !slices.Equal(got, want) {
					t.Errorf("flat %v: cell %d gives %v, want %v", flat, cell, got, want)
				}
				if got, want := d.Tooltip([]Hit{hit}), []string{"1.000", "no loan &lt;img src=x&gt;", "3.000", "4.000"}[cell]; !strings.Contains(got, want) {
					t.Errorf("flat %v: cell %d says %s, want %s", flat, cell, got, want)
				}
			}
		}
		stray := []Hit{{-1, 0}, {99, 0}, {0, -1}, {0, 99}}
		if len(seen) != 4 || d.Tooltip(stray) != "" || d.Pick(stray[3], 10) != nil {
			t.Errorf("flat %v: cells %v can be hit; stray hits say %q", flat, seen, d.Tooltip(stray))
		}
	}
}

func TestTooltipEscapesEveryText(t *testing.T) {
	axis := calc.Axis{Name: markup, Categories: []string{markup}}
	plot := calc.Plot{X: axis, Y: axis, Series: []calc.Series{{Name: markup, X: []float64{0}, Y: []float64{0}, Details: calc.Details{Notes: []string{markup}}}}}
	if got := (Chart{Plot: plot}).Draw(Dark).Tooltip([]Hit{{}}); strings.Contains(got, "<img") || strings.Count(got, "&lt;img") != 5 {
		t.Errorf("got %s", got)
	}
}

func TestTooltipGivesAKinkOnceAndAJumpTwice(t *testing.T) {
	for after, want := range map[float64]int{5: 1, 6: 2} {
		plot := calc.Plot{Series: []calc.Series{{Name: "Debt", X: []float64{1, 1}, Y: []float64{5, after}}}}
		if got := (Chart{Plot: plot}).Draw(Light).Tooltip([]Hit{{0, 0}, {0, 1}}); strings.Count(got, "Debt") != want {
			t.Errorf("from 5 to %v: got %s", after, got)
		}
	}
}

func TestAClickOnACurveTakesTheNearestPoint(t *testing.T) {
	plot := calc.Plot{X: gapField().X, Series: []calc.Series{{X: []float64{0.1, 0.2, 0.3}, Y: []float64{1, 2, 3}}}}
	if got := (Chart{Plot: plot}).Draw(Light).Pick(Hit{Series: -1}, 22); !slices.Equal(got, []Setting{{"vol", 0.2}}) {
		t.Errorf("got %v", got)
	}
}
