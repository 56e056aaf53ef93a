package components

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/chart"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/link"
)

// ChartID returns the id of the element that holds chart i of the figure.
func ChartID(i int) string { return "chart-" + strconv.Itoa(i) }

// Describe returns the title and the caption of a figure.
func (p *Page) Describe(id string) (title, caption string) {
	switch id {
	case link.Explore:
		return "Explore", "Any result over any one or two inputs, with the others held as they are."
	case link.Sensitivity:
		return "Sensitivity", sensitivityCaption
	}
	f := p.Calc.Figure(id)
	return f.Title, f.Caption
}

func (p *Page) figure() g.Node {
	ids, shown := p.FigureIDs(), p.FigureID()
	context := g.Group{p.verdicts(), p.notes(), p.pinBar(), p.filePreview()}
	if p.Calc.Tabular != nil {
		context = g.Group{p.merge(), p.notes(), p.tableStatus()}
	}
	if shown == "" {
		return h.Div(h.ID("figure"), context)
	}
	title, caption := p.Describe(shown)
	f := p.Figure
	var controls, body g.Node
	switch shown {
	case link.Explore:
		controls = p.exploreControls()
	case link.Sensitivity:
		controls = h.Div(h.Class("controls"), p.outputChooser(true))
	default:
		controls = g.Iff(p.Calc.Tabular != nil, func() g.Node { return p.tableControls(p.Calc.Figure(shown)) })
	}
	switch {
	case f.Error != "" && (p.Refusal == nil || p.Refusal.Error() != f.Error):
		body = h.Div(h.Class("plots"), h.P(h.Class("void"), g.Text("This figure cannot be drawn. "+Sentence(f.Error))))
	case f.Charts == nil && (p.Invalid() || f.Error != ""):
		body = h.Div(h.Class("plots"), h.P(h.Class("void"), g.Text("The figure appears once the inputs are valid.")))
	case f.Charts == nil:
		body = h.Div(h.Class("plots"), h.P(h.Class("void"), g.Text("Computing…")))
	default:
		var plots g.Group
		for i, c := range f.Charts {
			plots = append(plots, p.plot(i, c))
		}
		stale := p.Invalid() || f.Lagging || p.Calc.Tabular != nil && (p.Lagging || p.Stale())
		body = h.Div(h.Class("plots"), g.If(stale, h.Data("stale", "")), g.If(!p.FigureFinal(), h.Data("unfinished", "")), plots)
	}
	return h.Div(h.ID("figure"), h.Div(h.ID("context"), context),
		h.H2(g.If(len(ids) > 1, h.Class("unseen")), g.Text(title)),
		g.If(len(ids) > 1, h.Div(h.ID("tabs"), h.Role("group"), h.Aria("label", "Figures"), g.Map(ids, func(id string) g.Node {
			name, _ := p.Describe(id)
			return button(name, "figure", id, h.ID("tab-"+id), pressed(id == shown))
		}))),
		h.Figure(h.ID("stage"), controls,
			h.Div(h.ID("meter"), g.If(f.Working && !f.Saving && (f.Progress > 0 || f.Charts == nil), progress("Computing the figure", f.Progress))),
			h.Div(h.ID("figure-remarks"), noteList(p.idleAxes())),
			body,
			h.FigCaption(g.Text(caption+p.otherInputs()), h.Span(h.Class("pointing"), g.Text(p.pointerHint())))),
	)
}

func (p *Page) pointerHint() string {
	text := ""
	if slices.ContainsFunc(p.Figure.Charts, chart.Chart.Solid) {
		text = " Drag a surface, or use the arrow keys, to turn it."
	}
	if t := p.Calc.Tabular; t != nil {
		text += map[calc.View]string{
			calc.Bands: " Click a date to rank the " + t.Group + "s at it.", calc.Map: " Click a cell for that " + t.Group + "'s history.",
			calc.Versus: " Click a dot for that " + t.Group + "'s history.", calc.History: " Click a date to open that fit in a new tab.",
		}[p.Calc.Figure(p.FigureID()).View]
	} else if slices.ContainsFunc(p.Figure.Charts, p.takesClicks) {
		text += " Click a point to take its inputs."
	}
	if slices.ContainsFunc(p.Figure.Charts, chart.Chart.HasGaps) {
		text += " Grey cells have no solution; point at one for the reason."
	}
	if slices.ContainsFunc(p.Figure.Charts, chart.Chart.HasWarnings) {
		text += " Orange dots mark cells with a warning."
	}
	return text
}

// takesClicks reports whether a click on a chart can change an input.
func (p *Page) takesClicks(c chart.Chart) bool {
	return slices.ContainsFunc(c.Variables(), p.Editable)
}

func (p *Page) plot(i int, c chart.Chart) g.Node {
	n := strconv.Itoa(i)
	name := cmp.Or(c.Title, "the figure")
	heading := g.If(c.Title != "", h.H3(g.Text(c.Title)))
	save := func(label, format string) g.Node {
		return g.If(!p.bare(), button(label, "save-"+format, n, h.Aria("label", "Save "+name+" as "+label), unavailable(!p.FigureFinal())))
	}
	switch {
	case c.Table != nil:
		return h.Div(h.ID("plot-"+n), h.Class("plot wide"), heading, p.dataTable("table-"+n, name, *c.Table), h.Div(h.Class("plot-tools"), save("CSV", "csv")))
	case !p.Figure.Filled:
		return h.Div(h.ID("plot-"+n), h.Class("plot"), heading, h.P(h.Class("void"), g.Text("Drawing…")))
	case c.Empty() != "":
		return h.Div(h.ID("plot-"+n), h.Class("plot"), heading, h.P(h.Class("void"), g.Text(c.Empty())))
	}
	opened := p.Open["data-"+n]
	canRise := c.Field != nil && !c.Field.Flat && !p.NoWebGL
	return h.Div(h.ID("plot-"+n), h.Class("plot"), g.If(len(c.Y.Categories) > 9, h.Data("tall", "")), heading,
		h.Div(h.ID(ChartID(i)), h.Class("chart"), h.Role("img"), h.TabIndex("0"), h.Aria("label", c.Summary())),
		h.Div(h.Class("plot-tools"),
			g.If(canRise, button("Heat map", "flatten", "", pressed(p.View.Flat()))),
			button("Data", "flip", "data-"+n, h.Aria("expanded", strconv.FormatBool(opened)), h.Aria("label", "Data of "+name)),
			save("PNG", "png"), g.If(!c.Solid(), save("SVG", "svg")), save("CSV", "csv")),
		g.Iff(opened, func() g.Node { return p.dataTable("data-"+n, name, c.Data().Table()) }),
	)
}

// SheetRows is the number of rows on one page of a long table.
const SheetRows = 25

func (p *Page) dataTable(id, name string, t calc.Table) g.Node {
	first := min(p.Sheets[id], max(len(t.Rows)-1, 0)/SheetRows) * SheetRows
	align := func(column int) g.Node {
		return g.If(len(t.Rows) > 0 && t.Rows[0][column].Text == "", h.Class("number"))
	}
	var head, body g.Group
	for i, column := range t.Columns {
		head = append(head, h.Th(h.Scope("col"), align(i), g.Text(cmp.Or(chart.Heading(column), "Item"))))
	}
	for _, row := range t.Rows[first:min(first+SheetRows, len(t.Rows))] {
		var cells g.Group
		for i, v := range row {
			digits, _ := v.Digits(t.Columns[i].Unit)
			cells = append(cells, h.Td(align(i), g.If(v.Missing != "", h.Title(v.Missing)), g.Text(digits), errorBar(v, t.Columns[i].Unit)))
		}
		body = append(body, h.Tr(cells))
	}
	return h.Div(scroller("Table of "+name, h.Table(h.Class("data"), h.THead(h.Tr(head)), h.TBody(body))), pager(id, first, len(t.Rows)))
}

func pager(id string, first, total int) g.Node {
	turn := func(label string, to int) g.Node {
		return button(label, "sheet", strconv.Itoa(min(max(to, 0), total-1)/SheetRows)+" "+id, unavailable(to < 0 || to >= total))
	}
	return g.If(total > SheetRows, h.P(h.Class("pager"), turn("Previous", first-SheetRows),
		h.Span(g.Textf("Rows %d to %d of %d", first+1, min(first+SheetRows, total), total)), turn("Next", first+SheetRows)))
}
