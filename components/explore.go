package components

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
	"bankrisk/internal/state/link"
)

// Exploration returns Explore's output and axes, as the link has them or by default.
func (p *Page) Exploration() calc.Exploration {
	e := calc.Exploration{Output: cmp.Or(p.View.Output, p.Calc.Explore.Output), X: p.View.X, Y: cmp.Or(p.View.Y, link.None)}
	if e.X == "" {
		e.X, e.Y = p.Calc.Explore.X, cmp.Or(p.View.Y, p.Calc.Explore.Y, link.None)
	}
	return e
}

// ExplorePlot returns the plot that Explore shows, still to be computed.
func (p *Page) ExplorePlot() (calc.Plot, error) {
	in, e := p.Form.In, p.Exploration()
	x, err := link.Span(in, "x", e.X)
	if err != nil {
		return calc.Plot{}, err
	}
	plot := calc.Curves(x, e.Output)
	if e.Y != link.None {
		y, err := link.Span(in, "y", e.Y)
		if err != nil {
			return plot, err
		}
		if y.Key == x.Key {
			return plot, &calc.FieldError{Key: "y", Value: e.Y, Problem: "must be another input than x"}
		}
		plot = calc.Surface(x, y, e.Output)
	} else if o, err := in.Output(e.Output); err == nil && !o.Slow {
		plot.Series[0].Sweep.X.N = 2*calc.DefaultPoints - 1
	}
	return plot, in.Describe(&plot)
}

func (p *Page) outputChooser(numbersOnly bool) g.Node {
	chosen := p.Exploration().Output
	outputs := slices.DeleteFunc(p.Form.In.Outputs(), func(o calc.Output) bool {
		offered := slices.ContainsFunc(p.Outputs(p.Form.In), func(shown calc.Output) bool { return shown.Key == o.Key })
		return o.Key != chosen && (!offered || numbersOnly && o.Kind != calc.Number)
	})
	return chooser("Result", "explore", "", outputOptions(outputs), chosen)
}

func (p *Page) exploreControls() g.Node {
	e := p.Exploration()
	return h.Div(h.Class("controls"), p.outputChooser(false), p.axisControls("x", "Over", e.X, e.Y), p.axisControls("y", "And over", e.Y, e.X))
}

// axisOptions returns the variables, and marks those that have no effect beside the other axis.
func (p *Page) axisOptions(other string) []calc.Option {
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

func (p *Page) axisControls(name, label, axis, other string) g.Node {
	key, _, _ := strings.Cut(axis, ":")
	all := p.axisOptions(other)
	if name == "y" {
		all = slices.Insert(all, 0, calc.Option{Value: link.None, Label: "Nothing else"})
	}
	variable, err := p.Form.In.Variable(key)
	if !slices.ContainsFunc(all, func(o calc.Option) bool { return o.Value == key }) {
		all = append(all, calc.Option{Value: key, Label: cmp.Or(variable.Label, calc.Quote(key))})
	}
	end := func(i int, word string) g.Node {
		arg := name + " " + word
		text, typed := p.Drafts[arg]
		if !typed {
			text = form.Show(p.AxisEnds(axis)[i], variable.Unit)
		}
		var doubt form.Doubt
		if typed {
			_, doubt = p.Reader.Read(text, variable.Unit)
		}
		field := textField("axis-end", arg, text, g.Attr("size", "6"), h.Aria("label", variable.Label+" "+withUnit(word, variable.Unit)))
		return g.Group{
			labelled(withUnit(word, variable.Unit), field),
			g.If(doubt.Problem != "", h.Div(problem(Sentence("“"+calc.Quote(text)+"” "+doubt.Problem)), readings("axis-end-means", arg, doubt.Readings))),
		}
	}
	return h.Div(h.Class("together"), chooser(label, "axis", name, all, key), g.Iff(err == nil, func() g.Node { return g.Group{end(0, "from"), end(1, "to")} }))
}

// AxisEnds returns the ends of one of Explore's axes, as a link holds them.
func (p *Page) AxisEnds(axis string) [2]string {
	parts := strings.Split(axis, ":")
	if len(parts) == 3 {
		return [2]string{parts[1], parts[2]}
	}
	span, _ := p.Form.In.Complete(calc.Over(parts[0]))
	return [2]string{number.Exact(number.Round(span.From, 12)), number.Exact(number.Round(span.To, 12))}
}
