package components

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/tools/solve"
)

// Seek is the state of the goal seek.
type Seek struct {
	Output, For string // as chosen; empty for the default
	Working     bool
	Progress    float64
	Problem     string
	Readings    []string // of the target, if the Problem is that it has several
	Report      *solve.Report
	Basis       calc.Values // the inputs of Report
	Solved      string      // the variable of Report, which the page may since have stopped offering
}

// DraftTarget is the key of the field for the goal seek's target.
const DraftTarget = "target"

func (p *Page) numberOutputs() []calc.Output {
	return slices.DeleteFunc(p.Form.In.Outputs(), func(o calc.Output) bool { return o.Kind != calc.Number })
}

// Goal returns the result to meet and the key of the variable to solve for.
func (p *Page) Goal() (calc.Output, string) {
	outputs, variables := p.numberOutputs(), p.Variables()
	output := slices.IndexFunc(outputs, func(o calc.Output) bool { return o.Key == cmp.Or(p.Seek.Output, p.Calc.Explore.Output) })
	variable := slices.IndexFunc(variables, func(v calc.Variable) bool { return v.Key == cmp.Or(p.Seek.For, p.Calc.Explore.X) })
	if len(variables) == 0 {
		return outputs[max(output, 0)], p.Calc.Explore.X
	}
	return outputs[max(output, 0)], variables[max(variable, 0)].Key
}

func (p *Page) seek() g.Node {
	output, key := p.Goal()
	return h.Div(
		h.Form(h.Class("controls"),
			chooser("Find the", "seek-for", "", variableOptions(p.Variables()), key),
			chooser("at which", "seek-output", "", outputOptions(p.numberOutputs()), output.Key),
			labelled(withUnit("equals", output.Unit), textField("seek-target", "", p.Drafts[DraftTarget], g.Attr("size", "8"))),
			h.Button(h.Class("primary"), does("seek", ""), g.Text("Solve")),
			g.If(p.Seek.Working, g.Group{button("Cancel", "stop-seek", ""), progress("Solving", p.Seek.Progress)})),
		problem(p.Seek.Problem), readings("seek-target-means", DraftTarget, p.Seek.Readings),
		h.Div(h.ID("findings"), h.Role("status"), g.Iff(p.Seek.Report != nil, p.findings)),
	)
}

// SeekHolds reports whether there is an answer, and it is true of the inputs entered.
// Moving the input that was solved for leaves it true.
func (p *Page) SeekHolds() bool {
	s := &p.Seek
	if s.Report == nil || p.Invalid() {
		return false
	}
	now, _ := p.Form.In.With(s.Solved, s.Report.To)
	then, _ := s.Basis.With(s.Solved, s.Report.To)
	return now.Equal(then)
}

func (p *Page) findings() g.Node {
	report := p.Seek.Report
	if !p.SeekHolds() {
		return hint("The other inputs have changed. Solve again.")
	}
	var items g.Group
	for i, f := range report.Findings {
		items = append(items, h.Li(h.Data("kind", string(f.Kind)), g.Text(Sentence(f.Text)+" "),
			g.If(f.Kind == solve.Solution, button("Use this value", "use-finding", strconv.Itoa(i)))))
	}
	return g.Group{h.Ul(items), g.Map(report.Gaps, func(gap solve.Gap) g.Node { return hint(Sentence(gap.Text)) })}
}
