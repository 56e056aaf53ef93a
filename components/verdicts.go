package components

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/widget"
	"bankrisk/internal/calc"
)

// inVerdict reports whether an output is shown with a verdict, and so needs no row of its own.
func (p *Page) inVerdict(o calc.Output) bool {
	return p.Result != nil && slices.ContainsFunc(p.Result.Verdicts, func(v calc.Verdict) bool { return slices.Contains(v.Outputs, o.Key) })
}

// verdicts sets several models' results side by side, as a report to print.
func (p *Page) verdicts() g.Node {
	if p.Result == nil || p.Result.Verdicts == nil {
		return nil
	}
	heading, outputs := "Each model's verdict", p.Outputs(p.Shown)
	if p.Calc.Input("name") != nil && p.Shown.Has("name") {
		heading = p.Shown.Text("name")
	}
	return h.Div(h.Class("verdicts"),
		h.Div(h.Class("line"), h.H2(g.Text(heading)), g.If(!p.Bare(), p.printButton("Print"))),
		h.Table(p.resultClass(),
			h.THead(h.Tr(g.Map([]string{"Model and horizon", "Verdict", "Main assumption"}, func(name string) g.Node { return h.Th(h.Scope("col"), g.Text(name)) }))),
			h.TBody(g.Map(p.Result.Verdicts, func(v calc.Verdict) g.Node {
				own := slices.DeleteFunc(slices.Clone(outputs), func(o calc.Output) bool { return !slices.Contains(v.Outputs, o.Key) })
				return g.If(len(own) > 0, h.Tr(
					h.Th(h.Scope("row"), h.A(g.If(v.Link.Query != "" && !p.Stale(), h.Href(LinkAddress(v.Link))), g.If(p.Bare(), h.Target("_blank")), g.Text(v.Model)), h.Small(g.Text(v.Horizon))),
					h.Td(p.verdictResults(own)), h.Td(h.Small(g.Text(v.Assumption)))))
			}))))
}

func (p *Page) verdictResults(outputs []calc.Output) (lines g.Group) {
	var reasons []string
	for _, o := range outputs {
		v, _ := p.value(o.Key)
		lines = append(lines, h.Div(h.Class("line"), h.Span(g.Text(o.FullLabel())),
			h.Span(h.Class("number"), p.output(o), widget.ErrorBar(v, o.Unit), g.Iff(p.Pinned != nil, func() g.Node { return h.Small(g.Text("Pinned " + p.pinned(o))) }))))
		if reason := p.Words().Missing(v); reason != "" && !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return append(lines, g.Map(reasons, func(reason string) g.Node { return h.Small(h.Class("reason"), g.Text(widget.Sentence(reason))) }))
}
