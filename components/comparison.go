package components

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/components/action"
	"bankrisk/components/sheet"
	"bankrisk/components/widget"
	"bankrisk/internal/calc"
	"bankrisk/internal/state/scenario"
)

// Comparison is the state of the table of scenarios side by side.
type Comparison struct {
	Name    string   // as typed
	Ticked  []string // the IDs of scenarios, in the order of their columns
	Present bool     // the last column holds the page's own inputs

	Table     sheet.Comparison `wire:"-"` // built again before each render
	Working   bool             // on the columns of saved scenarios
	Cancelled bool
	ToCopy    string // the table as text, where the page may not use the clipboard
}

const (
	// UnnamedTable is the table's name while its field is empty.
	UnnamedTable = "Scenarios compared"
	// ComparisonTextID is the id of the element that shows Comparison.ToCopy.
	ComparisonTextID = "comparison-text"
)

// tick returns the box that gives a scenario a column.
func (c *Comparison) tick(p *Page, item scenario.Item) g.Node {
	if item.Calculator != p.Calc.ID || item.State == scenario.Deleted {
		return h.Span(h.Class("tick"))
	}
	ticked := slices.Contains(c.Ticked, item.ID)
	return h.Label(h.Class("check tick"),
		h.Input(h.Type("checkbox"), widget.Sends(action.TickScenario.With(item.ID)), g.If(ticked, h.Checked()), h.Aria("label", "Compare "+item.Name)))
}

func (c *Comparison) body(p *Page) g.Node {
	return h.Div(h.ID("comparison"), h.H3(g.Text("Side by side")),
		widget.Hint("Tick saved scenarios of this calculator to compare them in a table."),
		h.Div(h.Class("controls"),
			widget.Labelled("Name of the table", widget.TextField(action.NameComparison.Source(), c.Name,
				h.MaxLength(strconv.Itoa(scenario.MaxName)), h.Placeholder(UnnamedTable))),
			widget.Checkbox("Add the present inputs", action.TickPresent.Source(), c.Present),
			widget.Button("Untick all", action.UntickScenarios, widget.Unavailable(len(c.Table.Columns) == 0))),
		g.Iff(len(c.Table.Columns) > 0, func() g.Node {
			return g.Group{c.exports(), c.status(), widget.Scroller("Scenarios side by side", comparisonTable(c.Table)), widget.Notes(p.Words(), c.Table.Notes())}
		}))
}

func (c *Comparison) exports() g.Node {
	// A button that is disabled outright would lose the focus whenever an input changes.
	waiting := widget.Unavailable(!c.Table.Complete())
	return h.Div(
		h.Div(h.Class("controls"),
			widget.Button("Save CSV", action.SaveComparison, waiting),
			widget.Button("Copy for a spreadsheet", action.CopyComparison.With("table"), waiting),
			widget.Button("Copy as LaTeX", action.CopyComparison.With("latex"), waiting)),
		g.If(c.ToCopy != "", h.Div(h.Class("snippet"),
			h.Textarea(h.ID(ComparisonTextID), h.Aria("label", "The table, to copy"), h.ReadOnly(), h.Rows("4"), g.Text(c.ToCopy)))))
}

func (c *Comparison) status() g.Node {
	done, all := c.Table.Done(), len(c.Table.Columns)
	text := "Columns done: " + strconv.Itoa(done) + " of " + strconv.Itoa(all) + "."
	var control g.Node
	switch {
	case c.Cancelled:
		text = "Cancelled. " + text
		control = widget.Button("Compute the rest", action.ResumeComparison)
	case c.Working:
		control = g.Group{widget.Button("Cancel", action.StopComparison), widget.Progress("Computing the scenarios", float64(done)/float64(all))}
	}
	return h.Div(h.ID("comparison-status"), h.Class("controls"), h.Span(h.Class("hint"), g.Text(text)), control)
}

func comparisonTable(t sheet.Comparison) g.Node {
	section := func(class, heading string, rows g.Group) g.Node {
		return g.If(len(rows) > 0, h.TBody(h.Class(class),
			h.Tr(h.Th(h.Scope("rowgroup"), h.ColSpan(strconv.Itoa(len(t.Columns)+1)), h.Span(g.Text(heading)))), rows))
	}
	differing, shared := t.Inputs()
	return h.Table(h.Class("data side-by-side"), h.Caption(h.Span(g.Text(t.Name))),
		h.THead(h.Tr(h.Th(h.Scope("col"), g.Text("Scenario")), g.Map(t.Columns, columnHeading))),
		section("differing", "Inputs that differ", inputRows(t, differing)),
		section("computed", "Results", resultRows(t)),
		section("shared", t.SharedHeading(), inputRows(t, shared)))
}

func columnHeading(c sheet.Column) g.Node {
	warned := slices.ContainsFunc(c.Notes(), func(note calc.Note) bool { return note.Warning })
	return h.Th(h.Scope("col"), h.Span(g.Text(c.Name)), g.If(warned, h.Small(h.Class("warned"), g.Text("Has a warning below"))))
}

func inputRows(t sheet.Comparison, inputs []calc.Input) g.Group {
	return g.Map(inputs, func(in calc.Input) g.Node {
		return h.Tr(h.Data("input", in.Key), h.Th(h.Scope("row"), g.Text(in.Label)), g.Map(t.Columns, func(c sheet.Column) g.Node {
			idle := c.Idle(in.Key)
			return h.Td(g.If(idle, h.Class("idle")), g.Text(cmp.Or(c.InputText(in), "not given")), g.If(idle, h.Small(g.Text("no effect"))))
		}))
	})
}

// resultRows gives a column without results one cell for all rows, which says why.
func resultRows(t sheet.Comparison) g.Group {
	outputs := t.Outputs()
	var rows g.Group
	for i, o := range outputs {
		cells := g.Map(t.Columns, func(c sheet.Column) g.Node {
			if c.Problem == "" {
				return resultCell(c, o)
			}
			return g.If(i == 0, h.Td(h.Class("refused"), h.RowSpan(strconv.Itoa(len(outputs))), h.Strong(g.Text("No results. ")), g.Text(c.Problem)))
		})
		rows = append(rows, h.Tr(h.Data("result", o.Key), h.Th(h.Scope("row"), h.Title(o.Help), g.Text(o.FullLabel())), cells))
	}
	return rows
}

func resultCell(c sheet.Column, o calc.Output) g.Node {
	v, exists := c.Value(o.Key)
	switch {
	case c.Result == nil:
		return h.Td(g.Text("…"))
	case !exists:
		return h.Td(h.Small(g.Text("does not apply")))
	}
	return h.Td(h.Data("value", v.Written()), g.If(v.Bound, h.Data("bound", "upper")), g.Text(o.Labelled(v).Show(o.Unit)),
		widget.ErrorBar(v, o.Unit))
}
