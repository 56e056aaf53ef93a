package calc

import (
	"strings"
	"testing"
)

func TestShowStatesNoMoreThanIsKnown(t *testing.T) {
	plain := strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace
	for _, tc := range []struct {
		value Value
		unit  Unit
		want  string
	}{
		{Value{Number: 0.0334488}, Percent, "3.345 %"},
		{Value{Number: -0.00245829}, BP, "−24.58 bp"},
		{Value{Number: 1234567.8}, Money, "1.235 million"},
		{Value{Number: 12}, Count, "12"},
		{Value{Number: 19424}, Date, "2023-03-08"},
		{Value{Number: 3.03e-72}, Percent, "3.03e-70 %"},
		{Value{}, Percent, "0 %"},
		{Value{Number: 1}, Percent, "100.0 %"},
		{Value{Number: 0.999999}, Percent, "> 99.99 %"},
		{Value{Number: Tiny, Bound: true}, Percent, "< 1e-300"},
		{Value{Number: 0.000121, Bound: true}, Percent, "< 0.013 %"}, // a bound rounds up
		{Value{Number: 0.00012, Bound: true}, Percent, "< 0.012 %"},
		{Value{Number: 0.23456, SE: 0.0123}, Percent, "23.5 % ± 1.2 %"},
		{Value{Number: 0.00234, SE: 0.05}, Plain, "0.002 ± 0.050"},
		{Value{Number: 7, Missing: "no root"}, Percent, "none"},
		{Value{Text: "true"}, Plain, "true"},
	} {
		if got := plain(strings.TrimSpace(tc.value.Show(tc.unit) + " " + tc.value.ShowError(tc.unit))); got != tc.want {
			t.Errorf("%+v in %q: got %q, want %q", tc.value, tc.unit, got, tc.want)
		}
	}
}

func TestLabelledNamesChoicesOnly(t *testing.T) {
	product, zone, flag := toy.Outputs[0], toy.Outputs[2], toy.Outputs[3]
	for want, got := range map[string]Value{
		"High": zone.Labelled(Value{Number: 1, Text: "high"}), "No": flag.Labelled(Value{Text: "false"}),
		"none": zone.Labelled(Value{Missing: "no zone"}), "−2.000": product.Labelled(Value{Number: -2}),
	} {
		if got.Show(Plain) != want {
			t.Errorf("got %+v, want %s", got, want)
		}
	}
}
