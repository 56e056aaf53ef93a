package components

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/form"
)

func (p *Page) inputs() g.Node {
	var common, rare, fixed g.Group
	var rows []string
	reveal, entered := false, p.entered()
	for _, in := range p.Calc.Inputs {
		var node g.Node
		switch {
		case p.View.Hide.Has(in.Key):
			continue
		case !p.Editable(in.Key):
			fixed = append(fixed, g.If(!entered.Idle(in.Key) || in.InFigures, p.fixed(in)))
			continue
		case in.Row == "":
			node = part("input-"+in.Key, p.field(in, p.idleRemark(entered, in.Key)))
		case !slices.Contains(rows, in.Row):
			rows, node = append(rows, in.Row), p.rowTable(in.Row)
		}
		if in.Rare && p.View.Edit == "" {
			// A folded input must not shape the results, or be refused, unseen.
			rare, reveal = append(rare, node), reveal || p.complaint(in.Key) != "" || p.Form.In.Unusual(in.Key)
		} else {
			common = append(common, node)
		}
	}
	return h.Form(h.ID("inputs"), h.Aria("label", "Inputs"), g.Attr("novalidate"),
		g.If(p.View.Edit == "" && p.View.Hide == "", part("presets", p.presetChooser())),
		common,
		g.If(rare != nil, h.Details(h.ID("rare"), g.If(reveal, h.Data("reveal", "")), h.Summary(g.Text("More inputs")), rare)),
		g.If(fixed != nil, h.Dl(h.Class("fixed"), fixed)),
	)
}

func (p *Page) presetChooser() g.Node {
	all, chosen, now := []calc.Option{}, "", p.Form.In.Query()
	var shown calc.Preset
	for i, preset := range p.Calc.Presets {
		all = append(all, calc.Option{Value: strconv.Itoa(i), Label: preset.Name})
		if chosen == "" && !p.Invalid() && p.presets[i] == now {
			chosen, shown = strconv.Itoa(i), preset
		}
	}
	return h.Div(h.ID("presets"), h.Class("presets"),
		labelled("Preset", h.Select(does("preset", ""),
			h.Option(h.Value(""), h.Disabled(), g.If(chosen == "", h.Selected()), g.Text("Your own inputs")), options(all, chosen))),
		button("Reset", "preset", "", h.Aria("label", "Reset all inputs"), h.Class("link")),
		g.If(shown.Filed != "", h.Div(h.Class("source"),
			h.P(h.Class("hint"), h.Strong(g.Text("Source: ")), g.Text(shown.Filed)), h.P(h.Class("hint"), h.Strong(g.Text("We assume: ")), g.Text(shown.Assumed)))),
	)
}

// complaint returns the message for a refused input, or "".
func (p *Page) complaint(key string) string {
	in := p.Calc.Input(key)
	entered, problem := strings.TrimSpace(p.Form.Text(key)), ""
	switch byModel, ok := errors.AsType[*calc.FieldError](p.Refusal); {
	case p.Form.Error(key) != nil:
		problem = p.Form.Problem(key)
	case !ok || byModel.Key != key:
		return ""
	default:
		problem = byModel.Problem
		// The field may have moved on from the value that the model refused.
		if in.Kind == calc.Number && byModel.Value != p.Form.In.Written(key) {
			entered = form.Show(byModel.Value, in.Unit)
		}
	}
	if entered == "" {
		return Sentence(in.Label + " (empty) " + problem)
	}
	if _, power := number.CutUnit(entered); power == 0 && in.Unit.Sign() != "" && strings.ContainsAny(entered[len(entered)-1:], "0123456789") {
		entered += " " + in.Unit.Sign()
	}
	return Sentence(in.Label + " (“" + calc.Quote(strings.ReplaceAll(entered, "\u00a0", " ")) + "”) " + problem)
}

// readingsOf offers the ways in which the text of a refused input can be read.
func (p *Page) readingsOf(key string) g.Node {
	name, doubt := p.Form.Doubt(key)
	byModel, ok := errors.AsType[*calc.FieldError](p.Refusal)
	if ok && byModel.Key == key && byModel.Value == p.Form.In.Written(key) {
		name, doubt.Readings = key, byModel.Readings
	}
	return readings("field-means", name, doubt.Readings)
}

// field returns an input's control and help. If it has no effect, the sentence idle says why.
func (p *Page) field(in calc.Input, idle string) g.Node {
	id, complaint, active := "field-"+in.Key, p.complaint(in.Key), idle == "" || in.InFigures
	common := g.Group{h.ID(id), h.Name(in.Key), h.Aria("describedby", id+"-help"), g.If(complaint != "", h.Aria("invalid", "true"))}
	label := h.Label(h.For(id), g.Text(in.Label), symbol(in.Symbol))
	explanation := in.Help
	if in.Unset != "" {
		explanation += " If empty: " + strings.TrimSuffix(in.Unset, ".") + "."
	}
	var control g.Node
	switch in.Kind {
	case calc.Number:
		control = g.Group{h.Div(h.Class("line"), label, p.entry(in, common)), g.Iff(active && in.Slider != (calc.Slider{}) && p.Form.In.Has(in.Key), func() g.Node { return p.slider(in) })}
	case calc.List:
		control, explanation = g.Group{label, p.entry(in, common)}, explanation+" Separate the numbers with semicolons."
	case calc.Choice:
		control = g.Group{label, h.Select(common, does("field", in.Key),
			g.If(p.Form.Error(in.Key) != nil, h.Option(h.Value(""), h.Selected(), h.Disabled(), g.Text("Choose…"))),
			options(in.Options, p.validText(in.Key)))}
	case calc.Switch:
		control = checkbox(in.Label, "field", in.Key, p.Form.In.Bool(in.Key), common)
	case calc.Text:
		control = g.Group{label, textField("field", in.Key, p.Form.Text(in.Key), common, g.If(in.Unit == calc.Date, h.Placeholder("year-month-day")))}
	case calc.File:
		if control = (g.Group{label, p.fileChooser(in.Key, p.Form.Text(in.Key), common)}); in.Many {
			control = g.Group{label, p.manyFiles(in, common)}
		}
	}
	return h.Div(h.ID("input-"+in.Key), h.Class("field"), g.If(!active, h.Data("idle", "")), control,
		h.Div(h.ID(id+"-help"), problem(complaint), g.Iff(complaint != "", func() g.Node { return p.readingsOf(in.Key) }),
			g.If(idle != "", h.P(h.Class("no-effect"), g.Text(idle))), hint(explanation)))
}

func (p *Page) validText(key string) string {
	if p.Form.Error(key) != nil {
		return ""
	}
	return p.Form.In.Text(key)
}

func (p *Page) entry(in calc.Input, attributes g.Node) g.Node {
	text := p.Form.Text(in.Key)
	return h.Span(h.Class("entry"), g.If(in.Kind == calc.Number && len(text) > 7, h.Data("long", "")),
		textField("field", in.Key, text, attributes, g.If(in.Kind == calc.Number, keypad(in)), g.If(in.Unset != "" && p.complaint(in.Key) == "", h.Placeholder("optional")),
			g.If(in.Unit.Sign() != "", h.Aria("label", withUnit(in.Label, in.Unit)))),
		h.Span(h.Class("unit"), h.Aria("hidden", "true"), g.Text(in.Unit.Sign())))
}

// keypad asks for a phone's number keys, which have no minus.
func keypad(in calc.Input) g.Node { return g.If(in.Range.Min >= 0, g.Attr("inputmode", "decimal")) }

func (p *Page) slider(in calc.Input) g.Node {
	s, x := p.Form.Slider(in.Key)
	shown := func(x float64) string { return number.Exact(number.Round(number.Shift(x, in.Unit.Power()), 12)) }
	return h.Input(h.Type("range"), h.ID("slider-"+in.Key), does("slide", in.Key), h.Aria("label", in.Label+", slider"), h.Aria("valuetext", in.Unit.Brief(x)),
		h.AutoComplete("off"), h.Min(shown(s.Min)), h.Max(shown(s.Max)), h.Step(shown(s.Step)), h.Value(shown(x)))
}

func (p *Page) rowTable(row string) g.Node {
	columns := slices.DeleteFunc(p.Form.Columns(row), func(in calc.Input) bool { return !p.Editable(in.Key) })
	resizable := len(columns) == len(p.Form.Columns(row))
	n, limit := p.Form.Rows(row)
	var body g.Group
	for i := range n {
		name := row + " " + strconv.Itoa(i+1)
		body = append(body, h.Tr(h.Th(h.Scope("row"), g.Text(strconv.Itoa(i+1))),
			g.Map(columns, func(in calc.Input) g.Node {
				key := calc.Nth(in.Key, i)
				return h.Td(textField("field", key, p.Form.Text(key), h.Name(key), keypad(in),
					h.Aria("label", name+", "+withUnit(in.Label, in.Unit)), h.Aria("describedby", "field-"+in.Key+"-help"),
					g.If(p.complaint(in.Key) != "", h.Aria("invalid", "true"))))
			}),
			h.Td(g.If(resizable && n > 1, button("×", "remove-row", strconv.Itoa(i)+" "+row, h.Class("quiet"), h.Aria("label", "Remove "+name)))),
		))
	}
	return h.Div(h.Class("field"),
		h.Table(h.Class("rows"),
			h.THead(h.Tr(h.Th(h.Scope("col"), g.Text(row)),
				g.Map(columns, func(in calc.Input) g.Node { return h.Th(h.Scope("col"), g.Text(withUnit(in.Label, in.Unit))) }), h.Td())),
			h.TBody(body)),
		g.If(resizable, button("Add a row", "add-row", row, g.If(n >= limit, h.Disabled()))),
		g.Map(columns, func(in calc.Input) g.Node {
			return h.Div(h.ID("field-"+in.Key+"-help"), h.Input(h.Type("hidden"), h.Name(in.Key), does("field", in.Key), h.Value(p.Form.Text(in.Key))),
				problem(p.complaint(in.Key)), p.readingsOf(in.Key), hint(in.Label+": "+in.Help))
		}),
	)
}

func (p *Page) fixed(in calc.Input) g.Node {
	return h.Div(h.Dt(g.Text(in.Label), symbol(in.Symbol)), h.Dd(g.Text(sheet.InputText(p.Form.In, in))))
}
