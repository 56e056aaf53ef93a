package components

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"bankrisk/internal/calc"
	"bankrisk/internal/scenario"
)

// Shelf is the state of the saved scenarios.
type Shelf struct {
	Saved   []scenario.Scenario // of every calculator
	Unsaved []scenario.Scenario // refused by the browser's store: kept until the page closes
	Deleted *scenario.Scenario  // the last one, to undo
	Problem string

	Persistent bool // the browser has promised to keep them
}

// All returns the scenarios in the order in which they are listed.
func (s Shelf) All() []scenario.Scenario { return slices.Concat(s.Saved, s.Unsaved) }

// DraftName is the key of the field for a scenario's name.
const DraftName = "scenario name"

func (p *Page) scenarios() g.Node {
	var items g.Group
	for i, s := range p.Shelf.All() {
		n := strconv.Itoa(i)
		open := button(s.Name, "open-scenario", n, h.Class("name"))
		if s.Calculator != p.Calc.ID {
			open = h.A(h.Class("name"), h.Href("../"+s.Calculator+"/?"+s.Query), g.Text(s.Name+" ("+s.Calculator+")"))
		}
		items = append(items, h.Li(open, g.If(i >= len(p.Shelf.Saved), h.Small(g.Text("not stored"))),
			g.If(s.Calculator == p.Calc.ID && p.Calc.Tabular == nil, button("Pin", "pin-scenario", n, h.Aria("label", "Pin "+s.Name))),
			button("Delete", "delete-scenario", n, h.Aria("label", "Delete "+s.Name))))
	}
	return h.Div(
		g.If(p.Calc.Tabular == nil, g.Group{h.Div(h.Class("controls"), button("Pin these inputs", "pin", "", g.If(p.Stale(), h.Disabled()))),
			hint("Later results and curves are shown against the pinned ones.")}),
		h.Form(h.Class("controls"),
			labelled("Name", textField("draft", DraftName, p.Drafts[DraftName], h.MaxLength(strconv.Itoa(scenario.MaxName)))),
			h.Button(does("save-scenario", ""), g.Text("Save scenario"))),
		problem(p.Shelf.Problem),
		g.If(len(p.Shelf.Saved) > 0 && !p.Shelf.Persistent, h.Div(h.ID("not-persistent"), noteList([]calc.Note{{
			Warning: true, Text: "This browser has not promised to keep your scenarios. Safari deletes them after seven days without a visit, and others when space runs short. Export those that matter.",
		}}))),
		g.If(items != nil, h.Ul(h.Class("shelf"), items)),
		h.Div(h.Class("controls"),
			button("Export all", "export-scenarios", "", g.If(items == nil, h.Disabled())),
			filePicker("Import", "import-scenarios", "", ".json,application/json", nil),
			g.If(p.Shelf.Deleted != nil, button("Undo delete", "undelete-scenario", ""))),
		hint("Scenarios stay in this browser. Export them as a file to keep or share them. A loaded data file is not part of a scenario."),
	)
}
