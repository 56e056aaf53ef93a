// Package sheet writes results and figures' data for other programs:
// spreadsheets, LaTeX and the shell.
package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/table"
)

// InputText writes an input's value for reading.
func InputText(values calc.Values, in calc.Input) string {
	switch {
	case !values.Has(in.Key):
		return in.Unset
	case in.Kind == calc.Number:
		return exactWithUnit(values.Float(in.Key), in.Unit)
	case in.Kind == calc.List:
		var entries []string
		for _, x := range values.List(in.Key) {
			entries = append(entries, exactWithUnit(x, in.Unit))
		}
		return strings.Join(entries, ", ")
	case in.Kind == calc.Switch && values.Bool(in.Key):
		return "yes"
	case in.Kind == calc.Switch:
		return "no"
	}
	if i := slices.IndexFunc(in.Options, func(o calc.Option) bool { return o.Value == values.Text(in.Key) }); i >= 0 {
		return in.Options[i].Label
	}
	return values.Text(in.Key)
}

func exactWithUnit(x float64, unit calc.Unit) string {
	if unit == calc.Years && x == 1 {
		return unit.Brief(x)
	}
	return strings.TrimSpace(number.Exact(number.Shift(x, unit.Power())) + " " + unit.Sign())
}

// Results returns the rows of a table of outputs, inputs and notes, with numbers as decimals at full precision.
func Results(in calc.Values, result *calc.Result) [][]string {
	rows := [][]string{{"kind", "key", "name", "value", "standard_error", "note"}}
	for _, o := range in.Outputs() {
		if v, ok := result.Values[o.Key]; ok {
			rows = append(rows, []string{"result", o.Key, o.Label, v.Written(), standardError(v), remark(v)})
		}
	}
	for _, p := range in.Pairs() {
		rows = append(rows, []string{"input", p.Key, in.Calculator().Input(p.Key).Label, p.Value, "", ""})
	}
	for _, note := range result.Notes {
		kind := "note"
		if note.Warning {
			kind = "warning"
		}
		rows = append(rows, []string{kind, "", "", "", "", note.Text})
	}
	return rows
}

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

// Figure returns the rows of a plot's data, as decimals, with the inputs that it does not vary beside each.
// If some of the data are pinned curves, pinned is the query of their inputs.
func Figure(in calc.Values, pinned string, data calc.Table) [][]string {
	rows := make([][]string, len(data.Rows)+1)
	column := func(name string, cell func(row int) string) {
		rows[0] = append(rows[0], name)
		for i := range data.Rows {
			rows[i+1] = append(rows[i+1], cell(i))
		}
	}
	for j, axis := range data.Columns {
		some := func(is func(calc.Value) bool) bool {
			return slices.ContainsFunc(data.Rows, func(row []calc.Value) bool { return is(row[j]) })
		}
		name := cmp.Or(axis.Key, axis.Name)
		column(name, func(i int) string {
			if v := data.Rows[i][j]; axis.Unit == calc.Date && v.Missing == "" {
				return v.Show(calc.Date)
			}
			return strings.TrimSpace(data.Rows[i][j].Written())
		})
		if some(func(v calc.Value) bool { return v.SE > 0 }) {
			column(name+": standard error", func(i int) string { return standardError(data.Rows[i][j]) })
		}
		if some(func(v calc.Value) bool { return v.Bound }) {
			column(name+": is an upper bound", func(i int) string { return strconv.FormatBool(data.Rows[i][j].Bound) })
		}
	}
	for _, p := range in.Pairs() {
		if !slices.Contains(rows[0], p.Key) {
			column(p.Key, func(int) string { return p.Value })
		}
	}
	if pinned != "" {
		column("pinned inputs", func(int) string { return pinned })
	}
	return rows
}

// ByteOrderMark at the start of a file makes Excel read it as UTF-8.
const ByteOrderMark = "\ufeff"

// CSV returns the rows as a file.
func CSV(rows [][]string) []byte {
	file := []byte(ByteOrderMark)
	for _, row := range rows {
		file = table.AppendRow(file, row)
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
			cells[i] = table.Inert(oneCell.Replace(cell))
		}
		text.WriteString(strings.Join(cells, "\t") + "\n")
	}
	return text.String()
}

// Command returns the line that computes the same results in a POSIX shell.
// If their file is a workbook, sheet is the name of the sheet that was read.
func Command(in calc.Values, sheet string) string {
	words := []string{"bankrisk", "eval", in.Calculator().ID}
	for _, p := range in.Pairs() {
		if words = append(words, p.Key+"="+shellWord(p.Value)); p.Key == calc.KeyFile && sheet != "" {
			words = append(words, "--sheet="+shellWord(sheet))
		}
	}
	return strings.Join(words, " ")
}

// TableCommand is Command for a calculator that gives a table, whose File inputs each hold several files.
func TableCommand(in calc.Values, files func(input string) []string) string {
	c := in.Calculator()
	words := []string{"bankrisk", c.ID}
	for _, p := range in.Pairs() {
		values := []string{p.Value}
		if c.Input(p.Key).Many {
			values = files(p.Key)
		}
		for _, value := range values {
			words = append(words, p.Key+"="+shellWord(value))
		}
	}
	return strings.Join(words, " ")
}

func shellWord(text string) string {
	if strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz0123456789.,_+-") == "" {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
