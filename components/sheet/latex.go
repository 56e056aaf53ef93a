package sheet

import (
	"strings"

	"bankrisk/internal/calc"
)

var escapeTeX = strings.NewReplacer(
	`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `$<$`, ">", `$>$`, "|", `$|$`, "[", "{[}", "*", "{*}",
	"−", "$-$", "±", `$\pm$`, "×", `$\times$`, "\u00a0", "~", "\u202f", `\,`, "\n", " ", "\r", " ",
).Replace

// LaTeX returns a table of the results and the inputs, for the package booktabs.
func LaTeX(in calc.Values, result *calc.Result, version string) string {
	var b strings.Builder
	row := func(name, value string) { b.WriteString("  " + escapeTeX(name) + " & " + value + ` \\` + "\n") }
	c := in.Calculator()
	b.WriteString("\\begin{tabular}{lr}\n  \\toprule\n")
	b.WriteString(`  \multicolumn{2}{l}{` + escapeTeX(c.Title+" ("+c.ID+", bankrisk "+version+")") + `} \\` + "\n  \\midrule\n")
	row("Result", "Value")
	b.WriteString("  \\midrule\n")
	for _, o := range in.Outputs() {
		if v, ok := result.Values[o.Key]; ok && v.Text == "" {
			row(o.Label, texNumber(v.Show(o.Unit))+strings.TrimRight(" "+texNumber(v.ShowError(o.Unit)), " "))
		} else if ok {
			row(o.Label, escapeTeX(o.Labelled(v).Text))
		}
	}
	b.WriteString("  \\midrule\n")
	row("Input", "Value")
	b.WriteString("  \\midrule\n")
	for _, input := range c.Inputs {
		switch {
		case !in.Has(input.Key):
		case !in.Idle(input.Key):
			row(input.Label, escapeTeX(InputText(in, input)))
		case !input.Rare || in.Written(input.Key) != input.Default:
			row(input.Label+" (no effect)", escapeTeX(InputText(in, input)))
		}
	}
	b.WriteString("  \\bottomrule\n\\end{tabular}\n")
	for _, note := range result.Notes {
		b.WriteString("% " + escapeTeX(note.Text) + "\n")
	}
	return b.String()
}

// texNumber escapes a shown number, and writes 3.03e-70 with a power of ten.
func texNumber(shown string) string {
	mantissa, rest, found := strings.Cut(shown, "e")
	unit := strings.TrimLeft(rest, "-0123456789")
	if !found || unit == rest {
		return escapeTeX(shown)
	}
	return escapeTeX(mantissa) + `$\times 10^{` + strings.TrimSuffix(rest, unit) + `}$` + escapeTeX(unit)
}
