package components

import (
	"cmp"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
)

// Snippet is a text that the page offers for copying.
type Snippet struct {
	ID, Label string
	Lines     int
	Text      func() string
}

// SnippetID returns the id of the element that shows a snippet.
func SnippetID(id string) string { return "snippet-" + id }

// Node shows the text with a button to copy it, after any other buttons. Without a clipboard it can be selected.
func (s Snippet) Node(buttons ...g.Node) g.Node { return s.node(action.Copy.With(s.ID), buttons) }

func (s Snippet) node(copies action.Button, buttons []g.Node) g.Node {
	return h.Div(h.Class("snippet"),
		h.Div(h.Class("line"), h.Label(h.For(SnippetID(s.ID)), g.Text(s.Label)),
			h.Span(g.Group(buttons), widget.Button("Copy", copies, h.Aria("label", "Copy: "+s.Label)))),
		h.Textarea(h.ID(SnippetID(s.ID)), h.ReadOnly(), h.Rows(strconv.Itoa(s.Lines)), g.Attr("spellcheck", "false"), g.Text(s.Text())))
}

// LinkSnippet returns the page's address with its query.
func (p *Page) LinkSnippet() Snippet {
	return Snippet{"link", "Link to these inputs and this figure", 2, func() string { return p.Address + "?" + p.Query() }}
}

// CommandSnippet returns the snippet of a command that gives the same numbers.
func CommandSnippet(text func() string) Snippet {
	return Snippet{"command", "The same on the command line", 2, text}
}

// ResultSnippets returns the forms in which the results on show can be copied.
func (p *Calculator) ResultSnippets() (table, latex, command Snippet) {
	table = Snippet{"table", "Results for a spreadsheet", 4, func() string { return sheet.TSV(p.ResultRows()) }}
	latex = Snippet{"latex", "Results for LaTeX (needs booktabs)", 4, func() string { return sheet.LaTeX(p.Shown, p.Result, p.Version) }}
	command = CommandSnippet(func() string { return sheet.Command(p.Shown, func(key string) string { return p.Files[key].Sheet }) })
	return table, latex, command
}

// ResultRows returns the table of the results on show.
func (p *Calculator) ResultRows() [][]string {
	return p.WithSheet(sheet.Results(p.Shown, p.Result, p.Version))
}

// WithSheet adds a column that names the sheet, if the page's file is a workbook. No input holds that.
func (p *Page) WithSheet(rows [][]string) [][]string {
	name := p.Files[calc.KeyFile].Sheet
	if name == "" {
		return rows
	}
	rows[0] = append(rows[0], "sheet")
	for i := 1; i < len(rows); i++ {
		rows[i] = append(rows[i], name)
	}
	return rows
}

// Exports returns the body of the section that shares and exports.
func (p *Calculator) Exports() g.Node {
	address := p.LinkSnippet().Node()
	if p.Stale() || p.Result == nil {
		return h.Div(address, widget.Hint("Results can be exported once the inputs are valid."))
	}
	if p.Lagging {
		return h.Div(address, widget.Hint("Results can be exported once they are computed."))
	}
	table, latex, command := p.ResultSnippets()
	return h.Div(address, table.Node(widget.Button("Save CSV", action.SaveResults)), latex.Node(), command.Node(),
		h.P(p.printButton("Print this page")),
		widget.Hint("Each chart has its own buttons for PNG, SVG and CSV."),
	)
}

// TableSnippet returns plot i of the figure, which must be a table, as LaTeX.
func (p *Page) TableSnippet(i int) Snippet {
	return Snippet{latexID(i), "This table for LaTeX (needs booktabs)", 6, func() string {
		c := p.Figure.Charts[i]
		title, _ := p.Describe(p.FigureID())
		title = cmp.Or(c.Title, title)
		if p.IsRiskNeutral(c) {
			title += " (" + calc.RiskNeutral + ")"
		}
		return sheet.FigureLaTeX(sheet.Figure{Chart: c, Inputs: p.FigureInputs(), Title: title, Version: p.Version})
	}}
}

func latexID(plot int) string { return "latex-" + strconv.Itoa(plot) }

func (p *Page) latexButton(plot int, name string) g.Node {
	return g.If(!p.Bare(), LaTeXToggle(latexID(plot), name, p.Open[latexID(plot)]))
}

// LaTeXToggle returns the button that shows or hides the LaTeX of a table.
func LaTeXToggle(id, name string, open bool) g.Node {
	return widget.Button("LaTeX", action.ShowData.With(id), h.Aria("expanded", strconv.FormatBool(open)), h.Aria("label", "LaTeX of "+name))
}

func (p *Page) latexOf(plot int) g.Node {
	switch {
	case !p.Open[latexID(plot)] || p.Bare():
		return nil
	case !p.FigureFinal():
		return widget.Hint("The table can be copied once it is computed for valid inputs.")
	}
	return p.TableSnippet(plot).node(action.CopyTable.With(plot), nil)
}

// printButton is never disabled outright, so that a click can say why there is nothing to print yet.
func (p *Page) printButton(label string) g.Node {
	return widget.Button(label, action.Print, widget.Unavailable(!p.Printable()))
}
