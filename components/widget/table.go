package widget

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/chart"
	"bankrisk/internal/calc"
)

// The most rows and columns that a table shows at once.
const (
	PageRows    = 25
	MostColumns = 200
)

// Scroller lets wide content scroll, by keyboard too.
func Scroller(label string, content g.Node) g.Node {
	return h.Div(h.Class("scroll"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), content)
}

// SortedBy marks the heading of the column by which a table is sorted.
func SortedBy(falling bool) g.Node {
	if falling {
		return h.Aria("sort", "descending")
	}
	return h.Aria("sort", "ascending")
}

// Pages holds the page on show of each long table, by the table's id.
type Pages map[string]int

// Rows returns the rows on show of a table that has some in all: from first up to but not including end.
func (pages Pages) Rows(id string, total int) (first, end int) {
	first = min(pages[id], max(total-1, 0)/PageRows) * PageRows
	return first, min(first+PageRows, total)
}

// Pager turns the pages of a table, if it has several.
func (pages Pages) Pager(id string, total int) g.Node { return pages.PagerOf("Rows", id, total) }

// PagerOf is Pager for a list of other things than rows.
func (pages Pages) PagerOf(things, id string, total int) g.Node {
	first, end := pages.Rows(id, total)
	turn := func(label string, row int) g.Node {
		page := min(max(row, 0), total-1) / PageRows
		return Button(label, action.TurnPage.With(action.Place{Index: page, Table: id}), Unavailable(row < 0 || row >= total))
	}
	return g.If(total > PageRows, h.P(h.Class("pager"), turn("Previous", first-PageRows),
		h.Span(g.Textf("%s %d to %d of %d", things, first+1, end, total)), turn("Next", first+PageRows)))
}

// Table shows a page of a table of values.
func (pages Pages) Table(id, name string, t calc.Table) g.Node {
	align := func(column int) g.Node {
		return g.If(len(t.Rows) > 0 && t.Rows[0][column].Text == "", h.Class("number"))
	}
	var head, body g.Group
	for i, column := range t.Columns {
		head = append(head, h.Th(h.Scope("col"), align(i), g.Text(cmp.Or(chart.Heading(column), "Item"))))
	}
	first, end := pages.Rows(id, len(t.Rows))
	for _, row := range t.Rows[first:end] {
		var cells g.Group
		for i, v := range row {
			digits, _ := v.Digits(t.Columns[i].Unit)
			cells = append(cells, h.Td(align(i), g.If(v.Missing != "", h.Title(v.Missing)), g.Text(digits), ErrorBar(v, t.Columns[i].Unit)))
		}
		body = append(body, h.Tr(cells))
	}
	return h.Div(Scroller("Table of "+name, h.Table(h.Class("data"), h.THead(h.Tr(head)), h.TBody(body))), pages.Pager(id, len(t.Rows)))
}
