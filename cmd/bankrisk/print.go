package main

import (
	"encoding/json"
	"io"
	"text/tabwriter"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// newTable returns a writer that aligns tab-separated columns when flushed.
func newTable(w io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(w, 0, 0, 2, ' ', 0) }

func printJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// readable writes a value with its unit, to six digits.
func readable(v calc.Value, unit calc.Unit) string {
	switch {
	case v.Missing != "":
		return "none"
	case v.Text != "":
		return v.Text
	case v.Bound:
		return "< " + unit.Brief(v.Number)
	case v.SE > 0:
		return unit.Brief(v.Number) + " ± " + unit.Brief(number.Round(v.SE, 2))
	}
	return unit.Brief(v.Number)
}

// valueNotes names the outputs that have no value, with the reason, and those
// whose value is only an upper bound.
func valueNotes(result *calc.Result, outputs []calc.Output) []string {
	notes := []string{}
	for _, o := range outputs {
		switch v := result.Values[o.Key]; {
		case v.Missing != "":
			notes = append(notes, o.Key+" has no value: "+v.Missing+".")
		case v.Bound:
			notes = append(notes, o.Key+" is an upper bound: the true value lies between 0 and "+v.Written()+".")
		}
	}
	return notes
}
