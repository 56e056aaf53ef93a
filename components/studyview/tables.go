package studyview

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/dataset"
	"bankrisk/internal/data/finding"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/state/link"
	"bankrisk/internal/tools/study"
)

// TablesID is the id of the section on the user's tables, and TablesTitle its heading.
const (
	TablesID    = "tables"
	TablesTitle = "How the tables were read"
)

// listSize is the number of tables or banks on a page of their list. More would push the figure far down.
const listSize = 12

// reading shows how the tables were read, and how they fit together.
func (p *Study) reading() g.Node {
	r := &p.Reading
	if r.Data == nil || r.IsExample && p.Bare() {
		return h.Div(h.ID("reading"))
	}
	notes := slices.Concat(r.Data.Plan.Notes, finding.Notes(r.Data.Findings))
	if p.Table.Data == r.Data && p.Table.Account != nil {
		notes = append(notes, p.Table.Account.Notes(p.Steps.Group)...)
	}
	if r.IsExample {
		body := func() g.Node {
			return h.Div(p.tableList(), widget.Notes(p.Words(), notes), h.H3(g.Text(coverageTitle)), p.coverage())
		}
		return h.Div(h.ID("reading"), h.Details(h.ID("example-tables"), h.Class("data-part"), h.Summary(g.Text("How the example's tables were read")),
			g.Iff(p.Open["example-tables"], body)))
	}
	summary := TablesTitle
	if r.warnings > 0 || slices.ContainsFunc(notes, func(n calc.Note) bool { return n.Warning }) {
		summary += ", with warnings"
	}
	warnings := slices.DeleteFunc(slices.Clone(notes), func(n calc.Note) bool { return !n.Warning })
	notes = slices.DeleteFunc(notes, func(n calc.Note) bool { return n.Warning })
	reveal := g.If(p.Refusal != nil, h.Data("reveal", ""))
	return h.Div(h.ID("reading"),
		h.P(h.Class("hint skip-tables"), g.If(p.Table.Results != nil && p.FigureID() != "", h.A(h.Href("#table-status"), g.Text("Go to the figure")))),
		h.Details(h.ID(TablesID), h.Class("data-part"), h.Open(), reveal, h.Summary(h.H2(g.Text(summary))),
			h.Div(h.ID("merge-warnings"), widget.Notes(p.Words(), warnings), p.indexQuestion()), p.tableList(), h.Div(h.ID("merge"), widget.Notes(p.Words(), notes)), p.recipeHint()),
		g.If(r.coverage.rows != nil, h.Details(h.ID("coverage"), h.Class("data-part"), h.Open(), reveal, h.Summary(h.H2(g.Text(coverageTitle))), p.coverage())))
}

func (p *Study) recipeHint() g.Node {
	if p.Bare() {
		return nil
	}
	return g.Group{
		g.If(slices.ContainsFunc(p.Form.Pairs(), link.IsTooLong), widget.Warning("Your choices are too long for a link or a scenario. Save the recipe to keep them.")),
		widget.Hint("The recipe holds your options and choices, but no data. Keep it beside the files or the folder that you loaded."),
	}
}

func (p *Study) tableList() g.Node {
	order := p.Reading.order
	list := widget.List{ID: TablesID, Things: "Tables", Total: len(order), Size: listSize}
	first, end := p.Pages.Shown(list)
	return g.Group{
		h.Ul(h.Class("tables"), g.Map(order[first:end], func(place int) g.Node {
			t := p.Reading.Table(place)
			return tableView{Study: p, t: t, place: place, said: Said(p.Sources, t)}.node()
		})),
		p.Pages.PagerOf(list),
	}
}

// tableView shows one table.
type tableView struct {
	*Study
	t     *dataset.Table
	place int
	said  layout.Source // by the user, which may be newer than the reading
}

func (v tableView) id(part string) string { return "table-" + strconv.Itoa(v.place) + "-" + part }

func (v tableView) choice(setting action.Setting, position int, value string) action.TableChoice {
	return action.TableChoice{Table: v.place, Setting: setting, Position: position, Value: value}
}

func (v tableView) node() g.Node {
	unfolded := v.Reading.IsUnfolded(v.place)
	state, status := v.status()
	return h.Li(h.ID(v.id("item")), h.Data("table", v.t.Name()), h.Data("status", state),
		h.Div(h.Class("table-head"),
			widget.Button(v.t.Name(), action.FoldTable.With(v.place), h.Class("quiet fold"), h.Aria("expanded", strconv.FormatBool(unfolded))),
			h.Span(h.Class("status"), g.Text(status))),
		h.Div(h.ID(v.id("findings")), v.question(), widget.Notes(v.Words(), v.notes(unfolded))),
		g.Iff(unfolded, func() g.Node {
			return h.Div(h.ID(v.id("body")), v.grid(), g.Iff(!v.Reading.IsExample, v.menus))
		}))
}

func (v tableView) status() (state, text string) {
	switch {
	case v.t.Question() != nil:
		return "asks", "Needs your answer"
	case v.t.LeftOut():
		if i := slices.IndexFunc(v.t.Findings, isQuietOmission); i >= 0 {
			return "left-out", v.Words().Text(v.t.Findings[i].Sentences())
		}
		return "left-out", "Left out"
	}
	return "read", fmt.Sprintf("%s: %s", widget.Capitalised(study.Holdings(v.t)), study.Extent(v.t))
}

// isQuietOmission reports whether a finding leaves a table out without a warning. The table's status then says it.
func isQuietOmission(f finding.Finding) bool { return f.LeavesOut() && !f.Warns() }

// notes returns the table's findings, but for its question and its status. A folded table has only its warnings.
func (v tableView) notes(unfolded bool) (notes []calc.Note) {
	for _, f := range v.t.Findings {
		if !f.Asks() && !isQuietOmission(f) && (unfolded || f.Warns()) {
			f.Table = ""
			notes = append(notes, f.Note())
		}
	}
	return notes
}
