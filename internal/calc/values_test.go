package calc

import (
	"math"
	"testing"
)

func TestWithChangesACopy(t *testing.T) {
	before := toy.Defaults()
	after, err := before.With("sizes_2", 9)
	before.List("sizes")[0] = 5
	if err != nil || after.Written("sizes") != "1,9" || before.Written("sizes") != "1,2" {
		t.Errorf("%s became %s, %v", before.Query(), after.Query(), err)
	}
	if after, err = before.With("drift", 0); err != nil || !after.Has("drift") || before.Has("drift") {
		t.Errorf("%s became %s, %v", before.Query(), after.Query(), err)
	}
	if after = before.WithFile("file", &Upload{Name: "a.csv"}); after.File("file").Name != "a.csv" || before.File("file") != nil {
		t.Errorf("%s became %s", before.Query(), after.Query())
	}
}

func TestWithRefuses(t *testing.T) {
	_, err := toy.Defaults().With("drift", math.NaN())
	wantToyRefusal(t, err, "drift=NaN: must be a number above -1 and below 1")
	_, err = toy.Defaults().With("weights_1", 1)
	wantToyRefusal(t, err, "weights_1=1: must be a number from 0 to below 1")
	_, err = toy.Defaults().With("sizes", 1)
	wantToyRefusal(t, err, "sizes: is not a number among the inputs of toy; did you mean sizes_1?")
}

func TestConditions(t *testing.T) {
	in := toyAt(t, "on=yes")
	if !in.Holds(Condition{}) || !in.Holds(When("on", "true")) || !in.Holds(When("drift", "")) || in.Holds(When("style", "panic")) {
		t.Error("a condition is misjudged")
	}
}

func TestSliderAroundHoldsTheValue(t *testing.T) {
	for _, tc := range []struct {
		key  string
		x    float64
		want Slider
	}{
		{"vol", 0.3, Slider{0.1, 0.5, 0.01}},
		{"vol", 2, Slider{0.1, 2, 0.01}},
		{"steps", 2, Slider{1, 10, 0}},
		{"assets", 300, Slider{10, 300, 1}},
		{"assets", 1.5e11, Slider{1e10, 2e11, 1e9}},
		{"assets", 1e18, Slider{1e17, 1e18, 1e16}},
	} {
		if got := toy.Input(tc.key).SliderAround(tc.x); got != tc.want {
			t.Errorf("%s around %v: got %v, want %v", tc.key, tc.x, got, tc.want)
		}
	}
}

func TestBriefShowsTheUnit(t *testing.T) {
	for want, got := range map[string]string{
		"7 %": Percent.Brief(0.07), "-12.5 bp": BP.Brief(-0.00125), "1 year": Years.Brief(1), "2.5 years": Years.Brief(2.5), "3.14159": Money.Brief(math.Pi),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestValuesKnowTheirOrigin(t *testing.T) {
	in, _ := toyAt(t, "vol=0.2").With("sizes_2", 2)
	in = in.WithFile("file", &Upload{Name: "a.csv"})
	for key, want := range map[string]Origin{"vol": Entered, "sizes": Entered, "file": FromFile, "steps": FromDefault} {
		if got := in.Origin(key); got != want {
			t.Errorf("%s has origin %d, want %d", key, got, want)
		}
	}
	if in.Unusual("vol") || !in.Unusual("file") || in.Untouched() || !toy.Defaults().Untouched() {
		t.Error("an entered value that equals the default must be usual, and yet the user's own")
	}
}
