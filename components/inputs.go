package components

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
)

func (p *Page) inputs(kind Kind) g.Node {
	var common, rare, fixed g.Group
	var rows []string
	reveal := false
	entered := p.entered()
	for _, in := range p.Calc.Inputs {
		var node g.Node
		switch {
		case in.Use != calc.ForModel, p.View.Hide.Has(in.Key), slices.Contains(p.Fieldless, in.Key):
			continue
		case !p.Editable(in.Key):
			fixed = append(fixed, g.If(entered.Has(in.Key) && (!entered.Idle(in.Key) || in.InFigures), p.fixed(in)))
			continue
		case in.Row == "":
			node = part("input-"+in.Key, p.field(kind, in, p.idleRemark(entered, in.Key)))
		case !slices.Contains(rows, in.Row):
			rows = append(rows, in.Row)
			node = p.rowTable(in.Row)
		}
		if in.Rare && p.View.Edit == "" && !p.figureUnfolds(in.Key) {
			// A folded input must not shape the results, or be refused, unseen.
			rare = append(rare, node)
			reveal = reveal || p.complaint(in.Key) != "" || p.Form.In.Unusual(in.Key)
		} else {
			common = append(common, node)
		}
	}
	return h.Form(h.ID("inputs"), h.Aria("label", "Inputs"), g.Attr("novalidate"),
		g.If(p.TakesPresets(), part("presets", p.presetChooser())),
		common,
		g.If(rare != nil, h.Details(h.ID("rare"), g.If(reveal, h.Data("reveal", "")), h.Summary(g.Text("More inputs")), rare)),
		g.If(fixed != nil, h.Dl(h.Class("fixed"), fixed)),
	)
}

// figureUnfolds reports whether the figure on show has a rare input stand among the common ones.
func (p *Page) figureUnfolds(key string) bool {
	f := p.Calc.Figure(p.FigureID())
	return f != nil && slices.Contains(f.Unfolds, key)
}

func (p *Page) presetChooser() g.Node {
	var all []calc.Option
	chosen := ""
	now := p.Form.In.Query()
	var shown calc.Preset
	for i, preset := range p.Calc.Presets {
		all = append(all, calc.Option{Value: strconv.Itoa(i), Label: preset.Name})
		if chosen == "" && !p.Invalid() && p.presets[i] == now {
			chosen, shown = strconv.Itoa(i), preset
		}
	}
	return h.Div(h.ID("presets"), h.Class("presets"),
		widget.Labelled("Preset", h.Select(widget.Sends(action.Preset.Source()),
			h.Option(h.Value(""), h.Disabled(), g.If(chosen == "", h.Selected()), g.Text("Your own inputs")), widget.Options(all, chosen))),
		widget.Button("Reset", action.Reset, h.Aria("label", "Reset all inputs"), h.Class("link")),
		g.If(p.hasWholeBank() && !p.Bare(), widget.Button("Start a new bank", action.NewBank, h.Class("link new-bank"))),
		g.If(shown.Filed != "", h.Details(h.Class("source"), h.Summary(g.Text("Source and assumptions")),
			h.P(h.Class("hint"), h.Strong(g.Text("Source: ")), g.Text(shown.Filed)), h.P(h.Class("hint"), h.Strong(g.Text("We assume: ")), g.Text(shown.Assumed)))),
	)
}

// field returns an input's control and help. If it has no effect, the sentence idle says why.
func (p *Page) field(kind Kind, in calc.Input, idle string) g.Node {
	id := "field-" + in.Key
	complaint := p.complaint(in.Key)
	active := idle == "" || in.InFigures
	common := g.Group{h.ID(id), h.Name(in.Key), h.Aria("describedby", id+"-help"), g.If(complaint != "", h.Aria("invalid", "true"))}
	label := h.Label(h.For(id), g.Text(in.Label), widget.Symbol(in.Symbol), p.basisTag(in.Key))
	explanation := in.Help
	if in.Unset != "" {
		explanation += " If empty: " + strings.TrimSuffix(in.Unset, ".") + "."
	}
	var control g.Node
	switch in.Kind {
	case calc.Number:
		hasSlider := active && in.Slider != (calc.Slider{}) && p.Form.In.Has(in.Key)
		control = g.Group{h.Div(h.Class("line"), label, p.entry(in, common)), g.Iff(hasSlider, func() g.Node { return p.slider(in) })}
	case calc.List:
		control = g.Group{label, p.entry(in, common)}
		explanation += " Separate the numbers with semicolons."
	case calc.Choice:
		control = g.Group{label, h.Select(common, widget.Sends(action.Field.With(in.Key)),
			g.If(p.Form.Error(in.Key) != nil, h.Option(h.Value(""), h.Selected(), h.Disabled(), g.Text("Choose…"))),
			widget.Options(in.Options, p.validText(in.Key)))}
	case calc.Switch:
		control = widget.Checkbox(in.Label, action.Field.With(in.Key), p.Form.In.Bool(in.Key), common)
	case calc.Text:
		control = g.Group{label, widget.TextField(action.Field.With(in.Key), p.Form.Text(in.Key), common, g.If(in.Unit == calc.Date, h.Placeholder("year-month-day")))}
	case calc.File:
		control = g.Group{label, kind.FileField(in, common)}
	}
	return h.Div(h.ID("input-"+in.Key), h.Class("field"), g.If(!active, h.Data("idle", "")), control,
		h.Div(h.ID(id+"-help"), widget.Problem(complaint), g.Iff(complaint != "", func() g.Node { return p.readingsOf(in.Key) }),
			g.If(idle != "", h.P(h.Class("no-effect"), g.Text(idle))), widget.Hint(explanation)))
}

// Option returns the field of an input ForFilling, which stands with the files and not in the form.
func (p *Page) Option(in calc.Input) g.Node { return p.field(nil, in, "") }

func (p *Page) validText(key string) string {
	if p.Form.Error(key) != nil {
		return ""
	}
	return p.Form.In.Text(key)
}

func (p *Page) entry(in calc.Input, attributes g.Node) g.Node {
	text := p.Form.Text(in.Key)
	const longestNarrow = 7 // characters that fit the usual field
	return h.Span(h.Class("entry"), g.If(in.Kind == calc.Number && len(text) > longestNarrow, h.Data("long", "")),
		widget.TextField(action.Field.With(in.Key), text, attributes, g.If(in.Kind == calc.Number, keypad(in)), g.If(in.Unset != "" && p.complaint(in.Key) == "", h.Placeholder("optional")),
			g.If(in.Unit.Sign() != "", h.Aria("label", widget.WithUnit(in.Label, in.Unit)))),
		h.Span(h.Class("unit"), h.Aria("hidden", "true"), g.Text(in.Unit.Sign())))
}

// keypad asks for a phone's number keys, which have no minus.
func keypad(in calc.Input) g.Node { return g.If(in.Range.Min >= 0, g.Attr("inputmode", "decimal")) }

func (p *Page) slider(in calc.Input) g.Node {
	s, x := p.Form.Slider(in.Key)
	// The slider counts in the field's unit, such as per cent. Rounding removes the noise of binary fractions.
	shown := func(x float64) string {
		inUnit := number.Shift(x, in.Unit.Power())
		return number.Exact(number.Round(inUnit, 12))
	}
	return h.Input(h.Type("range"), h.ID("slider-"+in.Key), widget.Sends(action.Slide.With(in.Key)), h.Aria("label", in.Label+", slider"), h.Aria("valuetext", in.Unit.Brief(x)),
		h.AutoComplete("off"), h.Min(shown(s.Min)), h.Max(shown(s.Max)), h.Step(shown(s.Step)), h.Value(shown(x)))
}

func (p *Page) fixed(in calc.Input) g.Node {
	return h.Div(h.Dt(g.Text(in.Label), widget.Symbol(in.Symbol)), h.Dd(g.Text(sheet.InputText(p.Form.In, in))))
}
