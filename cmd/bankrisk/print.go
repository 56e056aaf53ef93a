package main

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

// newTable returns a writer that aligns tab-separated columns when flushed.
func newTable(w io.Writer) *tabwriter.Writer {
	const padding = 2 // spaces between columns
	return tabwriter.NewWriter(w, 0, 0, padding, ' ', 0)
}

func printJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func printNotes(w io.Writer, notes []calc.Note) {
	for _, note := range notes {
		fmt.Fprintln(w, note.Line())
	}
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
