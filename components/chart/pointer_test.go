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
				hit, want := Hit{series, row}, []calc.Setting{{Key: "vol", Value: []float64{0.1, 0.2}[cell%2]}, {Key: "face", Value: []float64{80, 90}[cell/2]}}
				if got, _ := d.Pick(Click{Hit: hit}, Inputs{}); !slices.Equal(got.Settings, want) {
					t.Errorf("flat %v: cell %d gives %v, want %v", flat, cell, got, want)
				}
				if got, want := d.Tooltip([]Hit{hit}), []string{"1.000", "no loan &lt;img src=x&gt;", "3.000", "4.000"}[cell]; !strings.Contains(got, want) {
					t.Errorf("flat %v: cell %d says %s, want %s", flat, cell, got, want)
				}
			}
		}
		stray := []Hit{{-1, 0}, {99, 0}, {0, -1}, {0, 99}}
		if _, picked := d.Pick(Click{Hit: stray[3], X: 10}, Inputs{}); len(seen) != 4 || d.Tooltip(stray) != "" || picked {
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
	got, _ := (Chart{Plot: plot}).Draw(Light).Pick(Click{Hit: Hit{Series: -1}, X: 22}, Inputs{})
	if !slices.Equal(got.Settings, []calc.Setting{{Key: "vol", Value: 0.2}}) {
		t.Errorf("got %v", got)
	}
}

func TestAClickTakesTheCurveThatItIsOnOrElseThePresentOne(t *testing.T) {
	c := &calc.Calculator{Inputs: []calc.Input{{Key: "vol", Default: "0.1", Range: calc.Closed(0, 1)}, {Key: "tax", Default: "0.2", Range: calc.Closed(0, 1)}}}
	level := func(y float64, set string) calc.Series {
		return calc.Series{X: []float64{0.1, 0.2}, Y: []float64{y, y}}.Showing("pd", set)
	}
	plots := func(series ...calc.Series) []calc.Plot { return []calc.Plot{{X: gapField().X, Series: series}} }
	pinned, _ := c.Parse("tax=0.9")
	in := Inputs{Present: c.Defaults(), Pinned: pinned}
	d := Of(plots(level(0, "tax=0"), level(5, "tax=0.2")), plots(level(10, "")), false)[0].Draw(Light)
	for y, want := range map[float64]string{0.1: "vol=0.2&tax=0", 1: "vol=0.2&tax=0.2", 9: "vol=0.2&tax=0.2", 9.9: "vol=0.2&tax=0.9"} {
		point, _ := d.Pick(Click{Hit: Hit{Series: -1}, X: 19, Y: y}, in)
		if got, err := in.At(point); err != nil || got.Query() != want {
			t.Errorf("a click at %v gives %s, %v; want %s", y, got.Query(), err, want)
		}
	}
}
