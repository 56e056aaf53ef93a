package studyview

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/studyview/overview"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
)

// RankingID is the id of the ranking's table.
const RankingID = "ranking"

// ranking lists the groups in the period on show.
func (p *Study) ranking() g.Node {
	v, ok := p.Overview()
	if !ok {
		return nil
	}
	columns := []int{v.Output}
	for i, o := range v.Declared {
		if i != v.Output && p.View.Results.Allows(o.Key) {
			columns = append(columns, i)
		}
	}
	heading := func(label, key string, by int, more ...g.Node) g.Node {
		return h.Th(h.Scope("col"), g.If(by == v.SortBy, widget.SortedBy(v.Falling)),
			g.Group(more), widget.Button(label, action.SortTable.With(key), h.Class("quiet")))
	}
	ranked := slices.DeleteFunc(v.Ranking(), func(group int) bool {
		_, found := v.Row(group, v.Period)
		return !found
	})
	first, end := p.Pages.Rows(RankingID, len(ranked))
	hint := fmt.Sprintf("Click a heading to sort the table. Click a %s to see its history. Click a date to open that fit in a new tab.", v.Group)
	if p.View.HidesLinks() {
		hint = fmt.Sprintf("Click a heading to sort the table. Click a %s to see its history.", v.Group)
	}
	return g.Group{
		h.H2(g.Text("Ranking on " + dayText(v.Period))),
		widget.Hint(hint),
		widget.Scroller("Ranking", h.Table(h.ID(RankingID), h.Class("data sortable"), g.If(p.Stale(), h.Data("stale", "")),
			h.THead(h.Tr(heading(widget.Capitalised(v.Group), v.Group, -1), h.Th(h.Scope("col"), g.Text("Date")),
				g.Map(columns, func(i int) g.Node {
					return heading(widget.WithUnit(v.Declared[i].FullLabel(), v.Declared[i].Unit), v.Outputs[i], i, h.Class("number"))
				}), h.Th(h.Scope("col"), g.Text("Note")))),
			h.TBody(g.Map(ranked[first:end], func(group int) g.Node { return p.rankedRow(v, group, columns) })))),
		p.Pages.Pager(RankingID, len(ranked)),
	}
}

func (p *Study) rankedRow(v overview.View, group int, columns []int) g.Node {
	part := &v.Parts[group]
	row, _ := v.Row(group, v.Period)
	day := dayText(part.Days[row])
	date := widget.Button(day, action.OpenRow.With(group), h.Class("link"), h.Aria("label", "Open the fit of "+v.Labels[group]+" on "+day))
	if p.View.HidesLinks() {
		date = g.Text(day)
	}
	return h.Tr(h.Th(h.Scope("row"), widget.Button(calc.Quote(v.Labels[group]), action.ShowGroup.With(group), h.Class("link"))),
		h.Td(date),
		g.Map(columns, func(i int) g.Node {
			value := calc.Cell(v.Value(group, row, i))
			value.Bound = value.Number == calc.Tiny
			digits, _ := value.Digits(v.Declared[i].Unit)
			if part.Values[i] == nil {
				digits = "…"
			}
			return h.Td(h.Class("number"), g.Text(digits))
		}),
		h.Td(g.Text(widget.Shortened(v.Words.Text(part.RowMessage(row))))))
}
