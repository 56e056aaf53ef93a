package studyview

import (
	"cmp"
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/checkview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/tools/study"
)

// Findings are those on the groups' series, as they were last computed. They stay on show while an answer is worked in.
type Findings struct {
	All    []finding.Finding
	Checks []calc.Check // one for each
	Data   *study.Data  // in which they were found
}

// NewFindings lists those of an account. What needs the user most stands first, and an answer does not change the order.
func NewFindings(data *study.Data, account *study.Account) Findings {
	f := Findings{All: slices.Clone(account.Findings), Data: data}
	slices.SortStableFunc(f.All, func(a, b finding.Finding) int { return cmp.Compare(a.Kind.Rank(), b.Kind.Rank()) })
	for _, each := range f.All {
		f.Checks = append(f.Checks, each.Check())
	}
	return f
}

// CheckList returns the findings as the page shows them.
func (p *Study) CheckList() checkview.List {
	return checkview.List{Page: p.Page, Checks: p.Findings.Checks, IsOld: p.Findings.Data != p.Table.Data || p.Stale(), IsFixed: p.Reading.IsExample}
}

func (p *Study) findings() g.Node {
	if p.Reading.IsExample && p.Bare() {
		return nil
	}
	return p.CheckList().Node()
}

// findingsWarning leads from the results at the top of the page to the findings that bear on them.
func (p *Study) findingsWarning() g.Node {
	repaired, open := 0, 0
	for _, f := range p.Findings.All {
		if f.Repair == finding.Made {
			repaired++
		} else if f.Warns() {
			open++
		}
	}
	text := fmt.Sprintf("The checks have found possible flaws in the data. Repaired: %d. Left for you to check: %d. ", repaired, open)
	return h.Div(h.ID("findings-warning"), g.If(repaired+open > 0 && !p.Reading.IsExample,
		h.Ul(h.Class("notes"), h.Li(h.Class("warning"), h.Strong(g.Text("Warning: ")), g.Text(text), h.A(h.Href("#"+checkview.ID), g.Text("See the findings"))))))
}

// indexQuestion offers the answers to the question on the dates of the market index, if that is open.
func (p *Study) indexQuestion() g.Node {
	if !slices.ContainsFunc(p.Reading.Data.Findings, func(f finding.Finding) bool { return f.Kind == finding.IndexDates }) {
		return nil
	}
	return h.Div(h.Class("answers"), h.Role("group"), h.Aria("label", "A date of the market index is"), h.Span(g.Text("A date of the market index is")),
		g.Map(p.Calc.Input(study.KeyIndexDates).Options[1:], func(o calc.Option) g.Node {
			return widget.Button(o.Label, action.DateIndex.With(o.Value))
		}))
}
