package components

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/overview"
	"bankrisk/internal/calc"
	"bankrisk/internal/data/table"
	"bankrisk/internal/tools/study"
)

// Table is the state of a calculator that gives a table.
type Table struct {
	Files    []ReadFile
	Joined   calc.Joined
	Results  *study.Results // nil before the first group's rows
	Periods  []int
	Done     []string    // the outputs that all groups have
	Account  []calc.Note // what became of the rows
	Stage    string      // what is under way; empty once it has ended or was cancelled
	Progress float64
	SortBy   string // an output's key, or the groups' heading; empty for the output on show
	Falling  bool
	Links    []calc.Link // that open the row on show
}

// Overview returns the table with what the link chooses of it, unless it has no values yet.
func (p *Page) Overview() (v overview.View, ok bool) {
	t := &p.Table
	if t.Results == nil || t.Periods == nil {
		return v, false
	}
	v = overview.View{Results: t.Results, Declared: p.Calc.Outputs, Periods: t.Periods, Period: t.Periods[len(t.Periods)-1], Falling: t.Falling}
	v.Output = max(slices.Index(v.Outputs, p.Exploration().Output), 0)
	v.SortBy = slices.Index(v.Outputs, cmp.Or(t.SortBy, v.Outputs[v.Output]))
	if i := slices.IndexFunc(t.Periods, func(period int) bool { return dayText(period) >= p.View.At }); i >= 0 && p.View.At != "" {
		v.Period = t.Periods[i]
	}
	for _, group := range t.Joined.Groups {
		v.Labels = append(v.Labels, group.Label)
	}
	for _, name := range p.View.Shown() {
		if i := slices.Index(v.Names, name); i >= 0 {
			v.Chosen = append(v.Chosen, i)
		}
	}
	return v, true
}

// tableFigureWhole reports whether every group has the outputs that the figure shows.
func (p *Page) tableFigureWhole() bool {
	f := p.Calc.Figure(p.FigureID())
	if f == nil {
		return true
	}
	shown := []string{p.Exploration().Output}
	if f.View == calc.Versus {
		shown = f.Outputs[:]
	}
	return !slices.ContainsFunc(shown, func(key string) bool { return !slices.Contains(p.Table.Done, key) })
}

// TableDescribed reports whether the method and the command are those of the inputs entered.
func (p *Page) TableDescribed() bool {
	return p.Table.Joined.Method != "" && !p.Stale() && p.Shown.Equal(p.Form.In)
}

func dayText(day int) string { return table.FormatDate(float64(day)) }

// LinkAddress returns the address of a link, from a calculator's page. Its table goes in the fragment, which no server sees.
func LinkAddress(l calc.Link) string {
	address := "../" + l.Calculator + "/?" + l.Query
	if l.Table != "" {
		address += "#table=" + url.PathEscape(l.Table)
	}
	return address
}

// tableStatus shows how far the table has come, and offers it for saving.
func (p *Page) tableStatus() g.Node {
	t := &p.Table
	save := func(label, format string) g.Node {
		return g.If(t.Done != nil && !p.bare() && !p.Stale(), button(label, "save-table", format, h.Class("primary")))
	}
	var status g.Node
	switch {
	case t.Stage != "":
		status = g.Group{h.Span(g.Text(t.Stage)), progress("Computing the table", t.Progress), button("Cancel", "stop-table", "")}
	case p.Stale() || p.Address == "":
	case t.Done == nil:
		status = g.Group{h.Strong(g.Text("Cancelled. The figures show only the " + p.Calc.Tabular.Group + "s that were computed.")), button("Run again", "recompute", "")}
	case len(t.Done) < len(p.Calc.Outputs):
		status = g.Group{h.Strong(g.Text("Cancelled. The slow results are incomplete, and a saved table leaves them out.")), button("Run again", "recompute", "")}
	default:
		status = g.Group{save("Save the table as CSV", "csv"), save("Save as xlsx", "xlsx"), g.If(p.Drafts["saving"] != "", progress("Writing the workbook", 0))}
	}
	return h.Div(h.ID("table-status"), h.Class("controls"), status,
		g.If(t.Stage == "" && len(t.Done) < len(p.Calc.Outputs), g.Group{save("Save CSV", "csv"), save("Save xlsx", "xlsx")}))
}

// tableControls choose what a figure shows of the table.
func (p *Page) tableControls(f *calc.Figure) g.Node {
	v, ok := p.Overview()
	if !ok {
		return h.Div(h.Class("controls"), g.If(f.View != calc.Versus, p.outputChooser(true)))
	}
	var periods []calc.Option
	for _, period := range slices.Backward(v.Periods) {
		periods = append(periods, calc.Option{Value: dayText(period), Label: dayText(period)})
	}
	groups, noun := []calc.Option{{Label: "Choose…"}}, strings.TrimSuffix(Sentence(v.Group), ".")
	for i, label := range v.Labels {
		groups = append(groups, calc.Option{Value: strconv.Itoa(i), Label: calc.Quote(label)})
	}
	var rest g.Node
	switch f.View {
	case calc.History:
		rest = g.Group{chooser(noun, "show-group", "", groups[1:], strconv.Itoa(v.Shown())), g.Map(p.Table.Links, func(l calc.Link) g.Node {
			return h.A(h.Class("button"), h.Href(LinkAddress(l)), h.Target("_blank"), g.Text(l.Label))
		})}
	case calc.Bands, calc.Versus:
		rest = g.Group{chooser("Add a "+v.Group, "add-group", "", groups, ""), g.Map(v.Chosen, func(group int) g.Node {
			return button(calc.Quote(v.Labels[group])+" ×", "drop-group", strconv.Itoa(group), h.Aria("label", "Remove "+v.Labels[group]))
		})}
	}
	return h.Div(h.Class("controls"), g.If(f.View != calc.Versus, p.outputChooser(true)), chooser("Date", "period", "", periods, dayText(v.Period)), rest)
}

// ranking lists the groups in the period on show.
func (p *Page) ranking() g.Node {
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
		return h.Th(h.Scope("col"), g.If(by == v.SortBy, h.Aria("sort", map[bool]string{false: "ascending", true: "descending"}[v.Falling])),
			g.Group(more), button(label, "sort-table", key, h.Class("quiet")))
	}
	ranked := slices.DeleteFunc(v.Ranking(), func(group int) bool {
		_, found := v.Row(group, v.Period)
		return !found
	})
	first := min(p.Sheets["ranking"], max(len(ranked)-1, 0)/SheetRows) * SheetRows
	return g.Group{
		h.H2(g.Text("Ranking on " + dayText(v.Period))),
		hint(fmt.Sprintf("A heading sorts, a %s opens its history, and a date opens that fit in a new tab.", v.Group)),
		scroller("Ranking", h.Table(h.ID("ranking"), h.Class("data sortable"),
			h.THead(h.Tr(heading(strings.TrimSuffix(Sentence(v.Group), "."), v.Group, -1), h.Th(h.Scope("col"), g.Text("Date")),
				g.Map(columns, func(i int) g.Node {
					return heading(withUnit(v.Declared[i].Label, v.Declared[i].Unit), v.Outputs[i], i, h.Class("number"))
				}), h.Th(h.Scope("col"), g.Text("Note")))),
			h.TBody(g.Map(ranked[first:min(first+SheetRows, len(ranked))], func(group int) g.Node { return rankedRow(v, group, columns) })))),
		pager("ranking", first, len(ranked)),
	}
}

func rankedRow(v overview.View, group int, columns []int) g.Node {
	part, id := &v.Parts[group], strconv.Itoa(group)
	row, _ := v.Row(group, v.Period)
	return h.Tr(h.Th(h.Scope("row"), button(calc.Quote(v.Labels[group]), "show-group", id, h.Class("link"))),
		h.Td(button(dayText(part.Days[row]), "open-row", id, h.Class("link"), h.Aria("label", "Open the fit of "+v.Labels[group]+" on "+dayText(part.Days[row])))),
		g.Map(columns, func(i int) g.Node {
			value := calc.Cell(v.Value(group, row, i))
			value.Bound = value.Number == calc.Tiny
			digits, _ := value.Digits(v.Declared[i].Unit)
			if part.Values[i] == nil {
				digits = "…"
			}
			return h.Td(h.Class("number"), g.Text(digits))
		}),
		h.Td(g.Text(shortened(part.Errors[row]+part.Notes[row]))))
}

// tableExports are the texts that go with the table.
func (p *Page) tableExports() g.Node {
	return g.If(p.TableDescribed(), g.Group{
		p.snippet("method", "The method, for a thesis", "7"), p.snippet("command", "The same on the command line", "2"),
		hint("The table's buttons are above the figure. Its CSV has the version, the options and the units in its last columns. The workbook has them on a second sheet."),
	})
}
