package calc

import (
	"errors"
	"slices"
	"testing"
)

func TestPointsAreRoundAndKeepTheirEnds(t *testing.T) {
	for span, want := range map[Span][]float64{
		{"vol", 0.1, 0.4, 4}:      {0.1, 0.2, 0.3, 0.4},
		{"drift", -0.1, 0.2, 4}:   {-0.1, 0, 0.1, 0.2},
		{"steps", 1, 3, 9}:        {1, 2, 3},
		{"vol", 0.3, 0.3, 1}:      {0.3},
		{"assets", 100, 0.001, 2}: {100, 0.001},
		{"assets", 1e12, 1e-6, 2}: {1e12, 1e-6},
		{}:                        nil,
	} {
		if got := toy.Defaults().Points(span); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", span, got, want)
		}
	}
}

func TestCompleteTakesTheSliderAroundTheValue(t *testing.T) {
	for _, want := range []Span{{"vol", 0.1, 0.9, DefaultPoints}, {"drift", -0.3, 0.3, DefaultPoints}} {
		if got, err := toyAt(t, "vol=0.9").Complete(Over(want.Key)); got != want || err != nil {
			t.Errorf("got %v, %v, want %v", got, err, want)
		}
	}
}

func TestGridRunsXFastestAndRefusesCellByCell(t *testing.T) {
	grid := toy.Defaults().Grid(Span{"vol", 0, 2, 3}, Span{"steps", 1, 3, 2}, Request{Outputs: []string{"product"}})
	var got []float64
	for cell := range grid.Len() {
		if result, err := grid.Evaluate(cell); err != nil {
			got = append(got, -1)
		} else {
			got = append(got, result.Values["product"].Number)
		}
	}
	if want := []float64{-1, 1, 2, -1, 3, 6}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func planOf(plot Plot) ([]Plot, error) {
	return toy.Defaults().Plan(&Figure{Draw: func(Values) ([]Plot, error) { return []Plot{plot}, nil }})
}

func TestPlanDescribesSweeps(t *testing.T) {
	plots, err := planOf(Curves(Over("vol"), "product"))
	if err != nil {
		t.Fatal(err)
	}
	if p := plots[0]; p.X.Name != "Volatility" || p.X.Key != "vol" || p.Y.Unit != BP || p.Series[0].Name != "Product" ||
		p.Series[0].Sweep.X.N != DefaultPoints || len(p.Marks) != 1 || *p.Marks[0].X != 0.2 {
		t.Errorf("got %+v", p)
	}
	if plots, err = planOf(Surface(Over("vol"), Over("drift"), "zone")); err != nil {
		t.Fatal(err)
	}
	if p := plots[0]; !p.Field.Flat || !slices.Equal(p.Field.Z.Categories, []string{"Low", "High"}) || len(p.Marks) != 0 {
		t.Errorf("a map of zones over an empty input gives %+v", p)
	}
}

func TestPlanReportsFaults(t *testing.T) {
	_, err := planOf(Curves(Over("vol"), "produce"))
	wantToyRefusal(t, err, "produce: is not an output of toy; did you mean product?")
	if _, err := toy.Defaults().Plan(&Figure{}); !errors.Is(err, ErrInternal) {
		t.Errorf("a panic gives %v", err)
	}
}
