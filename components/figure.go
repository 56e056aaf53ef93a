package components

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// ChartID returns the id of the element that holds chart i of the figure.
func ChartID(i int) string { return "chart-" + strconv.Itoa(i) }

// Describe returns the title and the caption of a figure.
func (p *Page) Describe(id string) (title, caption string) {
	switch id {
	case link.Explore:
		return "Explore", "Plot any result against one or two inputs. The other inputs keep their values. With one input, you can add further results that have the same unit."
	case link.Sensitivity:
		return "Sensitivity", sensitivityCaption
	}
	f := p.Calc.Figure(id)
	return f.Title, f.Caption
}

func (p *Page) figure(contents Contents) g.Node {
	ids := p.FigureIDs()
	shown := p.FigureID()
	large, _ := p.splitOutputs()
	above := g.Group{g.If(!p.hasWholeBank(), measureNote(large)), contents.AboveFigure}
	if shown == "" {
		return h.Div(h.ID("figure"), above)
	}
	title, caption := p.Describe(shown)
	f := &p.Figure
	return h.Div(h.ID("figure"), h.Div(h.ID("context"), above),
		h.H2(g.If(len(ids) > 1, h.Class("unseen")), g.Text(title)),
		g.If(len(ids) > 1, h.Div(h.ID("tabs"), h.Role("group"), h.Aria("label", "Figures"), g.Map(ids, func(id string) g.Node {
			name, _ := p.Describe(id)
			return widget.Button(name, action.ShowFigure.With(id), h.ID(TabID(id)), widget.Pressed(id == shown))
		}))),
		h.Figure(h.ID("stage"), contents.Controls,
			h.Div(h.ID("meter"), g.If(f.Working && !f.Saving && (f.Progress > 0 || f.Charts == nil), widget.Progress("Computing the figure", f.Progress))),
			h.Div(h.ID("figure-remarks"), widget.Notes(p.Words(), contents.Remarks)),
			p.plots(contents.FigureStale),
			h.FigCaption(g.Text(caption+contents.Caption), h.Span(h.Class("pointing"), g.Text(p.pointerHint(contents.ClickHint))), p.originals(shown))),
		p.eventsField(),
	)
}

// IsRiskNeutral reports whether all the outputs that a chart shows are.
func (p *Page) IsRiskNeutral(c chart.Chart) bool {
	keys := c.Outputs()
	isOther := func(key string) bool {
		o, err := p.Form.In.Output(key)
		return err != nil || !o.RiskNeutral
	}
	return keys != nil && !slices.ContainsFunc(keys, isOther)
}

// TabID returns the id of the button that chooses a figure.
func TabID(figure string) string { return "tab-" + figure }

func (p *Page) plots(stale bool) g.Node {
	f := &p.Figure
	instead := func(text string) g.Node { return h.Div(h.Class("plots"), h.P(h.Class("void"), g.Text(text))) }
	switch {
	case f.Problem != nil && !sameProblem(f.Problem, p.Refusal):
		return instead("This figure cannot be drawn. " + p.Explain(f.Problem))
	case f.Charts == nil && (p.Invalid() || f.Problem != nil):
		return instead("The figure appears once the inputs are valid.")
	case f.Charts == nil && !f.Working && p.cancelled():
		return instead("The figure was not computed.")
	case f.Charts == nil && !f.Working && f.Cancelled:
		return h.Div(h.Class("plots"), h.P(h.Class("void"), g.Text("The figure was cancelled. "), widget.Button("Try again", action.Recompute)))
	case f.Charts == nil:
		return instead("Computing…")
	}
	var plots g.Group
	for i, c := range f.Charts {
		plots = append(plots, p.plot(i, c))
	}
	stale = stale || p.Invalid() || f.Lagging
	return h.Div(h.Class("plots"), g.If(stale, h.Data("stale", "")), g.If(!p.FigureFinal(), h.Data("unfinished", "")), plots)
}

// sameProblem reports whether two errors are one, or refuse the same value. The other may be nil.
func sameProblem(one, other error) bool {
	a, isRefusal := errors.AsType[*calc.FieldError](one)
	b, isOtherRefusal := errors.AsType[*calc.FieldError](other)
	if isRefusal && isOtherRefusal {
		return a.Key == b.Key && a.Value == b.Value
	}
	return errors.Is(one, other)
}

func (p *Page) pointerHint(click string) string {
	text := ""
	if slices.ContainsFunc(p.Figure.Charts, chart.Chart.Solid) {
		text = " Drag a surface, or use the arrow keys, to turn it."
	}
	if click != "" {
		text += " " + click
	}
	if slices.ContainsFunc(p.Figure.Charts, chart.Chart.HasGaps) {
		text += " Grey cells have no solution; point at one for the reason."
	}
	if slices.ContainsFunc(p.Figure.Charts, chart.Chart.HasWarnings) {
		text += " Orange dots mark cells with a warning."
	}
	return text
}

// OutputChooser chooses the result that a figure shows.
func (p *Page) OutputChooser(numbersOnly bool) g.Node {
	chosen := p.ChosenOutput()
	shown := p.Outputs(p.Form.In)
	outputs := slices.DeleteFunc(p.Form.In.Outputs(), func(o calc.Output) bool {
		offered := slices.ContainsFunc(shown, func(other calc.Output) bool { return other.Key == o.Key })
		return o.Key != chosen && (!offered || numbersOnly && o.Kind != calc.Number)
	})
	return widget.Chooser("Result", action.Explore.Source(), outputOptions(outputs), chosen)
}

func outputOptions(outputs []calc.Output) []calc.Option {
	all := make([]calc.Option, len(outputs))
	for i, o := range outputs {
		all[i] = calc.Option{Value: o.Key, Label: o.Label}
	}
	return all
}

func (p *Page) plot(i int, c chart.Chart) g.Node {
	n := strconv.Itoa(i)
	name := cmp.Or(c.Title, "the figure")
	riskNeutral := p.IsRiskNeutral(c)
	heading := g.If(c.Title != "" || riskNeutral, h.H3(g.Text(c.Heading()), measureTag(riskNeutral)))
	remark := g.If(c.Remark != "", h.P(h.Class("remark"), g.Text(c.Remark)))
	save := func(label string, does action.ButtonOn[int]) g.Node {
		return g.If(!p.Bare(), widget.Button(label, does.With(i), h.Aria("label", "Save "+name+" as "+label), widget.Unavailable(!p.FigureFinal())))
	}
	switch {
	case c.Table != nil:
		return h.Div(h.ID("plot-"+n), h.Class("plot wide"), heading, p.Pages.Table("table-"+n, name, *c.Table), remark,
			h.Div(h.Class("plot-tools"), p.latexButton(i, name), save("CSV", action.SaveCSV)), p.latexOf(i))
	case !p.Figure.Filled:
		return h.Div(h.ID("plot-"+n), h.Class("plot"), heading, h.P(h.Class("void"), g.Text("Drawing…")))
	case c.Empty() != "":
		return h.Div(h.ID("plot-"+n), h.Class("plot"), heading, h.P(h.Class("void"), g.Text(c.Empty())))
	}
	opened := p.Open["data-"+n]
	canRise := c.Field != nil && !c.Field.Flat && !p.NoWebGL
	return h.Div(h.ID("plot-"+n), h.Class("plot"), g.If(len(c.Y.Categories) > 9, h.Data("tall", "")), heading,
		h.Div(h.ID(ChartID(i)), h.Class("chart"), h.Role("img"), h.TabIndex("0"), h.Aria("label", c.Summary())), remark,
		h.Div(h.Class("plot-tools"),
			g.If(canRise, widget.Button("Heat map", action.Flatten, widget.Pressed(p.View.Flat()))),
			widget.Button("Data", action.ShowData.With("data-"+n), h.Aria("expanded", strconv.FormatBool(opened)), h.Aria("label", "Data of "+name)),
			save("PNG", action.SavePNG), g.If(!c.Solid(), save("SVG", action.SaveSVG)), save("CSV", action.SaveCSV)),
		g.Iff(opened, func() g.Node { return p.Pages.Table("data-"+n, name, c.Data().Table()) }),
	)
}
