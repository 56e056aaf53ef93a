package components

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

const (
	mostHeadlines       = 6
	mostChosenHeadlines = 4 // if a link chooses no more results than this, all are shown large
)

// splitOutputs returns the results that are shown large, and the others.
func (p *Page) splitOutputs() (large, others []calc.Output) {
	all := p.Outputs(p.Shown)
	if p.View.Results != "" && len(all) <= mostChosenHeadlines {
		return all, nil
	}
	if p.hasVerdicts() {
		for _, o := range all {
			if !p.inVerdict(o) {
				others = append(others, o)
			}
		}
		return p.verdictHeadlines(all), others
	}
	for _, o := range all {
		if o.Headline && len(large) < mostHeadlines {
			large = append(large, o)
		} else if !p.hasWholeBank() { // its verdicts will have them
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
			return h.Div(h.Dt(h.Title(o.Help), g.Text(o.Label), measureTag(o.RiskNeutral)),
				h.Dd(p.output(o), widget.ErrorBar(v, o.Unit), g.If(v.Missing != "", h.Small(h.Class("reason"), g.Text(widget.Sentence(p.Words().Missing(v))))),
					g.Iff(p.Pinned != nil, func() g.Node {
						return h.Small(g.Text(cmp.Or(p.change(o, " from pinned "), "Pinned ") + p.pinned(o)))
					})))
		}))),
	)
}

// measureTag says beside a label that its number is risk-neutral, if it is.
func measureTag(riskNeutral bool) g.Node {
	return g.If(riskNeutral, g.Group{g.Text(" "), h.Abbr(h.Class("measure"), h.Title(calc.RiskNeutralMeaning), g.Text("("+calc.RiskNeutral+")"))})
}

// measureNote explains that tag, if any of some outputs has it.
func measureNote(outputs []calc.Output) g.Node {
	tagged := slices.ContainsFunc(outputs, func(o calc.Output) bool { return o.RiskNeutral })
	return g.If(tagged, h.P(h.Class("hint measure-note"), g.Text(calc.RiskNeutralMeaning)))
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
	digits, sign := p.Shown.AsShown(o, v).Digits(o.Unit)
	if !known {
		digits, sign = "…", ""
	}
	const longestNumber, longestName = 10, 24 // longer ones are set in smaller type
	isSentence := o.Kind == calc.Choice && len(digits) > longestName
	// Results are announced together once they settle, not one by one.
	return g.El("output", h.Data("key", o.Key), h.Aria("live", "off"),
		g.If(known, h.Data("value", v.Written())), g.If(v.Bound, h.Data("bound", "upper")), g.If(p.Stale(), h.Data("stale", "")),
		g.If(len(digits) > longestNumber && !isSentence, h.Class("long")), g.If(isSentence, h.Class("words")),
		g.Text(digits), g.If(sign != "", h.Span(h.Class("unit"), g.Text("\u00a0"+sign))))
}

func (p *Page) pinned(o calc.Output) string {
	if v, ok := p.Pinned.Values[o.Key]; ok {
		return p.Shown.AsShown(o, v).Show(o.Unit)
	}
	return "none"
}

// change writes the result less the pinned one, with a text after it, if both are plain numbers.
func (p *Page) change(o calc.Output, after string) string {
	now, known := p.value(o.Key)
	then, pinned := p.Pinned.Values[o.Key]
	isPlain := func(v calc.Value) bool { return v.Missing == "" && !v.Bound }
	if !known || !pinned || o.Kind != calc.Number || !isPlain(now) || !isPlain(then) {
		return ""
	}
	text := calc.Value{Number: now.Number - then.Number, SE: max(now.SE, then.SE)}.Show(o.Unit)
	if now.Number > then.Number {
		text = "+" + text
	}
	return strings.Replace(text, "%", "points", 1) + after
}

// Notes shows the remarks on the results, unless those are out of date.
func (p *Page) Notes() g.Node { return p.notesWhere(func(calc.Note) bool { return true }) }

// notesWhere is Notes for those that pass a test. It leaves out a note on results that the page does not show.
func (p *Page) notesWhere(test func(calc.Note) bool) g.Node {
	if p.Result == nil || p.Stale() {
		return nil
	}
	isHidden := func(n calc.Note) bool {
		return !test(n) || n.About != "" && !slices.ContainsFunc(strings.Split(n.About, ","), p.View.Results.Allows)
	}
	return widget.Notes(p.Words(), slices.DeleteFunc(slices.Clone(p.Result.Notes), isHidden))
}

// HasMoreResults reports whether any stand below the figure.
func (p *Page) HasMoreResults() bool {
	_, others := p.splitOutputs()
	return others != nil
}

func (p *Page) results(contents Contents) g.Node {
	large, others := p.splitOutputs()
	table := func() g.Node {
		isExplained := slices.ContainsFunc(large, func(o calc.Output) bool { return o.RiskNeutral })
		return h.Div(p.resultTable(others), g.If(!isExplained, measureNote(others)))
	}
	if p.View.Embedded() && p.View.Results == "" && others != nil {
		return h.Div(h.ID("results"), p.resultClass(), p.fold("all-results", "More results", table))
	}
	return h.Div(h.ID("results"), p.resultClass(), contents.AboveResults,
		g.If(others != nil, g.Group{g.If(!p.Bare(), h.H2(g.Text(contents.ResultsHeading))), table()}),
		g.Iff(p.Result != nil && !p.Bare() && !p.Stale(), func() g.Node {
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
				h.Th(h.Scope("row"), g.Text(o.Label), widget.Symbol(o.Symbol), measureTag(o.RiskNeutral), h.Small(g.Text(o.Help)),
					g.If(v.Missing != "", h.Small(h.Class("reason"), g.Text(widget.Sentence("no value: "+p.Words().Missing(v)))))),
				h.Td(h.Class("number"), p.output(o), widget.ErrorBar(v, o.Unit)),
				g.Iff(p.Pinned != nil, func() g.Node {
					return h.Td(h.Class("number"), g.Text(p.pinned(o)), h.Small(g.Text(p.change(o, " from pinned"))))
				}),
			)
		})),
	)
}

// Summary returns the main results as one sentence.
func (p *Page) Summary() string {
	large, _ := p.splitOutputs()
	var parts []string
	for _, o := range large {
		if v, ok := p.value(o.Key); ok {
			parts = append(parts, o.FullLabel()+" "+p.Shown.AsShown(o, v).Show(o.Unit))
		}
	}
	return widget.Sentence(strings.Join(parts, "; "))
}

// LinkAddress returns the address of a link, from a calculator's page. Its table goes in the fragment, which no server sees.
func LinkAddress(l calc.Link) string {
	address := "../" + l.Calculator + "/?" + l.Query
	if l.Origin != "" {
		address += "&" + calc.JoinQuery([]calc.Pair{{Key: link.KeyOrigin, Value: l.Origin}})
	}
	if l.Table != "" {
		address += "#table=" + url.PathEscape(l.Table)
	}
	return address
}
