package components

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/number"
	"bankrisk/internal/state/link"
)

// ReportHeading stands above the part of a report that follows its figure.
const ReportHeading = "Inputs, sources and limits"

// report returns that of the results on show. It is nil if those are out of date, or the page shows only some results or inputs.
func (p *Page) report() *calc.Report {
	if p.Result == nil || p.Stale() || p.View.Results != "" || p.View.Hide != "" {
		return nil
	}
	return p.Result.Report
}

// finding says what the model has found, and how that moves with the assumptions.
func (p *Page) finding() g.Node {
	r := p.report()
	if r == nil || r.Finding == "" {
		return nil
	}
	return h.Div(h.ID("finding"), p.resultClass(), g.Iff(r.Table != nil, func() g.Node { return h.H3(g.Text(r.Table.Title)) }), h.P(g.Text(r.Finding)),
		g.Iff(r.Table != nil, func() g.Node {
			return g.Group{p.Pages.Table("finding-table", r.Table.Title, *r.Table.Table), widget.Hint(r.Table.Remark)}
		}))
}

// HasWholeReport reports whether the results come with their sources, to be handed in.
func (p *Page) HasWholeReport() bool {
	r := p.report()
	return r != nil && r.Sources != nil && !p.Bare()
}

// reportEnd lists the inputs of the results, each with its basis, and all else that a reader needs to judge and to repeat them.
func (p *Page) reportEnd() g.Node {
	if !p.HasWholeReport() {
		return nil
	}
	r := p.report()
	address := p.Address + "?" + p.Query()
	list := func(title string, sentences []string) g.Node {
		return h.Div(h.H3(g.Text(title)), h.Ul(g.Map(sentences, func(sentence string) g.Node { return h.Li(g.Text(sentence)) })))
	}
	return h.Div(h.ID("report"), h.H2(g.Text(ReportHeading)), p.reportInputs(),
		h.Div(h.Class("lists"), list("Sources", r.Sources), list("Assumptions", r.Assumptions), list("Limits", r.Limits)),
		h.P(h.Class("made-with"), g.Text("Made with Bank Risk Lab "+p.Version+". "),
			h.A(h.Href(address), g.Text("This link gives the same report")), g.Text("."), h.Span(h.Class("address"), g.Text("This shorter address gives the same numbers, without any remarks on files: "+p.shortAddress()))))
}

// shortAddress is for paper. It gives the same numbers as the whole link, without the texts that the report has printed.
func (p *Page) shortAddress() string {
	origins := map[string]calc.Origin{}
	var pairs []calc.Pair
	for _, pair := range slices.Concat(p.Shown.Pairs(), p.Shown.Emptied()) {
		if p.Calc.Input(pair.Key).Use == calc.ForModel {
			pairs = append(pairs, pair)
			origins[pair.Key] = p.Shown.Origin(pair.Key)
		}
	}
	return p.Address + "?" + link.Join(link.View{}, link.SealedInputsOf(pairs, origins))
}

func (p *Page) reportInputs() g.Node {
	var rows g.Group
	for _, in := range p.Calc.Inputs {
		basis := p.Shown.Basis(in.Key)
		isUsualZero := !p.Shown.Unusual(in.Key) && p.Shown.Written(in.Key) == "0"
		if basis == "" || in.Kind == calc.Text || p.Shown.Idle(in.Key) && !slices.Contains(p.Calc.Profile.Defining, in.Key) || isUsualZero {
			continue
		}
		rows = append(rows, h.Div(h.Data("input", in.Key), g.If(in.Kind == calc.List, h.Class("wide")),
			h.Dt(g.Text(in.Label)), h.Dd(h.Class("number"), g.Text(reportValue(p.Shown, in))), h.Dd(basisWord(basis))))
	}
	return h.Dl(h.Class("report-inputs"), rows)
}

// reportValue writes an input with all the digits that a filing has, and not those of a computed volatility.
func reportValue(values calc.Values, in calc.Input) string {
	write := func(x float64) string {
		if in.Unit != calc.Money {
			return in.Unit.Brief(x)
		}
		return number.Grouped(number.Round(x, 10))
	}
	switch in.Kind {
	case calc.Number:
		return write(values.Float(in.Key))
	case calc.List:
		var entries []string
		for _, x := range values.List(in.Key) {
			entries = append(entries, write(x))
		}
		return strings.Join(entries, "; ")
	default:
		return sheet.InputText(values, in)
	}
}
