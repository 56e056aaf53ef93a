// Package sheet writes results and figures' data for other programs:
// spreadsheets, LaTeX and the shell.
package sheet

import (
	"slices"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/data/csvout"
	"bankrisk/internal/number"
	"bankrisk/internal/tools/record"
	"bankrisk/internal/tools/wording"
)

// InputText writes an input's value for reading.
func InputText(values calc.Values, in calc.Input) string {
	return wording.Value(in, values.Written(in.Key))
}

// InputTexts writes some inputs for a sentence, each with its label. Numbers are rounded.
func InputTexts(values calc.Values, keys []string) []string {
	texts := make([]string, len(keys))
	for i, key := range keys {
		in := values.Calculator().Input(key)
		text := InputText(values, *in)
		if in.Kind == calc.Number && values.Has(key) {
			text = in.Unit.Brief(values.Float(key))
		}
		texts[i] = in.Label + " = " + text
	}
	return texts
}

// Results returns the rows of a table of outputs, inputs and notes, with numbers as decimals at full precision.
func Results(in calc.Values, result *calc.Result, version string) [][]string {
	c := in.Calculator()
	rows := [][]string{{"kind", "key", "name", "value", "standard_error", "note", record.UnitsColumn, "shown", record.ModelColumn, record.IdleColumn, record.VersionColumn}}
	origin := []string{c.ID, record.Idle(in), version}
	add := func(cells ...string) { rows = append(rows, slices.Concat(cells, origin)) }
	for _, o := range in.Outputs() {
		if v, ok := result.Values[o.Key]; ok {
			add("result", o.Key, o.FullLabel(), v.Written(), standardError(v), remark(v), unitOf(o.Kind, o.Unit), plainSpaces(in.AsShown(o, v).Show(o.Unit)))
		}
	}
	for _, p := range in.Pairs() {
		input, note := c.Input(p.Key), string(in.Basis(p.Key))
		if in.Idle(p.Key) {
			note = strings.TrimPrefix(note+"; no effect", "; ")
		}
		add("input", p.Key, input.Label, p.Value, "", note, unitOf(input.Kind, input.Unit), InputText(in, *input))
	}
	for _, note := range result.Notes {
		kind := "note"
		if note.Warning {
			kind = "warning"
		}
		add(kind, "", "", "", "", note.Text, "", "")
	}
	return rows
}

func unitOf(kind calc.Kind, unit calc.Unit) string {
	if kind != calc.Number && kind != calc.List {
		return ""
	}
	return unit.InFiles()
}

// plainSpaces leaves a spreadsheet no character that it cannot read as a part of a number.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ").Replace

func standardError(v calc.Value) string {
	if v.SE == 0 {
		return ""
	}
	return number.Exact(v.SE)
}

func remark(v calc.Value) string {
	if v.Bound {
		return "upper bound"
	}
	return v.Missing
}

// ByteOrderMark at the start of a file makes Excel read it as UTF-8.
const ByteOrderMark = "\ufeff"

// CSV returns the rows as a file.
func CSV(rows [][]string) []byte {
	file := []byte(ByteOrderMark)
	for _, row := range rows {
		file = csvout.AppendRow(file, row)
	}
	return file
}

// TSV returns the rows as a spreadsheet takes them from the clipboard.
func TSV(rows [][]string) string {
	oneCell := strings.NewReplacer("\t", " ", "\n", " ", "\r", " ", `"`, "”")
	var text strings.Builder
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = csvout.Inert(oneCell.Replace(cell))
		}
		text.WriteString(strings.Join(cells, "\t") + "\n")
	}
	return text.String()
}

// Command returns the line that computes the same results in a POSIX shell.
// If the file of an input is a workbook, sheetOf gives the name of the sheet that was read.
// Inputs that files have filled stand as plain values, so the line needs those files only if they override some.
func Command(in calc.Values, sheetOf func(key string) string) string {
	c := in.Calculator()
	needsFiles := c.Fill != nil && slices.ContainsFunc(c.Fill.Targets, in.Overridden)
	words := []string{"bankrisk", "eval", c.ID}
	for _, p := range slices.Concat(in.Pairs(), in.Emptied()) {
		switch input := c.Input(p.Key); {
		case in.Origin(p.Key) == calc.FromDefault && in.Has(p.Key) && !in.Holds(input.When):
			continue // the command would note that it was entered to no effect
		case input.Use == calc.ForFilling && !needsFiles, needsFiles && slices.Contains(c.Fill.Targets, p.Key):
			continue
		}
		sheet := sheetOf(p.Key)
		if p.Key != calc.KeyFile && sheet != "" {
			p.Value += "#" + sheet
		}
		words = append(words, p.Key+"="+record.ShellWord(p.Value))
		if p.Key == calc.KeyFile && sheet != "" {
			words = append(words, "--sheet="+record.ShellWord(sheet))
		}
	}
	return strings.Join(words, " ")
}
