package calc

import (
	"errors"
	"maps"
	"math"
	"testing"
)

func TestEvaluateGivesWhatIsAskedFor(t *testing.T) {
	in := toyAt(t, "on=true")
	all := map[string]Value{
		"product": {Number: 0.4}, "size_1": {Number: 1}, "size_2": {Number: 2}, "zone": {Number: 1, Text: "high"}, "flag": {Number: 1, Text: "true"},
	}
	if got, err := in.Evaluate(Request{}); err != nil || !maps.Equal(got.Values, all) || len(in.Outputs()) != len(all) {
		t.Errorf("got %+v, %v", got, err)
	}
	if got, err := in.Evaluate(Request{Outputs: []string{"size_2"}}); err != nil || !maps.Equal(got.Values, map[string]Value{"size_2": {Number: 2}}) {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err := in.Output("size_3")
	wantToyRefusal(t, err, "size_3: is not an output of toy; did you mean size_1?")
}

func TestEvaluateCompletesRefusalsAndCatchesPanics(t *testing.T) {
	_, err := toyAt(t, "vol=450%").Evaluate(Request{})
	wantToyRefusal(t, err, "vol=4.5: must be at most 4")
	_, err = toyAt(t, "sizes=1,2,3").Evaluate(Request{})
	wantToyRefusal(t, err, "weights=0,0: must have as many entries as sizes (3), but has 2")
	if _, err = toyAt(t, "style=panic").Evaluate(Request{}); !errors.Is(err, ErrInternal) {
		t.Errorf("a panic gives %v", err)
	}
}

func TestResultHoldsNoMisleadingNumber(t *testing.T) {
	out := &Result{Values: map[string]Value{}}
	out.Set("nan", math.NaN())
	out.Estimate("infinite error", 1, math.Inf(1))
	out.Set("minus zero", math.Copysign(0, -1))
	out.Tail("underflow", 0, true)
	out.Tail("impossible", 0, false)
	out.Tail("small", 1e-70, true)
	out.Omit("why", "omitted")
	for key, want := range map[string]struct {
		value   Value
		written string
	}{
		"nan": {Value{Missing: NotFinite}, ""}, "infinite error": {Value{Missing: NotFinite}, ""},
		"minus zero": {Value{}, "0"}, "underflow": {Value{Number: Tiny, Bound: true}, "1e-300"},
		"impossible": {Value{}, "0"}, "small": {Value{Number: 1e-70}, "1e-70"}, "omitted": {Value{Missing: "why"}, ""},
	} {
		if got := out.Values[key]; got != want.value || got.Written() != want.written {
			t.Errorf("%s: got %+v, written %q", key, got, got.Written())
		}
	}
}
