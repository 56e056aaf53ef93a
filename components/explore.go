package components

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
)

// Exploration returns Explore's output and axes, as the link has them or by default.
func (p *Calculator) Exploration() calc.Exploration {
	e := calc.Exploration{Output: p.ChosenOutput(), X: p.View.X, Y: cmp.Or(p.View.Y, link.None)}
	if e.X == "" {
		e.X, e.Y = p.Calc.Explore.X, cmp.Or(p.View.Y, p.Calc.Explore.Y, link.None)
	}
	return e
}

// ExplorePlot returns the plot that Explore shows, still to be computed.
func (p *Calculator) ExplorePlot() (calc.Plot, error) {
	in, e := p.Form.In, p.Exploration()
	x, err := link.Span(in, "x", e.X)
	if err != nil {
		return calc.Plot{}, err
	}
	plot := calc.Curves(x, e.Output)
	if e.Y == link.None {
		plot, err = p.lineChart(x, e.Output)
		if err != nil {
			return plot, err
		}
	} else {
		y, err := link.Span(in, "y", e.Y)
		if err != nil {
			return plot, err
		}
		if y.Key == x.Key {
			return plot, &calc.FieldError{Key: "y", Value: e.Y, Problem: "must show a different input from the first axis", Subject: calc.Say("the second axis")}
		}
		plot = calc.Surface(x, y, e.Output)
	}
	return plot, in.Describe(&plot)
}

func (p *Calculator) exploreControls() g.Node {
	e := p.Exploration()
	return h.Div(h.Class("controls"), p.OutputChooser(false), p.axisControls(action.X, "Over", e.X, e.Y), p.axisControls(action.Y, "And over", e.Y, e.X), p.curveControls())
}

// axisOptions returns the variables, and marks those that have no effect beside the other axis.
func (p *Calculator) axisOptions(other string) []calc.Option {
	in := p.entered()
	if span, err := link.Span(in, "", other); err == nil {
		points := in.Points(span)
		in, _ = in.With(span.Key, points[len(points)/2]) // if that is refused, in stays as it is
	}
	all := variableOptions(p.shownVariables())
	for i := range all {
		if in.Idle(all[i].Value) {
			all[i].Label += " (no effect)"
		}
	}
	return all
}

func (p *Calculator) axisControls(name action.Axis, label, axis, other string) g.Node {
	key, _, _ := strings.Cut(axis, ":")
	all := p.axisOptions(other)
	if name == action.Y {
		all = slices.Insert(all, 0, calc.Option{Value: link.None, Label: "Nothing else"})
	}
	variable, err := p.Form.In.Variable(key)
	if !slices.ContainsFunc(all, func(o calc.Option) bool { return o.Value == key }) {
		all = append(all, calc.Option{Value: key, Label: cmp.Or(variable.Label, calc.Quote(key))})
	}
	ends := func() g.Node {
		from, to := p.AxisEnds(axis)
		return g.Group{p.axisEnd(action.AxisEnd{Axis: name}, variable, from), p.axisEnd(action.AxisEnd{Axis: name, Upper: true}, variable, to)}
	}
	return h.Div(h.Class("together"), widget.Chooser(label, action.ChooseAxis.With(name), all, key), g.Iff(err == nil, ends))
}

// axisEnd returns the field for an end of an axis, whose value is written as in a link.
func (p *Calculator) axisEnd(end action.AxisEnd, variable calc.Variable, written string) g.Node {
	text, typed := p.AxisTexts[end]
	var doubt form.Doubt
	if typed {
		_, doubt = p.Reader.Read(text, variable.Unit)
	} else {
		text = form.Show(written, variable.Unit)
	}
	label := widget.WithUnit(end.Word(), variable.Unit)
	means := func(text string) action.Button {
		return action.AxisEndMeans.With(action.AxisEndReading{End: end, Text: text})
	}
	return g.Group{
		widget.Labelled(label, widget.TextField(action.TypeAxisEnd.With(end), text, g.Attr("size", "6"), h.Aria("label", variable.Label+" "+label))),
		g.If(doubt.Problem != "", h.Div(widget.Problem(widget.Sentence("“"+calc.Quote(text)+"” "+doubt.Problem)), widget.Readings(doubt.Readings, means))),
	}
}

// AxisEnds returns the ends of one of Explore's axes, as a link holds them.
func (p *Calculator) AxisEnds(axis string) (from, to string) {
	parts := strings.Split(axis, ":")
	if len(parts) == 3 {
		return parts[1], parts[2]
	}
	span, _ := p.Form.In.Complete(calc.Over(parts[0]))
	return number.Exact(number.Round(span.From, 12)), number.Exact(number.Round(span.To, 12))
}
