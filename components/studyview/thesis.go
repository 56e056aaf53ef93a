package studyview

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/thesisview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/tools/study"
	"bankrisk/internal/tools/study/summary"
)

// Thesis holds the tables for a thesis, or why there are none. It is empty until they are made.
type Thesis struct {
	Appendix *calc.Appendix
	Problem  error
}

// Tabulated returns the outputs that those tables show.
func (p *Study) Tabulated() []string {
	keys, _ := summary.Chosen(p.Form.In, p.Table.Done) // the section shows a refusal
	return slices.Clone(keys)
}

// ThesisSection returns the body of the section with those tables.
func (p *Study) ThesisSection(t *Thesis, isSaving bool) g.Node {
	if p.Table.Data == nil || p.Table.Done == nil || p.Stale() {
		return h.Div(widget.Hint("The tables appear once the results are computed."))
	}
	var rest g.Node
	switch {
	case t.Problem != nil:
		rest = widget.Problem(p.Explain(t.Problem))
	case t.Appendix == nil:
		rest = widget.Progress("Making the tables", 0)
	default:
		rest = thesisview.Section(p.Page, t.Appendix, isSaving)
	}
	return h.Div(p.tableChoices(), rest)
}

func (p *Study) tableChoices() g.Node {
	chosen := cmp.Or(p.Form.In.Text(study.KeyGroupBy), summary.Periods[0])
	var groupings []calc.Option
	for _, period := range summary.Periods {
		groupings = append(groupings, calc.Option{Value: period, Label: widget.Capitalised(period)})
	}
	for _, heading := range p.Table.Data.GroupColumns() {
		groupings = append(groupings, calc.Option{Value: heading, Label: "The column " + calc.Quote(heading)})
	}
	typed := ""
	if !slices.ContainsFunc(groupings, func(o calc.Option) bool { return o.Value == chosen }) {
		typed = chosen
		groupings = append(groupings, calc.Option{Value: chosen, Label: "As typed"})
	}
	if p.TypedGrouping != nil {
		typed = *p.TypedGrouping
	}
	tabulated := p.Tabulated()
	return h.Div(h.ID("table-choices"),
		h.FieldSet(h.Legend(g.Text("Measures in the tables")), g.Map(p.Calc.Outputs, func(o calc.Output) g.Node {
			return g.If(slices.Contains(p.Table.Done, o.Key), widget.Checkbox(o.Label, action.TabulateOutput.With(o.Key), slices.Contains(tabulated, o.Key)))
		})),
		h.Div(h.Class("controls"),
			widget.Chooser("Means by", action.ChooseGrouping.Source(), groupings, chosen),
			widget.Labelled("Or type dates or a heading", widget.TextField(action.TypeGrouping.Source(), typed, h.ID("group-by"), h.Placeholder("2007-07-01, 2009-07-01")))),
		widget.Hint("Each date starts a new period. For groups of banks, load a table with one column of banks and one column of groups, such as countries."))
}
