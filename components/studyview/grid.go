package studyview

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/numeral"
	"bankrisk/internal/data/vocabulary"
)

// PickedID is the id of the choices for the column or row that the user has clicked.
const PickedID = "picked"

// sampleRows is the number of rows of numbers that a grid shows if they are all alike.
const sampleRows = 4

// grid shows the start of the table, with what each column and row was taken for.
func (v tableView) grid() g.Node {
	preview := &v.t.Preview
	if len(preview.Rows) == 0 {
		return nil
	}
	first, end := v.Pages.Rows(v.id("columns"), len(preview.Headings))
	var columns []int
	for column := range end {
		// The columns that say what a row is stay on every page.
		if column >= first || column+1 == v.t.Bank.Column || column+1 == v.t.Date.Column || column+1 == v.t.Item.Column {
			columns = append(columns, column)
		}
	}
	marks, head := make([]mark, len(columns)), g.Group{h.Td()}
	for i, column := range columns {
		marks[i] = columnMark(v.t, column)
		head = append(head, h.Th(h.Scope("col"), v.head(action.SetColumn, column+1, marks[i])))
	}
	rows, total := v.shownRows()
	return h.Div(h.ID(v.id("grid")),
		widget.Scroller("First rows of "+v.t.Name(), h.Table(h.Class("grid"), h.THead(h.Tr(head)),
			h.TBody(g.Map(rows, func(row int) g.Node { return v.gridRow(row, columns, marks) })))),
		g.Iff(!v.Reading.IsExample, v.picked),
		v.Pages.PagerOf("Columns", v.id("columns"), len(preview.Headings)), v.Pages.PagerOf("Rows of numbers", v.id("rows"), total),
		g.If(preview.Width > len(preview.Headings), widget.Hint(fmt.Sprintf("The grid has the first %d of the table's %d columns.", len(preview.Headings), preview.Width))))
}

// shownRows returns the rows of the preview that are on show, and the number of those below the headings that can be.
func (v tableView) shownRows() (rows []int, total int) {
	preview := &v.t.Preview
	total = len(preview.Rows) - preview.Above
	if v.t.Labels.Column < 0 && !v.t.LeftOut() {
		total = min(total, sampleRows)
	}
	first, end := v.Pages.Rows(v.id("rows"), total)
	for row := range preview.Above + end {
		if row < preview.Above || row >= preview.Above+first {
			rows = append(rows, row)
		}
	}
	return rows, total
}

func (v tableView) gridRow(row int, columns []int, marks []mark) g.Node {
	preview := &v.t.Preview
	own, cells := rowMark(v.t, row), preview.Rows[row]
	isHeading, isUnusedItem := row < preview.Above, own.holds == "" && RowLabel(v.t, row) != ""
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
		line = append(line, h.Td(g.If(kind != "", h.Data("mark", kind)), g.If(isNumber || isHeading && isNumbers, h.Class("number")), g.Text(text)))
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

// picked offers what the column or row that the user has clicked can hold.
func (v tableView) picked() g.Node {
	picked, preview := v.Reading.Picked, &v.t.Preview
	row := slices.Index(preview.Lines, picked.Position)
	var subject string
	var now mark
	var offers []offer
	switch {
	case picked.Table != v.place || picked.Position == 0:
	case picked.Setting == action.SetColumn && picked.Position <= len(preview.Headings):
		subject, now, offers = "Column "+strconv.Itoa(picked.Position), columnMark(v.t, picked.Position-1), v.columnOffers()
		if heading := preview.Headings[picked.Position-1]; heading != subject {
			subject += ", “" + calc.Quote(heading) + "”"
		}
	case picked.Setting == action.SetRow && row >= 0:
		subject, now, offers = "Row "+strconv.Itoa(picked.Position), rowMark(v.t, row), []offer{{"Has", placeOptions}}
		if label := RowLabel(v.t, row); label != "" {
			subject += ", “" + calc.Quote(label) + "”"
			offers = []offer{{"Rows with this name are", append(itemOptions(anyItem), notUsed)}, offers[0]}
		}
	}
	if offers == nil {
		return widget.Hint("To correct it, click the head of a column or the number of a row.")
	}
	return h.Div(h.ID(PickedID), h.Class("picked"), h.Role("group"), h.Aria("label", subject), h.TabIndex("-1"),
		h.P(h.Class("line"), h.Strong(g.Text(subject)), widget.Button("Close", action.PickInGrid.With(picked), h.Class("link"))),
		g.Map(offers, func(o offer) g.Node {
			return h.Div(h.Class("answers"), h.Span(g.Text(o.lead)), g.Map(o.options, func(option calc.Option) g.Node {
				isPresent := option.Value == cmp.Or(now.holds, notUsed.Value)
				return widget.Button(option.Label, action.Correct.With(v.choice(picked.Setting, picked.Position, option.Value)), widget.Pressed(isPresent))
			}))
		}))
}

// offer is some of the things that a column or a row can hold.
type offer struct {
	lead    string
	options []calc.Option
}

func (m mark) option() calc.Option { return calc.Option{Value: m.holds, Label: m.label} }

var (
	placeOptions = []calc.Option{banksMark.option(), datesMark.option(), itemsMark.option(), sharedMark.option()}
	notUsed      = calc.Option{Value: vocabulary.NoItem.Key(), Label: vocabulary.NoItem.Label()}
)

func anyItem(vocabulary.Item) bool { return true }

func itemOptions(test func(vocabulary.Item) bool) (options []calc.Option) {
	for _, item := range vocabulary.AllItems() {
		if test(item) {
			options = append(options, calc.Option{Value: item.Key(), Label: item.Label()})
		}
	}
	return options
}

func (v tableView) columnOffers() []offer {
	places := offer{"Has", append(slices.Clip(placeOptions), idsMark.option())}
	switch {
	case v.t.Labels.Column >= 0:
		return []offer{places, {"Is", []calc.Option{numbersMark.option(), notUsed}}}
	case IsOneItemAcross(v.t):
		isOwn := func(item vocabulary.Item) bool { return !item.IsCommon() }
		return []offer{places, {"Is", append(itemOptions(vocabulary.Item.IsCommon), notUsed)}, {"The whole table is", itemOptions(isOwn)}}
	}
	return []offer{places, {"Is", append(itemOptions(anyItem), notUsed)}}
}
