package widget

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/wording"
)

// Problem shows why something cannot be done, unless the text is empty.
func Problem(text string) g.Node {
	return g.If(text != "", h.P(h.Class("problem"), h.Role("alert"), g.Text(text)))
}

// Hint shows a line of help.
func Hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

// Help links to a chapter of the manual. It opens beside the page, which would lose a loaded file.
func Help(chapter, label string) g.Node {
	return h.A(h.Href("../manual/"+chapter), h.Target("_blank"), g.Text(label))
}

// Notes lists notes and warnings in a page's words.
func Notes(words wording.Page, notes []calc.Note) g.Node {
	written := words.Notes(notes)
	if len(written) == 0 {
		return nil
	}
	return h.Ul(h.Class("notes"), g.Map(written, func(n calc.Note) g.Node {
		return h.Li(g.If(n.Warning, g.Group{h.Class("warning"), h.Strong(g.Text("Warning: "))}), g.Text(n.Text))
	}))
}

// Warning shows one warning that names no input, unless the text is empty.
func Warning(text string) g.Node {
	return g.If(text != "", Notes(wording.Page{}, []calc.Note{{Warning: true, Text: text}}))
}

// Symbol sets a symbol such as "σ_E".
func Symbol(text string) g.Node {
	base, sub, _ := strings.Cut(text, "_")
	return g.If(text != "", g.Group{g.Text(" "), h.Var(g.Text(base), g.If(sub != "", h.Sub(g.Text(sub))))})
}

// ErrorBar shows the standard error of a simulated value.
func ErrorBar(v calc.Value, unit calc.Unit) g.Node {
	const rounding = 1e-15 // a smaller error says nothing about the digits shown
	return g.If(v.SE > rounding*math.Abs(v.Number), h.Small(h.Class("error-bar"), g.Text(v.ShowError(unit)+" "), h.Abbr(h.Title("standard error of the simulation"), g.Text("s.e."))))
}

// Capitalised gives a text a capital, unless it starts with the name of a file, which keeps its spelling.
func Capitalised(text string) string {
	word, _, _ := strings.Cut(text, " ")
	first, size := utf8.DecodeRuneInString(text)
	if first >= unicode.MaxASCII || strings.ContainsAny(strings.TrimRight(word, "."), "._") {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Sentence gives a clause a capital and a full stop.
func Sentence(clause string) string {
	if clause == "" || strings.HasSuffix(clause, ".") || strings.HasSuffix(clause, "?") {
		return Capitalised(clause)
	}
	return Capitalised(clause) + "."
}

// WithUnit returns a label with its unit, as a heading has it.
func WithUnit(label string, unit calc.Unit) string {
	return chart.Heading(calc.Axis{Name: label, Unit: unit})
}

// Shortened cuts a user's text that is too long for a cell.
func Shortened(cell string) string {
	const longest = 300
	if runes := []rune(cell); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return cell
}
