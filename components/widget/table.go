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

// List is a list that is shown a page at a time.
type List struct {
	ID          string
	Things      string // what it lists, as a heading would say
	Total, Size int    // of all things, and of those on a page
}

// Shown returns the things on show: from first up to but not including end.
func (pages Pages) Shown(l List) (first, end int) {
	first = min(pages[l.ID], max(l.Total-1, 0)/l.Size) * l.Size
	return first, min(first+l.Size, l.Total)
}

// PagerOf turns the pages of a list, if it has several.
func (pages Pages) PagerOf(l List) g.Node {
	first, end := pages.Shown(l)
	turn := func(label string, thing int) g.Node {
		page := min(max(thing, 0), l.Total-1) / l.Size
		return Button(label, action.TurnPage.With(action.Place{Index: page, Table: l.ID}), Unavailable(thing < 0 || thing >= l.Total))
	}
	return g.If(l.Total > l.Size, h.P(h.Class("pager"), turn("Previous", first-l.Size),
		h.Span(g.Textf("%s %d to %d of %d", l.Things, first+1, end, l.Total)), turn("Next", first+l.Size)))
}

// Rows is Shown for the rows of a table.
func (pages Pages) Rows(id string, total int) (first, end int) {
	return pages.Shown(List{id, "Rows", total, PageRows})
}

// Pager is PagerOf for the rows of a table.
func (pages Pages) Pager(id string, total int) g.Node {
	return pages.PagerOf(List{id, "Rows", total, PageRows})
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
