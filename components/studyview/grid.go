package studyview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/data/layout"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

const (
	sampleRows   = 4  // of numbers, that a grid shows if they are all alike
	fewRows      = 12 // that a grid shows at once, whatever they hold
	gridColumns  = 20 // on a page
	visibleRunes = 28 // of a cell, about
)

// grid shows the start of the table, with what each column and row was taken for.
func (v tableView) grid() g.Node {
	preview := &v.t.Preview
	if len(preview.Rows) == 0 {
		return nil
	}
	columns, columnPager := v.shownColumns()
	marks := make([]mark, len(columns))
	head := g.Group{h.Td()}
	for i, column := range columns {
		marks[i] = columnMark(v.t, column)
		head = append(head, h.Th(h.Scope("col"), v.head(action.SetColumn, column+1, marks[i])))
	}
	rows, rowPager := v.shownRows()
	return h.Div(h.ID(v.id("grid")),
		widget.Scroller("First rows of "+v.t.Name(), h.Table(h.Class("grid"), h.THead(h.Tr(head)),
			h.TBody(g.Map(rows, func(row int) g.Node { return v.gridRow(row, columns, marks) })))),
		g.Iff(!v.Reading.IsExample, v.picked), rowPager, columnPager,
		g.If(preview.Width > len(preview.Headings), widget.Hint(fmt.Sprintf("The grid has the first %d of the table's %d columns.", len(preview.Headings), preview.Width))))
}

// shownColumns returns the columns on show, from 0, and what turns their pages. Those that are read stay on every page, if they are few.
func (v tableView) shownColumns() (columns []int, pager g.Node) {
	t := v.t
	list := widget.List{ID: v.id("columns"), Things: "Columns", Total: len(t.Preview.Headings), Size: gridColumns}
	first, end := v.Pages.Shown(list)
	for column := range list.Total {
		isPlace := slices.Contains([]int{t.Bank.Column, t.Date.Column, t.Item.Column}, column+1)
		isRead := len(t.Columns) <= gridColumns/2 && slices.ContainsFunc(t.Columns, func(c layout.Column) bool { return c.Index == column })
		if first <= column && column < end || isPlace || isRead {
			columns = append(columns, column)
		}
	}
	return columns, v.Pages.PagerOf(list)
}

// shownRows returns the rows of the preview that are on show, and what shows the others.
func (v tableView) shownRows() (rows []int, more g.Node) {
	preview, all := &v.t.Preview, v.id("all-rows")
	for row := range preview.Above {
		rows = append(rows, row)
	}
	list := widget.List{ID: v.id("rows"), Things: "Rows of numbers", Total: len(preview.Rows) - preview.Above, Size: widget.PageRows}
	if v.t.Labels.Column < 0 && !v.t.LeftOut() {
		list.Total = min(list.Total, sampleRows)
	}
	if used := v.usedRows(); list.Total > fewRows && used != nil {
		flip := func(label string) g.Node { return widget.Button(label, action.ShowData.With(all), h.Class("link")) }
		if !v.Open[all] {
			return append(rows, used...), h.Div(h.Class("answers"), flip("Also show the rows that are not read"))
		}
		more = h.Div(h.Class("answers"), flip("Show only the rows that are read"))
	}
	first, end := v.Pages.Shown(list)
	for row := first; row < end; row++ {
		rows = append(rows, preview.Above+row)
	}
	return rows, g.Group{v.Pages.PagerOf(list), more}
}

// usedRows returns the first row of the preview for each name of an item that is read.
func (v tableView) usedRows() (rows []int) {
	seen := map[string]bool{"": true}
	for row := range v.t.Preview.Rows {
		label := RowLabel(v.t, row)
		if !seen[label] && len(rows) < widget.PageRows && rowMark(v.t, row).holds != "" {
			rows = append(rows, row)
		}
		seen[label] = true
	}
	return rows
}

func (v tableView) gridRow(row int, columns []int, marks []mark) g.Node {
	preview := &v.t.Preview
	own, cells := rowMark(v.t, row), preview.Rows[row]
	isHeading := row < preview.Above
	isUnusedItem := own.holds == "" && RowLabel(v.t, row) != ""
	line := g.Group{h.Th(h.Scope("row"), v.head(action.SetRow, preview.Lines[row], own))}
	for i, column := range columns {
		text, kind := "", marks[i].kind()
		if column < len(cells) {
			text = cells[column]
		}
		isNumbers := kind == "item" && marks[i].holds != action.HoldsItems
		switch {
		case isHeading && (isNumbers || v.t.LeftOut() && kind == ""):
			kind = own.kind()
		case isHeading || isUnusedItem:
			kind = ""
		case isNumbers:
			kind = "used"
		}
		isNumber := !isHeading && kind != "bank" && kind != "date" && numeral.IsNumber(text)
		line = append(line, h.Td(g.If(kind != "", h.Data("mark", kind)), g.If(isNumber || isHeading && isNumbers, h.Class("number")),
			g.If(utf8.RuneCountInString(text) > visibleRunes, h.Title(text)), g.Text(text)))
	}
	return h.Tr(g.If(isHeading, h.Class("headings")), line)
}

// head returns the head of a column or a row, which the user clicks to say what that holds.
func (v tableView) head(setting action.Setting, position int, m mark) g.Node {
	label := m.label
	if setting == action.SetColumn {
		label = cmp.Or(label, vocabulary.NoItem.Label())
	}
	content := g.Group{g.If(m.kind() != "", h.Data("mark", m.kind())), h.Span(h.Class("position"), g.Text(strconv.Itoa(position))),
		g.If(label != "", h.Span(g.Text(" "+label), g.If(m.unit != "", h.Small(g.Text(" "+m.unit)))))}
	if v.Reading.IsExample {
		return h.Div(content)
	}
	choice := v.choice(setting, position, "")
	return widget.Button("", action.PickInGrid.With(choice), h.ID(HeadID(choice)), h.Aria("expanded", strconv.FormatBool(v.Reading.Picked == choice)),
		h.Title(fmt.Sprintf("Say what %s %d holds", setting, position)), content)
}

// HeadID returns the id of the head of the column or row that a choice is about.
func HeadID(c action.TableChoice) string {
	return fmt.Sprintf("table-%d-%s-%d", c.Table, c.Setting, c.Position)
}
