package components

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/state/link"
)

// Section is the folded part of a page that holds a tool.
type Section struct{ ID, Title string }

// The IDs of the sections.
const (
	SeekID      = "solve"
	ScenariosID = "scenarios"
	ExportID    = "export"
	CiteID      = "cite"
	BuilderID   = "builder"
	BatchID     = "batch"
	StepsID     = "steps-fold"
	WorkbookID  = "workbook"
	HomeworkID  = "homework"
	ThesisID    = "thesis"
)

// The sections that are alike on every kind of page.
var (
	ExportSection  = Section{ExportID, "Share and export"}
	ThesisSection  = Section{ThesisID, "Tables, method and figures for a thesis"}
	CiteSection    = Section{CiteID, "Cite this calculator and its sources"}
	BuilderSection = Section{BuilderID, "Embed in a course page"}
)

func (p *Page) tools(sections []Section) g.Node {
	if p.Bare() {
		return h.Div(h.ID("tools"), p.credit())
	}
	return h.Div(h.ID("tools"), h.H2(g.Text("Tools")),
		g.Map(sections, func(s Section) g.Node { return p.fold(s.ID, s.Title, p.Tools[s.ID]) }))
}

// working holds the worked steps. An embed has them only if its link asks for them.
func (p *Page) working() g.Node {
	isShown := !p.Teaser && (!p.View.Embedded() || p.View.Working != "")
	return h.Div(h.ID("working"), g.If(isShown, p.fold(StepsID, "Worked steps", p.Tools[StepsID])))
}

// credit leads from a part of another page to the whole, or only names the site.
func (p *Page) credit() g.Node {
	v := p.View
	if v.HidesLinks() {
		return h.P(h.Class("credit"), g.Text("Made with Bank Risk Lab"))
	}
	whole := link.View{
		Figure: v.Figure, Output: v.Output, Also: v.Also, X: v.X, Y: v.Y, Plot: v.Plot, Pin: v.Pin, At: v.At, Show: v.Show,
		Marks: v.Marks, Data: v.Data, PinData: v.PinData, Sheet: v.Sheet, Working: v.Working,
	}
	label := "Open in Bank Risk Lab, with formulas and sources"
	href := "?" + link.Join(whole, p.Form.Link())
	if p.Teaser {
		label = "Open the full comparison"
		href = p.Calc.ID + "/" + href
	}
	return h.P(h.Class("credit"), h.A(h.Href(href), g.If(!p.Teaser, h.Target("_blank")), g.Text(label)))
}

// SummaryID returns the id of the heading that folds a section.
func SummaryID(section string) string { return section + "-summary" }

// fold returns a folded section whose body is made only while it is open.
func (p *Page) fold(id, summary string, body func() g.Node) g.Node {
	return h.Details(h.ID(id), g.If(p.Unfolding[id], h.Data("reveal", "")), h.Summary(h.ID(SummaryID(id)), g.Text(summary)), g.Iff(p.Open[id], body))
}

// FullProgram is the state of the download that a tool waits for in the light program.
type FullProgram struct {
	Progress float64 // from 0 to 1
	Problem  string  // why it failed
}

// Body stands in for that of the tool.
func (f *FullProgram) Body() g.Node {
	if f.Problem != "" {
		return h.Div(h.ID("full-failed"),
			widget.Problem("This tool could not be loaded. "+widget.Sentence(f.Problem)+" Your inputs and results are kept."),
			h.P(widget.Button("Try again", action.LoadFullProgram)))
	}
	return h.Div(h.ID("full-loading"), h.Class("controls"), h.Span(h.Role("status"), g.Text("Loading this tool…")), widget.Progress("Loading", f.Progress))
}
