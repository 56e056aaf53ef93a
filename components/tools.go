package components

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

func (p *Page) tools() g.Node {
	if p.bare() {
		label := "Open in Bank Risk Lab, with formulas and sources"
		v := p.View
		whole := link.View{
			Figure: v.Figure, Output: v.Output, X: v.X, Y: v.Y, Plot: v.Plot, Pin: v.Pin, At: v.At, Show: v.Show,
			Data: v.Data, PinData: v.PinData, Sheet: v.Sheet,
		}
		href := "?" + link.Join(whole, p.Form.Link())
		if p.Teaser {
			label, href = "Open the full comparison", p.Calc.ID+"/"+href
		}
		return h.Div(h.ID("tools"), h.P(h.Class("credit"), h.A(h.Href(href), g.If(!p.Teaser, h.Target("_blank")), g.Text(label))))
	}
	return h.Div(h.ID("tools"), h.H2(g.Text("Tools")),
		g.If(p.Calc.Tabular == nil, p.fold("solve", "Solve for an input", p.seek)),
		p.fold("scenarios", map[bool]string{true: "Pin and save scenarios", false: "Save scenarios"}[p.Calc.Tabular == nil], p.scenarios),
		p.fold("export", "Share and export", p.exports),
		p.fold("builder", "Embed in a course page", p.builder),
		g.If(p.Calc.Tabular == nil, p.fold("batch", "Batch: many cases from a file", p.batch)),
	)
}

// Snippet returns one of the texts that the page offers for copying.
func (p *Page) Snippet(id string) string {
	switch id {
	case "link":
		return p.Address + "?" + p.Query()
	case "iframe":
		return p.embedCode()
	case "method":
		return p.Table.Joined.Method
	case "command":
		if p.Calc.Tabular != nil {
			return sheet.TableCommand(p.Shown, p.FileNames)
		}
		return sheet.Command(p.Shown, p.Files[calc.KeyFile].Sheet)
	case "latex":
		return sheet.LaTeX(p.Shown, p.Result, p.Version)
	default:
		return sheet.TSV(p.ResultRows())
	}
}

// ResultRows returns the table of the results on show.
func (p *Page) ResultRows() [][]string {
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

// SnippetID returns the id of the element that shows a snippet.
func SnippetID(id string) string { return "snippet-" + id }

// snippet shows a text with a button to copy it. Without a clipboard it can be selected.
func (p *Page) snippet(id, label, rows string, more ...g.Node) g.Node {
	return h.Div(h.Class("snippet"),
		h.Div(h.Class("line"), h.Label(h.For(SnippetID(id)), g.Text(label)), h.Span(g.Group(more), button("Copy", "copy", id, h.Aria("label", "Copy: "+label)))),
		h.Textarea(h.ID(SnippetID(id)), h.ReadOnly(), h.Rows(rows), g.Attr("spellcheck", "false"), g.Text(p.Snippet(id))))
}

func (p *Page) exports() g.Node {
	linkSnippet := p.snippet("link", "Link to these inputs and this figure", "2")
	if p.Calc.Tabular != nil {
		return h.Div(linkSnippet, p.tableExports())
	}
	if p.Stale() || p.Result == nil {
		return h.Div(linkSnippet, hint("Results can be exported once the inputs are valid."))
	}
	if p.Lagging {
		return h.Div(linkSnippet, hint("Results can be exported once they are computed."))
	}
	return h.Div(linkSnippet,
		p.snippet("table", "Results for a spreadsheet", "4", button("Save CSV", "save-results", "")),
		p.snippet("latex", "Results for LaTeX (needs booktabs)", "4"),
		p.snippet("command", "The same on the command line", "2"),
		h.P(p.printButton("Print this page")),
		hint("Each chart has its own buttons for PNG, SVG and CSV."),
	)
}

// printButton is never disabled outright, so that a click can say why there is nothing to print yet.
func (p *Page) printButton(label string) g.Node {
	return button(label, "print", "", unavailable(!p.Printable()))
}
