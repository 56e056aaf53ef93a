package components

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/solve"
)

// Seek is the state of the goal seek.
type Seek struct {
	Goal     SeekGoal
	Working  bool
	Progress float64
	Problem  string
	Readings []string // of the target, if the Problem is that it has several

	Report *solve.Report
	Solved string // the variable of Report, which the page may since have stopped offering
	Basis  string // the inputs of Report; see BasisOf
}

// SeekGoal is what the user has chosen and typed.
type SeekGoal struct {
	Output, For string // empty for the default
	Target      string
}

func (p *Calculator) numberOutputs() []calc.Output {
	return slices.DeleteFunc(p.Form.In.Outputs(), func(o calc.Output) bool { return o.Kind != calc.Number })
}

// Chosen returns the result to meet and the key of the variable to solve for.
func (s *Seek) Chosen(p *Calculator) (calc.Output, string) {
	outputs := p.numberOutputs()
	variables := p.Variables()
	output := slices.IndexFunc(outputs, func(o calc.Output) bool { return o.Key == cmp.Or(s.Goal.Output, p.Calc.Explore.Output) })
	variable := slices.IndexFunc(variables, func(v calc.Variable) bool { return v.Key == cmp.Or(s.Goal.For, p.Calc.Explore.X) })
	if len(variables) == 0 {
		return outputs[max(output, 0)], p.Calc.Explore.X
	}
	return outputs[max(output, 0)], variables[max(variable, 0)].Key
}

// Body returns that of the tool's section.
func (s *Seek) Body(p *Calculator) g.Node {
	output, key := s.Chosen(p)
	means := func(text string) action.Button {
		return action.SeekTargetMeans.With(action.Reading{Field: "target", Text: text})
	}
	return h.Div(
		h.Form(h.Class("controls"),
			widget.Chooser("Find the", action.SeekFor.Source(), variableOptions(p.Variables()), key),
			widget.Chooser("at which", action.SeekOutput.Source(), outputOptions(p.numberOutputs()), output.Key),
			widget.Labelled(widget.WithUnit("equals", output.Unit), widget.TextField(action.SeekTarget.Source(), s.Goal.Target, g.Attr("size", "8"))),
			widget.Submit("Solve", action.Seek, h.Class("primary")),
			g.If(s.Working, g.Group{widget.Button("Cancel", action.StopSeek), widget.Progress("Solving", s.Progress)})),
		widget.Problem(s.Problem), widget.Readings(s.Readings, means),
		h.Div(h.ID("findings"), h.Role("status"), g.Iff(s.Report != nil, func() g.Node { return s.findings(p) })),
	)
}

// BasisOf returns the inputs on which the Report depends, as a query: all but the one that was solved for.
func (s *Seek) BasisOf(in calc.Values) string {
	in, _ = in.With(s.Solved, s.Report.To) // if that is refused, the inputs are others
	return in.Query()
}

// Holds reports whether there is an answer, and it is true of the inputs entered.
func (s *Seek) Holds(p *Calculator) bool {
	return s.Report != nil && !p.Invalid() && s.BasisOf(p.Form.In) == s.Basis
}

func (s *Seek) findings(p *Calculator) g.Node {
	report := s.Report
	if !s.Holds(p) {
		return widget.Hint("The other inputs have changed. Solve again.")
	}
	var items g.Group
	for i, f := range report.Findings {
		items = append(items, h.Li(h.Data("kind", string(f.Kind)), g.Text(widget.Sentence(p.Words().Text(f.Message))+" "),
			g.If(f.Kind == solve.Solution, widget.Button("Use this value", action.UseFinding.With(i)))))
	}
	return g.Group{h.Ul(items), g.Map(report.Gaps, func(gap solve.Gap) g.Node { return widget.Hint(widget.Sentence(p.Words().Text(gap.Message))) })}
}
