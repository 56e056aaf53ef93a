package sheet

import (
	"strings"
	"unicode/utf8"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/tex"
	"bankrisk/internal/tools/wording"
)

// valueWidth is the number of characters in a line of an input's value.
const valueWidth = 30

// LaTeX returns a table of the results and the inputs, for the package booktabs.
func LaTeX(in calc.Values, result *calc.Result, version string) string {
	var b strings.Builder
	row := func(name, value string) { b.WriteString("  " + tex.Escape(name) + " & " + value + ` \\` + "\n") }
	c := in.Calculator()
	b.WriteString("\\begin{tabular}{lr}\n  \\toprule\n")
	b.WriteString(`  \multicolumn{2}{l}{` + tex.Escape(c.Title+" ("+c.ID+", bankrisk "+version+")") + `} \\` + "\n  \\midrule\n")
	row("Result", "Value")
	b.WriteString("  \\midrule\n")
	for _, o := range in.Outputs() {
		v, ok := result.Values[o.Key]
		if !ok {
			continue
		}
		if v.Text != "" {
			row(o.Label, tex.Escape(o.Labelled(v).Text))
			continue
		}
		value := texNumber(in.AsShown(o, v).Show(o.Unit))
		errorBar := strings.TrimRight(" "+texNumber(v.ShowError(o.Unit)), " ")
		row(o.FullLabel(), value+errorBar)
	}
	b.WriteString("  \\midrule\n")
	row("Input", "Value")
	b.WriteString("  \\midrule\n")
	for _, input := range c.Inputs {
		switch {
		case !in.Has(input.Key) || input.Use == calc.ForRecord:
		case !in.Idle(input.Key) && in.Basis(input.Key) != "":
			row(input.Label+", "+string(in.Basis(input.Key)), texLines(InputText(in, input), valueWidth))
		case !in.Idle(input.Key):
			row(input.Label, texLines(InputText(in, input), valueWidth))
		case !input.Rare || in.Unusual(input.Key):
			row(input.Label+" (no effect)", texLines(InputText(in, input), valueWidth))
		}
	}
	b.WriteString("  \\bottomrule\n\\end{tabular}\n")
	for _, note := range (wording.Page{Calc: c}).Notes(result.Notes) {
		b.WriteString("% " + tex.Escape(note.Text) + "\n")
	}
	return b.String()
}

// texNumber escapes a shown number, and writes 3.03e-70 with a power of ten.
func texNumber(shown string) string {
	mantissa, rest, found := strings.Cut(shown, "e")
	unit := strings.TrimLeft(rest, "-0123456789")
	if !found || unit == rest {
		return tex.Escape(shown)
	}
	return tex.Escape(mantissa) + `$\times 10^{` + strings.TrimSuffix(rest, unit) + `}$` + tex.Escape(unit)
}

// texLines escapes a cell and breaks it at spaces, so that a long text does not widen its column.
func texLines(text string, width int) string {
	var lines []string
	for word := range strings.SplitSeq(strings.ReplaceAll(text, " %", "\u00a0%"), " ") { // a number keeps its unit
		last := len(lines) - 1
		if last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	if len(lines) == 1 {
		return tex.Escape(text)
	}
	for i, line := range lines {
		lines[i] = tex.Escape(line)
	}
	return `\begin{tabular}[t]{@{}r@{}}` + strings.Join(lines, `\\ `) + `\end{tabular}`
}
