package components

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// Calculator is the kind of page that gives one set of results for its inputs.
type Calculator struct {
	*Page
	AxisTexts map[action.AxisEnd]string // where the user has typed an end of one of Explore's axes
	Preview   *calc.Preview             // of the File input

	FileProgress float64 // the share that is done of long work on a large file; 0 if there is none
}

// NewCalculator returns a calculator's page before any link is opened on it.
func NewCalculator(c *calc.Calculator) *Calculator {
	offer := link.Offer{Figures: append(link.OwnFigures(c), link.Explore, link.Sensitivity), Pins: true}
	return &Calculator{Page: NewPage(c, offer), AxisTexts: map[action.AxisEnd]string{}}
}

// The IDs of the tools that stand beside the figure, and in no section.
const (
	PreviewID  = "preview"  // shows how a File input was read
	AppendixID = "appendix" // shows the conclusions of a calculator that has one

	AppendixTablesID = "appendix-tables" // shows its main tables, below the figure
)

func (p *Calculator) sections() []Section {
	sections := []Section{{SeekID, "Solve for an input"}, {ScenariosID, "Pin and save scenarios"}, ExportSection}
	if p.Calc.HasAppendix {
		sections = append([]Section{ThesisSection}, sections...)
	}
	if p.Offer.Working {
		sections = append(sections, Section{WorkbookID, "Save a live workbook for Excel"}, Section{HomeworkID, "Make homework for a class"})
	}
	return append(sections, CiteSection, BuilderSection, Section{BatchID, "Batch: many cases from a file"})
}

// Contents returns what a calculator puts into the frame.
func (p *Calculator) Contents() Contents {
	contents := Contents{
		AboveFigure: g.Group{
			p.fileProgress(), p.fillSection(), p.bankBar(), p.verdictsHeading(), p.warnings(), p.verdicts(), p.finding(), p.remarks(), p.pinBar(),
			p.toolBody(AppendixID), p.toolBody(PreviewID),
		},
		AboveResults: g.Group{p.reportEnd(), p.toolBody(AppendixTablesID)},
		Remarks:      p.idleAxes(), Caption: p.otherInputs(), ResultsHeading: "More results", Sections: p.sections(),
	}
	if p.Result != nil && p.Result.Appendix != nil {
		contents.ResultsHeading += " of “" + p.Result.Appendix.Subject + "”"
	}
	switch p.FigureID() {
	case link.Explore:
		contents.Controls = p.exploreControls()
	case link.Sensitivity:
		contents.Controls = h.Div(h.Class("controls"), p.OutputChooser(true))
	}
	if slices.ContainsFunc(p.Figure.Charts, p.takesClicks) {
		contents.ClickHint = "Click a point to use its inputs."
	}
	return contents
}

// toolBody returns that of a tool, if the page has the tool.
func (p *Calculator) toolBody(id string) g.Node { return g.Iff(p.Tools[id] != nil, p.Tools[id]) }

// fileProgress shows long work on a large file.
func (p *Calculator) fileProgress() g.Node {
	return h.Div(h.ID("file-progress"), g.If(p.FileProgress > 0, h.Div(h.Class("controls"),
		h.Span(g.Text("Processing the file…")), widget.Progress("Processing the file", p.FileProgress), widget.Button("Cancel", action.StopFileWork))))
}

// takesClicks reports whether a click on a chart can change an input.
func (p *Calculator) takesClicks(c chart.Chart) bool {
	return slices.ContainsFunc(c.Variables(), p.Editable)
}

// FileField returns the control that takes the calculator's one file.
func (p *Calculator) FileField(in calc.Input, attributes g.Node) g.Node {
	return p.FileChooser(in.Key, p.Form.Text(in.Key), attributes)
}

// Variables returns the numbers that have an effect at the present inputs and are not hidden.
func (p *Calculator) Variables() []calc.Variable {
	in := p.entered()
	return slices.DeleteFunc(p.shownVariables(), func(v calc.Variable) bool { return in.Idle(v.Key) })
}

func (p *Calculator) shownVariables() []calc.Variable {
	return slices.DeleteFunc(p.Form.In.Variables(), func(v calc.Variable) bool { return p.View.Hide.Has(p.Calc.InputOf(v.Key).Key) })
}

func variableOptions(variables []calc.Variable) []calc.Option {
	all := make([]calc.Option, len(variables))
	for i, v := range variables {
		all[i] = calc.Option{Value: v.Key, Label: v.Label}
	}
	return all
}

// pinBar says in which inputs the pinned case differs.
func (p *Calculator) pinBar() g.Node {
	if p.View.Pin == "" {
		return nil
	}
	pinned, _ := p.Calc.Parse(p.View.Pin)
	differences := p.pinDifferences(pinned, p.Form.In, false)
	text := "Pinned: " + strings.Join(differences, "; ") + ". "
	if differences == nil {
		text = "These inputs are pinned. Change one to compare. "
	}
	return h.P(h.Class("banner"), g.Text(text), g.If(!p.Bare(), widget.Button("Unpin", action.Unpin)))
}
