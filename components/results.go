package components

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/sheet"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
)

func (p *Page) title() g.Node {
	title := p.Calc.Title
	if p.View.Title != "" {
		title = p.View.Title
	}
	return h.Header(h.ID("title"), h.H1(g.Text(title)),
		h.P(h.Class("lede"), g.Text(p.Calc.Question+" "), h.Span(h.Class("authors"), g.Text(p.Calc.Authors))))
}

// splitOutputs returns the results that are shown large, and the others.
func (p *Page) splitOutputs() (large, others []calc.Output) {
	all := p.Outputs(p.Shown)
	if p.View.Results != "" && len(all) <= 4 {
		return all, nil
	}
	for _, o := range all {
		if o.Headline && len(large) < 6 {
			large = append(large, o)
		} else if !p.inVerdict(o) {
			others = append(others, o)
		}
	}
	return large, others
}

func (p *Page) resultClass() g.Node {
	switch {
	case p.Stale():
		return h.Class("stale")
	case p.Lagging:
		return h.Class("lagging working")
	case p.Working:
		return h.Class("working")
	}
	return nil
}

func (p *Page) headline() g.Node {
	large, _ := p.splitOutputs()
	return h.Section(h.ID("headline"), h.Aria("label", "Main results"), p.resultClass(),
		p.staleBanner(),
		g.If(large != nil, h.Dl(g.Map(large, func(o calc.Output) g.Node {
			v, _ := p.value(o.Key)
			return h.Div(h.Dt(h.Title(o.Help), g.Text(o.Label)),
				h.Dd(p.output(o), errorBar(v, o.Unit), g.If(v.Missing != "", h.Small(h.Class("reason"), g.Text(Sentence(v.Missing)))),
					g.Iff(p.Pinned != nil, func() g.Node {
						return h.Small(g.Text(cmp.Or(p.change(o, " from pinned "), "Pinned ") + p.pinned(o)))
					})))
		}))),
	)
}

// staleBanner says why the results are out of date, and gives each refusal that no field shows.
func (p *Page) staleBanner() g.Node {
	if !p.Stale() {
		return nil
	}
	var reasons, labels []string
	refusals := slices.Concat(p.Damage, p.Form.Errors)
	refusal, named := errors.AsType[*calc.FieldError](p.Refusal)
	if named {
		refusals = append(refusals, refusal)
	} else if p.Refusal != nil {
		reasons = append(reasons, Sentence(p.Refusal.Error()))
	}
	for _, e := range refusals {
		if in := p.Calc.Input(e.Key); in != nil && p.Editable(e.Key) {
			labels = append(labels, "“"+in.Label+"”")
		} else {
			reasons = append(reasons, Sentence(e.Error()))
		}
	}
	cancelled := !p.Invalid() && p.Refusal == nil
	if cancelled {
		reasons = append(reasons, "The computation for the present inputs was cancelled.")
	}
	if labels != nil {
		reasons = append(reasons, "See the message at "+strings.Join(labels, " and ")+".")
	}
	lead := "These results are out of date. "
	if p.Result == nil {
		lead = "No results yet. "
	}
	if p.Damage != nil {
		lead += "The link is damaged: "
	}
	return h.P(h.Class("banner problem"), h.Role("alert"), h.Strong(g.Text(lead)), g.Text(strings.Join(reasons, " ")+" "),
		g.If(!p.bare() && !cancelled, g.Group{refusalHelp(refusal), g.Text(" ")}),
		g.If(p.Damage != nil, button("Go on without it", "ignore-damage", "")),
		g.If(p.Refusal != nil && !named || cancelled, button("Try again", "recompute", "")))
}

// refusalHelp leads to the text that explains a model's refusal or, without one, the fields and links.
func refusalHelp(refusal *calc.FieldError) g.Node {
	switch {
	case refusal == nil:
		return help("using/", "Help on inputs")
	case refusal.Key == calc.KeyFile || new(table.Options).Fields()[refusal.Key] != nil:
		return help("files/", "Help on files")
	}
	return h.A(h.Href("#about"), g.Text("The model and its limits"))
}

func (p *Page) value(key string) (calc.Value, bool) {
	if p.Result == nil {
		return calc.Value{}, false
	}
	v, ok := p.Result.Values[key]
	return v, ok
}

func (p *Page) output(o calc.Output) g.Node {
	v, known := p.value(o.Key)
	digits, sign := o.Labelled(v).Digits(o.Unit)
	if !known {
		digits, sign = "…", ""
	}
	// Results are announced together once they settle, not one by one.
	return g.El("output", h.Data("key", o.Key), h.Aria("live", "off"),
		g.If(known, h.Data("value", v.Written())), g.If(v.Bound, h.Data("bound", "upper")), g.If(p.Stale(), h.Data("stale", "")),
		g.If(len(digits) > 10, h.Class("long")),
		g.Text(digits), g.If(sign != "", h.Span(h.Class("unit"), g.Text("\u00a0"+sign))))
}

func errorBar(v calc.Value, unit calc.Unit) g.Node {
	return g.If(v.SE > 0, h.Small(h.Class("error-bar"), g.Text(v.ShowError(unit)+" "), h.Abbr(h.Title("standard error of the simulation"), g.Text("s.e."))))
}

func (p *Page) pinned(o calc.Output) string {
	if v, ok := p.Pinned.Values[o.Key]; ok {
		return o.Labelled(v).Show(o.Unit)
	}
	return "none"
}

// change writes the result less the pinned one, with a text after it, if both are plain numbers.
func (p *Page) change(o calc.Output, after string) string {
	now, known := p.value(o.Key)
	then, pinned := p.Pinned.Values[o.Key]
	if !known || !pinned || o.Kind != calc.Number || now.Missing+then.Missing != "" || now.Bound || then.Bound {
		return ""
	}
	text := calc.Value{Number: now.Number - then.Number, SE: max(now.SE, then.SE)}.Show(o.Unit)
	if now.Number > then.Number {
		text = "+" + text
	}
	return strings.Replace(text, "%", "points", 1) + after
}

func (p *Page) notes() g.Node {
	if p.Result == nil || p.Stale() {
		return nil
	}
	return noteList(p.Result.Notes)
}

func noteList(notes []calc.Note) g.Node {
	if len(notes) == 0 {
		return nil
	}
	return h.Ul(h.Class("notes"), g.Map(notes, func(n calc.Note) g.Node {
		return h.Li(g.If(n.Warning, g.Group{h.Class("warning"), h.Strong(g.Text("Warning: "))}), g.Text(n.Text))
	}))
}

func (p *Page) results() g.Node {
	_, others := p.splitOutputs()
	heading := "More results"
	if p.Calc.Tabular != nil {
		heading = "More results of the median " + p.Calc.Tabular.Group
	}
	if p.View.Embedded() && p.View.Results == "" && others != nil {
		return h.Div(h.ID("results"), p.resultClass(), p.fold("all-results", "More results", func() g.Node { return p.resultTable(others) }))
	}
	return h.Div(h.ID("results"), p.resultClass(), p.ranking(),
		g.If(others != nil, g.Group{g.If(!p.bare(), h.H2(g.Text(heading))), p.resultTable(others)}),
		g.Iff(p.Result != nil && !p.bare() && !p.Stale(), func() g.Node {
			return g.Map(p.Result.Links, func(l calc.Link) g.Node {
				return h.P(h.A(h.Class("button"), g.If(p.Final(), h.Href(LinkAddress(l))), g.Text(l.Label)))
			})
		}),
	)
}

func (p *Page) resultTable(outputs []calc.Output) g.Node {
	column := func(name string) g.Node { return h.Th(h.Scope("col"), h.Class("number"), g.Text(name)) }
	return h.Table(h.Class("outputs"),
		h.THead(h.Tr(h.Th(h.Scope("col"), g.Text("Result")), column("Value"), g.If(p.Pinned != nil, column("Pinned")))),
		h.TBody(g.Map(outputs, func(o calc.Output) g.Node {
			v, _ := p.value(o.Key)
			return h.Tr(
				h.Th(h.Scope("row"), g.Text(o.Label), symbol(o.Symbol), h.Small(g.Text(o.Help)),
					g.If(v.Missing != "", h.Small(h.Class("reason"), g.Text(Sentence("none here: "+v.Missing))))),
				h.Td(h.Class("number"), p.output(o), errorBar(v, o.Unit)),
				g.Iff(p.Pinned != nil, func() g.Node {
					return h.Td(h.Class("number"), g.Text(p.pinned(o)), h.Small(g.Text(p.change(o, " since"))))
				}),
			)
		})),
	)
}

// pinBar says in which inputs the pinned case differs.
func (p *Page) pinBar() g.Node {
	if p.View.Pin == "" {
		return nil
	}
	pinned, _ := p.Calc.Parse(p.View.Pin)
	var differences []string
	for _, in := range p.Calc.Inputs {
		switch digest := p.View.PinData.Of(in.Key); {
		case p.View.Hide.Has(in.Key):
		case !pinned.Same(p.Form.In, in.Key):
			differences = append(differences, in.Label+" "+sheet.InputText(pinned, in))
		case digest != "" && digest != p.View.Data.Of(in.Key):
			differences = append(differences, in.Label+" "+sheet.InputText(pinned, in)+" (another table of that name)")
		}
	}
	text := "Pinned: " + strings.Join(differences, "; ") + ". "
	if differences == nil {
		text = "These inputs are pinned. Change one to compare. "
	}
	return h.P(h.Class("banner"), g.Text(text), g.If(!p.bare(), button("Unpin", "unpin", "")))
}

// Summary returns the main results as one sentence.
func (p *Page) Summary() string {
	large, _ := p.splitOutputs()
	var parts []string
	for _, o := range large {
		if v, ok := p.value(o.Key); ok {
			parts = append(parts, o.Label+" "+o.Labelled(v).Show(o.Unit))
		}
	}
	return Sentence(strings.Join(parts, "; "))
}

func (p *Page) notice() g.Node {
	return h.Div(h.ID("notice"),
		h.Div(h.ID("saving"), g.If(p.Figure.Saving, h.Div(h.Class("controls"), h.Span(g.Text("Computing the file at full precision…")),
			progress("Computing the file", p.Figure.Progress), button("Cancel", "stop-saving", "")))),
		h.P(h.Class("toast"), h.Role("status"), g.Text(p.Notice)),
		h.P(h.ID("spoken"), h.Class("unseen"), h.Role("status"), g.Text(p.Spoken)))
}
