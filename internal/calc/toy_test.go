package calc

import (
	"errors"
	"testing"
)

// toy has an input of every kind. Its outputs are vol × steps, and each of the sizes.
var toy = &Calculator{
	ID: "toy",
	Inputs: []Input{
		{Key: "vol", Label: "Volatility", Unit: Percent, Default: "0.2", Range: Above(0, 5), Slider: Slider{0.1, 0.5, 0.01}},
		{Key: "steps", Label: "Steps", Unit: Count, Default: "2", Range: Closed(1, 10)},
		{Key: "assets", Unit: Money, Default: "100", Range: Closed(1e-9, 1e18), Slider: Slider{10, 200, 1}},
		{Key: "drift", Range: Open(-1, 1), Slider: Slider{-0.3, 0.3, 0.1}},
		{Key: "sizes", Label: "Size", Kind: List, Default: "1,2", Range: Closed(0, 1e18), MaxLen: 3, Row: "Loan"},
		{Key: "weights", Kind: List, Default: "0,0", Range: Below(0, 1), MaxLen: 3, Row: "Loan"},
		{Key: "style", Kind: Choice, Default: "plain", Options: []Option{{"plain", "Plain"}, {"panic", "Panic"}}},
		{Key: "on", Kind: Switch, Default: "false"},
		{Key: "name", Kind: Text},
		{Key: "file", Kind: File},
	},
	Outputs: []Output{
		{Key: "product", Label: "Product", Unit: BP},
		{Key: "size", Label: "Size", Each: "sizes"},
		{Key: "zone", Kind: Choice, Options: []Option{{"low", "Low"}, {"high", "High"}}},
		{Key: "flag", Kind: Switch},
	},
	Eval: func(in Values, out *Result) error {
		if in.Float("vol") > 4 {
			return Refuse("vol", "must be at most %d", 4)
		}
		if in.Text("style") == "panic" {
			out.Choose("zone", "undeclared")
		}
		out.Set("product", in.Float("vol")*float64(in.Int("steps")))
		for i, size := range in.List("sizes") {
			out.Set(Nth("size", i), size)
		}
		out.Choose("zone", "high")
		out.Flag("flag", in.Bool("on"))
		return nil
	},
}

func toyAt(t testing.TB, query string) Values {
	t.Helper()
	in, err := toy.Parse(query)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func wantToyRefusal(t *testing.T, err error, text string) {
	t.Helper()
	if _, ok := errors.AsType[*FieldError](err); !ok || err.Error() != text {
		t.Errorf("got %v, want the refusal %s", err, text)
	}
}
