// Package thesisview shows the tables and the method that a thesis takes from a run. Only the full program has it.
package thesisview

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/thesis"
)

// The formats in which all the tables are saved. Zip has everything else too.
const (
	Zip   = "zip"
	LaTeX = "tex"
	Word  = "html"
	Excel = "xlsx"
)

// MethodSnippet returns the paragraph on the method, with its references.
func MethodSnippet(appendix func() *calc.Appendix) components.Snippet {
	return components.Snippet{ID: "thesis-method", Label: "The method and its references", Lines: 9, Text: func() string {
		return thesis.MethodText(appendix().Method, appendix().Works)
	}}
}

// Section returns the body of the section. It leaves out the tables that only list what was matched.
func Section(p *components.Page, a *calc.Appendix, isSaving bool) g.Node {
	var tables g.Group
	for _, t := range thesis.ForPrint(a) {
		tables = append(tables, Table(p, t, "thesis-"+t.ID))
	}
	return h.Div(h.ID("thesis-body"),
		h.Div(h.Class("controls"),
			widget.Button("Save everything", action.SaveThesis.With(Zip), h.Class("primary")),
			widget.Button("Tables for LaTeX", action.SaveThesis.With(LaTeX)),
			widget.Button("Tables for Word", action.SaveThesis.With(Word)),
			widget.Button("Tables as xlsx", action.SaveThesis.With(Excel)),
			g.If(isSaving, widget.Progress("Writing the file", 0))),
		widget.Hint("“Save everything” gives one zip file with the results, the tables, the figures, the method and the recipe. With it and your data, a supervisor can run this again."),
		tables,
		MethodSnippet(func() *calc.Appendix { return a }).Node())
}

// Table shows one, under an id that no other table of the page has.
func Table(p *components.Page, t calc.Exhibit, id string) g.Node {
	aligns := make([]g.Node, len(t.Headings))
	var head, body g.Group
	for i, heading := range t.Headings {
		aligns[i] = g.If(thesis.HoldsNumbers(t, i), h.Class("number"))
		head = append(head, h.Th(h.Scope("col"), aligns[i], g.Text(heading)))
	}
	first, end := p.Pages.Rows(id, len(t.Rows))
	for _, row := range t.Rows[first:end] {
		cells := g.Group{h.Th(h.Scope("row"), g.Text(row[0].Text))}
		for i := 1; i < len(row); i++ {
			cells = append(cells, h.Td(aligns[i], g.Text(row[i].Text)))
		}
		body = append(body, h.Tr(cells))
	}
	return h.Div(h.ID(id), h.Class("exhibit"),
		h.H3(g.Text(t.Title)),
		widget.Scroller(t.Title+" ("+strings.ReplaceAll(id, "-", ", ")+")", h.Table(h.Class("data"), h.THead(h.Tr(head)), h.TBody(body))), p.Pages.Pager(id, len(t.Rows)),
		widget.Hint(strings.Join(t.Notes, " ")),
		g.If(!p.Bare(), h.Div(h.Class("plot-tools"),
			widget.Button("Copy for Word", action.CopyForWord.With(t.ID), h.Aria("label", "Copy for Word: "+t.Title)),
			widget.Button("Copy as LaTeX", action.CopyAsLaTeX.With(t.ID), h.Aria("label", "Copy as LaTeX: "+t.Title)))))
}
