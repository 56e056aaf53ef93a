// Package stepsview shows a calculator's worked steps, and offers its workbook.
package stepsview

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components"
	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/steps"
)

// LaTeXID is that of the snippet, and of its toggle.
const LaTeXID = "steps-latex"

// The ids of the buttons that get the focus when the one that was pressed goes away.
const (
	NextID   = "next-step"
	RevealID = "reveal-steps"
)

// All is the value of Steps.Revealed while no step is held back.
const All = -1

// Steps is the state of the worked steps.
type Steps struct {
	Solution *steps.Solution // nil before the first
	LaTeX    string
	In       calc.Values  // of Solution
	Result   *calc.Result // from which it was written
	Problem  string

	Revealed int  // the number of steps on show
	Printing bool // the paper gets the steps alone
	Saving   bool // the workbook
}

// IsFinal reports whether the steps are those of the page's final results.
func (s *Steps) IsFinal(p *components.Page) bool {
	return s.Solution != nil && s.Result == p.Result && p.Final()
}

// Snippet returns the steps as LaTeX.
func (s *Steps) Snippet() components.Snippet {
	return components.Snippet{ID: LaTeXID, Label: "The steps for LaTeX (needs amsmath)", Lines: 8, Text: func() string { return s.LaTeX }}
}

// Body returns that of the steps' section.
func (s *Steps) Body(p *components.Page) g.Node {
	switch {
	case p.Stale():
		return h.Div(widget.Hint("The steps are shown once the inputs have results. See the message above the results."))
	case s.Problem != "":
		return h.Div(widget.Problem("The steps could not be written. " + s.Problem))
	case s.Solution == nil:
		return h.Div(h.Class("controls"), h.Span(h.Role("status"), g.Text("Writing the steps…")), widget.Progress("Writing the steps", 0))
	}
	class := "worked"
	switch {
	case s.Printing:
		class += " printing"
	case p.Lagging:
		class += " unfinished lagging"
	case !s.IsFinal(p):
		class += " unfinished"
	}
	return h.Div(h.Class(class), h.Data("final", strconv.FormatBool(s.IsFinal(p))),
		s.buttons(p), s.laTeX(p), s.given(), h.Div(h.Class("solution"), s.lines()), s.revealBar(),
		h.Div(h.Class("on-paper"), p.Notes(), widget.Hint("Bank Risk Lab, calculator "+p.Calc.ID+", version "+p.Version+".")))
}

func (s *Steps) buttons(p *components.Page) g.Node {
	reveal := widget.Button("Show one at a time", action.RevealSteps.With("first"), h.ID(RevealID))
	if s.Revealed != All {
		reveal = widget.Button("Show all steps", action.RevealSteps.With("all"), h.ID(RevealID))
	}
	return h.Div(h.Class("controls"), reveal, g.If(!p.Bare(), g.Group{
		widget.Button("Print the steps", action.PrintSteps), components.LaTeXToggle(LaTeXID, "the steps", p.Open[LaTeXID]), s.saveButton(),
	}))
}

func (s *Steps) saveButton() g.Node {
	return g.Group{widget.Button("Save the workbook", action.SaveWorkbook, widget.Unavailable(s.Saving)), g.If(s.Saving, widget.Progress("Writing the workbook", 0))}
}

func (s *Steps) laTeX(p *components.Page) g.Node {
	switch {
	case !p.Open[LaTeXID] || p.Bare():
		return h.Div()
	case s.LaTeX == "" || p.Lagging:
		return h.Div(widget.Hint("The steps can be copied once they are computed."))
	}
	return s.Snippet().Node()
}

func (s *Steps) given() g.Node {
	return h.Div(h.Class("given"), h.H3(g.Text("Given")), h.Dl(g.Map(s.Solution.Given, func(given steps.Given) g.Node {
		label := given.Label
		if basis := s.In.Basis(given.Key); basis != "" {
			label += ", " + string(basis)
		}
		return h.Div(h.Dt(g.Text(label)), h.Dd(g.Raw(s.Solution.GivenHTML(given))))
	})))
}

// lines marks the steps that are held back, and the headings before them. Paper gets them all.
func (s *Steps) lines() g.Node {
	var nodes g.Group
	last := 0
	for _, line := range s.Solution.Lines {
		number := line.Number
		if line.IsHeading {
			number = last + 1
		}
		last = max(last, line.Number)
		isHeldBack := s.Revealed != All && number > s.Revealed
		nodes = append(nodes, h.Div(g.If(isHeldBack, h.Class("held-back")), g.Raw(s.Solution.LineHTML(line))))
	}
	return nodes
}

func (s *Steps) revealBar() g.Node {
	if s.Revealed == All {
		return h.Div()
	}
	count := s.Solution.Count()
	shown := min(s.Revealed, count)
	return h.Div(h.Class("controls reveal-bar"),
		widget.Button("Next step", action.RevealSteps.With("next"), h.ID(NextID), h.Class("primary"), widget.Unavailable(shown == count)),
		widget.Button("Back", action.RevealSteps.With("back"), widget.Unavailable(shown == 0)),
		h.Span(h.Role("status"), g.Textf("%d of %d steps", shown, count)))
}

// WorkbookBody returns that of the workbook's section.
func (s *Steps) WorkbookBody() g.Node {
	return h.Div(
		h.P(g.Text("The workbook has these inputs, the worked steps as formulas, and the results. Change an input in Excel, and the results follow. It needs no Solver and no macro.")),
		h.Div(h.Class("controls"), s.saveButton()),
		h.P(h.Class("hint"), g.Text("A result that is simulated or integrated is saved as a fixed value, and is marked as one. "+
			"The workbook uses only functions that Excel 2016 has. It is tested in LibreOffice; Excel itself is untested. "),
			widget.Help("teaching/#the-workbook", "More on workbooks")))
}
